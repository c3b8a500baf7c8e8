import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { JobWatcher } from "../../src/ui/jobs/job-watcher.ts";
import { jobKey } from "../../src/worker/job-key.ts";
import { GRACE_MS, Pool, type Thread } from "../../src/worker/pool.ts";
import type { Outcome, Report } from "../../src/worker/protocol.ts";
import { resultCache } from "../../src/worker/result-cache.ts";

interface Call {
  args: unknown;
  report: Report<unknown>;
  finish(outcome: Outcome): void;
  crash(reason: unknown): void;
  thread: { ended: boolean };
}

const tick = (ms = 0): Promise<unknown> => vi.advanceTimersByTimeAsync(ms);

/** A pool of one worker and its spare, whose jobs end when the test says so. */
function setUp(starts = (): boolean => true) {
  const calls: Call[] = [];
  const threads: { ended: boolean }[] = [];
  const spawn = (crash: Call["crash"]): Thread => {
    const thread = { ended: false };
    threads.push(thread);
    return {
      ready: () => (starts() ? Promise.resolve() : Promise.reject(new Error("no script"))),
      run: (_name, args, report) => new Promise((finish) => calls.push({ args, report, finish, crash, thread })),
      terminate: () => (thread.ended = true),
    };
  };
  const pool = new Pool(spawn, 1);
  const watcher = new JobWatcher(pool);
  const ask = (...list: number[]): Promise<unknown> => {
    watcher.watch(list.map((args) => ({ name: "job", args, key: jobKey("job", args) })));
    return tick();
  };
  const finish = (call: number, outcome: Outcome): Promise<unknown> => {
    calls[call].finish(outcome);
    return tick();
  };
  return { pool, calls, threads, ask, finish, state: (index = 0) => watcher.snapshot()[index] };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe("the newest request wins", () => {
  test("an overtaken result is never shown, and requests overtaken while waiting never run", async () => {
    const { calls, ask, finish, state } = setUp();
    for (const args of [1, 2, 3]) await ask(args);
    await finish(0, { data: "one" });
    expect(state().data).toBeUndefined();
    await finish(1, { data: "three" });
    expect(calls.map(({ args }) => args)).toEqual([1, 3]);
    expect(state()).toMatchObject({ data: "three", stale: false, running: false });
  });

  test("an overtaken long job loses its worker, and the spare takes over and is replaced", async () => {
    const { calls, threads, ask } = setUp();
    await ask(1);
    await ask(2);
    await tick(GRACE_MS);
    expect(calls[0].thread.ended).toBe(true);
    expect(calls[1]).toMatchObject({ args: 2, thread: { ended: false } });
    expect(threads.filter(({ ended }) => !ended)).toHaveLength(2);
  });

  test("a job that only moves within the list goes on running", async () => {
    const { calls, ask, finish, state } = setUp();
    await ask(1);
    await ask(2, 1);
    await tick(2 * GRACE_MS);
    await finish(0, { data: "one" });
    expect(calls[0].thread.ended).toBe(false);
    expect(state(1).data).toBe("one");
  });
});

test("the last good result stays, flagged stale, beside an error", async () => {
  const { ask, finish, state } = setUp();
  await ask(1);
  await finish(0, { data: "one" });
  await ask(2);
  await finish(1, { error: { kind: "input", message: "Wrong." } });
  expect(state()).toMatchObject({ data: "one", stale: true, error: { message: "Wrong." } });
});

test("a request made before is answered from the cache, and a retry is not", async () => {
  const { calls, ask, finish, state } = setUp();
  await ask(1);
  await finish(0, { data: "one" });
  await ask(2);
  await finish(1, { data: "two" });
  await ask(1);
  expect([state().data, calls.length]).toEqual(["one", 2]);
  state().retry();
  expect(calls).toHaveLength(3);
});

test("an urgent job runs on the spare while a long one holds its worker", async () => {
  const { pool, calls, ask } = setUp();
  await ask(1, 2);
  pool.submit({ name: "job", args: 3, urgent: true }, { settle() {} });
  expect(calls.map(({ args }) => args)).toEqual([1, 3]);
});

test("cancelling ends the worker and keeps the partial result", async () => {
  const { calls, ask, state } = setUp();
  await ask(1);
  calls[0].report(0.5, "half");
  state().cancel();
  await tick(GRACE_MS);
  expect(calls[0].thread.ended).toBe(true);
  expect(state()).toMatchObject({ data: "half", running: false, error: { kind: "cancelled" } });
});

test("a crash fails only its own job, which can be run again", async () => {
  const { calls, ask, finish, state } = setUp();
  await ask(1, 2);
  calls[0].crash("out of memory");
  await finish(1, { data: "two" });
  expect([state(0).error?.kind, state(1).data]).toEqual(["crashed", "two"]);
  state(0).retry();
  await finish(2, { data: "one" });
  expect(state(0)).toMatchObject({ data: "one", error: undefined });
});

test("workers that cannot start give an error, not an endless wait, and a later try can succeed", async () => {
  let online = false;
  const { threads, ask, finish, state } = setUp(() => online);
  await ask(1);
  expect(state().error?.message).toContain("no script");
  expect(threads).toHaveLength(3);
  online = true;
  state().retry();
  await tick();
  await finish(0, { data: "one" });
  expect(state().data).toBe("one");
});

test("the cache drops the least recently used results to stay within its memory", () => {
  const cache = resultCache({ entries: 10, bytes: 2000 });
  const result = { data: { values: new Float64Array(100) } };
  cache.set("a", result);
  cache.set("b", result);
  cache.find("a");
  cache.set("c", result);
  expect(["a", "b", "c"].filter((key) => cache.find(key))).toEqual(["a", "c"]);
});

test("keys tell apart long data and the numbers that JSON cannot write", () => {
  const data = Array.from({ length: 5000 }, (_, index) => index);
  const keys = [data, data.with(7, 0), Infinity, -Infinity, null].map((args) => jobKey("job", args));
  expect(new Set(keys).size).toBe(keys.length);
  expect(jobKey("job", data)).toBe(keys[0]);
});
