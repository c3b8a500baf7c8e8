/**
 * Integrands that are infinite inside their interval, as y(s)/√|s − 1/2| is. The integral is parted so that each part has
 * one such point, from which its lag is then measured. The quadrature knows that distance to the last digit.
 */
import { unlessRefused } from "../../errors.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import { GENERIC } from "../../problem/normal/term.ts";
import { Problem } from "../../problem/problem.ts";
import {
  add,
  asPower,
  call,
  choice,
  integral,
  isCall,
  scale,
  subtract,
  sum,
  termsOf,
  times,
} from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import {
  collect,
  constant,
  dependsOn,
  freshVariable,
  hasUnknown,
  isConstant,
  isUnknownIntegral,
  isZero,
  lagOf,
  type Node,
  T,
  unknown,
  variable,
  ZERO,
} from "../../problem/tree/node.ts";
import { replace, substitute, withPart } from "../../problem/tree/rewrite.ts";
import { mayBeInfinite, polesInTime, polesOf } from "./find-poles.ts";

/** An integral is parted at no more poles than this. */
const MOST_POLES = 64;

const halfway = (a: Node, b: Node): Node => scale(1 / 2, add(a, b));

/** Near a pole and the diagonal at once, s is too coarse to tell both distances, but this and the lag are not. `min` keeps it from being summed with the lag. */
const sincePole = (place: Node): Node => call("min", subtract(T, place), constant(Number.MAX_VALUE));

/** Some root or logarithm in the integrand has a base that vanishes at a place. */
const isRoughAt = (integrand: Node, s: Node, place: Node): boolean =>
  collect(
    [integrand],
    (node) => dependsOn(node, s) && (isCall(node, "log") || !Number.isInteger(asPower(node)[1])),
  ).some(({ args }) => isZero(substitute(args[0], [s, place])));

/** The integral in parts, one for each pole, which go into `anchors`. */
function parted(node: Node, problem: Problem, anchors: Map<number, Node>): Node {
  const [integrand, from, to] = node.args;
  const s = variable(node.value);
  const poles = polesOf(integrand, s, problem).filter(({ place }) => place.id !== to.id);
  const isOrdered = poles.length === 1 || poles.every(({ place }) => isConstant(place));
  if (poles.length === 0 || poles.length > MOST_POLES || !isOrdered) return node;
  // A singular upper limit keeps the stretch from halfway to the last pole.
  const isRoughAtEnd = isRoughAt(integrand, s, to);
  const afterPoles = poles.reduce(
    (before, { place }) => choice(">", subtract(to, place), halfway(place, to), before),
    from,
  );
  const end = isRoughAtEnd ? call("max", from, afterPoles) : to;
  const limits = [
    from,
    ...poles.slice(1).map(({ place }, k) => call("min", end, call("max", from, halfway(poles[k].place, place)))),
    end,
  ];
  const toEnd = isRoughAtEnd && to.id === T.id ? subtract(T, s) : undefined;
  const parts = poles.map(({ place, base, exact }, k) => {
    const part = integral(
      s,
      replace(integrand, ({ id }) =>
        id === base.id ? exact : id === toEnd?.id ? add(sincePole(place), lagOf(s)) : undefined,
      ),
      limits[k],
      limits[k + 1],
    );
    anchors.set(part.id, place);
    return part;
  });
  if (!isRoughAtEnd) return sum(parts);
  const byLag = replace(integrand, ({ id }) => {
    const pole = poles.find(({ base }) => base.id === id);
    if (!pole?.slope || !toEnd) return undefined;
    return times(pole.slope, subtract(sincePole(pole.place), lagOf(s)));
  });
  return sum([...parts, integral(s, byLag, end, to)]);
}

/** A pole that stands outside the integrals is moved into them, by integrating y′ = f, or by taking it out of y = f. */
function withPolesInside(problem: Problem): { equations: Node[]; offsets: Node[] } {
  const { system, channels, conditions, marches, reach } = problem;
  const offsets = channels.orders.map(() => ZERO);
  const equations = system.equations.map((root) => {
    if (!marches || polesInTime(root, problem).length === 0) return root;
    for (const [component, order] of [...channels.orders.entries()].sort((a, b) => b[1] - a[1])) {
      const highest = unknown(component, order, [T]);
      const slope = differentiate(root, highest);
      if (!isConstant(slope) || isZero(slope)) continue;
      const rest = sum(termsOf(root).map((term) => scale(1 / slope.value, withPart(term, highest, ZERO))));
      if (order === 0) {
        const singular = termsOf(rest).filter((term) => !hasUnknown(term) && polesInTime(term, problem).length > 0);
        // Less its value at some point, so that what is left of the unknown keeps the solution's size.
        const offset = subtract(substitute(sum(singular), [T, constant(GENERIC ** 3 * problem.length)]), sum(singular));
        if (system.conditions.length === 0 && reach.earliest >= 0) offsets[component] = offset;
        return root;
      }
      const others = system.equations.map((other) => (other === root ? rest : other));
      if (
        collect(others, (node) => node.type === "unknown" && node.value === component && node.order === order).length >
        0
      )
        continue;
      const [s, initial] = [freshVariable(rest.free), conditions.initialValues[channels.of(component, order - 1)]];
      const integrals = termsOf(rest).map((term) => integral(s, substitute(term, [T, s]), ZERO, T));
      return sum([unknown(component, order - 1, [T]), constant(-initial), ...integrals]);
    }
    return root;
  });
  const shifted = (node: Node): Node | undefined =>
    node.type === "unknown" && !isZero(offsets[node.value])
      ? add(node, substitute(offsets[node.value], [T, node.args[0]]))
      : undefined;
  return { equations: equations.map((root) => replace(root, shifted)), offsets };
}

export interface Anchored {
  problem: Problem;
  /** The poles that stand still. */
  poles: number[];
  /** Present if the solution is itself infinite at a pole: the part of each component that has been taken out of it. */
  offsets?: TimeFunction[];
}

function anchored(problem: Problem): Anchored {
  const anchors = new Map<number, Node>();
  const equations = problem.system.equations.map((root) =>
    replace(root, (node) => (isUnknownIntegral(node) ? parted(node, problem, anchors) : undefined)),
  );
  if (anchors.size === 0) return { problem, poles: [] };
  const poles = [...anchors.values()].filter((place) => isConstant(place)).map(({ value }) => value);
  return { problem: new Problem(problem.source, { ...problem.system, equations, anchors }), poles };
}

/** The same problem with each pole as the anchor of a term. It refuses a pole of an integrand that is not integrable. */
export function withPolesAnchored(original: Problem): Anchored {
  const { source, system, traits } = original;
  if (traits.stateDependent || collect(system.equations, mayBeInfinite, false).length === 0)
    return { problem: original, poles: [] };
  const { equations, offsets } = withPolesInside(original);
  const isMoved = equations.some((root, row) => root.id !== system.equations[row].id);
  const outside = isMoved ? system.equations.flatMap((root) => polesInTime(root, original)) : [];
  const moved = isMoved ? unlessRefused(() => anchored(new Problem(source, { ...system, equations }))) : undefined;
  if (!moved) return anchored(original);
  return {
    ...moved,
    poles: [...new Set([...moved.poles, ...outside])],
    offsets: offsets.every(isZero) ? undefined : offsets.map((tree) => source.compiler.function(tree, [T])),
  };
}
