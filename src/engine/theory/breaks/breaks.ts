/** Where a solution is not smooth after its start. */
import { unlessRefused } from "../../errors.ts";
import { memoizeWeak } from "../../numerics/memoize.ts";
import { signChanges } from "../../numerics/roots.ts";
import { firstKindRows } from "../../problem/find-traits.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import type { Problem } from "../../problem/problem.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { collect, dependsOn, hasUnknown, type Node, T } from "../../problem/tree/node.ts";
import { NonsmoothPoints, switchesOf } from "../../problem/tree/nonsmooth-points.ts";
import { firstPiece } from "../probing.ts";

export interface Break {
  time: number;
  /** The lowest derivative of the solution that jumps there. */
  derivative: number;
}

/** A time other than t at which the equation takes the unknown. */
export interface OtherTime {
  at: TimeFunction;
  /** It is a limit of an integral, and not an argument. */
  isLimit: boolean;
  /** How many derivatives smoother the solution is at t than it was at that time. */
  gain: number;
}

/** A jump in a higher derivative than this is too faint to find, and lowers few orders. */
const HIGHEST_JUMP = 4;
/** Enough for the breaks of a few delays, and a bound on the cost. */
const MOST_BREAKS = 64;
const SCAN_CELLS = 64;
/** The sides of a break lie this share of the domain away. A function jumps if they differ by `JUMP` of its size. */
export const SIDE = 1e-10;
const JUMP = 1e-6;
/** A difference from the history below this share of its size is rounding error. */
const CONTINUED = 1e-11;

export const otherTimes = memoizeWeak((problem: Problem): OtherTime[] => {
  const { equations, channels, source } = problem;
  const { highestOrder } = channels;
  const lift = firstKindRows(problem).length > 0 ? highestOrder - 1 : highestOrder;
  const limits = equations.terms.flatMap(({ trees, from, to }) =>
    [trees.from, trees.to].flatMap((limit, k) =>
      limit.id === T.id ? [] : { tree: limit, at: k === 0 ? from : to, isLimit: true, gain: lift + 1 },
    ),
  );
  const values = equations.probes.flatMap(({ tree, time, order }) =>
    time ? { tree: tree.args[0], at: time, isLimit: false, gain: lift - order } : [],
  );
  return [...limits, ...values].filter(({ tree }) => dependsOn(tree, T) || source.compiler.function(tree, [])() > 0);
});

function lowestJump({ source, length }: Problem, data: Node, time: number): number {
  for (let derivative = 0; derivative <= HIGHEST_JUMP; derivative++, data = differentiate(data, T)) {
    const f = source.compiler.function(data, [T]);
    const [before, after] = [-SIDE, SIDE].map((side) => f(time + side * length));
    const size = Math.max(...[before, after, f(time / 2), f((time + length) / 2)].map(Math.abs));
    if (!(Math.abs(after - before) <= JUMP * size)) return derivative;
  }
  return Infinity;
}

function breaksOfData(problem: Problem): Break[] {
  const { equations, channels, source, length } = problem;
  // A kernel that switches with t may make up for the data's switch, and leave the solution smooth.
  if (equations.terms.some(({ trees }) => switchesOf([trees.kernel], T).some((node) => node.free === T.free)))
    return [];
  const lift = channels.highestOrder - Number(firstKindRows(problem).length > 0);
  const isData = (node: Node): boolean => node.type === "unknown" || !hasUnknown(node);
  return collect(equations.trees, isData, false)
    .filter((node) => !hasUnknown(node) && switchesOf([node], T).length > 0)
    .flatMap((data) =>
      new NonsmoothPoints([data], T, [], source.compiler)
        .breaks([], 0, length)
        .slice(0, MOST_BREAKS)
        .map((time) => ({ time, derivative: Math.max(0, lowestJump(problem, data, time) + lift) })),
    );
}

/** The lowest derivative in which the solution parts from its history at the start. */
function jumpAtStart(problem: Problem): number {
  const { channels, initialFunctions } = problem;
  if (problem.reach.earliest >= 0) return Infinity;
  return unlessRefused(() => {
    const curve = firstPiece(problem);
    const width = curve.end;
    const jumps = channels.orders.map((_, component) => {
      const past = initialFunctions[component];
      if (!past) return Infinity;
      const [far, near] = [width / 4, width / 8].map((t) => Math.abs(curve.valueIn(0, component, t) - past(t)));
      if (near <= CONTINUED * Math.max(Math.abs(past(0)), Math.abs(past(-width)))) return Infinity;
      return Math.max(0, Math.round(Math.log2(far / near))) || 0;
    });
    return Math.min(...jumps);
  }, 0);
}

/** The breaks of the data, and those that delays carry on from them and from the start, the earliest first. */
export const breaksOf = memoizeWeak((problem: Problem): Break[] => {
  const { length } = problem;
  const delays = problem.marches ? otherTimes(problem) : [];
  const start = { time: 0, derivative: delays.length > 0 ? jumpAtStart(problem) : Infinity };
  const found = [start, ...breaksOfData(problem)].filter(({ derivative }) => derivative <= HIGHEST_JUMP);
  for (let k = 0; k < found.length && found.length < MOST_BREAKS; k++) {
    for (const { at, gain } of delays) {
      const derivative = Math.max(0, found[k].derivative + gain);
      const times = signChanges((t) => at(t) - found[k].time, found[k].time + SIDE * length, length, SCAN_CELLS);
      if (derivative <= HIGHEST_JUMP) found.push(...times.map((time) => ({ time, derivative })));
    }
  }
  return found.filter(({ time }) => time > 0 && time < length * (1 - SIDE)).sort((a, b) => a.time - b.time);
});
