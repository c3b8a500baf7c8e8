/** Brings integrals of the unknowns to one shape: not nested, with limits in order, over the unknown's own argument. */
import { VolterraError } from "../../errors.ts";
import type { LoweredProblem } from "../source.ts";
import { divide, integral, isImproper, multiply, scale, subtract, sum, times } from "../tree/algebra.ts";
import {
  collect,
  contains,
  dependsOn,
  freshVariable,
  hasUnknown,
  isUnknownIntegral,
  isZero,
  type Node,
  T,
  unknown,
  variable,
} from "../tree/node.ts";
import { mapArgs, rebind, replace, rewriter, substitute } from "../tree/rewrite.ts";
import { withFinitePast } from "./infinite-past.ts";
import { overArgument } from "./over-argument.ts";
import { separate } from "./separate.ts";
import type { System } from "./system.ts";

/** ∫₀ᵗ a(t, s) ∫₀ˢ b(t, s, r) g(r, y(r)) dr ds = ∫₀ᵗ (∫ᵣᵗ a b ds) g dr, for an inner integral that also involves t. */
function interchanged(outer: Node): Node | undefined {
  const s = variable(outer.value);
  const parts = separate(outer.args[0], s).map(({ outside, kernel, density }) => {
    if (!contains(density, isUnknownIntegral))
      return times(outside, integral(s, times(kernel, density), outer.args[1], outer.args[2]));
    const factors = density.type === "product" ? density.args : [density];
    const inner = factors.find(isUnknownIntegral);
    const rest = inner && divide(density, inner);
    if (!rest || hasUnknown(rest) || inner.args[2].id !== s.id || inner.args[1].id !== outer.args[1].id)
      return undefined;
    const r = freshVariable(outer.args[0].free | s.free | inner.args[0].free);
    const body = rebind(inner, r).args[0];
    const summands = separate(body, r, s.free | T.free);
    if (summands.some((part) => dependsOn(part.density, s) || hasUnknown(part.outside))) return undefined;
    const swapped = summands.map((part) => {
      const weight = integral(s, multiply([kernel, rest, part.outside, part.kernel]), r, outer.args[2]);
      return integral(r, times(weight, part.density), outer.args[1], outer.args[2]);
    });
    return times(outside, sum(swapped));
  });
  return parts.includes(undefined) ? undefined : sum(parts as Node[]);
}

/** An inner integral that depends on the outer variable alone becomes an auxiliary unknown with its own equation. */
function unnested(outer: Node, added: Node[], components: number): Node {
  const s = variable(outer.value);
  const inners = collect([outer.args[0]], (x) => isUnknownIntegral(x) && dependsOn(x, s), false);
  if (inners.some((inner) => dependsOn(inner, T))) {
    const swapped = interchanged(outer);
    if (swapped) return swapped;
    const message =
      "An inner integral of the unknown depends on both outer variables. Write the double integral as a single one, or give the inner integral a name and an equation of its own.";
    throw new VolterraError("not-applicable", message, { field: "equations" });
  }
  const integrand = replace(outer.args[0], (x) => {
    if (!inners.some(({ id }) => id === x.id)) return undefined;
    const component = components + added.length;
    added.push(subtract(unknown(component, 0, [T]), substitute(x, [s, T])));
    return unknown(component, 0, [s]);
  });
  return integral(s, integrand, outer.args[1], outer.args[2]);
}

/** Times, as shares of the domain, at which the order of two limits is tried. */
const TRIED = [0.13, 0.62, 0.97];

function inOrder(node: Node, source: LoweredProblem): Node {
  const [integrand, from, to] = node.args;
  if ((isZero(from) && to.id === T.id) || hasUnknown(from) || hasUnknown(to)) return node;
  const width = source.compiler.function(subtract(to, from), [T]);
  const isReversed = TRIED.every((share) => width(share * source.length) < 0);
  return isReversed ? scale(-1, integral(variable(node.value), integrand, to, from)) : node;
}

/** Done before impulses and Caputo derivatives bring in auxiliary unknowns, which have no history. */
export function withFinitePasts(source: LoweredProblem, system: System): System {
  if (!system.equations.some((root) => contains(root, isImproper))) return system;
  const isPlain = (node: Node): boolean =>
    !contains(node.args[0], (x) => isUnknownIntegral(x) || !Number.isInteger(x.order));
  const finite = (root: Node): Node =>
    replace(root, (node) => {
      if (!isUnknownIntegral(node)) return undefined;
      return isImproper(node) && isPlain(node) ? withFinitePast(overArgument(node), source) : node;
    });
  return { ...system, equations: system.equations.map(finite) };
}

export function withPlainIntegrals(source: LoweredProblem, system: System): System {
  const added: Node[] = [];
  const flatten = rewriter((node, visit) => {
    if (!hasUnknown(node)) return node;
    if (node.type !== "integral") return mapArgs(node, visit);
    const isNested = contains(node.args[0], (x) => isUnknownIntegral(x) && dependsOn(x, variable(node.value)));
    if (isNested) return visit(unnested(node, added, system.equations.length));
    const plain = overArgument(mapArgs(node, (arg) => (contains(arg, isUnknownIntegral) ? visit(arg) : arg)));
    if (isImproper(plain) && hasUnknown(plain)) return visit(withFinitePast(plain, source));
    return plain.type === "integral" ? inOrder(plain, source) : plain;
  });
  const [equations, conditions] = [system.equations.map(flatten), system.conditions.map(flatten)];
  for (let k = 0; k < added.length; k++) equations.push(flatten(added[k]));
  return { equations, conditions };
}
