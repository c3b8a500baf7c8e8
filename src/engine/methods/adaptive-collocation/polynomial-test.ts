/**
 * Iterating cannot see the error of the quadrature, which is all the error there is when the solution is nearly a
 * polynomial. Then the jump of the collocation solution at a step's start no longer falls by 2^m as the step is halved.
 */
import { basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { timeAt } from "../../numerics/mesh.ts";
import { type StandardForm, standardForm } from "../../problem/standard-form.ts";
import { CollocationStep } from "../../solvers/runge-kutta/collocation-step.ts";
import type { StepEnds } from "../../solvers/runge-kutta/integrals.ts";
import { combination, difference } from "../../solvers/runge-kutta/node-values.ts";
import type { Main } from "./error-control.ts";

/** One step may fail by chance, where the leading term of the error changes sign. */
const FAILURES_IN_A_ROW = 2;

/** Returns a test for each accepted step, before it joins the lag term: whether the estimate can still be trusted. */
export function polynomialTest({ problem, method, history, budget }: Main): (step: StepEnds) => boolean {
  const { size, forcing } = standardForm(problem) as StandardForm;
  const points = method.rule.c;
  const nodes = [0, 1, ...points];
  const toHalf = points.map((c) => basisValues(lagrangeBasis(nodes), c / 2));
  const half = new CollocationStep(problem, points, budget);
  const past = new Float64Array(nodes.length * size);
  let failures = 0;
  return (step) => {
    history.at(step, [0, 1], past);
    past.set(method.equations.known, 2 * size);
    const atStart = past.slice(0, size);
    const integrals = past.map((value, k) => value - forcing[k % size](timeAt(step, 0, nodes[Math.floor(k / size)])));
    toHalf.forEach((row, j) => {
      const t = timeAt(step, 0, points[j] / 2);
      const values = combination(row, integrals, size).map((value, k) => value + forcing[k](t));
      half.equations.known.set(values, j * size);
    });
    const isSolved = half.equations.solve(Float64Array.of(step[0], timeAt(step, 0, 1 / 2)), atStart);
    const [whole, halved] = [method, half].map((solved) => maxAbs(difference(atStart, solved.at(0))));
    failures = isSolved && whole < 2 ** (points.length / 2) * halved ? failures + 1 : 0;
    return failures < FAILURES_IN_A_ROW;
  };
}
