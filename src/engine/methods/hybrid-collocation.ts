/** Singular powers on the first step, and polynomials on a graded mesh after it. */
import { defineMethod } from "../contract/method.ts";
import { guess, steps } from "../contract/options.ts";
import { abscissae, accurateOnly, points, pointsInWords, settlePoints, stages } from "../contract/points.ts";
import { type Basis, ruleOrder } from "../numerics/basis.ts";
import type { Problem } from "../problem/problem.ts";
import { shown } from "../problem/source.ts";
import { collocate, type Scheme } from "../solvers/collocation/collocate.ts";
import type { Collocator, Guess } from "../solvers/collocation/collocator.ts";
import type { Guesses } from "../solvers/collocation/guesses.ts";
import { leastResidual } from "../solvers/collocation/least-residual.ts";
import { coefficientStepBasis, polynomialStepBasis, type StepBasis } from "../solvers/collocation/step-basis.ts";
import { collocationStability } from "../stability/collocation.ts";
import { declining, NO_DELAYS, NO_FIRST_KIND } from "../stability/description.ts";
import { secondOrThirdKindOnly, whyNotCollocation } from "../theory/applicability/classes.ts";
import { lowest } from "../theory/orders/orders.ts";
import { ONE_POWER, powersUpTo } from "../theory/powers.ts";

const ID = "hybrid-collocation";
/** With more powers than this, the first step's matrix has no digits left. */
const MOST_POWERS = 25;
/** Step counts before rounding up that differ by less than this are the same. */
const SAME = 1e-9;
/** A solution's measured exponent is taken for one of the method's if it is this near. */
const RECOGNISED = 0.01;
/** Many powers are so nearly dependent that a residual this small, beside its terms, is all that they can reach. */
const SOLVED = 1e-8;
/** With more powers than this, Newton's steps are mostly rounding error. */
const WELL_CONDITIONED = 12;
const NEEDS_SINGULARITY =
  "It builds the powers of a weakly singular kernel into its first step, and this kernel has no factor (t − s)^(−α). Use classical collocation.";

/** μ = 1 − α. */
const leadingPower = ({ traits }: Problem): number => 1 - traits.singularity!.alpha;

/** The sums below m of whole numbers and the kernels' powers 1 − α, or more than `MOST_POWERS` of them. */
const powersOf = (problem: Problem, m: number): number[] => powersUpTo(problem, m - 2 * ONE_POWER, MOST_POWERS);

function powerBasis(powers: number[]): Basis {
  return {
    size: powers.length,
    rough: true,
    values: (x, out, offset) => powers.forEach((power, j) => (out[offset + j] = Math.max(0, x) ** power)),
    combine: (x, coefficients, offset) =>
      powers.reduce((all, power, j) => all + coefficients[offset + j] * Math.max(0, x) ** power, 0),
  };
}

/** Its unknowns are the coefficients of the powers: their Lagrange functions would be all rounding error. */
function firstShape(problem: Problem, m: number): StepBasis {
  const powers = powersOf(problem, m);
  const crowding = Math.max(2, 1 / leadingPower(problem));
  const nodes = abscissae({ points: "gauss", stages: powers.length }).map((x) => x ** crowding);
  return coefficientStepBasis(nodes, powerBasis(powers));
}

/** The mesh with the grading m/μ, whose first cells are merged into one of length about 1/N. */
function meshOf(problem: Problem, options: { steps: number; stages: number }): Float64Array {
  const grading = options.stages / leadingPower(problem);
  const merged = Math.ceil(options.steps ** (1 - 1 / grading) - SAME);
  return Float64Array.from({ length: options.steps - merged + 2 }, (_, n) =>
    n === 0 ? 0 : problem.length * ((merged + n - 1) / options.steps) ** grading,
  );
}

/** Newton's method starts from constants, which the first coefficient alone makes. */
function solveFirst(collocator: Collocator, guesses: Guesses): boolean {
  const [first] = collocator.sites;
  const starts = guesses.firstGuesses().map(
    (guess): Guess =>
      (channel, _, site) =>
        site === first ? guess(channel, first.t, first) : 0,
  );
  return starts.some((start) => {
    if (collocator.unknowns.length <= WELL_CONDITIONED && collocator.solve(start)) return true;
    collocator.start(start);
    const { residual, size } = leastResidual(collocator);
    return residual <= SOLVED * size;
  });
}

