/** How sharp a break is: the lowest derivative that jumps there. */
import { unlessRefused } from "../../errors.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import type { Problem } from "../../problem/problem.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { type Node, T } from "../../problem/tree/node.ts";
import { firstPiece } from "../probing.ts";

/** A jump in a higher derivative than this is too faint to find, and lowers few orders. */
export const HIGHEST_JUMP = 4;
/** The sides of a break lie this share of the domain away. A function jumps if they differ by `JUMP` of its size. */
export const SIDE = 1e-10;
const JUMP = 1e-6;
/** A difference from the history below this share of its size is rounding error. */
const CONTINUED = 1e-11;

/** For a tree in T alone. */
export function lowestJump({ source, length }: Problem, tree: Node, time: number): number {
  const elsewhere = [time / 2, time > 0 ? (time + length) / 2 : time];
  for (let derivative = 0; derivative <= HIGHEST_JUMP; derivative++, tree = differentiate(tree, T)) {
    const f = source.compiler.function(tree, [T]);
    const [before, after] = [-SIDE, SIDE].map((side) => f(time + side * length));
    const size = Math.max(...[before, after, ...elsewhere.map((t) => f(t) || 0)].map(Math.abs));
    if (!(Math.abs(after - before) <= JUMP * size)) return derivative;
  }
  return Infinity;
}

/** The lowest derivative in which the solution parts, at the start, from what stands before it: by component, if anything. */
export function jumpAtStart(problem: Problem, before: (TimeFunction | undefined)[]): number {
  const { channels } = problem;
  return unlessRefused(() => {
    const curve = firstPiece(problem);
    const width = curve.end;
    const jumps = channels.orders.map((_, component) => {
      const past = before[component];
      if (!past) return Infinity;
      const [far, near] = [width / 4, width / 8].map((t) => Math.abs(curve.valueIn(0, component, t) - past(t)));
      if (near <= CONTINUED * Math.max(Math.abs(past(0)), Math.abs(past(-width)))) return Infinity;
      return Math.max(0, Math.round(Math.log2(far / near))) || 0;
    });
    return Math.min(...jumps);
  }, 0);
}
