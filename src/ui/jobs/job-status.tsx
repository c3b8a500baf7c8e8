import type { ReactNode } from "react";
import { useIsLate } from "../controls/use-timers.ts";
import { PATIENCE_MS } from "./busy.ts";
import type { JobState } from "./use-job.ts";
import "./job-status.css";

type Jobs = readonly JobState<unknown>[];

function Progress({ jobs }: { jobs: Jobs }): ReactNode {
  if (!useIsLate(true, PATIENCE_MS)) return null;
  const done = jobs.reduce((sum, job) => sum + (job.running ? (job.progress ?? 0) : 1), 0);
  return (
    <div className="job-status">
      <span role="status">Computing…</span>
      <progress aria-label="Progress" value={done > 0 ? done / jobs.length : undefined} />
      <button type="button" onClick={() => jobs.forEach((job) => job.cancel())}>
        Cancel
      </button>
    </div>
  );
}

/** Progress and Cancel for slow jobs, and a way to run again those that were cancelled or crashed. */
export function JobStatus({ jobs }: { jobs: JobState<unknown> | Jobs }): ReactNode {
  const list = [jobs].flat();
  if (list.some((job) => job.running)) return <Progress jobs={list} />;
  const stopped = list.filter(({ error }) => error?.kind === "cancelled" || error?.kind === "crashed");
  if (stopped.length === 0) return null;
  const [{ error }] = stopped;
  return (
    <div className="job-status">
      <span role="status">{error?.message}</span>
      {error?.needsReload ? (
        <button type="button" onClick={() => location.reload()}>
          Reload
        </button>
      ) : (
        <button type="button" onClick={() => stopped.forEach((job) => job.retry())}>
          Run again
        </button>
      )}
    </div>
  );
}
