import type { Result } from "../../contract/solution.ts";
import { VolterraError } from "../../errors.ts";

export interface Periodicity {
  t: number[];
  /** |y(t) − y(t − period)|, the largest over the unknowns, and over the mesh points that one entry stands for. */
  gaps: number[];
  /** Whether t − period is a mesh point whenever t is. If not, the gaps level off at the method's own error. */
  aligned: boolean;
}

/** More points than a plot has pixels. */
const MOST_POINTS = 1500;
const SAME_POINT = 1e-9;

/** How far a run is from repeating itself, which tends to 0 if it is asymptotically periodic. */
export function periodicity(result: Result, period: number): Periodicity {
  const { mesh, model } = result;
  if (model.variables.length > 1)
    throw new VolterraError("not-applicable", "Periodicity needs an equation in one variable.");
  const [from, to] = result.span(0);
  if (!(period > 0 && period < to - from)) {
    throw new VolterraError("not-applicable", `The period must be shorter than the solution's interval, ${to - from}.`);
  }
  const slack = SAME_POINT * (to - from);
  const first = mesh.findIndex((time) => time - period > from + slack);
  const gapAt = (time: number): number =>
    Math.max(
      ...model.unknowns.map((_, unknown) => {
        const [now, before] = [time, time - period].map((point) => result.value(unknown, [point]));
        return Math.hypot(now[0] - before[0], now[1] - before[1]);
      }),
    );
  const times = first < 0 ? [] : mesh.slice(first);
  const stride = Math.ceil(times.length / MOST_POINTS);
  const t = times.filter((_, n) => n % stride === 0);
  return {
    t,
    gaps: t.map((_, k) => Math.max(...times.slice(k * stride, (k + 1) * stride).map(gapAt))),
    aligned: times.every((time, n) => Math.abs(time - period - mesh[n + 1]) <= slack),
  };
}
