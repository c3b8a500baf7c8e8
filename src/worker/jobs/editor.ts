export { completeProblem } from "../editor/complete.ts";

export { checkExactSolution, chooseForEditor, listVocabulary, readForEditor, typesetProblem } from "../editor/read.ts";
export { stateProblem } from "../editor/statement.ts";
