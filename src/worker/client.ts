/** The page's one pool of workers. */
import { wrap } from "comlink";
import type { JobArgs, JobName, JobResult } from "./job-table.ts";
import { Pool, type Thread } from "./pool.ts";
import { CANCELLED, type ProgressMessage, type Report, type WorkerApi } from "./protocol.ts";

/** Each worker holds its own copy of the engine, and a study has few jobs at a time. */
const MOST_JOBS_AT_ONCE = 3;

function spawn(onCrash: (reason: unknown) => void): Thread {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  // The event has no message if the worker's own script could not be fetched.
  worker.addEventListener("error", (event) => onCrash(event.message || "module script failed"));
  worker.addEventListener("messageerror", () => onCrash("its result could not be read"));
  const remote = wrap<WorkerApi>(worker);
  let listener: Report<unknown> | undefined;
  worker.addEventListener("message", ({ data }: MessageEvent<Partial<ProgressMessage>>) => {
    if (data.report) listener?.(...data.report);
  });
  return {
    ready: (first) => remote.ready(first),
    run(name, args, report) {
      listener = report;
      return remote.run(name, args);
    },
    terminate: () => worker.terminate(),
  };
}

const spareCores = (navigator.hardwareConcurrency ?? 2) - 1;

export const pool = new Pool(spawn, Math.max(1, Math.min(MOST_JOBS_AT_ONCE, spareCores)));

/**
 * Runs a job once, for a click. It rejects with a `JobError`. A job that may be long comes with a signal that cancels it,
 * and leaves the spare worker to the editor.
 */
export const runJob = <Name extends JobName>(
  name: Name,
  args: JobArgs<Name>,
  signal?: AbortSignal,
): Promise<JobResult<Name>> =>
  new Promise((resolve, reject) => {
    const withdraw = pool.submit(
      { name, args, urgent: !signal },
      { settle: (outcome) => ("error" in outcome ? reject(outcome.error) : resolve(outcome.data as JobResult<Name>)) },
    );
    signal?.addEventListener("abort", () => {
      withdraw();
      reject(CANCELLED);
    });
  });
