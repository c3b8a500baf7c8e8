import { useMemo, useState } from "react";
import { useStudy } from "../../../store/study.ts";
import type { JobError } from "../../../worker/protocol.ts";
import { useIsLate } from "../../controls/use-timers.ts";
import type { JobState } from "../../jobs/use-job.ts";

export interface Answer<Data> {
  slot: number;
  data: Data;
}

export interface Answers<Data> {
  /** The same array for as long as it holds the same results. */
  answers: Answer<Data>[];
  /** The answers are to an earlier request. */
  stale: boolean;
  failures: { slot: number; error: JobError }[];
}

/** The quick methods wait this long for the slow ones, so that a slider's move is one redraw and not several. */
const GATHER_MS = 300;

const isUnanswered = (error: JobError | undefined): boolean => error?.kind === "cancelled";

/** A mistake in the problem itself, as in a half-typed equation. */
export const isMistake = ({ kind, field = "" }: JobError): boolean =>
  kind === "input" && !/^(method|measure|point)/.test(field);

/**
 * What a view draws from one job for each slot. Results of different requests never share a plot: it holds either
 * the fresh results alone, or the last plot whole, marked stale.
 */
export function useAnswers<Data>(slots: number[], jobs: JobState<Data>[]): Answers<Data> {
  const opened = useStudy((state) => state.opened);
  const [kept, setKept] = useState({ opened, answers: [] as Answer<Data>[] });
  const running = jobs.some((job) => job.running);
  const late = useIsLate(running, GATHER_MS);
  const fresh = jobs.flatMap(({ data, stale, error }, k) =>
    data === undefined || stale || (error && !isUnanswered(error)) ? [] : { slot: slots[k], data },
  );
  const waits = running || jobs.some(({ error }) => error && (isUnanswered(error) || isMistake(error)));
  const isCurrent = fresh.length > 0 ? !running || late : !waits;
  const wanted = isCurrent ? fresh : kept.opened === opened ? kept.answers : [];
  const isKept =
    wanted.length === kept.answers.length &&
    wanted.every(({ slot, data }, k) => slot === kept.answers[k].slot && data === kept.answers[k].data);
  if (!isKept || kept.opened !== opened) setKept({ opened, answers: wanted });
  return {
    answers: isKept ? kept.answers : wanted,
    stale: !isCurrent,
    failures: jobs.flatMap(({ error }, k) => (error && !isUnanswered(error) ? { slot: slots[k], error } : [])),
  };
}

type Labelled = { label: string; steps?: number };

/** Copies of a method share a label, so they are told apart by their steps or else by a number. */
function distinctlyLabelled<Data extends Labelled>(answers: Answer<Data>[]): Answer<Data>[] {
  return answers.map((answer) => {
    const { slot, data } = answer;
    const twins = answers.filter((other) => other.data.label === data.label);
    if (twins.length === 1) return answer;
    const differInSteps = new Set(twins.map((twin) => twin.data.steps)).size === twins.length;
    const label = differInSteps ? `${data.label}, ${data.steps} steps` : `${data.label} (${twins.indexOf(answer) + 1})`;
    return { slot, data: { ...data, label } };
  });
}

export function useLabelledAnswers<Data extends Labelled>(
  askers: { slot: number }[],
  jobs: JobState<Data>[],
): Answers<Data> {
  const slots = askers.map(({ slot }) => slot);
  const { answers, ...rest } = useAnswers(slots, jobs);
  return { ...rest, answers: useMemo(() => distinctlyLabelled(answers), [answers]) };
}
