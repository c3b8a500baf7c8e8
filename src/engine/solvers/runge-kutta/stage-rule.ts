/** How a one-step method takes the integral over its own step, and over a finished one. */
import { unitVector } from "../../numerics/arrays.ts";
import { basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import type { Tableau } from "../../numerics/rules.ts";
import { collocationTableau } from "./tableaus.ts";

/** A place where the integrand is sampled for one target. */
export interface Sample {
  target: number;
  fraction: number;
  weight: number;
  /** The unknown there, as a combination of the stage values. */
  mix: Float64Array;
}

export interface StageRule {
  /** The stages' fractions of the step, and their weights on a finished step. */
  c: readonly number[];
  b: readonly number[];
  /** The stages' fractions, then 1 if the step's end is computed apart. */
  targets: readonly number[];
  /** By target. */
  samples: Sample[];
}

/** Every node for every target, of which the rows give the weights. */
export function samplesOn(nodes: readonly number[], rows: readonly ArrayLike<number>[]): Sample[] {
  const units = nodes.map((_, j) => unitVector(nodes.length, j));
  return rows.flatMap((row, target) =>
    nodes.map((fraction, j) => ({ target, fraction, weight: row[j] ?? 0, mix: units[j] })),
  );
}

const onStages = ({ c, a, b }: Tableau, hasEnd: boolean): StageRule => ({
  c,
  b,
  targets: hasEnd ? [...c, 1] : c,
  samples: samplesOn(c, hasEnd ? [...a, b] : a),
});

export function pouzetRule(tableau: Tableau, hasEnd: boolean): StageRule {
  const rule = onStages(tableau, hasEnd);
  return { ...rule, samples: rule.samples.filter(({ weight }) => weight !== 0) };
}

/** The rule on the points, shrunk to each stage's own part of the step, so that it never looks ahead. */
export function deHoogWeissRule(points: readonly number[], hasEnd: boolean): StageRule {
  const { c, b } = collocationTableau(points);
  const basis = lagrangeBasis(points);
  const targets = hasEnd ? [...c, 1] : c;
  const samples = targets.flatMap((upTo, target) =>
    c.map((node, l) => ({ target, fraction: upTo * node, weight: upTo * b[l], mix: basisValues(basis, upTo * node) })),
  );
  return { c, b, targets, samples: samples.filter(({ weight }) => weight !== 0) };
}

/** The places for product integration, which finds its own weights from the kernel. */
export const productRule = (points: readonly number[], hasEnd: boolean): StageRule =>
  onStages(collocationTableau(points), hasEnd);
