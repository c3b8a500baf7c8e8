/** Successive approximations. Each iterate is kept as piecewise polynomials, on pieces that are halved until they follow it. */
import { defineMethod } from "../contract/method.ts";
import { guess, integer } from "../contract/options.ts";
import type { Curve } from "../contract/run.ts";
import { VolterraError } from "../errors.ts";
import { PiecewiseSolution } from "../history/piecewise-solution.ts";
import type { WorkBudget } from "../history/work-budget.ts";
import { range } from "../numerics/arrays.ts";
import { lagrangeBasis, tailRows } from "../numerics/basis.ts";
import { dot, maxAbs } from "../numerics/linear.ts";
import { lazy } from "../numerics/memoize.ts";
import { gradedMesh, locate } from "../numerics/mesh.ts";
import { separated } from "../numerics/roots.ts";
import { gaussLegendre } from "../numerics/rules.ts";
import type { TimeFunction } from "../problem/normal-form.ts";
import { Pointwise } from "../problem/normal/pointwise.ts";
import { GENERIC } from "../problem/normal/term.ts";
import type { Problem } from "../problem/problem.ts";
import { iterated } from "../solvers/collocation/iterated.ts";
import { VISIBLE } from "../solvers/instability-checks.ts";
import { asIntegralSystem } from "../solvers/quadrature/integral-system.ts";
import { whyNotMarch } from "../theory/applicability/mesh-rules.ts";
import { breaksOf } from "../theory/breaks/breaks.ts";
import { SIDE } from "../theory/breaks/jumps.ts";

const MOST_ITERATIONS = 200;
const POINTS = 12;
const FIRST_PIECES = 8;
/** A piece follows an iterate if its highest coefficients are below this share of the iterate's size. */
const RESOLVED = 1e-13;
/** Halving ends at this share of the interval, or at this many pieces. */
const SHORTEST_PIECE = 2 ** -44;
const MOST_PIECES = 400;

const UNCHANGED = 8 * Number.EPSILON;

type Iterate = (component: number, t: number) => number;

const basis = lazy(() => lagrangeBasis(gaussLegendre(POINTS).nodes));

/** The guess, or else the equations solved without their integrals. */
function firstIterate(problem: Problem, guesses: (TimeFunction | undefined)[]): Iterate {
  const { equations, channels } = problem;
  const pointwise = new Pointwise(equations);
  const [inputs, values] = [new Float64Array(equations.width), new Float64Array(channels.count)];
  return (component, t) => {
    if (guesses[component]) return guesses[component](t);
    return equations.prepare(t, inputs.fill(0)) && pointwise.solve(inputs, values.fill(GENERIC))
      ? values[component]
      : NaN;
  };
}

/** The iterate on the mesh, halved where it must be. It is absent if the iterate has no finite value somewhere. */
function tabulated(problem: Problem, iterate: Iterate, mesh: ArrayLike<number>): PiecewiseSolution | undefined {
  const { count } = problem.channels;
  const sample = (from: number, to: number): Float64Array => {
    const values = new Float64Array(count * POINTS);
    basis().nodes.forEach((x, q) =>
      range(count).forEach((k) => (values[k * POINTS + q] = iterate(k, from + x * (to - from)))),
    );
    return values;
  };
  const samples = range(mesh.length - 1).map((step) => sample(mesh[step], mesh[step + 1]));
  const size = Math.max(...samples.map((values) => maxAbs(values)));
  if (!Number.isFinite(size)) return undefined;
  const pieces = new PiecewiseSolution(problem);
  let spare = MOST_PIECES - samples.length;
  const add = (from: number, to: number, values: Float64Array): void => {
    const tail = maxAbs(range(count).flatMap((k) => tailRows(basis()).map((row) => dot(row, values, 0, k * POINTS))));
    const share = (to - from) / problem.length;
    // A short piece counts for little in the next integral, even under a singular kernel.
    if (tail * Math.sqrt(share) > RESOLVED * size && share > SHORTEST_PIECE && spare-- > 0) {
      const middle = (from + to) / 2;
      add(from, middle, sample(from, middle));
      return add(middle, to, sample(middle, to));
    }
    const step = pieces.append(to, basis());
    pieces.values.set(values, pieces.offsets[step]);
  };
  samples.forEach((values, step) => add(mesh[step], mesh[step + 1], values));
  return pieces;
}

