/** The default method, and the reference for errors where no exact solution is given. It never looks at `exact`. */
import { defineMethod } from "../../contract/method.ts";
import { flag, guess, real } from "../../contract/options.ts";
import { VolterraError } from "../../errors.ts";
import { unlessOutOfTime, within } from "../../numerics/deadline.ts";
import { toDigits } from "../../numerics/numbers.ts";
import { deconvolve } from "../../solvers/regularised/deconvolve.ts";
import { measurementsOf } from "../../solvers/regularised/measurements.ts";
import { whyNotCollocation } from "../../theory/applicability/classes.ts";
import { solveAutomatically } from "./refine.ts";
import { twoVariableAutomatic } from "./two-variables/solver.ts";

function inTime<R>(seconds: number, solve: () => R): R {
  const run = unlessOutOfTime(() => within(seconds, solve));
  if (run) return run;
  const message = `No part of the solution could be found and checked in ${seconds} seconds. Allow more seconds, or take a looser tolerance.`;
  throw new VolterraError("limit", message, { field: "method.seconds" });
}

export const automatic = defineMethod({
  id: "automatic",
  name: "Automatic",
  family: "Automatic",
  idea: "Collocation of high degree at Radau points, on steps that adapt to the solution and land on its jumps. A second solution, of another degree on another mesh, gives the error estimate.",
  formula: "u(t_n + xh_n) = \\sum_{k<m} a_k P_k(x), \\quad |a_{m-2}| + |a_{m-1}| \\le \\mathrm{tol} \\cdot \\max |u|",
  orderInWords: "It works to a tolerance, not to an order.",
  options: {
    tolerance: real<number>(
      { min: 1e-15, max: 0.1, logarithmic: true, slider: [1e-13, 1e-3] },
      {
        label: "Tolerance",
        help: "The largest error allowed, as a share of the solution's largest size.",
        default: 1e-10,
      },
    ),
    guess,
    seconds: real<number>(
      { min: 0.1, max: 86_400, logarithmic: true, slider: [1, 600] },
      { label: "Time limit", help: "After about this many seconds it ends, with the part that it has.", default: 10 },
    ),
    regularisation: real<number>(
      { min: 1e-8, max: 1e8, logarithmic: true, slider: [1e-4, 1e4] },
      {
        label: "Smoothing",
        help: "For a first-kind equation with noisy samples: how many times more to smooth than the data suggest.",
        default: 1,
      },
    ),
    nonnegative: flag({
      label: "Not negative",
      help: "For a first-kind equation with noisy samples: keep the solution at or above 0.",
      default: false,
    }),
  },
  label: ({ tolerance, regularisation, nonnegative }) =>
    [
      "Automatic",
      tolerance !== 1e-10 && `to ${tolerance.toExponential(0)}`,
      regularisation !== 1 && `smoothing × ${toDigits(regularisation, 2)}`,
      nonnegative && "not negative",
    ]
      .filter(Boolean)
      .join(", "),
  tracksDelays: true,
  whyNotApplicable: (problem) =>
    problem.traits.stateDependent || measurementsOf(problem) ? undefined : whyNotCollocation(problem, [1]),
  solve(problem, options, budget) {
    const measurements = measurementsOf(problem);
    return inTime(options.seconds, () =>
      measurements ? deconvolve(problem, measurements, options, budget) : solveAutomatically(problem, options, budget),
    );
  },
  twoVariables: {
    ...twoVariableAutomatic,
    solve: (problem, options, budget) =>
      inTime(options.seconds, () => twoVariableAutomatic.solve(problem, options, budget)),
  },
  stability: () => "It chooses its own steps, so it has no fixed recurrence.",
});
