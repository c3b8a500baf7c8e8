/** Keeps the last runs, so that a zoom, another point or another view does not solve again. */
import type { MethodStatus } from "../contract/description.ts";
import type { MethodInput } from "../format.ts";
import type { Watcher } from "../history/work-budget.ts";
import { LIMITS } from "../limits.ts";
import { LruCache } from "../numerics/memoize.ts";
import { plan } from "../planning/plan.ts";
import type { AnyProblem } from "../problem/prepare.ts";
import type { AnyResult } from "./error-points.ts";

interface Solved {
  result: AnyResult;
  status: MethodStatus;
  milliseconds: number;
}

/** Runs this long take tens of megabytes, so only one is kept. */
const LONG_RUN_STEPS = 100_000;

let runs = new LruCache<Solved>(LIMITS.methods);
let longRun: string | undefined;

export function cachedSolve(
  problem: AnyProblem,
  method: MethodInput,
  onProgress?: (fraction: number) => void,
  watch?: Watcher,
): Solved {
  const key = JSON.stringify([problem.input, method]);
  if (Number(method.steps) > LONG_RUN_STEPS && key !== longRun) {
    runs = new LruCache(LIMITS.methods);
    longRun = key;
  }
  return runs.get(key, () => {
    const planned = plan(problem, method);
    const began = performance.now();
    const result = planned.run(onProgress, watch);
    return { result, milliseconds: performance.now() - began, status: planned.status() };
  });
}

/** Whether a result has a value at a point. */
export const holds = (result: AnyResult, point: readonly number[]): boolean =>
  point.every((x, axis) => {
    const [from, to] = result.span(axis);
    const slack = 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
    return x >= from - slack && x <= to + slack;
  });
