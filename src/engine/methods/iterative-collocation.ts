/** Collocation for cordial equations that solves no system: each step's values come from fixed-point sweeps. */
import { defineMethod } from "../contract/method.ts";
import { type Option, steps } from "../contract/options.ts";
import { abscissae, points, pointsInWords, settlePoints, stages } from "../contract/points.ts";
import { WholeStepRule } from "../history/point-rules.ts";
import { maxAbs } from "../numerics/linear.ts";
import { gradedMesh } from "../numerics/mesh.ts";
import { isSingular } from "../numerics/quadrature/ends.ts";
import { Pointwise } from "../problem/normal/pointwise.ts";
import { GENERIC } from "../problem/normal/term.ts";
import type { Problem } from "../problem/problem.ts";
import { shown } from "../problem/source.ts";
import { standardForm, type StandardForm } from "../problem/standard-form.ts";
import { collocateAt, type Scheme } from "../solvers/collocation/collocate.ts";
import type { Collocator, Guess } from "../solvers/collocation/collocator.ts";
import { whyNotBeyondDiagonal } from "../theory/applicability/beyond-diagonal.ts";
import { whyNotCollocation } from "../theory/applicability/classes.ts";
import { collocationOrder } from "../theory/orders/collocation.ts";
import { discretisationOf } from "../theory/orders/discretisation.ts";
import type { Limit } from "../theory/orders/orders.ts";
import { powerAtZero, startPower } from "../theory/powers.ts";
import { startGain } from "../theory/start/start-gain.ts";

const ID = "iterative-collocation";
const MOST_SWEEPS = 1000;
/** A sweep that changes the values by less than this share has converged, and so has one that stalls below `STALLED`. */
const CONVERGED = 4 * Number.EPSILON;
const STALLED = 1e-12;
/** A gain below this leaves no floor that double precision could show. */
const NO_GAIN = 1e-6;

/** A sum of measured exponents this near a whole number is whole. */
const WHOLE = 1e-6;

const iterations: Option<number | "converged"> = {
  label: "Sweeps",
  help: "How often each step's values are put back into the equation: a fixed number, or until they stop changing.",
  forms: [
    { type: "choice", values: ["converged"] },
    { type: "integer", min: 1, max: MOST_SWEEPS },
  ],
  default: "converged",
};

const guess: Option<number | "lag"> = {
  label: "Guess",
  help: "Where the sweeps start: from the equation without the current step's integral, or from a number.",
  forms: [
    { type: "choice", values: ["lag"] },
    { type: "number", min: -Infinity, max: Infinity },
  ],
  default: "lag",
};

/** The integrand is s^(μ−1) t^(−μ) times a smooth factor. */
function hasWeight({ length }: Problem, { integrand, size }: StandardForm): boolean {
  const [x, out] = [new Float64Array(3 + size).fill(GENERIC), new Float64Array(size)];
  const at = (t: number, s: number): number => {
    x.set([t, s, t - s]);
    integrand(x, out);
    return maxAbs(out);
  };
  const ofT = powerAtZero((t) => at(t, GENERIC * length), length);
  const ofS = powerAtZero((s) => at(GENERIC * length, s), length);
  const ofBoth = powerAtZero((t) => at(t, GENERIC * t), length);
  // What is left is smooth only if it vanishes at the origin to a whole power, which 1/(t + s) does not.
  const left = ofBoth - ofT - ofS;
  return (ofT < 0 || ofS !== 0) && ofBoth >= -1 && left > -WHOLE && Math.abs(left - Math.round(left)) < WHOLE;
}

/** The factor by which each sweep on the first step multiplies an error. */
const sweepGain = (problem: Problem): number => Math.abs(startGain(problem)?.(0) ?? 0);

function whyNotApplicable(problem: Problem, nodes: readonly number[], count: number): string | undefined {
  const form = standardForm(problem);
  if (problem.traits.kind !== "second") return "It takes only cordial equations of the second kind.";
  if (typeof form === "string") return form;
  if (problem.terms.some(({ diagonal, start }) => isSingular(diagonal) || start.rough))
    return "Apart from its weight, the kernel must be smooth, and this one is not.";
  const beyond = whyNotBeyondDiagonal(problem, nodes, count);
  if (beyond) return beyond;
  if (!hasWeight(problem, form))
    return "It takes cordial equations, whose kernel is a weight s^(μ−1)/t^μ times a smooth factor, with s and t measured from the left end. This kernel has no such weight.";
  if (nodes[0] === 0) return "A collocation point at 0 would divide by 0 on the first step. Choose other points.";
  const gain = sweepGain(problem);
  if (gain >= 1)
    return `Its sweeps diverge on this equation: on the first step each multiplies the error by ${shown(gain)}, and a smaller step does not help.`;
  return whyNotCollocation(problem, nodes);
}

