/** What the two ways of summing a term share. */
import type { Meter } from "../../history/meter.ts";
import { Recent } from "../../numerics/remember.ts";
import type { PlanarTerm } from "../../problem/planar/form.ts";
import type { PlanarProblem } from "../../problem/planar/planar-problem.ts";
import { INNER, OUTER, OUTER_BITS, valueInside } from "../../problem/planar/variables.ts";
import type { Rows } from "../../problem/tree/compile.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import type { Target } from "./axis.ts";
import type { Block, Field } from "./field.ts";
import { type Part, type RuleStyle, SweepRule } from "./sweep-rule.ts";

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
  at(x: Target, y: Target): number;
}

export interface SumSetting {
  problem: PlanarProblem;
  field: Field;
  meter: Meter;
  byRule: boolean;
}

/** Rules are kept for this many points of an axis besides its collocation points: more than a plot has pixels. */
const KEPT_RULES = 2048;

/** Where the components start among the inputs (x, y, s, t, …) of a compiled rest. */
export const FIRST_VALUE = 4;

/** The two axes' sums can be taken one after the other. */
export const isProduct = ({ rest }: PlanarTerm, byRule: boolean): boolean => !byRule && !(rest.free & OUTER_BITS);

/** The term's rest, and then its derivative by each of its components. */
export function compiledRests({ rest, components }: PlanarTerm, { source }: PlanarProblem): Rows[] {
  const values = components.map(valueInside);
  return [rest, ...values.map((value) => differentiate(rest, value))].map((tree) =>
    source.compiler.rows([tree], [...OUTER, ...INNER, ...values]),
  );
}

/** For each axis, the term's rule at a point, in the shape that a sum wants, computed once. */
export function rulesOf<R>(
  { sweeps }: PlanarTerm,
  { problem, field, meter }: SumSetting,
  style: RuleStyle,
  shaped: (parts: Part[], direction: number) => R,
): { atTargets: R[]; at: (target: Target) => R }[] {
  return field.axes.map((axis, direction) => {
    const sweep = sweeps[direction];
    const rule = sweep && new SweepRule(problem, direction, sweep, axis, style, meter);
    const alone = ({ cell, place }: Target): Part[] => [
      { cell, nodes: [axis.fraction(cell, place)], weights: Float64Array.of(1) },
    ];
    const ruleAt = (target: Target): R => shaped(rule ? rule.partsAt(target) : alone(target), direction);
    const kept = new Recent<R>(KEPT_RULES);
    return {
      atTargets: axis.targets.map(ruleAt),
      at: (target) => kept.get(`${target.cell},${target.place}`, () => ruleAt(target)),
    };
  });
}
