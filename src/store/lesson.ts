/** The lesson that is running. Opening a study from elsewhere ends it, and undoing that resumes it. */
import type { Study } from "../engine/format.ts";
import { attachment } from "./attachment.ts";
import type { Sequence, Snapshot } from "./snapshot.ts";
import { useStudy } from "./study.ts";

export type { Sequence };

interface Place {
  sequence?: Sequence;
  step: number;
}

const NO_LESSON: Place = { step: 0 };
const places = attachment(() => NO_LESSON);

export const useLesson = (): Place => useStudy((state) => places.of(state.study));

export function snapshotOf(study: Study): Snapshot {
  const place = places.of(study);
  return place.sequence ? { study, ...place } : { study };
}

export function openSnapshot({ study, sequence, step = 0 }: Snapshot, options?: { undoable?: boolean }): void {
  useStudy.getState().open(study, options);
  if (sequence) places.set({ sequence, step });
}

export function startLesson(sequence: Sequence, step = 0): void {
  openSnapshot({ study: sequence.steps[step].study, sequence, step });
}

/** Past either end, nothing happens. */
export function goToStep(step: number): void {
  const { sequence } = places.of(useStudy.getState().study);
  if (sequence?.steps[step]) startLesson(sequence, step);
}

export function endLesson(): void {
  places.set(NO_LESSON);
}
