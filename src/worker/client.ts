/** The page's one pool of workers. */
import { proxy, wrap } from "comlink";
import type { JobArgs, JobName, JobResult } from "./job-table.ts";
import { Pool, type Thread } from "./pool.ts";
import type { WorkerApi } from "./protocol.ts";

/** Each worker holds its own copy of the engine, and a study has few jobs at a time. */
const MOST_JOBS_AT_ONCE = 3;

function spawn(onCrash: (reason: unknown) => void): Thread {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.addEventListener("error", (event) => onCrash(event.message ?? "the solver could not be loaded"));
  worker.addEventListener("messageerror", () => onCrash("its result could not be read"));
  const remote = wrap<WorkerApi>(worker);
  return {
    ready: (first) => remote.ready(first),
    run: (name, args, report) => remote.run(name, args, proxy(report)),
    terminate: () => worker.terminate(),
  };
}

const spareCores = (navigator.hardwareConcurrency ?? 2) - 1;

export const pool = new Pool(spawn, Math.max(1, Math.min(MOST_JOBS_AT_ONCE, spareCores)));

/** Runs a job once, for a click. It rejects with a `JobError`. */
export const runJob = <Name extends JobName>(name: Name, args: JobArgs<Name>): Promise<JobResult<Name>> =>
  new Promise((resolve, reject) => {
    pool.submit(
      { name, args, urgent: true },
      { settle: (outcome) => ("error" in outcome ? reject(outcome.error) : resolve(outcome.data as JobResult<Name>)) },
    );
  });
