/** What the tests of the methods share: the order that a method shows, and the order that it promises. */
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { roughness } from "../../src/engine/analysis/roughness.ts";
import type { Expectation, MethodStatus } from "../../src/engine/contract/description.ts";
import { type Measure, measureError, type MethodInput, type ProblemInput, solve } from "../../src/engine/index.ts";
import { plan } from "../../src/engine/planning/plan.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";

export interface Trial {
  /** The largest error over the whole interval, unless given. */
  measure?: Measure;
  /** The two step counts between which the order is taken: 16 and 32, unless given. */
  steps?: [number, number];
}

const SUP: Measure = { error: "sup" };
const STEPS: [number, number] = [16, 32];
/** Orders that theory tells apart differ by at least a half. */
const ORDER_SLACK = 0.25;

/** The error of a run that reached the far end. The method sees `exact` only if it asks for an exact start. */
export function errorOf(problem: ProblemInput, method: MethodInput, measure = SUP): number {
  const isExactStart = String(method.start).startsWith("exact");
  const run = solve(isExactStart ? problem : { ...problem, exact: undefined }, method);
  expect(run.warnings.join(" ")).not.toContain("The method stopped");
  return measureError(problem, run, measure);
}

export function observedOrder(problem: ProblemInput, method: MethodInput, trial: Trial = {}): number {
  const { measure, steps = STEPS } = trial;
  const [coarse, fine] = steps.map((count) => errorOf(problem, { ...method, steps: count }, measure));
  return Math.log(coarse / fine) / Math.log(steps[1] / steps[0]);
}

/** What the method's `order` says, given the solution's own roughness. */
export function expectationOf(problem: ProblemInput, method: MethodInput, trial: Trial = {}): Expectation | undefined {
  const { measure = SUP, steps = STEPS } = trial;
  const prepared = prepare(problem);
  const unknown = measure.unknown === undefined ? 0 : prepared.unknowns.indexOf(measure.unknown);
  return plan(prepared, { ...method, steps: steps[1] }).expectation({
    measure: measure.error,
    unknown: prepared.traits.complex ? 2 * unknown : unknown,
    roughness: roughness(prepared),
  });
}

/** Asserts that the method both promises this order and shows it. */
export function expectOrder(
  problem: ProblemInput,
  method: MethodInput,
  order: number,
  trial: Trial & { slack?: number } = {},
): void {
  expect(expectationOf(problem, method, trial)?.order, "the promised order").toBeCloseTo(order, 6);
  const observed = observedOrder(problem, method, trial);
  expect(Math.abs(observed - order), `the observed order, ${observed}`).toBeLessThanOrEqual(trial.slack ?? ORDER_SLACK);
}

/** Its label, why it declines the problem, and its cautions. */
export const statusOf = (problem: ProblemInput, method: MethodInput): MethodStatus =>
  plan(prepare(problem), method).status();

/** Asserts that the method explains why it falls short, and that its mend promises and shows the textbook's order. */
export function expectMend(problem: ProblemInput, method: MethodInput, reason: RegExp, trial: Trial = {}): MethodInput {
  const { textbook, remedy, reason: given } = expectationOf(problem, method, trial)!.orderReduction!;
  expect(given).toMatch(reason);
  const unit = remedy!.stepUnit ?? 1;
  const coarse = unit * Math.ceil((trial.steps ?? STEPS)[0] / unit);
  const mended: Trial = { ...trial, steps: [coarse, 2 * coarse] };
  expect(expectationOf(problem, remedy!.method, mended)?.order).toBeGreaterThanOrEqual(textbook);
  expect(observedOrder(problem, remedy!.method, mended)).toBeGreaterThan(textbook - ORDER_SLACK);
  return remedy!.method;
}

/** A problem of a paper, by its example's id. */
export function example(id: string): ProblemInput {
  const file = new URL(`../../src/gallery/papers/${id.slice(0, 3)}.json`, import.meta.url);
  const { examples } = JSON.parse(readFileSync(file, "utf8")) as { examples: { id: string; problem: ProblemInput }[] };
  return examples.find((entry) => entry.id === id)!.problem;
}

/** Asserts errors that were recomputed elsewhere to three digits, by step count. */
export function expectErrors(
  problem: ProblemInput,
  method: MethodInput,
  measure: Measure,
  errors: Record<number, number>,
): void {
  for (const [steps, error] of Object.entries(errors)) {
    const found = errorOf(problem, { ...method, steps: Number(steps) }, measure);
    expect(Math.abs(found / error - 1), `${found} with ${steps} steps`).toBeLessThan(0.02);
  }
}

export const NODES: Measure = { error: "nodes" };
