/** One polynomial on the whole interval. */
import { defineMethod } from "../contract/method.ts";
import { guess, integer } from "../contract/options.ts";
import type { PiecewiseSolution } from "../history/piecewise-solution.ts";
import { range } from "../numerics/arrays.ts";
import { tailRows } from "../numerics/basis.ts";
import { dot, maxAbs } from "../numerics/linear.ts";
import { locate } from "../numerics/mesh.ts";
import { toDigits } from "../numerics/numbers.ts";
import { familyPoints } from "../numerics/rules.ts";
import type { Problem } from "../problem/problem.ts";
import { shown } from "../problem/source.ts";
import { collocateAt } from "../solvers/collocation/collocate.ts";
import { VISIBLE } from "../solvers/instability-checks.ts";
import { whyNotCollocation } from "../theory/applicability/classes.ts";
import { breaksOf } from "../theory/breaks/breaks.ts";
import { isIrregular } from "../theory/orders/orders.ts";
import { isRegular } from "../theory/start/start-limit.ts";

const MOST_DEGREE = 256;
/** A panel of the quadrature follows the polynomial, and its cube, across this many of the points. */
const POINTS_PER_PANEL = 3;
/** Up to this degree one panel follows it across the whole interval. */
const ONE_PANEL = 8;

const extremePoints = (degree: number): number[] =>
  range(degree + 1).map((k) => (k === degree ? 1 : Math.sin((k * Math.PI) / (2 * degree)) ** 2));

/** Where the equation says nothing at its start, or its data have no value there, the Chebyshev zeros keep away from it. */
function pointsFor(problem: Problem, degree: number): number[] {
  const { equations, length, traits } = problem;
  const takesEnds = [0, length].every((t) => equations.prepare(t, new Float64Array(equations.width)));
  const isOutright = problem.channels.orders.every((highest, k) =>
    equations.probes.some(({ component, order }) => component === k && order === highest),
  );
  return isRegular(problem) && isOutright && takesEnds && !traits.singularAtStart
    ? extremePoints(degree)
    : familyPoints("chebyshev", degree + 1);
}

/** A polynomial that has not converged shows it in its highest coefficients. */
function unresolvedWarnings(pieces: PiecewiseSolution): string[] {
  const [basis] = pieces.bases;
  // The constant term is no tail.
  const rows = tailRows(basis).slice(basis.size > 2 ? 0 : 1);
  const shares = range(pieces.problem.source.components).map((component) => {
    const offset = pieces.offsetOf(0, component);
    const tail = maxAbs(rows.map((row) => dot(row, pieces.values, 0, offset)));
    return tail / maxAbs(pieces.values, 0, pieces.problem.source.components * basis.size);
  });
  const share = Math.max(...shares);
  return share > VISIBLE
    ? [
        `The polynomial's highest terms are still ${toDigits(100 * share, 2)} % of its size, so it may be far from the solution. Raise the degree.`,
      ]
    : [];
}

export const spectralCollocation = defineMethod({
  id: "spectral-collocation",
  name: "Spectral collocation",
  family: "Textbook methods",
  idea: "Take one polynomial of high degree on the whole interval, and make it satisfy the equation at the Chebyshev points.",
  formula:
    "u(t_j) = g(t_j) + \\int_0^{t_j} k(t_j, s, u(s))\\,ds, \\quad t_j = T \\sin^2 \\frac{j\\pi}{2N}, \\quad j = 0, \\dots, N",
  orderInWords:
    "The error falls geometrically with the degree if the solution is analytic, and like a power of the degree if it is not smooth.",
  options: {
    steps: integer<number>(1, MOST_DEGREE, { label: "Degree", help: "The degree of the polynomial.", default: 16 }),
    guess,
  },
  counts: { what: "degree", most: MOST_DEGREE },
  label: ({ steps }) => `Spectral collocation, degree ${steps}`,
  whyNotApplicable: (problem) => whyNotCollocation(problem, [1]),
  preRunWarnings(problem) {
    const [first] = breaksOf(problem);
    const warning =
      first &&
      `The solution is not smooth at ${problem.place(first.time)}, and one polynomial follows that only slowly.`;
    return warning ? [warning] : [];
  },
  order(problem, _, { roughness, measure }) {
    if (roughness === Infinity || measure !== "sup" || isIrregular(problem)) return undefined;
    const reason = `The solution starts like a power ${shown(roughness)}, so the error falls like a power of the degree, and not geometrically.`;
    return { order: 2 * roughness, orderReduction: { textbook: Infinity, reason } };
  },
  solve(problem, { steps: degree, guess }, budget) {
    const { length } = problem;
    const points = pointsFor(problem, degree);
    const between = points.slice(1).map((point, k) => (length * (point + points[k])) / 2);
    const cuts = degree > ONE_PANEL ? between.filter((_, k) => k % POINTS_PER_PANEL === POINTS_PER_PANEL - 1) : [];
    const run = collocateAt(problem, { mesh: Float64Array.of(0, length), points, cuts, guess }, budget);
    const mesh = Float64Array.from(extremePoints(degree), (point) => point * length);
    const times = points.map((point) => point * length);
    return {
      warnings: [...run.warnings!, ...unresolvedWarnings(run.curve)],
      curve: { mesh, valueIn: (_, component, t) => run.curve.valueIn(0, component, t) },
      account: (step) => run.account!(0, [step + 1]),
      collocationPoints: (step) => times.filter((t) => locate(mesh, degree, t) === step),
    };
  },
  stability: () => "It takes one polynomial on the whole interval, so there are no steps for an error to grow over.",
});
