/** The weights of the classical rules on unit steps, and what they make of a test equation. */
import type { RulePanel } from "../../contract/steps.ts";
import { range } from "../../numerics/arrays.ts";
import { binomial } from "../../numerics/numbers.ts";
import { stepPanels } from "../../solvers/quadrature/account.ts";
import type { MeshWeights } from "../../solvers/quadrature/sum.ts";
import { collocationStability } from "../../stability/collocation.ts";
import {
  declining,
  NO_DELAYS,
  NO_SINGULARITY,
  type StabilityDescription,
  type StepQuadrature,
  valueOf,
} from "../../stability/description.ts";
import { lagFormulaStability } from "../../stability/lag-weights.ts";
import { cellWeights, oneRuleStability } from "../../stability/mesh-values.ts";

export const RULES = [
  "left-rectangle",
  "right-rectangle",
  "trapezoid",
  "simpson-end",
  "simpson-start",
  "gregory",
  "midpoint",
] as const;
export type RuleName = (typeof RULES)[number];

export interface ClassicalRule {
  weights: MeshWeights;
  order: number;
  /** The nodes whose values the rule needs before its first row, the one at the start among them. */
  given: number;
  stability: StabilityDescription;
}

const THREE_EIGHTHS = [3 / 8, 9 / 8, 9 / 8, 3 / 8];
const GREGORY = [1 / 12, 1 / 24, 19 / 720, 3 / 160];
const ONWARD = (from: number): MeshWeights["steady"] => ({ from, to: Infinity });

const alternating = (node: number): number => (node % 2 === 1 ? 4 / 3 : 2 / 3);

/** Simpson's rule over the nodes from 0 to an even `last`. */
function simpson(last: number, node: number): number {
  if (last === 0 || node < 0 || node > last) return 0;
  return node === 0 || node === last ? 1 / 3 : alternating(node);
}

const simpsonEnd = (row: number, node: number): number =>
  row % 2 === 0 ? simpson(row, node) : simpson(row - 3, node) + (THREE_EIGHTHS[row - node] ?? 0);

const panel = (from: number, to: number): RulePanel => ({
  from,
  to,
  through: range(to - from + 1).map((k) => from + k),
});

const simpsonPanels = (row: number): RulePanel[] =>
  range(row >> 1).map((k) => panel(2 * k, 2 * k + 3 === row ? row : 2 * k + 2));

/** A step of this description is two of the mesh. An odd row takes back the last panel, and puts in the three-eighths rule. */
function simpsonEndStability(): StabilityDescription {
  const values = [valueOf(1, 2), valueOf(0, 1), valueOf(1, 1), valueOf(0), valueOf(1)];
  const over = (weight: (node: number) => number): StepQuadrature => ({
    type: "weights",
    nodes: range(5).map((node) => node / 2 - 1),
    values,
    weights: range(5).map((node) => weight(node) / 2),
  });
  const past = over((node) => simpson(2, node - 2));
  const odd = over((node) => (THREE_EIGHTHS[node] ?? 0) - simpson(2, node));
  const equations = [
    { at: 1 / 2, current: odd },
    { at: 1, current: past },
  ];
  return { equations, past, span: 2, whyNotApplicable: { "two-delay": NO_DELAYS } };
}

/** Order 2 is the trapezoidal rule. */
function gregory(order: number): ClassicalRule {
  const corrections = range(order - 1).map((j) =>
    GREGORY.slice(0, order - 2).reduce(
      (all, c, k) => all + (j > k + 1 ? 0 : c * (-1) ** j * binomial(k + 1, j)),
      j === 0 ? 1 / 2 : 0,
    ),
  );
  const fromEnd = (distance: number): number => (distance < corrections.length ? corrections[distance] : 0);
  const cell = range(order).map((lag) => (lag === 0 ? 1 : fromEnd(lag - 1)) - fromEnd(lag));
  return {
    weights: {
      at: (row, node) => 1 - fromEnd(node) - fromEnd(row - node),
      steady: ONWARD(order - 1),
      panels: order === 2 ? stepPanels(0, 1) : undefined,
    },
    order,
    given: Math.max(1, order - 2),
    stability: oneRuleStability(cellWeights(cell)),
  };
}

/** The equation at a step's end finds the value at one place in that step. */
const sampledAt = (node: number): StabilityDescription =>
  oneRuleStability({ type: "weights", nodes: [node], values: [valueOf(0)], weights: [1] });

export function classicalRule(rule: RuleName, order: number): ClassicalRule {
  switch (rule) {
    case "left-rectangle":
      return {
        weights: {
          at: (row, node) => Number(node < row),
          reach: (row) => row - 1,
          panels: stepPanels(0),
          steady: ONWARD(0),
        },
        order: 1,
        given: 1,
        stability: { ...oneRuleStability(cellWeights([0, 1])), firstKind: sampledAt(0) },
      };
    case "right-rectangle":
      return {
        weights: { at: (_, node) => Number(node > 0), panels: stepPanels(1), steady: ONWARD(1) },
        order: 1,
        given: 1,
        stability: sampledAt(1),
      };
    case "trapezoid":
      return gregory(2);
    case "gregory":
      return gregory(order);
    case "simpson-end": {
      const pattern = { fromLag: THREE_EIGHTHS.length, at: alternating };
      const weights = { at: simpsonEnd, panels: simpsonPanels, steady: { from: 1, to: Infinity, pattern } };
      return { weights, order: 4, given: 2, stability: simpsonEndStability() };
    }
    case "simpson-start":
      return {
        weights: {
          at: (row, node) => simpsonEnd(row, row - node),
          panels: (row) => simpsonPanels(row).map(({ from, to }) => panel(row - to, row - from)),
          steady: ONWARD(THREE_EIGHTHS.length),
        },
        order: 4,
        given: 2,
        stability: declining(lagFormulaStability({ rho: [3, 0, -3], sigma: [1, 4, 1] }), { singular: NO_SINGULARITY }),
      };
    case "midpoint": {
      const secondKind = collocationStability({ points: [1 / 2], quadrature: "collocation" });
      const stability = declining(secondKind, { singular: NO_SINGULARITY, "two-delay": NO_DELAYS });
      return {
        ...classicalRule("right-rectangle", order),
        order: 2,
        stability: { ...stability, firstKind: sampledAt(1 / 2) },
      };
    }
  }
}
