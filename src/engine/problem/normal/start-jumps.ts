/**
 * Where a condition differs from the history, the unknown jumps at the start, and its derivative holds an impulse there.
 * That counts over an infinite past, and in the derivative of a formula. A delayed y′ as typed is the ordinary slope.
 */
import { reachOf } from "../reach.ts";
import type { LoweredProblem } from "../source.ts";
import { add, call, integral, isImproper, subtract, times } from "../tree/algebra.ts";
import { differentiate } from "../tree/differentiate.ts";
import { impulseError, sideValue, sifted } from "../tree/impulses.ts";
import { hasUnknown, isConstant, isZero, type Node, T, unknown, variable, ZERO } from "../tree/node.ts";
import { replace } from "../tree/rewrite.ts";
import { givenValue } from "./start-values.ts";
import type { System } from "./system.ts";

/** A condition and a history that differ by less than this share agree but for rounding. */
const ROUNDING = 1e-13;

/** By how much the component and each of its derivatives below an order jump. */
function jumpsOf(source: LoweredProblem, component: number, order: number): Node[] {
  let history = source.given("history", component);
  return Array.from({ length: order }, (_, k) => {
    if (!history) return ZERO;
    const before = sideValue(history, T, ZERO, -1);
    history = differentiate(history, T);
    const after = givenValue(source.conditions, unknown(component, k, [ZERO]))?.value;
    if (!after || !isConstant(after) || !isConstant(before)) return ZERO;
    const jump = subtract(after, before);
    return Math.abs(jump.value) > ROUNDING * Math.max(1, Math.abs(after.value)) ? jump : ZERO;
  });
}

export function withStartJumps(source: LoweredProblem): System {
  if (source.syntax.history.size === 0 || source.variation.backward) return source;
  const equations = source.equations.map((equation) => {
    const counted = (slope: Node, whole: Node): Node | undefined => {
      if (slope.type !== "unknown" || slope.order < 1 || !Number.isInteger(slope.order)) return undefined;
      if (!isImproper(whole) && !source.differentiated.has(slope.value)) return undefined;
      const jumps = jumpsOf(source, slope.value, slope.order);
      if (jumps.every(isZero) || reachOf(source, [whole]).earliest >= 0) return undefined;
      const holder = whole === slope ? equation : whole.args[0];
      const isPlain = !hasUnknown(slope.args[0]) && !hasUnknown(differentiate(holder, slope));
      if (isPlain && jumps.slice(0, -1).every(isZero))
        return add(slope, times(jumps.at(-1)!, call("delta", slope.args[0])));
      throw impulseError(
        "A condition differs from the history, so the unknown jumps at the start, and the derivative of that jump has no value in this equation. Make them agree.",
      );
    };
    return replace(equation, (node) => {
      if (node.type !== "integral") return counted(node, node);
      const integrand = replace(node.args[0], (part) => counted(part, node));
      if (integrand.id === node.args[0].id) return node;
      return sifted(integral(variable(node.value), integrand, node.args[1], node.args[2]), source.length);
    });
  });
  return { equations, conditions: source.conditions };
}
