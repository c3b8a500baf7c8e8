import type { Pool, Request } from "../../worker/pool.ts";
import { CANCELLED, type JobError } from "../../worker/protocol.ts";

export interface JobState<Data> {
  /** The result, a partial result while the job runs, or else the last good one. */
  data?: Data;
  error?: JobError;
  /** `data` answers an earlier request. */
  stale: boolean;
  running: boolean;
  /** From 0 to 1, if the job reports it. */
  progress?: number;
  cancel(): void;
  /** Runs the job afresh. */
  retry(): void;
}

export type KeyedRequest = Request & { key: string };
export type Watched = JobState<unknown> & { key?: string };

/** While some jobs run, news of the others waits this long, so that a slider's move costs one render and not one a job. */
const BATCH_MS = 50;

/** Follows a list of requests that changes over time. At each place in the list, only the newest is heard. */
export class JobWatcher {
  private readonly pool: Pick<Pool, "submit" | "forget">;
  private readonly subscribers = new Set<() => void>();
  private active: ({ key: string; withdraw: () => void } | undefined)[] = [];
  private states: Watched[] = [];
  private batch?: ReturnType<typeof setTimeout>;

  constructor(pool: JobWatcher["pool"]) {
    this.pool = pool;
  }

  readonly subscribe = (notify: () => void): (() => void) => {
    this.subscribers.add(notify);
    return () => this.subscribers.delete(notify);
  };

  readonly snapshot = (): Watched[] => this.states;

  watch(requests: (KeyedRequest | undefined)[]): void {
    const before = this.active;
    this.active = requests.map((request, index) =>
      request && before[index]?.key === request.key ? before[index] : request && this.start(request, index),
    );
    // Withdrawing last keeps a job alive that has only moved to another place in the list.
    before.forEach((entry, index) => entry !== this.active[index] && entry?.withdraw());
    if (this.states.length > requests.length) this.states = this.states.slice(0, requests.length);
  }

  stop(): void {
    for (const entry of this.active) entry?.withdraw();
    this.active = [];
  }

  private start(request: KeyedRequest, index: number): { key: string; withdraw: () => void } {
    this.change(index, {
      key: request.key,
      running: true,
      stale: this.states[index]?.data !== undefined,
      error: undefined,
      progress: undefined,
      cancel: () => {
        if (!this.states[index]?.running) return;
        this.active[index]?.withdraw();
        this.change(index, { running: false, error: CANCELLED });
      },
      retry: () => {
        if (this.active[index]?.key !== request.key) return;
        this.active[index].withdraw();
        this.pool.forget(request);
        this.active[index] = this.start(request, index);
      },
    });
    const withdraw = this.pool.submit(request, {
      progress: (progress, data) =>
        this.change(index, data === undefined ? { progress } : { progress, data, stale: false }),
      settle: (outcome) =>
        this.change(index, { ...outcome, running: false, ...("data" in outcome && { stale: false }) }),
    });
    return { key: request.key, withdraw };
  }

  private change(index: number, change: Partial<Watched>): void {
    this.states = [...this.states];
    this.states[index] = { ...this.states[index], ...change };
    if (this.states.some((state) => state?.running)) this.batch ??= setTimeout(() => this.publish(), BATCH_MS);
    else this.publish();
  }

  private publish(): void {
    clearTimeout(this.batch);
    this.batch = undefined;
    for (const notify of this.subscribers) notify();
  }
}
