/** Schedules jobs on a few workers. A job that nobody waits for is dropped, or stopped by ending its worker. */
import { jobKey } from "./job-key.ts";
import { type Outcome, type Report, toJobError, type WorkerApi } from "./protocol.ts";
import { resultCache } from "./result-cache.ts";

export interface Thread extends Pick<WorkerApi, "ready"> {
  run(name: string, args: unknown, report: Report<unknown>): Promise<Outcome>;
  terminate(): void;
}

export interface Request {
  name: string;
  args: unknown;
  /** It goes first and may take the spare worker, so that the editor answers while long jobs run. */
  urgent?: boolean;
  /** One of several parts of a picture, which may take the spare worker too. An urgent job then gets a further one. */
  scan?: boolean;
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

interface WorkerSlot {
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
  private readonly cache = resultCache();
  /** Waiting and running, oldest first. */
  private readonly tasks = new Map<string, Task>();
  private slots: WorkerSlot[] = [];
  private failedStarts = 0;

  /** There is one worker more than `concurrency`: the warm spare. */
  constructor(spawn: Pool["spawn"], concurrency: number) {
    this.spawn = spawn;
    this.concurrency = concurrency;
  }

  /** Returns a function that withdraws the request. A cached outcome is delivered before this returns. */
  submit(request: Request, listener: Listener): () => void {
    const key = jobKey(request.name, request.args);
    const cached = this.cache.find(key);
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
      const slot = this.slots.find((candidate) => candidate.task === task);
      if (!slot || task.listeners.size > 0) return;
      this.tasks.delete(task.key);
      this.remove(slot);
      this.dispatch();
    };
    setTimeout(stopIfUnwanted, Math.max(0, task.startedAt + GRACE_MS - Date.now()));
  }

  private dispatch(): void {
    const waiting = [...this.tasks.values()].filter((task) => task.startedAt === undefined);
    for (const task of waiting.sort((a, b) => Number(b.urgent ?? false) - Number(a.urgent ?? false))) {
      const busy = this.slots.filter((slot) => slot.task && !slot.task.urgent).length;
      const slot = this.slots.find((candidate) => candidate.ready && !candidate.task);
      if (slot && (task.urgent || busy < this.concurrency + Number(task.scan ?? false))) this.start(task, slot);
    }
    // Workers start one at a time, so that the first is ready soonest and the rest find its files cached.
    const isCrowded =
      waiting.some((task) => task.urgent && task.startedAt === undefined) &&
      this.slots.every((slot) => slot.task?.scan);
    if (this.slots.length <= this.concurrency + Number(isCrowded) && this.slots.every((slot) => slot.ready))
      this.addSeat();
  }

  private addSeat(): void {
    const slot: WorkerSlot = { thread: this.spawn((reason) => this.crash(slot, reason)), ready: false };
    this.slots.push(slot);
    slot.thread.ready(this.slots.length === 1).then(
      () => {
        slot.ready = true;
        this.failedStarts = 0;
        this.dispatch();
      },
      (reason) => this.crash(slot, reason),
    );
  }

  private start(task: Task, slot: WorkerSlot): void {
    slot.task = task;
    task.startedAt = Date.now();
    const report: Report<unknown> = (progress, partial) => {
      for (const listener of task.listeners) listener.progress?.(progress, partial);
    };
    slot.thread.run(task.name, task.args, report).then(
      (outcome) => {
        if (slot.task !== task) return;
        // After a fault the worker's own state is in doubt, and the outcome may not repeat.
        if ("error" in outcome && outcome.error.kind === "crashed") this.remove(slot);
        else this.cache.set(task.key, outcome);
        slot.task = undefined;
        this.settle(task, outcome);
        this.dispatch();
      },
      (reason) => this.crash(slot, reason),
    );
  }

  private settle(task: Task, outcome: Outcome): void {
    this.tasks.delete(task.key);
    const listeners = [...task.listeners];
    task.listeners.clear();
    for (const listener of listeners) listener.settle(outcome);
  }

  private crash(slot: WorkerSlot, reason: unknown): void {
    if (!this.slots.includes(slot)) return;
    const { task, ready } = slot;
    const outcome = { error: toJobError(reason) };
    this.remove(slot);
    if (task) this.settle(task, outcome);
    if (ready || ++this.failedStarts < MOST_FAILED_STARTS) this.dispatch();
    else if (this.slots.length === 0) for (const waiting of [...this.tasks.values()]) this.settle(waiting, outcome);
  }

  private remove(slot: WorkerSlot): void {
    slot.thread.terminate();
    slot.task = undefined;
    this.slots = this.slots.filter((other) => other !== slot);
  }
}
