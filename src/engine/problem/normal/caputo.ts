/**
 * Removes Caputo derivatives. The highest derivative w = D^α y becomes an unknown, from which y and its lower derivatives
 * follow by fractional integration. Where an equation gives w outright, w is put in and never solved for.
 */
import { VolterraError } from "../../errors.ts";
import { gamma } from "../../numerics/special/index.ts";
import type { LoweredProblem } from "../source.ts";
import { add, raise, scale, subtract, sum, times } from "../tree/algebra.ts";
import { fractionalIntegral } from "../tree/fractional-integral.ts";
import { isImpulse } from "../tree/impulses.ts";
import { collect, contains, mentions, type Node, T, unknown, ZERO } from "../tree/node.ts";
import { replace, substitute } from "../tree/rewrite.ts";
import { withBoundedStart } from "./integrate-once.ts";
import { givenValue, highestOrder, isStartValue, solvedFor, valuesOf } from "./start-values.ts";
import type { System } from "./system.ts";

/** The value y^(order)(0): a number if a condition gives it, which is then used up; else a new constant unknown. */
function initialValue(system: System, component: number, order: number): Node {
  const given = givenValue(system.conditions, unknown(component, order, [ZERO]));
  if (given) {
    system.conditions.splice(given.index, 1);
    return given.value;
  }
  const added = system.equations.length;
  system.equations.push(unknown(added, 1, [T]));
  return unknown(added, 0, [T]);
}

function checkConditions({ syntax, variables }: LoweredProblem, name: string, given: number, needed: number): void {
  if (given >= needed) return;
  const examples = Array.from({ length: needed }, (_, k) => `${name}${"'".repeat(k)}(${variables[0].from}) = …`);
  const count = ["a condition", "two conditions", "three conditions", "four conditions"][needed - 1];
  const message = `The fractional derivative of ${name} needs ${count}: ${examples.join(" and ")}`;
  throw new VolterraError("input", message, { field: `conditions[${syntax.conditions.length}]` });
}

function replaceIn(system: System, rule: (node: Node) => Node | undefined): void {
  for (const key of ["equations", "conditions"] as const) system[key] = system[key].map((root) => replace(root, rule));
}

function integrateOut(system: System, component: number, top: number): void {
  const starts = Array.from({ length: Math.ceil(top) }, (_, order) => initialValue(system, component, order));
  const highest = unknown(component, top, [T]);
  const holders = system.equations.filter((equation) => mentions(equation, highest));
  const others = valuesOf(system.equations, component).filter((node) => node.order > 0 && node.id !== highest.id);
  const inConditions = valuesOf(system.conditions, component).some((node) => node.order > 0);
  const given =
    holders.length === 1 && others.length === 0 && !inConditions ? solvedFor(holders[0], highest) : undefined;
  const w = given ?? unknown(system.equations.length, 0, [T]);
  const derivative = (order: number): Node => {
    const taylor = starts.map((start, k) =>
      k < order ? ZERO : times(start, scale(1 / gamma(k - order + 1), raise(T, k - order))),
    );
    return add(sum(taylor), fractionalIntegral(w, top - order));
  };
  const definition = subtract(unknown(component, 0, [T]), derivative(0));
  if (given) {
    system.equations[system.equations.indexOf(holders[0])] = definition;
    return;
  }
  replaceIn(system, (node) =>
    node.type === "unknown" && node.value === component && node.order > 0
      ? substitute(derivative(node.order), [T, node.args[0]])
      : undefined,
  );
  system.equations.push(definition);
}

/** Beside a higher whole derivative y^(m), D^α y is an integral of the whole derivative just above α. */
function asIntegrals(system: System, component: number): void {
  replaceIn(system, (node) => {
    if (node.type !== "unknown" || node.value !== component || Number.isInteger(node.order)) return undefined;
    const whole = Math.ceil(node.order);
    return substitute(fractionalIntegral(unknown(component, whole, [T]), whole - node.order), [T, node.args[0]]);
  });
}

export function withoutCaputo(source: LoweredProblem, given: System): System {
  const isAbrupt = (node: Node): boolean => isStartValue(node) || isImpulse(node);
  const mayBeUnbounded = source.equations.some((equation) => contains(equation, isAbrupt));
  const { equations, conditions } = mayBeUnbounded ? withBoundedStart(given) : given;
  const system = { equations: [...equations], conditions: [...conditions] };
  const fractional = collect([...equations, ...conditions], (node) => !Number.isInteger(node.order));
  for (const component of new Set(fractional.map((node) => node.value))) {
    const top = highestOrder(system.equations, component);
    if (Number.isInteger(top)) asIntegrals(system, component);
    else {
      checkConditions(source, source.nameOf(component), system.conditions.length, Math.ceil(top));
      integrateOut(system, component, top);
    }
  }
  return system;
}
