export { completeProblem } from "../editor/complete.ts";

export { checkExactSolution, chooseForEditor, listVocabulary, readForEditor, typesetProblem } from "../editor/read.ts";
