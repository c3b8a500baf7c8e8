/** Derivatives as unknowns of their own, tied by y = y(0) + ∫ y′, so that one rule serves for every integral. */
import type { Curve } from "../../contract/run.ts";
import { range } from "../../numerics/arrays.ts";
import { memoizeWeak } from "../../numerics/memoize.ts";
import { Problem } from "../../problem/problem.ts";
import { add, subtract } from "../../problem/tree/algebra.ts";
import { caputoIntegral, fractionalIntegral } from "../../problem/tree/fractional-integral.ts";
import { collect, constant, isZero, type Node, T, unknown } from "../../problem/tree/node.ts";
import { replace } from "../../problem/tree/rewrite.ts";

export interface Derivative {
  component: number;
  order: number;
}

const meanings = new WeakMap<Problem, Derivative[]>();

/** The derivative that a component of one of these systems stands for. In any other problem it is just itself. */
export const meaningOf = (system: Problem, component: number): Derivative =>
  meanings.get(system)?.[component] ?? { component, order: 0 };

export const channelsIn =
  (system: Problem): Curve["channelOf"] =>
  (component, order) =>
    range(system.channels.count).find(
      (k) => meaningOf(system, k).component === component && meaningOf(system, k).order === order,
    );

function systemOf({ source }: Problem, equations: Node[], components: number, added: Derivative[]): Problem {
  const system = new Problem(source, { equations, conditions: [] });
  meanings.set(system, [...range(components).map((component) => ({ component, order: 0 })), ...added]);
  return system;
}

const tie = (lower: number, start: number, derivative: number): Node =>
  subtract(unknown(lower, 0, [T]), add(constant(start), fractionalIntegral(unknown(derivative, 0, [T]), 1)));

/** Its component k is the problem's channel k. The conditions must be initial ones. */
export const asIntegralSystem = memoizeWeak((problem: Problem): Problem => {
  const { channels, conditions, system } = problem;
  if (channels.highestOrder === 0) return problem;
  const lowered = (root: Node): Node =>
    replace(root, ({ type, value, order, args }) =>
      type === "unknown" && order > 0 ? unknown(channels.of(value, order), 0, args) : undefined,
    );
  const ties = channels.orders.flatMap((highest, component) =>
    range(highest).map((order) => {
      const lower = channels.of(component, order);
      return tie(lower, conditions.initialValues[lower], channels.of(component, order + 1));
    }),
  );
  const added = channels.orders.flatMap((highest, component) =>
    range(highest).map((k) => ({ component, order: k + 1 })),
  );
  return systemOf(problem, [...system.equations.map(lowered), ...ties], channels.components, added);
});

/** The derivatives in the equations as they were typed. */
export const typedDerivatives = ({ source }: Problem): Node[] =>
  collect(source.equations, (node) => node.type === "unknown" && node.order > 0);

/** With each Caputo derivative, of an order up to 1, as an integral of the slope y′. The slopes follow the unknowns. */
export function withSlopes(problem: Problem, starts: number[]): { system: Problem; slopes: number[] } {
  const { source } = problem;
  const sloped = [...new Set(typedDerivatives(problem).map(({ value }) => value))];
  const slopes = sloped.map((_, k) => source.components + k);
  const lowered = (root: Node): Node =>
    replace(root, (node) => {
      const { type, value, order, args } = node;
      if (type !== "unknown") return undefined;
      if (order === 0) return isZero(args[0]) ? constant(starts[value]) : undefined;
      return caputoIntegral(node, unknown(slopes[sloped.indexOf(value)], 0, [T]));
    });
  const ties = sloped.map((component, k) => tie(component, starts[component], slopes[k]));
  return {
    system: systemOf(
      problem,
      [...source.equations.map(lowered), ...ties],
      source.components,
      sloped.map((component) => ({ component, order: 1 })),
    ),
    slopes,
  };
}
