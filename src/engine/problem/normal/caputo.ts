/**
 * Removes Caputo derivatives. The highest derivative w = D^α y becomes an unknown, from which y and its lower derivatives
 * follow by fractional integration. Where an equation gives w outright, w is put in and never solved for.
 */
import { VolterraError } from "../../errors.ts";
import { gamma } from "../../numerics/special/index.ts";
import type { LoweredProblem } from "../source.ts";
import { add, raise, scale, subtract, sum, times } from "../tree/algebra.ts";
import { differentiate } from "../tree/differentiate.ts";
import { fractionalIntegral } from "../tree/fractional-integral.ts";
import { collect, contains, hasUnknown, isConstant, isZero, type Node, T, unknown, ZERO } from "../tree/node.ts";
import { replace, substitute } from "../tree/rewrite.ts";
import type { System } from "./system.ts";

const valuesOf = (roots: readonly Node[], component: number): Node[] =>
  collect(roots, (node) => node.type === "unknown" && node.value === component);

/** If the residual is a·x + rest, with a constant a and no x in the rest, the value of x that makes it vanish. */
function solvedFor(residual: Node, x: Node): Node | undefined {
  const slope = differentiate(residual, x);
  if (!isConstant(slope) || isZero(slope)) return undefined;
  const rest = subtract(residual, scale(slope.value, x));
  return contains(rest, (node) => node.id === x.id) ? undefined : scale(-1 / slope.value, rest);
}

/** The value y^(order)(0): a number if a condition gives it, which is then used up; else a new constant unknown. */
function initialValue(system: System, component: number, order: number): Node {
  const x = unknown(component, order, [ZERO]);
  for (const [index, condition] of system.conditions.entries()) {
    const value = solvedFor(condition, x);
    if (!value || hasUnknown(value)) continue;
    system.conditions.splice(index, 1);
    return value;
  }
  const added = system.equations.length;
  system.equations.push(unknown(added, 1, [T]));
  return unknown(added, 0, [T]);
}

function checkConditions({ syntax, variables }: LoweredProblem, name: string, given: number, needed: number): void {
  if (given >= needed) return;
  const examples = ["", "'"].slice(0, needed).map((prime) => `${name}${prime}(${variables[0].from}) = …`);
  const message = `The Caputo derivative of ${name} needs ${needed === 1 ? "a condition" : "two conditions"}: ${examples.join(" and ")}`;
  throw new VolterraError("input", message, { field: `conditions[${syntax.conditions.length}]` });
}

function integrateOut(system: System, component: number, top: number): void {
  const starts = Array.from({ length: Math.ceil(top) }, (_, order) => initialValue(system, component, order));
  const highest = unknown(component, top, [T]);
  const holders = system.equations.filter((equation) => contains(equation, (node) => node.id === highest.id));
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
  const lower = (root: Node): Node =>
    replace(root, (node) =>
      node.type === "unknown" && node.value === component && node.order > 0
        ? substitute(derivative(node.order), [T, node.args[0]])
        : undefined,
    );
  system.equations = [...system.equations.map(lower), definition];
  system.conditions = system.conditions.map(lower);
}

/** Beside a higher whole derivative y^(m), D^α y is an integral of the whole derivative just above α. */
function asIntegrals(system: System, component: number): void {
  const lower = (root: Node): Node =>
    replace(root, (node) => {
      if (node.type !== "unknown" || node.value !== component || Number.isInteger(node.order)) return undefined;
      const whole = Math.ceil(node.order);
      return substitute(fractionalIntegral(unknown(component, whole, [T]), whole - node.order), [T, node.args[0]]);
    });
  system.equations = system.equations.map(lower);
  system.conditions = system.conditions.map(lower);
}

export function withoutCaputo(source: LoweredProblem, { equations, conditions }: System): System {
  const system = { equations: [...equations], conditions: [...conditions] };
  const fractional = collect([...equations, ...conditions], (node) => !Number.isInteger(node.order));
  for (const component of new Set(fractional.map((node) => node.value))) {
    const top = Math.max(...valuesOf(system.equations, component).map((node) => node.order));
    if (Number.isInteger(top)) asIntegrals(system, component);
    else {
      checkConditions(
        source,
        source.syntax.unknowns[source.ownerOf(component)],
        system.conditions.length,
        Math.ceil(top),
      );
      integrateOut(system, component, top);
    }
  }
  return system;
}