export const hybridCollocation = defineMethod({
  id: ID,
  name: "Hybrid collocation",
  family: "Singular kernels",
  idea: "A weakly singular kernel puts known fractional powers into the solution. Use those very powers on a first step of ordinary length, and polynomials on a graded mesh after it, so that no step is tiny.",
  formula: "u(t) = \\sum_{i + j(1-\\alpha) < m} a_{ij}\\, t^{\\,i + j(1-\\alpha)} \\quad \\text{on } [0, t_1]",
  orderInWords: "m with m points, in the steps N of the graded mesh before its first cells are merged.",
  papers: ["013"],
  options: { steps, stages: stages(3, 1, 5), points: points("gauss", 5), quadrature: accurateOnly, guess },
  settle: settlePoints,
  abscissae,
  label: (options) => `Hybrid collocation, ${pointsInWords(options)}`,
  whyNotApplicable(problem, options) {
    const { singularity, kind } = problem.traits;
    if (kind === "first" || kind === "third" || problem.traits.cordial)
      return "It takes only weakly singular equations of the second kind.";
    const reason = secondOrThirdKindOnly(problem) ?? whyNotCollocation(problem, abscissae(options));
    if (reason) return reason;
    if (problem.terms.some(({ diagonal }) => diagonal.logarithmic))
      return "Its first step holds powers only, and a logarithmic kernel puts logarithms into the solution.";
    if (!singularity) return NEEDS_SINGULARITY;
    if (powersOf(problem, options.stages).length <= MOST_POWERS) return undefined;
    return `With α = ${shown(singularity.alpha)} its first step would need more than ${MOST_POWERS} powers. Take fewer stages, or grade the mesh of classical collocation.`;
  },
  order(problem, options, { measure, roughness }) {
    const m = options.stages;
    const nodes = abscissae(options);
    // The first step's end is no collocation point, so the largest error at the nodes gains nothing.
    const isShielded = measure === "collocation" || (measure === "at" && nodes[m - 1] === 1);
    const textbook = m + (isShielded && ruleOrder(nodes) > m ? leadingPower(problem) : 0);
    const isBuiltIn = powersOf(problem, m).some((power) => Math.abs(power - roughness) < RECOGNISED);
    if (isBuiltIn && !Number.isInteger(roughness)) return { order: textbook };
    const reason = `The data put a term into the solution at ${problem.place(0)} that is not among the first step's powers.`;
    const grading = Math.ceil(m / Math.min(roughness, leadingPower(problem)));
    const remedy = { label: "Use graded collocation", change: { id: "collocation", grading } };
    const order = roughness + { at: 1, l2: 1 / 2, collocation: leadingPower(problem), nodes: 0, sup: 0 }[measure];
    return lowest(textbook, [{ order, reason, remedy: roughness > 0 ? remedy : undefined }], { id: ID, ...options });
  },
  solve(problem, options, budget) {
    const mesh = meshOf(problem, options);
    const first = firstShape(problem, options.stages);
    const later = polynomialStepBasis(abscissae(options), problem.channels);
    const solveStep: Scheme["solveStep"] = (collocator, guesses) =>
      collocator.window.first === 0 && !collocator.linear ? solveFirst(collocator, guesses) : guesses.solveStep();
    const shapeOf = (step: number): StepBasis => (step === 0 ? first : later);
    const run = collocate(problem, { mesh, shapeOf, guess: options.guess, solveStep }, budget);
    const note = `The ${options.steps} steps make ${mesh.length - 1} subintervals, the first with ${first.basis.size} powers.`;
    return { ...run, remarks: [note] };
  },
  stability: (options) =>
    declining(
      { ...collocationStability({ points: abscissae(options) }), graded: true },
      {
        basic: NEEDS_SINGULARITY,
        convolution: NEEDS_SINGULARITY,
        "two-delay": NO_DELAYS,
        "first-kind": NO_FIRST_KIND,
      },
    ),
});
