/** What the two methods built on the two-step scheme have in common: options, reasons for declining, warnings and order. */
import type { Expectation } from "../../contract/description.ts";
import type { OrderQuery } from "../../contract/method.ts";
import { type Option, optionError, startOption } from "../../contract/options.ts";
import type { Problem } from "../../problem/problem.ts";
import { nodesOf, stabilityOf, type TwoStepScheme } from "../../solvers/two-step/scheme.ts";
import { growthWarnings, zeroRadius } from "../../stability/divergence.ts";
import { isOnCircle, ON_THE_CIRCLE } from "../../stability/growth.ts";
import { whyNotTwoStep } from "../applicability/two-step.ts";
import { breaksOf } from "../breaks/breaks.ts";
import { isIrregular, roughOrder } from "../orders/orders.ts";
import { NO_EXACT } from "../start/start-value.ts";

/** Stages further out than this many steps say nothing about the step itself. */
const FARTHEST_POINT = 20;
/** Nodes nearer each other than this make weights that are mostly rounding error. */
export const LEAST_GAP = 1e-4;
export const COEFFICIENTS = { min: -1e6, max: 1e6 };

export const stagePoints = (
  fallback: Option<number[]>["default"],
  minLength: number,
  maxLength: number,
): Option<number[]> => ({
  label: "Points",
  help: "The stages' places, in steps from the step's start. They may lie beyond its end, but not at 1.",
  forms: [{ type: "numbers", min: 0, max: FARTHEST_POINT, minLength, maxLength }],
  default: fallback,
});

export const start = startOption(
  "The first step: one step of Gauss collocation, or the exact solution.",
  ({ tolerance }) => tolerance === undefined,
);

export function checkPoints(points: readonly number[]): void {
  const nodes = nodesOf(points).toSorted((a, b) => a - b);
  if (!nodes.some((node, k) => node - nodes[k - 1] < LEAST_GAP)) return;
  throw optionError("points", "No point may be 0 or 1, and no two may be equal or differ by exactly 1.");
}

export function whyNotUniform(
  problem: Problem,
  { points, increments }: TwoStepScheme,
  options: { steps: number; start: string },
): string | undefined {
  const width = problem.length / options.steps;
  const nodes = nodesOf(points);
  // The last step's stages are in every lag term.
  const isTaken = (stage: number, node: number): boolean => increments[stage][node] !== 0 || node < 2 + points.length;
  const ahead = Math.max(...points.flatMap((c, stage) => nodes.map((x, node) => (isTaken(stage, node) ? x - c : 0))));
  const declined = whyNotTwoStep(problem, ahead * width, Math.max(0, Math.max(...points) - 1) * width);
  return declined ?? (options.start === "exact" && problem.exactChannels().includes(undefined) ? NO_EXACT : undefined);
}

export function schemeWarnings(problem: Problem, scheme: TwoStepScheme): string[] {
  const radius = zeroRadius(stabilityOf(scheme));
  const preRunWarnings = growthWarnings(radius, false);
  if (isOnCircle(radius)) {
    preRunWarnings.push("These options do not damp the errors of earlier steps, which can cost an order.");
  }
  const [first] = breaksOf(problem);
  if (first) {
    preRunWarnings.push(
      `The data are not smooth at ${problem.place(first.time)}. Each polynomial spans several steps, so the curve is wrong on both sides of that point.`,
    );
  }
  return preRunWarnings;
}

export function schemeOrder(problem: Problem, scheme: TwoStepScheme, query: OrderQuery): Expectation | undefined {
  if (isIrregular(problem) || zeroRadius(stabilityOf(scheme)) >= 1 - ON_THE_CIRCLE) return undefined;
  const textbook = Math.min(scheme.degree + 1, scheme.quadratureOrder);
  // A mesh value is read off the polynomial, so it is no better than the values between.
  const measure = query.measure === "nodes" || query.measure === "collocation" ? "sup" : query.measure;
  return roughOrder(problem, textbook, { ...query, measure }, textbook);
}
