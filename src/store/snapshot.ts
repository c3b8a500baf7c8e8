/** What a link or an autosave holds, and the check that what comes back from one has that shape. */
import { VolterraError } from "../engine/errors.ts";
import { isRecord, type Study } from "../engine/format.ts";
import { LIMITS } from "../engine/limits.ts";
import { checkStudy } from "../engine/problem/schema.ts";

/** Studies with captions, shown one after another: a lesson. */
export interface Sequence {
  title: string;
  /** An answer is hidden until it is asked for. */
  steps: { caption: string; question?: string; answer?: string; study: Study }[];
}

export interface Snapshot {
  study: Study;
  sequence?: Sequence;
  /** The place in `sequence`, from 0. `study` is that step's study with any edits made since. */
  step?: number;
}

/** More slides than any one lecture has. */
export const MAX_STEPS = 100;

function checkText(value: unknown, name: string): string {
  if (typeof value !== "string") throw new VolterraError("input", `The lesson's ${name} must be text.`);
  if (value.length > LIMITS.textLength) throw new VolterraError("limit", `The lesson's ${name} is too long.`);
  return value;
}

export function checkSequence(value: unknown): Sequence {
  if (!isRecord(value) || !Array.isArray(value.steps) || value.steps.length === 0) {
    throw new VolterraError("input", "The lesson has no steps.");
  }
  if (value.steps.length > MAX_STEPS) throw new VolterraError("limit", `A lesson may have ${MAX_STEPS} steps at most.`);
  return {
    title: checkText(value.title, "title"),
    steps: value.steps.map((step: unknown) => {
      if (!isRecord(step)) throw new VolterraError("input", "Each step of a lesson needs a caption and a study.");
      const asked = ["question", "answer"].flatMap((key) =>
        step[key] === undefined ? [] : [[key, checkText(step[key], key)]],
      );
      return {
        caption: checkText(step.caption, "caption"),
        ...Object.fromEntries(asked),
        study: checkStudy(step.study),
      };
    }),
  };
}

const isDeeperThan = (depth: number, value: unknown): boolean =>
  typeof value === "object" &&
  value !== null &&
  (depth === 0 || Object.values(value).some((entry) => isDeeperThan(depth - 1, entry)));

export function checkSnapshot(value: unknown): Snapshot {
  if (!isRecord(value) || value.study === undefined) throw new VolterraError("input", "It holds no study.");
  // The view and the options may hold any JSON, and writing a deep one out again would overflow the stack.
  if (isDeeperThan(LIMITS.nesting, value)) throw new VolterraError("limit", "It is nested too deeply.");
  const study = checkStudy(value.study);
  if (value.sequence === undefined) return { study };
  const sequence = checkSequence(value.sequence);
  const { step = 0 } = value;
  if (typeof step !== "number" || !sequence.steps[step]) {
    throw new VolterraError("input", "It points to a step that its lesson does not have.");
  }
  return { study, sequence, step };
}
