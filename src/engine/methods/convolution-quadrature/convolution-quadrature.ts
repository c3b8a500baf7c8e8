/** Lubich's fractional linear multistep methods, which for a smooth kernel are Wolkenfelt's reducible quadrature rules. */
import { defineMethod } from "../../contract/method.ts";
import { flag, integer, type Option, steps } from "../../contract/options.ts";
import { gamma } from "../../numerics/special/gamma.ts";
import type { Problem } from "../../problem/problem.ts";
import { asIntegralSystem } from "../../solvers/quadrature/integral-system.ts";
import { gridOf } from "../../solvers/quadrature/mesh-values.ts";
import { byPower, solveByQuadrature } from "../../solvers/quadrature/solve.ts";
import { type MeshWeights, withoutPower } from "../../solvers/quadrature/sum.ts";
import { declining, type LagFormula, type StabilityDescription } from "../../stability/description.ts";
import { divergenceWarnings } from "../../stability/divergence.ts";
import { isOnCircle, ON_THE_CIRCLE } from "../../stability/growth.ts";
import { lagFormulaStability, lagWeights } from "../../stability/lag-weights.ts";
import { powerKernelOnly } from "../../theory/applicability/classes.ts";
import { infiniteAtStart, whyNotMarch } from "../../theory/applicability/mesh-rules.ts";
import { SAME_ORDER } from "../../theory/orders/orders.ts";
import { quadratureOrder } from "../../theory/orders/quadrature.ts";
import { alphaOf, powersUpTo } from "../../theory/powers.ts";
import { isUndefinedAt } from "../../theory/probing.ts";
import { firstValues } from "../../theory/start/first-values.ts";
import { whyNotStart } from "../../theory/start/start-value.ts";
import {
  checkMultistep,
  type Formula,
  FORMULAS,
  lagFormula,
  largestZero,
  type Multistep,
  orderOfMultistep,
} from "./formulas.ts";
import { digitsLost, MOST_POWERS, startingWeights } from "./starting-weights.ts";

const ID = "convolution-quadrature";
/** With so many digits lost in the starting weights, the result may show it. */
const NOTABLE_LOSS = 10;
const ALL_DIGITS = 16;

interface Choice {
  formula: Formula;
  order: number;
  correction: boolean;
}

const formula: Option<Formula> = {
  label: "Formula",
  help: "The multistep method whose power gives the weights. Type your own as ρ and σ, from the oldest value to the newest.",
  forms: [{ type: "choice", values: FORMULAS }, { type: "multistep" }],
  default: "bdf",
};

const formulaOf = (options: Choice): LagFormula => lagFormula(options.formula, options.order);
const betasOf = ({ terms }: Problem): number[] => [...new Set(terms.map(({ diagonal }) => 1 + diagonal.power))];
const isFractional = (problem: Problem): boolean => betasOf(problem).some((beta) => beta !== 1);

/** The powers for which each row is exact. */
const powersOf = (problem: Problem, { correction, order }: Choice): number[] =>
  correction ? powersUpTo(problem, order - 1, MOST_POWERS) : [];

const GROWING_WEIGHTS =
  "σ has a root outside the unit circle, so the weights for a fractional power grow without bound.";

function stabilityOf(options: Choice): StabilityDescription {
  const description = lagFormulaStability(formulaOf(options));
  const grows = largestZero(formulaOf(options)) > 1 + ON_THE_CIRCLE;
  return grows ? declining(description, { singular: GROWING_WEIGHTS }) : description;
}

function divergence(problem: Problem, options: Choice): string[] {
  const description = stabilityOf(options);
  const always = divergenceWarnings(description);
  if (always.length > 0 || problem.traits.kind !== "first") return always;
  return divergenceWarnings(description, { firstKind: true, alpha: alphaOf(problem) });
}

function ruleFor(options: Choice, beta: number, powers: number[], rows: number): MeshWeights {
  const omega = lagWeights(formulaOf(options), beta, rows);
  const size = powers.length;
  const starting = size > 0 ? startingWeights(omega, beta, powers) : undefined;
  const scale = gamma(beta);
  return {
    steady: { from: Math.max(1, size), to: Infinity },
    reach: (row) => Math.max(row, size - 1),
    at(row, node) {
      if (!starting && node === 0) return 0;
      return scale * ((node > row ? 0 : omega[row - node]) + (node < size ? starting![row * size + node] : 0));
    },
  };
}

function labelOf({ formula, order, correction }: Choice): string {
  if (formula === "bdf" && order === 1 && !correction) return "Grünwald-Letnikov";
  const names = { bdf: `BDF ${order}`, trapezoid: "trapezoidal", "newton-gregory": "Newton-Gregory" };
  const name = typeof formula === "string" ? names[formula] : `own formula of order ${order}`;
  return `Convolution quadrature, ${name}${correction ? "" : ", uncorrected"}`;
}