function nextIterate(pieces: PiecewiseSolution, budget: WorkBudget): Iterate {
  const curve = iterated(pieces, {}, { budget, isStrict: true });
  return (component, t) => curve.valueIn(locate(pieces.times, pieces.count, t), component, t);
}

/** The first piece need not follow a rough start, so there the iterate itself is taken where it has a value. */
const curveOf = (pieces: PiecewiseSolution, iterate: Iterate): Curve => ({
  mesh: pieces.mesh,
  valueIn(step, component, t) {
    const value = step === 0 ? iterate(component, t) : NaN;
    return Number.isFinite(value) ? value : pieces.valueIn(step, component, t);
  },
});

/** Further iterations would only repeat this one. */
function isFixedPoint(before: PiecewiseSolution, last: PiecewiseSolution): boolean {
  if (before.count !== last.count) return false;
  return maxAbs(last.values.map((value, k) => value - before.values[k])) <= UNCHANGED * maxAbs(last.values);
}

/** Where the last iteration first changed the curve visibly. */
function unsettledWarnings(before: PiecewiseSolution, last: PiecewiseSolution): string[] {
  const { problem, mesh } = last;
  const components = range(problem.source.components);
  let size = 0;
  const moved = mesh.findIndex((t) => {
    size = Math.max(size, ...components.map((k) => Math.abs(last.valueAt(k, t))));
    return t > 0 && components.some((k) => Math.abs(last.valueAt(k, t) - before.valueAt(k, t)) > VISIBLE * size);
  });
  return moved < 0
    ? []
    : [
        `The iterates have not settled beyond about ${problem.place(mesh[moved - 1])}: the last one still moved the curve there. Take more iterations.`,
      ];
}

export const picard = defineMethod({
  id: "picard",
  name: "Picard iteration",
  family: "Textbook methods",
  idea: "Start from the forcing, and put each approximation back under the integral to get the next. For a linear equation this sums the Neumann series. The iterates close in on the solution from the left.",
  formula: "y^{(0)} = g, \\quad y^{(m+1)}(t) = g(t) + \\int_0^t k\\bigl(t, s, y^{(m)}(s)\\bigr)\\,ds",
  orderInWords:
    "After m iterations the error is bounded like (Lt)^m / m!, where L is the Lipschitz constant of k in y.",
  options: {
    steps: integer<number>(1, MOST_ITERATIONS, {
      label: "Iterations",
      help: "How often the equation is applied.",
      default: 8,
    }),
    guess: { ...guess, help: "The function to start from, in place of the forcing." },
  },
  counts: { what: "iterations", most: MOST_ITERATIONS },
  label: ({ steps }) => `Picard iteration, ${steps} iterate${steps === 1 ? "" : "s"}`,
  whyNotApplicable: (problem) =>
    problem.traits.kind === "first"
      ? "It needs the unknown outside the integral, as in the second kind."
      : whyNotMarch(problem),
  solve(problem, options, budget) {
    const system = asIntegralSystem(problem);
    const first = [...gradedMesh(system.length, FIRST_PIECES), ...breaksOf(problem).map(({ time }) => time)];
    let iterate = firstIterate(system, problem.guessChannels(options.guess));
    const iterates: PiecewiseSolution[] = [];
    const curves: Curve[] = [];
    for (let done = 0; done <= options.steps; done++) {
      if (done > 0) iterate = nextIterate(iterates[done - 1], budget);
      const pieces = tabulated(system, iterate, iterates[done - 1]?.mesh ?? separated(first, SIDE * system.length));
      if (!pieces) {
        const message = `Iterate ${done} has no finite value somewhere: the iterates may blow up, or leave the range in which the equation is defined. Shorten the interval, or give a guess.`;
        throw new VolterraError("failed", message);
      }
      iterates.push(pieces);
      curves.push(curveOf(pieces, iterate));
      if (done > 0 && isFixedPoint(iterates[done - 1], pieces)) break;
      budget.soFar = () => pieces;
      budget.progress(done / options.steps);
    }
    const [before, last] = iterates.slice(-2);
    const crowded = last.count >= MOST_PIECES ? ["The iterates vary too fast to be integrated to rounding error."] : [];
    return {
      warnings: [...unsettledWarnings(before, last), ...crowded],
      iterates: curves,
      curve: curves[curves.length - 1],
    };
  },
  stability: () => "It iterates on the whole interval at once, so there are no steps for an error to grow over.",
});