function sweep(collocator: Collocator, pointwise: Pointwise, start: Guess, count: number | "converged"): boolean {
  const { unknowns, window, residuals, sites, problem } = collocator;
  const { points, rows } = window.shapes[0];
  const values = new Float64Array(problem.channels.components);
  collocator.start(start);
  for (let done = 0, before = Infinity; done < (count === "converged" ? MOST_SWEEPS : count); done++) {
    const last = unknowns.slice();
    window.scatter(last);
    for (let stage = 0; stage < points.length; stage++) {
      residuals.evaluate(sites[stage], window.first, window.coefficients, rows[stage]);
      if (!pointwise.solve(sites[stage].inputs, values)) return false;
      values.forEach((value, component) => (unknowns[component * points.length + stage] = value));
    }
    window.scatter(unknowns);
    const change = maxAbs(last.map((value, k) => value - unknowns[k]));
    const size = Math.max(maxAbs(unknowns), maxAbs(sites[0].closed));
    if (change <= CONVERGED * size || (change <= STALLED * size && change >= before)) return true;
    before = change;
  }
  return count !== "converged";
}

function sweepLimits(problem: Problem, count: number | "converged"): Limit[] {
  if (count === "converged" || sweepGain(problem) < NO_GAIN) return [];
  const remedy = { label: "Sweep until converged", change: { iterations: "converged" } };
  return [
    { order: 0, reason: "A fixed number of sweeps leaves an error that does not shrink with the steps.", remedy },
  ];
}

export const iterativeCollocation = defineMethod({
  id: ID,
  name: "Iterative collocation",
  family: "Third kind and cordial",
  idea: "Interpolate the smooth part of a cordial integrand at each step's points and integrate the weight exactly. Find the values by putting them back into the equation again and again, with no system to solve.",
  formula:
    "U_{n,j}^{(\\nu)} = G_{n,j} + (n + c_j)^{-\\mu} \\sum_l M_l(n, c_j)\\,k\\bigl(t_{n,j}, t_{n,l}, U_{n,l}^{(\\nu-1)}\\bigr)",
  orderInWords: "m with m points, down to the error that a fixed number of sweeps leaves.",
  papers: ["009"],
  options: {
    steps,
    stages: stages(3, 1, 8),
    points: points(({ stages: m }) => Array.from({ length: Number(m) }, (_, j) => (j + 1) / (Number(m) + 1)), 8),
    iterations,
    guess,
  },
  presets: [{ name: "Five sweeps from 1", options: { iterations: 5, guess: 1 } }],
  settle: settlePoints,
  abscissae,
  label: (options) =>
    `Iterative collocation, ${pointsInWords(options)}${options.iterations === "converged" ? "" : `, ${options.iterations} sweep${options.iterations === 1 ? "" : "s"}`}`,
  whyNotApplicable: (problem, options) => whyNotApplicable(problem, abscissae(options), options.steps),
  preRunWarnings(problem, { iterations: count }) {
    if (count === "converged" || sweepGain(problem) ** count < CONVERGED) return [];
    const left = (sweepGain(problem) ** count).toPrecision(2);
    return [`The sweeps leave about ${left} of the guess's error on the first steps, however short these are.`];
  },
  order(problem, options, query) {
    const scheme = { ...discretisationOf(ID, options), closedOnLeft: true };
    // The rule interpolates the kernel too, so the collocation points are no better than the rest.
    const measure = query.measure === "collocation" ? "sup" : query.measure;
    return collocationOrder(problem, scheme, { ...query, measure }, sweepLimits(problem, options.iterations));
  },
  solve(problem, options, budget) {
    const nodes = abscissae(options);
    const mesh = gradedMesh(problem.length, options.steps);
    const pointwise = new Pointwise(problem.equations);
    const { guess: value } = options;
    const constant: Guess = (channel) => (problem.traits.complex && channel % 2 === 1 ? 0 : Number(value));
    const rule: Scheme["rule"] = (term) => new WholeStepRule(nodes, mesh[1], { of: "s", power: startPower(term) });
    const solveStep: Scheme["solveStep"] = (collocator, { given, outright }) =>
      sweep(collocator, pointwise, value === "lag" ? (given ?? outright) : constant, options.iterations);
    const unsolved =
      "The sweeps do not converge on the next step. Classical collocation solves such steps by Newton's method.";
    return { ...collocateAt(problem, { mesh, points: nodes, rule, solveStep, unsolved }, budget), closedOnLeft: true };
  },
  stability: () => "It takes only cordial equations, and no test equation is one.",
});
