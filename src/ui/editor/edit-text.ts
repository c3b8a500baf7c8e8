/** Edits of the problem's text, each followed by what it implies: new sliders, variables and fields. */
import type { ProblemInput } from "../../engine/format.ts";
import { OPENING_STUDY } from "../../store/opening-study.ts";
import { useStudy } from "../../store/study.ts";
import { runJob } from "../../worker/client.ts";
import type { EditKind } from "../../worker/editor/complete.ts";

/** Long enough that "si", on the way to "sin(", does not become a slider. */
const PAUSE_MS = 600;

let timer: ReturnType<typeof setTimeout> | undefined;
/** The largest edit whose consequences are still to be worked out. */
let pending: EditKind | undefined;
/** The values that parameters had, for when their names come back into use. */
let values: Record<string, number | string> = {};

// What was typed implies nothing for another study, nor once it has been undone.
useStudy.subscribe((state, before) => {
  if (state.opened !== before.opened) values = {};
  if (state.opened !== before.opened || state.future.length > 0) pending = undefined;
});

async function complete(): Promise<void> {
  const { problem } = useStudy.getState().study;
  const edit = pending;
  if (!edit) return;
  // A failure here is one that the editor's own reading reports.
  const completed = await runJob("completeProblem", { problem, edit, values }).catch(() => undefined);
  const { study, amend } = useStudy.getState();
  if (!pending || timer !== undefined) return;
  if (study.problem !== problem) return complete();
  if (!completed) return;
  pending = undefined;
  values = { ...values, ...problem.parameters };
  // The same arrays of samples keep their cached results.
  amend(() => ({ ...study, problem: { ...completed, ...(problem.samples && { samples: problem.samples }) } }));
}

/** The opening example's equation has been wiped out, and its functions are not the user's to keep. */
const leavesOpening = ([first]: string[]): boolean =>
  first?.trim().length <= 1 &&
  String(useStudy.getState().study.problem.definitions) === String(OPENING_STUDY.problem.definitions);

export function editText(change: Partial<ProblemInput>, burst: string, pasted = ""): void {
  useStudy.getState().editProblem(change, burst);
  if (change.equations)
    pending =
      pasted.includes("=") || leavesOpening(change.equations) || pending === "replaced" ? "replaced" : "equation";
  pending ??= "other";
  clearTimeout(timer);
  timer = setTimeout(
    () => {
      timer = undefined;
      void complete();
    },
    pasted ? 0 : PAUSE_MS,
  );
}
