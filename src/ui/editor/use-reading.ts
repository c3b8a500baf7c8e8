import { createContext } from "react";
import { useProblem } from "../../store/study.ts";
import type { JobResult } from "../../worker/job-table.ts";
import type { JobError } from "../../worker/protocol.ts";
import { type JobState, useJob } from "../jobs/use-job.ts";

export type Reading = JobResult<"readForEditor">;

/** What the engine understood of the study's problem. */
export function useReading(): JobState<Reading> {
  return useJob("readForEditor", { problem: useProblem() }, { urgent: true });
}

/** The mistake in the problem as it now stands, for the field that holds it. */
export const MistakeContext = createContext<JobError | undefined>(undefined);