export const convolutionQuadrature = defineMethod({
  id: ID,
  name: "Convolution quadrature",
  family: "Textbook methods",
  idea: "Take the weights from a power of a multistep method for ODEs, such as a BDF, whose stability they inherit. A few starting weights make the rule exact for the powers of t with which the solution begins.",
  formula:
    "y_n = g(t_n) + \\Gamma(\\beta)\\,h^\\beta \\Bigl[ \\sum_{j=0}^{n} \\omega_{n-j}\\,k_{nj} + \\sum_{j=0}^{m} v_{nj}\\,k_{nj} \\Bigr], \\quad \\sum_j \\omega_j \\zeta^j = \\Bigl( \\frac{\\sigma(1/\\zeta)}{\\rho(1/\\zeta)} \\Bigr)^{\\beta}",
  orderInWords: "That of the multistep method, though it is approached slowly. Without starting weights, 1.",
  options: {
    steps,
    formula,
    order: integer<number>(1, 6, {
      label: "Order",
      help: "The order of the BDF. For a formula of your own, the order for which the starting weights are made.",
      default: (earlier) => (typeof earlier.formula === "string" ? 2 : orderOfMultistep(earlier.formula as Multistep)),
      applies: (options) => options.formula === "bdf" || typeof options.formula !== "string",
    }),
    correction: flag({
      label: "Starting weights",
      help: "Without them the sum starts at j = 1, and the order is 1.",
      default: true,
    }),
  },
  presets: [
    { name: "Fractional BDF 2", options: { formula: "bdf", order: 2, correction: true } },
    { name: "Fractional trapezoidal rule", options: { formula: "trapezoid" } },
    { name: "Newton-Gregory", options: { formula: "newton-gregory" } },
    { name: "Grünwald-Letnikov", options: { formula: "bdf", order: 1, correction: false } },
    { name: "Adams-Moulton 3", options: { formula: { rho: [0, -12, 12], sigma: [-1, 8, 5] } } },
  ],
  settle(options) {
    if (typeof options.formula !== "string") checkMultistep(options.formula);
    return options.formula === "bdf" || typeof options.formula !== "string" ? options : { ...options, order: 2 };
  },
  label: labelOf,
  whyNotApplicable(problem, options) {
    const unfit = whyNotMarch(problem) ?? infiniteAtStart(problem) ?? powerKernelOnly(problem);
    if (unfit) return unfit;
    if (isFractional(problem) && stabilityOf(options).whyNotApplicable?.singular) return GROWING_WEIGHTS;
    const powers = powersOf(problem, options);
    if (powers.length > MOST_POWERS || digitsLost(powers) === Infinity) {
      return "With this kernel the order needs more starting weights than double precision can tell apart. Take a lower order.";
    }
    if (options.steps < powers.length - 1)
      return `Its starting weights span ${powers.length - 1} steps. Take at least as many.`;
    return whyNotStart(problem, "computed");
  },
  preRunWarnings(problem, options) {
    const powers = powersOf(problem, options);
    const lost = Math.min(ALL_DIGITS, Math.round(digitsLost(powers)));
    const loss = `The system for the ${powers.length} starting weights is ill-conditioned: it loses about ${lost} of ${ALL_DIGITS} digits. A lower order needs fewer.`;
    return [...divergence(problem, options), ...(lost >= NOTABLE_LOSS ? [loss] : [])];
  },
  order(problem, options, query) {
    if (divergence(problem, options).length > 0) return undefined;
    const { formula, order, correction } = options;
    const powers = powersOf(problem, options);
    const next = powersUpTo(problem, order, MOST_POWERS)[powers.length];
    const isFollowed = (power: number): boolean => powers.some((exact) => Math.abs(exact - power) < SAME_ORDER);
    const missed = (power: number): number => {
      if (!correction) return problem.traits.kind === "first" && !isFractional(problem) && order === 1 ? power : 0;
      return Math.min(order, isFollowed(power) ? next : power);
    };
    const textbook = typeof formula === "string" ? order : orderOfMultistep(formula);
    const isUndamped =
      isOnCircle(largestZero(formulaOf(options))) || (formula === "newton-gregory" && !isFractional(problem));
    const expected = quadratureOrder(problem, { method: { id: ID, ...options }, textbook, missed, isUndamped }, query);
    if (correction || !expected?.orderReduction) return expected;
    const reason = "Without starting weights the rule is not exact even for a constant.";
    const remedy = { label: "Use starting weights", method: { id: ID, ...options, correction: true } };
    return { ...expected, orderReduction: { textbook, reason, remedy } };
  },
  solve(problem, options, budget) {
    const system = asIntegralSystem(problem);
    const grid = gridOf(system, options.steps, budget);
    const powers = powersOf(problem, options);
    const block = powers.length - 1;
    budget.reserve((options.steps + 1) * (powers.length + 1) * betasOf(system).length);
    const looksAhead = system.terms
      .map((term) => withoutPower(system, term, term.diagonal.power))
      .every((rest) => powers.every((_, node) => !isUndefinedAt(rest, grid.width, Math.max(1, node) * grid.width)));
    return solveByQuadrature(system, grid, {
      terms: byPower(system, grid, (power) => ruleFor(options, 1 + power, powers, options.steps + 1)),
      given: () => firstValues(problem, "computed", looksAhead ? 1 : block + 1, grid),
      block,
      degree: options.order - 1,
    });
  },
  stability: stabilityOf,
});
