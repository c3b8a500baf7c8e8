/** The values at the left end that fractional derivatives and impulses need as numbers, before the conditions are solved. */
import { VolterraError } from "../../errors.ts";
import { gamma, reciprocalGamma } from "../../numerics/special/gamma.ts";
import { type LoweredProblem, shown } from "../source.ts";
import { add, raise, scale, subtract, times } from "../tree/algebra.ts";
import { differentiate } from "../tree/differentiate.ts";
import { isImpulse, sideValue } from "../tree/impulses.ts";
import { magnitude } from "../tree/magnitude.ts";
import {
  collect,
  constant,
  hasUnknown,
  isConstant,
  isZero,
  mentions,
  type Node,
  T,
  unknown,
  ZERO,
} from "../tree/node.ts";
import { replace, withPart, withUnknownsAt } from "../tree/rewrite.ts";
import type { System } from "./system.ts";

/** How many orders of magnitude the strongest power of t may span, between the domain's length and the nearest probe. */
const DEPTH = 200;
/** Values that agree to this share are the same but for the digits typed. */
const AGREED = 1e-7;

export const isStartValue = (node: Node): boolean => node.type === "unknown" && isZero(node.args[0]);

export const valuesOf = (roots: readonly Node[], component: number): Node[] =>
  collect(roots, (node) => node.type === "unknown" && node.value === component);

export const highestOrder = (roots: readonly Node[], component: number): number =>
  Math.max(0, ...valuesOf(roots, component).map((node) => node.order));

/** If the residual is a·x + rest, with a constant a and no x in the rest, the value of x that makes it vanish. */
export function solvedFor(residual: Node, x: Node): Node | undefined {
  const slope = differentiate(residual, x);
  if (!isConstant(slope) || isZero(slope)) return undefined;
  const rest = subtract(residual, scale(slope.value, x));
  return mentions(rest, x) ? undefined : scale(-1 / slope.value, rest);
}

/** The condition that gives a value outright, and that value. */
export function givenValue(conditions: readonly Node[], x: Node): { index: number; value: Node } | undefined {
  const values = conditions.map((condition) => solvedFor(condition, x));
  const index = values.findIndex((value) => value && !hasUnknown(value));
  return index < 0 ? undefined : { index, value: values[index]! };
}

/**
 * A Riemann-Liouville derivative multiplies the start value x by a negative power of t. Where no whole derivative can
 * make up for that, the rest of the equation must: this is the only x that it allows, or Infinity if there is none.
 */
function balancing(source: LoweredProblem, equation: Node, x: Node, order: number): number | undefined {
  const factor = differentiate(equation, x);
  const known = withUnknownsAt(equation, ZERO);
  if (isZero(factor) || hasUnknown(factor) || hasUnknown(known)) return undefined;
  const [f, rest, size] = [factor, known, magnitude(known)].map((tree) => source.compiler.function(tree, [T]));
  const [near, nearer] = [0.5, 1].map((share) => source.length * 10 ** ((-share * DEPTH) / Math.max(1, order)));
  const isSingular = Math.abs(f(nearer)) > 2 * Math.abs(f(near));
  if (!isSingular || (Math.abs(f(nearer)) < AGREED * size(nearer) && Math.abs(rest(nearer)) < AGREED * size(nearer)))
    return undefined;
  const [first, second] = [near, nearer].map((t) => -rest(t) / f(t));
  const ratio = Math.abs(second / first);
  return !(ratio > 0.5) ? 0 : ratio > 2 ? Infinity : second;
}

function unboundedError(source: LoweredProblem, { value, order }: Node, allowed: number): VolterraError {
  const name = source.nameOf(value) + "'".repeat(order);
  const place = `${name}(${shown(source.variables[0].from)})`;
  const remedy = Number.isFinite(allowed)
    ? `A bounded one has ${place} = ${shown(allowed)}.`
    : "The forcing is too singular for any bounded one.";
  const message = `These conditions force an unbounded or jumping ${name} at the start, where the Riemann-Liouville derivative is infinite. ${remedy}`;
  return new VolterraError("input", message, { field: "conditions" });
}

/**
 * The Riemann-Liouville derivative of order α sends t^(α−1) to 0. So where a boundary value stands in for the last start
 * value, y = u + c·t^(α−1), with a new unknown u that has this start value, and a constant c.
 */
function withOwnPower({ equations, conditions }: System, component: number, highest: number, start: number): System {
  const [u, c] = [equations.length, equations.length + 1];
  const parted = (order: number, time: Node): Node => {
    const power = scale(gamma(highest) * reciprocalGamma(highest - order), raise(time, highest - 1 - order));
    return add(
      unknown(u, order, [time]),
      order === highest || isZero(time) ? ZERO : times(unknown(c, 0, [time]), power),
    );
  };
  const rewritten = (root: Node): Node =>
    replace(root, (node) => {
      const isParted = node.type === "unknown" && node.value === component && (node.order > 0 || isStartValue(node));
      return isParted ? parted(node.order, node.args[0]) : undefined;
    });
  return {
    equations: [...equations.map(rewritten), subtract(unknown(component, 0, [T]), parted(0, T)), unknown(c, 1, [T])],
    conditions: [...conditions.map(rewritten), subtract(unknown(u, Math.floor(highest), [ZERO]), constant(start))],
  };
}

/** Takes missing conditions from the history, and puts the start values that are known into the equations. */
export function withStartValues(source: LoweredProblem, system: System): System {
  const needsThem = (node: Node): boolean => isStartValue(node) || isImpulse(node) || !Number.isInteger(node.order);
  if (collect(system.equations, needsThem).length === 0) return system;
  let equations = system.equations;
  const conditions = [...system.conditions];
  const orders = equations.map((_, component) => highestOrder(equations, component));
  const needed = orders.reduce((all, order) => all + Math.ceil(order), 0);
  const outside = collect(equations, (node) => node.type === "unknown" || node.type === "integral", false);
  const free: [component: number, order: number, start: number][] = [];
  orders.forEach((highest, component) => {
    const isSmoothed =
      Number.isInteger(highest) && outside.some((node) => node.id === unknown(component, highest, [T]).id);
    let history = source.given("history", component);
    for (let order = 0; order < highest; order++, history &&= differentiate(history, T)) {
      const x = unknown(component, order, [ZERO]);
      const allowed = isSmoothed
        ? undefined
        : equations.map((equation) => balancing(source, equation, x, highest)).find((value) => value !== undefined);
      const isMissing =
        conditions.length < needed && !valuesOf(conditions, component).some((node) => node.order === order);
      const implied = history ? source.limiting(sideValue(history, T, ZERO, -1))(0) : allowed;
      if (isMissing && Number.isFinite(implied)) conditions.push(subtract(x, constant(implied!)));
      const value = givenValue(conditions, x)?.value;
      const given = value && source.limiting(value)(0);
      if (allowed === Infinity || Math.abs(given! - allowed!) > AGREED * Math.abs(allowed!))
        throw unboundedError(source, x, allowed!);
      if (value) equations = equations.map((root) => withPart(root, x, value));
      else if (allowed !== undefined && conditions.length >= needed) {
        if (highest < 1 || order < highest - 1) throw unboundedError(source, x, allowed);
        equations = equations.map((root) => withPart(root, x, constant(allowed)));
        free.push([component, highest, allowed]);
      }
    }
  });
  return free.reduce((all, entry) => withOwnPower(all, ...entry), { equations, conditions });
}
