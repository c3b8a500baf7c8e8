import { expose, transfer } from "comlink";
import { findJob, warmUp } from "./job-table.ts";
import { buffersIn, type ProgressMessage, type Report, toJobError, type WorkerApi } from "./protocol.ts";

/** Bare progress is sent no more often than a bar can show it. */
const PROGRESS_INTERVAL_MS = 80;

function throttledReport(): Report<unknown> {
  let last = performance.now();
  return (progress, partial) => {
    const now = performance.now();
    if (partial === undefined && now - last < PROGRESS_INTERVAL_MS) return;
    last = now;
    postMessage({ report: [progress, partial] } satisfies ProgressMessage);
  };
}

const api: WorkerApi = {
  async ready(first) {
    await warmUp(first);
  },
  async run(name, args) {
    try {
      const data = await (await findJob(name, args))(args, throttledReport());
      return transfer({ data }, [...buffersIn(data)] as Transferable[]);
    } catch (thrown) {
      return { error: toJobError(thrown) };
    }
  },
};

expose(api);
