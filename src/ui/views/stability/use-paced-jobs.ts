import { useState } from "react";
import { jobKey } from "../../../worker/job-key.ts";
import type { JobArgs, JobName, JobResult } from "../../../worker/job-table.ts";
import { type JobState, useJobs } from "../../jobs/use-job.ts";

/**
 * Quick jobs that follow a drag. Each round is allowed to finish before the newest arguments go out, since a pointer
 * moves faster than a worker answers, and would otherwise see no answer until it stops.
 */
export function usePacedJobs<Name extends JobName>(
  name: Name,
  argsList: readonly (JobArgs<Name> | undefined)[],
): { jobs: JobState<JobResult<Name>>[]; upToDate: boolean } {
  const [asked, setAsked] = useState(argsList);
  const jobs = useJobs(name, asked, { urgent: true });
  const behind = jobKey(name, asked) !== jobKey(name, argsList);
  const running = jobs.some((job) => job.running);
  if (behind && (!running || asked.length !== argsList.length)) setAsked(argsList);
  return { jobs, upToDate: !behind && !running };
}

/** A job's result, unless it belongs to arguments before those that failed. */
export const resultOf = <Data>(job: JobState<Data> | undefined): Data | undefined =>
  job?.error ? undefined : job?.data;
