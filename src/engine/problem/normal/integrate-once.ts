/**
 * Beside a whole derivative, a Riemann-Liouville derivative makes the forcing and that derivative infinite at the start.
 * An impulse does the same beside Caputo's. Integrated once, the equation has neither: y′ = −D^α y becomes y = y(0) − I^(1−α) y.
 */
import { VolterraError } from "../../errors.ts";
import { gamma } from "../../numerics/special/gamma.ts";
import {
  asPower,
  coefficientOf,
  factorsOf,
  integral,
  raise,
  scale,
  subtract,
  sum,
  termsOf,
  times,
} from "../tree/algebra.ts";
import { differentiate } from "../tree/differentiate.ts";
import { fractionalIntegral } from "../tree/fractional-integral.ts";
import { impulsesIn, isImpulse } from "../tree/impulses.ts";
import { contains, freshVariable, hasUnknown, type Node, T, unknown, ZERO } from "../tree/node.ts";
import { substitute } from "../tree/rewrite.ts";
import { givenValue, highestOrder } from "./start-values.ts";
import type { System } from "./system.ts";

/** The p of a term c·t^p. */
function powerOfTime(term: Node): number | undefined {
  const [factor, other] = factorsOf(term);
  return factor && !other && asPower(factor)[0].id === T.id ? asPower(factor)[1] : undefined;
}

/** The derivative in a term that is a constant multiple of one, taken at t. */
function derivativeIn(term: Node): Node | undefined {
  const [factor, other] = factorsOf(term);
  return !other && factor?.type === "unknown" && factor.order > 0 && factor.args[0].id === T.id ? factor : undefined;
}

function antiderivative(term: Node, conditions: readonly Node[]): Node | undefined {
  const [power, derivative] = [powerOfTime(term), derivativeIn(term)];
  if (power !== undefined) return scale(coefficientOf(term) / (power + 1), raise(T, power + 1));
  if (!derivative) return undefined;
  const { value: component, order } = derivative;
  const below = Math.ceil(order) - 1;
  const start = givenValue(conditions, unknown(component, below, [ZERO]))?.value;
  const rest = below + 1 - order;
  const level = start && scale(1 / gamma(rest + 1), times(start, raise(T, rest)));
  return level && scale(coefficientOf(term), subtract(fractionalIntegral(unknown(component, below, [T]), rest), level));
}

export function withBoundedStart(system: System): System {
  const { equations, conditions } = system;
  const orders = equations.map((_, component) => highestOrder(equations, component));
  const isHighest = (node: Node): boolean =>
    node.type === "unknown" && node.order > 0 && node.order === orders[node.value];
  const needsHighest = (node: Node): boolean =>
    node.type === "unknown" && Math.ceil(node.order) >= Math.max(1, orders[node.value]);
  const strongest = equations.map((equation) =>
    Math.min(0, ...termsOf(equation).map((term) => powerOfTime(term) ?? 0)),
  );
  const isFractional = (node: Node): boolean => !Number.isInteger(node.order);
  const isAbrupt = (row: number): boolean => strongest[row] < 0 || contains(equations[row], isImpulse);
  if (!equations.some((equation, row) => isAbrupt(row) && contains(equation, isFractional))) return system;
  // An impulse that multiplies an unknown must stay in sight, as that unknown may jump there.
  const readsUnknown = (root: Node): boolean =>
    impulsesIn([root]).some((impulse) => hasUnknown(differentiate(root, impulse)));
  if (!orders.every(Number.isInteger) || equations.some(readsUnknown)) return system;
  if (Math.min(...strongest) <= -1) {
    const message =
      "With these conditions, the Riemann-Liouville derivative is too large at the start to be integrated, which forces an unbounded solution or derivative. Start from the value 0, or use caputo.";
    throw new VolterraError("input", message, { field: "conditions" });
  }
  const integrated = equations.map((equation) => {
    if (!contains(equation, needsHighest)) return equation;
    const parts = termsOf(equation).map((term) => antiderivative(term, conditions));
    const rest = sum(termsOf(equation).filter((_, k) => !parts[k]));
    if (contains(rest, needsHighest) || !contains(equation, isHighest)) return undefined;
    const s = freshVariable(rest.free);
    return sum([...parts.filter((part) => part !== undefined), integral(s, substitute(rest, [T, s]), ZERO, T)]);
  });
  const used = orders.map((order, component) => givenValue(conditions, unknown(component, order - 1, [ZERO]))?.index);
  const kept = conditions.filter((_, index) => !used.includes(index));
  if (!integrated.every((equation) => equation !== undefined) || kept.some((root) => contains(root, needsHighest)))
    return system;
  return { equations: integrated, conditions: kept };
}
