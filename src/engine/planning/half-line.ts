/** A run on a half line, as the part of it that lies in the domain. */
import type { Solver } from "../contract/method.ts";
import type { Curve, Run } from "../contract/run.ts";
import { VolterraError } from "../errors.ts";
import { locate } from "../numerics/mesh.ts";
import { Problem } from "../problem/problem.ts";
import { LoweredProblem } from "../problem/source.ts";

/** Where on each step two runs are compared. */
const FRACTIONS = [0.01, 0.5, 0.99];

/** Below this, what the cut adds to the estimate needs no word. */
const NOTICEABLE = 1e-9;

/** y = f + ∫ y from t up to infinity is solved by adding any multiple of exp(−t), too. */
const ONE_OF_MANY =
  "This is the solution that the data alone cause. If the equation without data has a solution that decays, it may be added.";

/** What the solver's unknowns are multiplied by, at a time. */
const weightAt = (problem: Problem, time: number): number =>
  Math.exp((problem.source.variation.rate ?? 0) * (problem.toUser(time) - problem.variables[0].from));

function inDomain(problem: Problem, run: Run): Run {
  const { curve, collocationPoints, trusted } = run;
  const start = problem.source.firstShown;
  const first = curve.mesh.findLastIndex((time) => time <= start);
  if (first === curve.mesh.length - 1) {
    const place = problem.place(curve.mesh[first]);
    throw new VolterraError(
      "failed",
      `Coming in from infinity, the solution ended at ${place}, before it reached the domain.`,
    );
  }
  return {
    ...run,
    curve: {
      mesh: curve.mesh.slice(first).with(0, start),
      valueIn: (step, component, time) => weightAt(problem, time) * curve.valueIn(first + step, component, time),
    },
    collocationPoints: collocationPoints && ((step) => collocationPoints(first + step).filter((time) => time >= start)),
    account: undefined,
    trusted: trusted && trusted[1] < problem.length ? [start, trusted[1]] : undefined,
  };
}

/** The largest value of a function on a curve's steps. */
function largestOn({ mesh }: Curve, size: (step: number, time: number) => number): number {
  let largest = 0;
  for (let step = 0; step < mesh.length - 1; step++) {
    for (const fraction of FRACTIONS)
      largest = Math.max(largest, Math.abs(size(step, mesh[step] + fraction * (mesh[step + 1] - mesh[step]))));
  }
  return largest;
}

/** An estimate is raised by what a nearer cut changes, and judged by the size of the solution in the domain alone. */
function solveOnHalfLine(given: Problem, solve: (problem: Problem) => Run): Run {
  const { source } = given;
  const { nearer, rate } = source.variation.cut!;
  const varied = (cut = source.variation.cut): Problem =>
    new Problem(new LoweredProblem(source.input, source.syntax, { ...source.variation, cut, rate }));
  const problem = rate ? varied() : given;
  const whole = solve(problem);
  const part = inDomain(problem, whole);
  const run = problem.traits.kind === "first" ? part : { ...part, remarks: [...(part.remarks ?? []), ONE_OF_MANY] };
  if (nearer === undefined)
    return { ...run, remarks: [...(run.remarks ?? []), "The unknown is taken as 0 beyond the samples."] };
  const [inside, all] = [part, whole].map(({ curve }) => curve.mesh.length - 1);
  const far = `${problem.variables[0].name} = ${problem.toUser(0).toPrecision(2)}`;
  const extent = `The steps come in from ${far}, beyond which the data no longer matter. Of the ${all}, ${inside} lie in the domain.`;
  if (run.estimate === undefined) return { ...run, remarks: [...(run.remarks ?? []), extent] };
  const other = varied({ distance: nearer, nearer });
  const { curve } = inDomain(other, solve(other));
  const heaviest = Math.max(1, weightAt(problem, source.firstShown));
  let [size, outside, change] = [0, 0, 0];
  for (let component = 0; component < source.components; component++) {
    const gap = (step: number, time: number): number => {
      const there = other.toTime(problem.toUser(time));
      return (
        run.curve.valueIn(step, component, time) -
        curve.valueIn(locate(curve.mesh, curve.mesh.length - 1, there), component, there)
      );
    };
    size = Math.max(
      size,
      largestOn(run.curve, (step, time) => run.curve.valueIn(step, component, time)),
    );
    outside = Math.max(
      outside,
      heaviest * largestOn(whole.curve, (step, time) => whole.curve.valueIn(step, component, time)),
    );
    change = Math.max(change, largestOn(run.curve, gap));
  }
  const estimate = Math.max(run.estimate * Math.max(1, outside / size || 0), change / size || 0);
  const warning = `The error may be as large as ${estimate.toExponential(0)} of the solution's size, since the far tail decays slowly or outweighs the part in the domain.`;
  const isWorse = estimate > Math.max(NOTICEABLE, 10 * run.estimate);
  return { ...run, estimate, warnings: [...(run.warnings ?? []), ...(isWorse ? [warning] : [])] };
}

/** The method as it solves this problem. */
export function solverFor<Options>(
  problem: Problem,
  solver: Solver<Problem, Options, Run>,
): Solver<Problem, Options, Run> {
  if (!problem.source.variation.cut) return solver;
  return {
    ...solver,
    solve: (whole, options, budget) => solveOnHalfLine(whole, (cut) => solver.solve(cut, options, budget)),
  };
}
