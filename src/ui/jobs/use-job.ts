import { useEffect, useEffectEvent, useLayoutEffect, useMemo, useState, useSyncExternalStore } from "react";
import { pool } from "../../worker/client.ts";
import { jobKey } from "../../worker/job-key.ts";
import type { JobArgs, JobName, JobResult } from "../../worker/job-table.ts";
import type { Request } from "../../worker/pool.ts";
import { markBusy } from "./busy.ts";
import { type JobState, JobWatcher, type Watched } from "./job-watcher.ts";

export type { JobState };

type JobOptions = Pick<Request, "urgent" | "scan">;

const nothing = (): void => {};

/** The state of a request that the watcher has not been given: it is about to start, or there is none. */
function unasked(last: Watched | undefined, running: boolean): JobState<unknown> {
  return { data: last?.data, stale: last?.data !== undefined, running, cancel: nothing, retry: nothing };
}

/** Runs one job for each entry that is not undefined. Arguments are compared by value, so they need no memo. */
export function useJobs<Name extends JobName>(
  name: Name,
  argsList: readonly (JobArgs<Name> | undefined)[],
  options: JobOptions = {},
): JobState<JobResult<Name>>[] {
  const [watcher] = useState(() => new JobWatcher(pool));
  const requests = argsList.map((args) =>
    args === undefined ? undefined : { name, args, ...options, key: jobKey(name, args) },
  );
  // JSON holds no raw line break, so the keys can be told apart again.
  const keys = requests.map((request) => `${request?.key ?? ""}\n`).join("");

  const watch = useEffectEvent(() => watcher.watch(requests));
  useLayoutEffect(() => watch(), [keys]);
  useEffect(() => () => watcher.stop(), [watcher]);

  const states = useSyncExternalStore(watcher.subscribe, watcher.snapshot);
  const jobs = useMemo(
    () =>
      keys
        .split("\n")
        .slice(0, -1)
        .map((key, index) => (states[index]?.key === key ? states[index] : unasked(states[index], key !== ""))),
    [keys, states],
  );
  const running = jobs.some((job) => job.running);
  useLayoutEffect(() => (running ? markBusy() : undefined), [running]);
  return jobs as JobState<JobResult<Name>>[];
}

export function useJob<Name extends JobName>(
  name: Name,
  args: JobArgs<Name> | undefined,
  options?: JobOptions,
): JobState<JobResult<Name>> {
  return useJobs(name, [args], options)[0];
}
