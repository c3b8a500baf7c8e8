/** The homogeneous part of a linear problem. */
import { integralSlot } from "../../problem/normal/equations.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { NormalForm } from "../../problem/normal-form.ts";
import { add, multiply } from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { collect, dependsOn, isZero, type Node, S, T, ZERO } from "../../problem/tree/node.ts";
import { type Coupling, gathered } from "./linearisation.ts";
import {
  constantDelay,
  fromUpperEnd,
  kernelsOf,
  type LagWindow,
  steadyValue,
  windowOf,
  withGateOpen,
} from "./time-invariant.ts";

/** The values of unknowns in a term's density, in the order of its probes. */
export const valuesUnder = ({ trees }: Term): Node[] => collect([trees.density], (node) => node.type === "unknown");

export function linearPart(problem: NormalForm): Coupling[] {
  const { trees, probes, terms, entries } = problem.equations;
  const couplings: Coupling[] = [];
  /** Terms that are no convolutions may add up to one, as sin t cos s − cos t sin s does. */
  const integrals = new Map<string, { place: Omit<Coupling, "weight">; lags: LagWindow; tree: Node }>();
  for (const { row, slot } of entries) {
    if (slot < probes.length) {
      const { component, order, tree } = probes[slot];
      if (!dependsOn(tree.args[0], T)) continue;
      const delay = constantDelay(T, tree.args[0]);
      const weight = steadyValue(problem, withGateOpen(differentiate(trees[row], tree), T, delay));
      couplings.push({ row, component, order, delay, weight });
      continue;
    }
    const term = terms[slot - probes.length];
    const lags = windowOf(term);
    if (!lags) continue;
    const outside = differentiate(trees[row], integralSlot(slot - probes.length));
    for (const value of valuesUnder(term)) {
      const behind = constantDelay(S, value.args[0]);
      const slope = withGateOpen(differentiate(term.trees.density, value), S, behind);
      const tree = fromUpperEnd(multiply([outside, term.trees.kernel, slope]), term, lags);
      const delay = lags.near + behind;
      const place = { row, component: value.value, order: value.order, delay, power: term.diagonal.power };
      const isPooled = dependsOn(tree, T) || dependsOn(tree, S);
      const key = JSON.stringify([place, lags.near, String(lags.width), isPooled || slot]);
      integrals.set(key, { place, lags, tree: add(integrals.get(key)?.tree ?? ZERO, tree) });
    }
  }
  for (const { place, lags, tree } of integrals.values())
    if (!isZero(tree)) couplings.push(...kernelsOf(problem, tree, lags).map((part) => ({ ...place, ...part })));
  return gathered(couplings);
}
