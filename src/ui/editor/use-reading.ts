import { createContext, useState } from "react";
import { useProblem } from "../../store/study.ts";
import type { JobResult } from "../../worker/job-table.ts";
import type { JobError } from "../../worker/protocol.ts";
import { type JobState, useJob } from "../jobs/use-job.ts";

export type EditorReading = JobResult<"readForEditor">;

/** What the engine understood of the study's problem. */
export function useReading(): JobState<EditorReading> {
  return useJob("readForEditor", { problem: useProblem() }, { urgent: true });
}

/** The problem's mistake. It stays while the next edit is being read, so that it does not blink at each key. */
export function useMistake(): JobError | undefined {
  const { data, error, running } = useReading();
  const [last, setLast] = useState<JobError>();
  const mistake = running ? last : error?.kind === "crashed" ? undefined : (error ?? data?.mistake);
  if (mistake !== last) setLast(mistake);
  return mistake;
}

/** Hands the mistake to the field that holds it. */
export const MistakeContext = createContext<JobError | undefined>(undefined);
