import type * as choose from "../editor/choose.ts";

export { completeProblem } from "../editor/complete.ts";
export { checkExactSolution, listVocabulary, readForEditor, typesetProblem } from "../editor/read.ts";
export { stateProblem } from "../editor/statement.ts";

/** Its code loads on first use, and stays out of what the editor waits for. */
export const chooseForEditor = async (
  choice: choose.SolutionChoice,
): Promise<ReturnType<typeof choose.chooseForEditor>> => (await import("../editor/choose.ts")).chooseForEditor(choice);
