/** The functions that `automatic` takes on a step: polynomials, or on a first step the powers that the solution starts with. */
import { type Basis, basisValues, lagrangeBasis, legendreRow } from "../../numerics/basis.ts";
import { simplestNear } from "../../numerics/quadrature/ends.ts";
import { remember } from "../../numerics/remember.ts";
import { balance } from "../../problem/find-traits.ts";
import type { Problem } from "../../problem/problem.ts";
import { asPower } from "../../problem/tree/algebra.ts";
import { collect, hasUnknown } from "../../problem/tree/node.ts";
import { abscissae } from "../collocation/points.ts";
import { polynomialShape, Shape } from "../drivers/shape.ts";

export interface StepForm {
  shape: Shape;
  /** Rows that take stage values to the two highest Legendre coefficients of their smooth factor. */
  tails: Float64Array[];
  /** The row that takes them to the value at the step's start. */
  atStart: Float64Array;
  /** The functions are x^power times a polynomial in a root of x. */
  power: number;
}

/** Roots of higher degree crowd the points so near the start that nothing is gained. */
const HIGHEST_ROOT = 12;
const HIGHEST_POWER = 8;
/** Two times, as shares of the domain, at which only the leading power is left. */
const DEPTHS = [2 ** -60, 2 ** -100];

const radau = (stages: number): readonly number[] => abscissae({ points: "radau", stages });

const polynomialRows = remember(32, (stages: number) => {
  const basis = lagrangeBasis(radau(stages));
  return {
    tails: [stages - 2, stages - 1].map((degree) => legendreRow(basis, degree)),
    atStart: basisValues(basis, 0),
  };
});

export const polynomialForm = ({ channels }: Problem, stages: number): StepForm => ({
  shape: polynomialShape(radau(stages), channels),
  ...polynomialRows(stages),
  power: 0,
});

/** x^power times polynomials in x^exponent. */
const powerForm = remember(32, (stages: number, power: number, exponent: number): StepForm => {
  const inRoot = lagrangeBasis(radau(stages));
  const points = radau(stages).map((v) => v ** (1 / exponent));
  const scales = points.map((x) => x ** -power);
  const row = new Float64Array(stages);
  const basis: Basis = {
    size: stages,
    rough: true,
    power: power < 0 ? power : undefined,
    values(x, out, offset) {
      inRoot.values(exponent === 0.5 ? Math.sqrt(x) : x ** exponent, out, offset);
      if (power !== 0) for (let j = 0, factor = x ** power; j < stages; j++) out[offset + j] *= factor * scales[j];
    },
    combine(x, coefficients, offset) {
      if (power === 0) return inRoot.combine(exponent === 0.5 ? Math.sqrt(x) : x ** exponent, coefficients, offset);
      for (let j = 0; j < stages; j++) row[j] = coefficients[offset + j] * scales[j];
      return x ** power * inRoot.combine(x ** exponent, row, 0);
    },
  };
  const { tails, atStart } = polynomialRows(stages);
  return {
    shape: new Shape(points, basis),
    tails: tails.map((tail) => tail.map((w, j) => w * scales[j])),
    atStart,
    power,
  };
});

/** The power of t that a scalar solution starts with: that of the forcing, less that of the operator applied to 1. */
function leadingPower(problem: Problem): number {
  const { equations, length } = problem;
  if (equations.count > 1) return 0;
  const [inputs, out] = [new Float64Array(equations.width), new Float64Array(equations.outputs)];
  const [near, nearer] = DEPTHS.map((share) => {
    equations.prepare(share * length, inputs);
    equations.evaluate(inputs, out);
    const [{ local, integral }] = balance(problem, share * length);
    return Math.abs(out[0]) / (local + integral);
  });
  const power = simplestNear(Math.log(near / nearer) / Math.log(DEPTHS[0] / DEPTHS[1]), 1e-7);
  return power > -1 && power < HIGHEST_POWER ? power : 0;
}

/**
 * The forms to try on the first step, the likeliest first. `growth` is the power of t, if any, that solves the
 * homogeneous equation; where that is a constant, the form leaves constants out.
 */
export function firstForms(problem: Problem, stages: number, growth?: number): StepForm[] {
  const polynomial = polynomialForm(problem, stages);
  if (problem.channels.highestOrder > 0) return [polynomial];
  const exponents = collect(
    problem.system.equations,
    (node) => !hasUnknown(node) && (node.type === "power" || node.name === "cbrt"),
  )
    .map((node) => (node.type === "power" ? asPower(node)[1] : 1 / 3))
    .filter((exponent) => !Number.isInteger(exponent));
  if (growth === 0) return [powerForm(stages, leadingPower(problem) || 1, 1)];
  if (exponents.length === 0) return [polynomial];
  const power = leadingPower(problem);
  const isWhole = (x: number): boolean => Math.abs(x - Math.round(x)) < 1e-12;
  const root = Array.from({ length: HIGHEST_ROOT }, (_, k) => k + 1).find((d) =>
    exponents.every((p) => isWhole(p * d)),
  );
  const exponent = root ? 1 / root : 1 + Math.min(0, ...problem.terms.map(({ diagonal }) => diagonal.power));
  // A root's polynomials may hold the homogeneous solution, which would then be picked by rounding.
  const rooted =
    growth === undefined && exponent < 1 && exponent >= 1 / HIGHEST_ROOT ? [powerForm(stages, power, exponent)] : [];
  return [...rooted, ...(isWhole(power) ? [] : [powerForm(stages, power, 1)]), polynomial];
}
