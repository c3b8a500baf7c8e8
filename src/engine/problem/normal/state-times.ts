/**
 * Arguments and limits that depend on the unknowns. Each becomes an auxiliary unknown θ with an equation of its own, so a
 * solver reads that time from its trial solution, as it reads any other value.
 */
import { VolterraError } from "../../errors.ts";
import { subtract } from "../tree/algebra.ts";
import { collect, hasUnknown, type Node, T, unknown, UNKNOWN, variable, ZERO } from "../tree/node.ts";
import { mapArgs, rewriter, substitute } from "../tree/rewrite.ts";
import type { System } from "./system.ts";

/** The argument of an unknown, or the limits of an integral. */
export const timesOf = (node: Node): readonly Node[] =>
  node.type === "unknown" ? node.args : node.type === "integral" ? node.args.slice(1) : [];

export const hasStateTime = (root: Node): boolean =>
  collect([root], (node) => timesOf(node).some(hasUnknown), false).length > 0;

/** For what is examined before a solution exists, such a time stands at the start. */
export const knownTime = (time: Node, otherwise = ZERO): Node => (hasUnknown(time) ? otherwise : time);

export function withStateTimes(system: System): System {
  if (system.conditions.some(hasStateTime)) {
    const message = "A condition holds at fixed points, so its points cannot depend on an unknown.";
    throw new VolterraError("input", message, { field: "conditions" });
  }
  if (!system.equations.some(hasStateTime)) return system;
  const added: Node[] = [];
  const components = new Map<number, number>();
  const named = (value: Node, at: Node): Node => {
    if (!components.has(value.id)) {
      components.set(value.id, system.equations.length + added.length);
      added.push(subtract(unknown(components.get(value.id)!, 0, [T]), value));
    }
    return unknown(components.get(value.id)!, 0, [at]);
  };
  const isNamed = (time: Node): boolean => time.type === "unknown" && time.order === 0 && time.args[0].id === T.id;
  const visit = rewriter((node, inner) => {
    if (!hasUnknown(node)) return node;
    const times = timesOf(node).filter(hasUnknown);
    if (times.every(({ free }) => !(free & ~(UNKNOWN | T.free)))) {
      return mapArgs(node, (arg) => (!times.includes(arg) ? inner(arg) : isNamed(arg) ? arg : named(inner(arg), T)));
    }
    // Under an integral, y(s − y(s)) is a function of s that gets a name too.
    const index = Math.log2(node.free & ~UNKNOWN);
    if (Number.isInteger(index)) return named(inner(substitute(node, [variable(index), T])), variable(index));
    const message =
      "An argument depends on the unknown and on two variables at once. Substitute it for the variable of integration, so that only the limits depend on the unknown.";
    throw new VolterraError("not-applicable", message, { field: "equations" });
  });
  const equations = system.equations.map(visit);
  return { ...system, equations: [...equations, ...added] };
}
