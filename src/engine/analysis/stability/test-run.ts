/** A method's real run on a test equation, with steps of length 1. */
import { VolterraError } from "../../errors.ts";
import type { MethodInput, ProblemInput, StabilityTest } from "../../format.ts";
import { plan } from "../../planning/plan.ts";
import { prepare } from "../../problem/prepare.ts";
import { referenceFor } from "../reference.ts";
import { testProblem } from "./test-equation.ts";

export interface TestCurve {
  t: number[];
  re: number[];
  im: number[];
}

export interface TestRun {
  problem: ProblemInput;
  method: MethodInput;
  computed: TestCurve;
}

/** Enough to show a few swings of the exact solution in every step. */
const EXACT_POINTS_PER_STEP = 16;

function sample(t: number[], value: (point: number[]) => [number, number]): TestCurve {
  const values = t.map((time) => value([time]));
  return { t, re: values.map(([re]) => re), im: values.map(([, im]) => im) };
}

/** The options that would make the steps unequal are left out, as the tests assume. */
const UNEQUAL_STEPS = ["grading", "smoothing"];

export function testRun(input: MethodInput, test: StabilityTest, steps: number): TestRun {
  const problem = testProblem(test, steps);
  const method = {
    ...Object.fromEntries(Object.entries(input).filter(([name]) => !UNEQUAL_STEPS.includes(name))),
    id: input.id,
    steps,
  };
  const result = plan(prepare(problem), method).run();
  if (result.mesh.some((time, n) => Math.abs(time - n) > 1e-9 * steps)) {
    throw new VolterraError(
      "not-applicable",
      "The method chooses unequal steps on this equation, and the test assumes equal ones.",
    );
  }
  return { problem, method, computed: sample(result.mesh.slice(1), (point) => result.value(0, point)) };
}

export function exactCurve(problem: ProblemInput, steps: number): TestCurve {
  const { value, spans } = referenceFor(prepare(problem), 0);
  const times = Array.from({ length: steps * EXACT_POINTS_PER_STEP + 1 }, (_, k) => k / EXACT_POINTS_PER_STEP);
  return sample(
    times.filter((time) => time >= spans[0][0] && time <= spans[0][1]),
    value,
  );
}
