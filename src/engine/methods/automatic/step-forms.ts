/** The functions that `automatic` takes on a step: polynomials, or on a first step the powers that the solution starts with. */
import { abscissae } from "../../contract/points.ts";
import { range } from "../../numerics/arrays.ts";
import { type Basis, basisValues, lagrangeBasis, tailRows } from "../../numerics/basis.ts";
import { dot } from "../../numerics/linear.ts";
import { memoize } from "../../numerics/memoize.ts";
import { isWhole } from "../../numerics/numbers.ts";
import type { Problem } from "../../problem/problem.ts";
import { asPower } from "../../problem/tree/algebra.ts";
import { collect, hasUnknown } from "../../problem/tree/node.ts";
import { polynomialStepBasis, StepBasis } from "../../solvers/collocation/step-basis.ts";
import { solutionPower } from "../../theory/powers.ts";

export interface StepForm {
  shape: StepBasis;
  /** Rows that take stage values to the two highest Legendre coefficients of their smooth factor. */
  tails: Float64Array[];
  /** The row that takes them to the value at the step's start. */
  atStart: Float64Array;
  /** The functions are x^power times a polynomial in a root of x. */
  power: number;
}

/** Roots of higher degree crowd the points so near the start that nothing is gained. */
const HIGHEST_ROOT = 12;

const radau = (stages: number): readonly number[] => abscissae({ points: "radau", stages });

const polynomialRows = memoize(32, (stages: number) => {
  const basis = lagrangeBasis(radau(stages));
  return { tails: tailRows(basis), atStart: basisValues(basis, 0) };
});

const polynomialForms: StepForm[][] = [];

export const polynomialForm = ({ channels }: Problem, stages: number): StepForm =>
  ((polynomialForms[channels.highestOrder] ??= [])[stages] ??= {
    shape: polynomialStepBasis(radau(stages), channels),
    ...polynomialRows(stages),
    power: 0,
  });

/** The polynomials of one degree more whose term in v^missing is 0, as a Lagrange basis on the nodes. */
function without(missing: number, nodes: readonly number[]): Basis {
  const lagrange = lagrangeBasis(nodes);
  const coefficient = (zeros: readonly number[]): number =>
    zeros.reduce((terms, zero) => [...terms, 0].map((term, k) => (terms[k - 1] ?? 0) - zero * term), [1])[missing];
  const vanishing = (v: number, zeros = nodes): number => zeros.reduce((all, zero) => all * (v - zero), 1);
  const shares = nodes.map(
    (v, j) => coefficient(nodes.toSpliced(j, 1)) / vanishing(v, nodes.toSpliced(j, 1)) / coefficient(nodes),
  );
  return {
    size: nodes.length,
    values(v, out, offset) {
      lagrange.values(v, out, offset);
      const correction = vanishing(v);
      shares.forEach((share, j) => (out[offset + j] -= share * correction));
    },
    combine: (v, coefficients, offset) =>
      lagrange.combine(v, coefficients, offset) - vanishing(v) * dot(shares, coefficients, 0, offset),
  };
}

/** x^power times polynomials in x^exponent, without the term of degree `missing` unless that is −1. */
const powerForm = memoize(32, (stages: number, power: number, exponent: number, missing: number): StepForm => {
  const inRoot = missing < 0 ? lagrangeBasis(radau(stages)) : without(missing, radau(stages));
  const points = radau(stages).map((v) => v ** (1 / exponent));
  const scales = points.map((x) => x ** -power);
  const row = new Float64Array(stages);
  const root = exponent === 0.5 ? Math.sqrt : (x: number): number => x ** exponent;
  const basis: Basis = {
    size: stages,
    rough: true,
    holdsFunctions: power === 0 && missing < 0,
    power: power < 0 ? power : undefined,
    values(x, out, offset) {
      inRoot.values(root(x), out, offset);
      if (power !== 0) for (let j = 0, factor = x ** power; j < stages; j++) out[offset + j] *= factor * scales[j];
    },
    combine(x, coefficients, offset) {
      if (power === 0) return inRoot.combine(root(x), coefficients, offset);
      for (let j = 0; j < stages; j++) row[j] = coefficients[offset + j] * scales[j];
      return x ** power * inRoot.combine(root(x), row, 0);
    },
  };
  const { tails, atStart } = polynomialRows(stages);
  return {
    shape: new StepBasis(points, basis),
    tails: tails.map((tail) => tail.map((w, j) => w * scales[j])),
    atStart,
    power,
  };
});

