/** A second-kind equation as y = f(t) + Σ a(t) ∫ k · g, with one integral for each density where the kernels can be added. */
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import { lazy } from "../../numerics/memoize.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { type StandardForm, standardForm } from "../../problem/standard-form.ts";
import { divide, scale } from "../../problem/tree/algebra.ts";
import { isConstant, isZero, type Node } from "../../problem/tree/node.ts";

export interface Integral {
  /** The first of its terms, whose density they all share. */
  term: Term;
  /** Its kernel is the sum of these terms' kernels, each times its factor. */
  parts: { term: Term; factor: number }[];
  /** a(t) in each component where it is not 0. */
  outside: { component: number; at: TimeFunction }[];
}

/** A step, as a mesh of its own: its start and its end. */
export type StepEnds = Float64Array;

/** One integral over the finished steps. */
export interface IntegralHistory {
  readonly integral: Integral;
  /** Where they are the same on every step: the weight, kernel included, of each of the rule's samples on the step in hand. */
  readonly weights?: Float64Array;
  /** The integral at time t, which is the rule's target of that index on the step in hand. */
  at(t: number, target: number): number;
  /** Takes a finished step's values, by node and then by each of `size` components. */
  finish(step: StepEnds, values: Float64Array, size: number): void;
}

/** The constant that turns one column into the other, if there is one. */
function ratioOf(column: Node[], other: Node[]): number | undefined {
  const lead = column.findIndex((node) => !isZero(node));
  const ratio = lead < 0 ? undefined : divide(other[lead], column[lead]);
  if (!ratio || !isConstant(ratio)) return undefined;
  return column.every((node, k) => scale(ratio.value, node).id === other[k].id) ? ratio.value : undefined;
}

/** At the start the integral is 0, even where its factor is infinite. */
function factorOf({ source }: Problem, tree: Node): TimeFunction {
  const at = source.limiting(tree);
  const atStart = lazy(() => (Number.isFinite(at(0)) ? at(0) : 0));
  return (t) => (t === 0 ? atStart() : at(t));
}

/** For a problem that has a standard form. */
export function integralsOf(problem: Problem): Integral[] {
  const { outside } = (standardForm(problem) as StandardForm).trees;
  const groups: { column: Node[]; parts: Integral["parts"] }[] = [];
  problem.terms.forEach((term, k) => {
    for (const { column, parts } of groups) {
      const factor = parts[0].term.trees.density.id === term.trees.density.id ? ratioOf(column, outside[k]) : undefined;
      if (factor !== undefined) return void parts.push({ term, factor });
    }
    groups.push({ column: outside[k], parts: [{ term, factor: 1 }] });
  });
  return groups.map(({ column, parts }) => ({
    term: parts[0].term,
    parts,
    outside: column.flatMap((node, component) =>
      isZero(node) ? [] : [{ component, at: isConstant(node) ? () => node.value : factorOf(problem, node) }],
    ),
  }));
}

/** On the diagonal it is the limit, as the formula may be 0/0 there. */
export function kernelOf({ parts }: Integral, t: number, s: number, lag: number): number {
  let sum = 0;
  for (const { term, factor } of parts) sum += factor * term.kernel(t, s, lag || OFF_DIAGONAL * (t || 1));
  return sum;
}
