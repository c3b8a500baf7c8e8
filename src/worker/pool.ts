/** Schedules jobs on a few workers. A job that nobody waits for is dropped, or stopped by ending its worker. */
import { jobKey } from "./job-key.ts";
import { type Outcome, type Report, toJobError, type WorkerApi } from "./protocol.ts";
import { ResultCache } from "./result-cache.ts";

export interface Thread extends WorkerApi {
  terminate(): void;
}

export interface Request {
  name: string;
  args: unknown;
  /** It goes first and may take the spare worker, so that the editor answers while long jobs run. */
  urgent?: boolean;
}

export interface Listener {
  progress?: Report<unknown>;
  settle(outcome: Outcome): void;
}

interface Task extends Request {
  key: string;
  listeners: Set<Listener>;
  startedAt?: number;
}

interface Seat {
  thread: Thread;
  ready: boolean;
  task?: Task;
}

/** A new worker costs about this much, so an unwanted job may run this long before its worker is ended. */
export const GRACE_MS = 300;
/** After this many workers in a row fail to start, the fault is taken to be lasting. */
const MOST_FAILED_STARTS = 3;

export class Pool {
  private readonly spawn: (onCrash: (reason: unknown) => void) => Thread;
  private readonly concurrency: number;
  private readonly cache = new ResultCache();
  /** Waiting and running, oldest first. */
  private readonly tasks = new Map<string, Task>();
  private seats: Seat[] = [];
  private failedStarts = 0;

  /** There is one worker more than `concurrency`: the warm spare. */
  constructor(spawn: Pool["spawn"], concurrency: number) {
    this.spawn = spawn;
    this.concurrency = concurrency;
  }

  /** Returns a function that withdraws the request. A cached outcome is delivered before this returns. */
  submit(request: Request, listener: Listener): () => void {
    const key = jobKey(request.name, request.args);
    const cached = this.cache.get(key);
    if (cached) {
      listener.settle(cached);
      return () => {};
    }
    const task = this.tasks.get(key) ?? { ...request, key, listeners: new Set() };
    task.listeners.add(listener);
    this.tasks.set(key, task);
    this.dispatch();
    return () => this.withdraw(task, listener);
  }

  forget({ name, args }: Request): void {
    this.cache.delete(jobKey(name, args));
  }

  private withdraw(task: Task, listener: Listener): void {
    if (!task.listeners.delete(listener) || task.listeners.size > 0) return;
    if (task.startedAt === undefined) {
      this.tasks.delete(task.key);
      return;
    }
    const stopIfUnwanted = (): void => {
      const seat = this.seats.find((candidate) => candidate.task === task);
      if (!seat || task.listeners.size > 0) return;
      this.tasks.delete(task.key);
      this.remove(seat);
      this.dispatch();
    };
    setTimeout(stopIfUnwanted, Math.max(0, task.startedAt + GRACE_MS - Date.now()));
  }

  private dispatch(): void {
    const waiting = [...this.tasks.values()].filter((task) => task.startedAt === undefined);
    for (const task of waiting.sort((a, b) => Number(b.urgent ?? false) - Number(a.urgent ?? false))) {
      const busy = this.seats.filter((seat) => seat.task && !seat.task.urgent).length;
      const seat = this.seats.find((candidate) => candidate.ready && !candidate.task);
      if (seat && (task.urgent || busy < this.concurrency)) this.start(task, seat);
    }
    // Workers start one at a time, so that the first is ready soonest and the rest find its files cached.
    if (this.seats.length <= this.concurrency && this.seats.every((seat) => seat.ready)) this.addSeat();
  }

  private addSeat(): void {
    const seat: Seat = { thread: this.spawn((reason) => this.crash(seat, reason)), ready: false };
    this.seats.push(seat);
    seat.thread.ready(this.seats.length === 1).then(
      () => {
        seat.ready = true;
        this.failedStarts = 0;
        this.dispatch();
      },
      (reason) => this.crash(seat, reason),
    );
  }

  private start(task: Task, seat: Seat): void {
    seat.task = task;
    task.startedAt = Date.now();
    const report: Report<unknown> = (progress, partial) => {
      for (const listener of task.listeners) listener.progress?.(progress, partial);
    };
    seat.thread.run(task.name, task.args, report).then(
      (outcome) => {
        if (seat.task !== task) return;
        // After a fault the worker's own state is in doubt, and the outcome may not repeat.
        if ("error" in outcome && outcome.error.kind === "crashed") this.remove(seat);
        else this.cache.set(task.key, outcome);
        seat.task = undefined;
        this.settle(task, outcome);
        this.dispatch();
      },
      (reason) => this.crash(seat, reason),
    );
  }

  private settle(task: Task, outcome: Outcome): void {
    this.tasks.delete(task.key);
    const listeners = [...task.listeners];
    task.listeners.clear();
    for (const listener of listeners) listener.settle(outcome);
  }

  private crash(seat: Seat, reason: unknown): void {
    if (!this.seats.includes(seat)) return;
    const { task, ready } = seat;
    const outcome = { error: toJobError(reason) };
    this.remove(seat);
    if (task) this.settle(task, outcome);
    if (ready || ++this.failedStarts < MOST_FAILED_STARTS) this.dispatch();
    else if (this.seats.length === 0) for (const waiting of [...this.tasks.values()]) this.settle(waiting, outcome);
  }

  private remove(seat: Seat): void {
    seat.thread.terminate();
    seat.task = undefined;
    this.seats = this.seats.filter((other) => other !== seat);
  }
}
