export { describeMethods } from "../../engine/methods/plan.ts";
export { completeProblem } from "../editor/complete.ts";
export { methodStatus, offerMethods } from "../editor/methods.ts";
export { checkExactSolution, chooseForEditor, listVocabulary, readForEditor, typesetProblem } from "../editor/read.ts";