/**
 * The power of t whose multiples the fractional powers in the equations are, or else the kernel's own. Undefined if
 * they have none.
 */
function rootExponent({ system, terms }: Problem): number | undefined {
  const exponents = collect(
    system.equations,
    (node) => !hasUnknown(node) && (node.type === "power" || node.name === "cbrt"),
  )
    .map((node) => (node.type === "power" ? asPower(node)[1] : 1 / 3))
    .filter((exponent) => !Number.isInteger(exponent));
  if (exponents.length === 0) return undefined;
  const root = range(HIGHEST_ROOT + 1).find((d) => d > 0 && exponents.every((p) => isWhole(p * d)));
  return root ? 1 / root : 1 + Math.min(0, ...terms.map(({ diagonal }) => diagonal.power));
}

const isUsable = (exponent?: number): exponent is number =>
  exponent !== undefined && exponent < 1 && exponent >= 1 / HIGHEST_ROOT;

/** Polynomials in (1 − x)^exponent. */
const mirroredForm = memoize(8, (stages: number, exponent: number): StepForm => {
  const points = radau(stages)
    .map((v) => 1 - v ** (1 / exponent))
    .reverse();
  const root = (x: number): number => Math.max(0, 1 - x) ** exponent;
  const inRoot = lagrangeBasis(points.map(root));
  const basis: Basis = {
    size: stages,
    roughAtEnd: true,
    values: (x, out, offset) => inRoot.values(root(x), out, offset),
    combine: (x, coefficients, offset) => inRoot.combine(root(x), coefficients, offset),
  };

  return { shape: new StepBasis(points, basis), tails: tailRows(inRoot), atStart: basisValues(basis, 0), power: 0 };
});

/** For a step that starts or ends on a singularity of the solution. Away from time 0, a higher root than the square root would crowd the points below rounding. */
export function formBeside(problem: Problem, stages: number, side: "start" | "end", time: number): StepForm {
  if (problem.channels.highestOrder > 0) return polynomialForm(problem, stages);
  const own = rootExponent(problem);
  const leading = 1 + Math.min(0, ...problem.terms.map(({ diagonal }) => diagonal.power));
  const exponent = time === 0 && isUsable(own) ? own : leading > 1 / 2 && leading < 1 ? leading : 1 / 2;
  return side === "start" ? powerForm(stages, 0, exponent, -1) : mirroredForm(stages, exponent);
}

/** After a break, a singular kernel gives the solution the powers that it has at the start. */
export function formAfterBreak(problem: Problem, stages: number): StepForm | undefined {
  const exponent = problem.channels.highestOrder === 0 ? rootExponent(problem) : undefined;
  return isUsable(exponent) ? powerForm(stages, 0, exponent, -1) : undefined;
}

/** Before a break, it may have the powers that the equation's own roots suggest. */
export const formBeforeBreak = (problem: Problem, stages: number): StepForm | undefined =>
  formAfterBreak(problem, stages) && formBeside(problem, stages, "end", problem.length);

/**
 * The forms to try on the first step, the likeliest first. `growth` is the power of t, if any, that solves the
 * homogeneous equation. The forms leave it out, which picks the smoothest of a family of solutions.
 */
export function firstForms(problem: Problem, stages: number, growth?: number): StepForm[] {
  const polynomial = polynomialForm(problem, stages);
  const exponent = rootExponent(problem);
  if (problem.channels.highestOrder > 0 || (exponent === undefined && growth === undefined)) return [polynomial];
  const power = solutionPower(problem);

  const formOf = (leading: number, step: number): StepForm => {
    const degree = growth === undefined ? -1 : (growth - leading) / step;
    const missing = isWhole(degree) && degree > -0.5 && degree < stages - 1 ? Math.round(degree) : -1;
    return leading === 0 && step === 1 && missing < 0 ? polynomial : powerForm(stages, leading, step, missing);
  };
  const rooted = isUsable(exponent) ? [formOf(power, exponent)] : [];
  const forms = [...rooted, ...(isWhole(power) ? [] : [formOf(power, 1)]), formOf(0, 1)];
  // The fewer powers a form has near the homogeneous one, the less rounding it lets into that.
  return growth === undefined ? forms : forms.reverse();
}
