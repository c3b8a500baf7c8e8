/** Where a formula is infinite inside the domain. */
import { GENERIC } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { asPower, divide, isCall, negate, subtract, times } from "../../problem/tree/algebra.ts";
import { asAffine } from "../../problem/tree/differentiate.ts";
import { collect, constant, dependsOn, distinct, isConstant, type Node, S, T } from "../../problem/tree/node.ts";
import { zeroFinder } from "../../problem/tree/nonsmooth-points.ts";
import { replace, substitute } from "../../problem/tree/rewrite.ts";

/** Between these distances, as shares of the domain, even a logarithm grows by the least factor, and 1/x by more than the most. */
const NEAR = [1e-6, 1e-12];
const GROWTH = { least: 1.05, most: 5e5 };

export interface Pole {
  /** A constant, or a function of t. */
  place: Node;
  /** The expression that vanishes there, as it is typed, and written so that it does so exactly. */
  base: Node;
  exact: Node;
  /** Its slope, if it is a straight line. */
  slope?: Node;
}

export const mayBeInfinite = (node: Node): boolean => asPower(node)[1] < 0 || isCall(node, "log");

/** What must vanish for a power, a modulus or a root to vanish. */
function innermost(node: Node): Node[] {
  if (node.type === "product") return node.args.flatMap(innermost);
  const isPassedOn = isCall(node, "abs") || isCall(node, "cbrt") || (node.type === "power" && asPower(node)[1] > 0);
  return isPassedOn ? innermost(node.args[0]) : [node];
}

/** The places along s at which a tree has no value, in order if they stand still. */
export function polesOf(tree: Node, s: Node, { source, length, reach }: Problem): Pole[] {
  const bases = collect([tree], mayBeInfinite)
    .flatMap(({ args }) => innermost(args[0]))
    .filter((base) => dependsOn(base, s) && !(base.free & ~(s.free | T.free)));
  const poles = distinct(bases).flatMap((base): Pole[] => {
    const line = asAffine(base, s);
    if (line && isConstant(line.slope)) {
      const place = negate(divide(line.rest, line.slope));
      return [{ place, base, exact: times(line.slope, subtract(s, place)), slope: line.slope }];
    }
    if (dependsOn(base, T)) return [];
    return zeroFinder(
      base,
      s,
      [],
      source.compiler,
    )([], reach.earliest, length).map((zero) => ({
      place: constant(zero),
      base,
      exact: subtract(base, substitute(base, [s, constant(zero)])),
    }));
  });
  const isInside = ({ place }: Pole): boolean => {
    const last = source.compiler.function(place, [T])(length);
    return last !== 0 && last > reach.earliest && (last < length || (last === length && isConstant(place)));
  };
  return poles.filter(isInside).sort((a, b) => a.place.value - b.place.value);
}

/** The times inside the domain at which a tree's known parts are infinite, outside its integrals. It gives none if one cannot be integrated: there the solution blows up. */
export function polesInTime(root: Node, problem: Problem): number[] {
  const { source, length } = problem;
  const outside = replace(root, ({ type, id }) =>
    type === "integral" || type === "unknown" ? constant(GENERIC + (id % 97) / 512) : undefined,
  );
  const places = polesOf(substitute(outside, [T, S]), S, problem).map(({ place }) => place.value);
  const growthAt = (time: number): number => {
    const at = source.compiler.function(outside, [T]);
    return Math.max(
      ...[-length, length].map((side) => Math.abs(at(time + side * NEAR[1]) / at(time + side * NEAR[0])) || 0),
    );
  };
  const inside = places.filter((time) => time > 0 && time < length && growthAt(time) > GROWTH.least);
  return inside.every((time) => growthAt(time) < GROWTH.most) ? inside : [];
}
