/** What the two ways of summing a term share. */
import type { WorkBudget } from "../../history/work-budget.ts";
import { LruCache } from "../../numerics/memoize.ts";
import type { Rows } from "../../problem/tree/compile.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import type { TwoVariableTerm } from "../../problem/two-variables/form.ts";
import type { TwoVariableProblem } from "../../problem/two-variables/problem.ts";
import { INNER, OUTER, OUTER_BITS, valueInside } from "../../problem/two-variables/variables.ts";
import type { AxisTarget } from "./axis.ts";
import type { Block, Field } from "./field.ts";
import { type CellPart, type RuleStyle, SweepRule } from "./sweep-rule.ts";

/** One term of the normal form, on a field whose blocks are solved row by row. */
export interface TermSum {
  /** The share of the finished blocks, at each collocation point of this one. */
  past(block: Block): Float64Array;
  /** Adds the block's own share, from the values now in the field. */
  addOwn(block: Block, sums: Float64Array): void;
  /** Adds the derivatives of that share by the block's values of the term's k-th component, a row for each point. */
  addSlopes(block: Block, k: number, slopes: Float64Array): void;
  /** The field holds the block's final values. */
  finish(block: Block): void;
  /** The whole term at any point of the finished blocks. */
  at(x: AxisTarget, y: AxisTarget): number;
}

export interface SumSetting {
  problem: TwoVariableProblem;
  field: Field;
  budget: WorkBudget;
  byRule: boolean;
}

/** Rules are kept for this many points of an axis besides its collocation points: more than a plot has pixels. */
const KEPT_RULES = 2048;

/** Where the components start among the inputs (x, y, s, t, …) of a compiled rest. */
export const FIRST_VALUE = 4;

/** The two axes' sums can be taken one after the other. */
export const isProduct = ({ rest }: TwoVariableTerm, byRule: boolean): boolean => !byRule && !(rest.free & OUTER_BITS);

/** The term's rest, and then its derivative by each of its components. */
export function compiledRests({ rest, components }: TwoVariableTerm, { source }: TwoVariableProblem): Rows[] {
  const values = components.map(valueInside);
  return [rest, ...values.map((value) => differentiate(rest, value))].map((tree) =>
    source.compiler.rows([tree], [...OUTER, ...INNER, ...values]),
  );
}

/** For each axis, the term's rule at a point, in the shape that a sum wants, computed once. */
export function rulesOf<R>(
  { sweeps }: TwoVariableTerm,
  { problem, field, budget }: SumSetting,
  style: RuleStyle,
  shaped: (parts: CellPart[], direction: number) => R,
): { atTargets: R[]; at: (target: AxisTarget) => R }[] {
  return field.axes.map((axis, direction) => {
    const sweep = sweeps[direction];
    const rule = sweep && new SweepRule(problem, direction, sweep, axis, style, budget);
    const alone = ({ cell, place }: AxisTarget): CellPart[] => [
      { cell, nodes: [axis.fraction(cell, place)], weights: Float64Array.of(1) },
    ];
    const ruleAt = (target: AxisTarget): R => shaped(rule ? rule.partsAt(target) : alone(target), direction);
    const kept = new LruCache<R>(KEPT_RULES);
    return {
      atTargets: axis.targets.map(ruleAt),
      at: (target) => kept.get(`${target.cell},${target.place}`, () => ruleAt(target)),
    };
  });
}
