/** The distance between two solutions, which is the error estimate. */
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";

/** Where on each part of the two meshes' union they are compared. A polynomial is least accurate at its step's start. */
const FRACTIONS = [0, 0.04, 0.21, 0.47, 0.76, 1];

export interface TimeRange {
  from: number;
  to: number;
  /** Slivers inside that are left out. */
  gaps: readonly [number, number][];
  /** Where the solution is unbounded at an end, each difference is judged by the size on its far side from that end. */
  unbounded?: "start" | "end";
}

export interface Difference {
  /** max|a − b| / max|a|, the largest over the unknowns. */
  relative: number;
  /** The last time up to which the difference stays below a share of the size so far. */
  agreesUntil(share: number): number;
}

export function compare(a: PiecewiseSolution, b: PiecewiseSolution, range: TimeRange): Difference {
  const { unknowns, source } = a.problem;
  const times: number[] = [];
  const rows = unknowns.map(() => ({ gaps: [] as number[], sizes: [] as number[] }));
  for (let i = 0, j = 0; i < a.count && j < b.count;) {
    const left = Math.max(a.times[i], b.times[j], range.from);
    const right = Math.min(a.times[i + 1], b.times[j + 1], range.to);
    if (right > left && !range.gaps.some(([from, to]) => left < to && right > from)) {
      for (const fraction of FRACTIONS) {
        const t = fraction === 1 ? right : left + fraction * (right - left);
        times.push(t);
        rows.forEach(({ gaps, sizes }, k) => {
          const re = a.valueIn(i, source.complex ? 2 * k : k, t);
          const gap = re - b.valueIn(j, source.complex ? 2 * k : k, t);
          const im = source.complex ? a.valueIn(i, 2 * k + 1, t) : 0;
          sizes.push(source.complex ? Math.hypot(re, im) : Math.abs(re));
          gaps.push(source.complex ? Math.hypot(gap, im - b.valueIn(j, 2 * k + 1, t)) : Math.abs(gap));
        });
      }
    }
    if (a.times[i + 1] <= b.times[j + 1]) i++;
    else j++;
  }

  const largest = rows.map(({ sizes }) => sizes.reduce((most, size) => Math.max(most, size), 0));
  // An unknown that is nothing but rounding beside the others is 0, and has no digits of its own to lose.
  const noise = 64 * Number.EPSILON * Math.max(...largest);
  let relative = times.length === 0 ? Infinity : 0;
  rows.forEach(({ gaps, sizes }, k) => {
    if (largest[k] < noise && gaps.some((gap) => gap > 0.01 * largest[k])) return;
    const isRunning = range.unbounded !== undefined;
    let size = !isRunning ? largest[k] : range.unbounded === "end" ? sizes[sizes.length >> 2] : 0;
    for (let n = 0; n < gaps.length; n++) {
      const point = range.unbounded === "start" ? gaps.length - 1 - n : n;
      if (isRunning)
        size = Math.max(size, sizes[point], range.unbounded === "start" ? sizes[Math.floor(0.9 * gaps.length)] : 0);
      if (gaps[point] !== 0) relative = Math.max(relative, gaps[point] / size);
    }
  });
  return {
    relative: Number.isNaN(relative) ? Infinity : relative,
    agreesUntil(share) {
      const sizes = rows.map(() => 0);
      const first = times.findIndex((_, n) =>
        rows.some((row, k) => {
          sizes[k] = Math.max(sizes[k], ...row.sizes.slice(n, n + FRACTIONS.length));
          return !(row.gaps[n] <= share * sizes[k] + noise * Number(largest[k] < noise));
        }),
      );
      return first < 0 ? range.to : (times[first - 1] ?? 0);
    },
  };
}
