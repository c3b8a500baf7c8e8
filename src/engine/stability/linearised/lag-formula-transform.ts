/** The generating function of Γ(β) h^β ω_n k(nh), for a method whose ω_n are the coefficients of a series. */
import { VolterraError } from "../../errors.ts";
import type { Complex } from "../../format.ts";
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import { range } from "../../numerics/arrays.ts";
import { factorial, isWhole } from "../../numerics/numbers.ts";
import { mergeMultipleRoots, polynomialRoots } from "../../numerics/polynomial.ts";
import {
  add,
  complex,
  exp,
  log,
  modulus,
  multiply,
  polar,
  scale,
  subtract,
} from "../../numerics/special/elementary.ts";
import { gamma } from "../../numerics/special/gamma.ts";
import type { LagFormula } from "../description.ts";
import { lagSeries, lagWeights } from "../lag-weights.ts";
import { ENTIRE } from "./lag-kernel.ts";
import { type MethodTransform, type Pace, summedTransform } from "./method-transform.ts";
import { Mode } from "./modes.ts";
import type { LagIntegral } from "./step-weights.ts";

/** Cauchy's integral takes a derivative on a circle of this share of the way to a singular point, with so many nodes. */
const CIRCLE = { share: 0.25, nodes: 16 };
/** So many weights are computed. After them they are taken to follow their power, if they have begun to. */
const WEIGHTS = { smooth: 4096, rough: 60_000 };
const SMOOTH = { from: 256, bend: 1e-5 };

/** A factor n^m in the weights is the m-th derivative of their series by −ph. */
function onMode(formula: LagFormula, beta: number, mode: Mode, step: number): MethodTransform {
  const degree = Math.round(mode.power + 1 - beta);
  const series = lagSeries(formula, beta);
  const rootsOf = (terms: readonly number[]): Complex[] => mergeMultipleRoots(polynomialRoots(terms.toReversed()));
  const roots = [...rootsOf(formula.rho), ...(beta === 1 ? [] : rootsOf(formula.sigma))].filter(
    (root) => modulus(root) > 1e-9,
  );
  // Rounding must not move a root off the unit circle, nor off the real axis.
  const places = roots
    .map(log)
    .map(({ re, im }) => complex(Math.abs(re) < 1e-9 ? 0 : re, Math.abs(im) < 1e-9 ? 0 : im));
  const derivative = (z: Complex): Complex => {
    if (degree === 0) return series(exp(scale(z, -1)));
    const away = ({ re, im }: Complex): number => Math.hypot(z.re - re, 2 * Math.sin((z.im - im) / 2));
    const radius = CIRCLE.share * Math.min(1, ...places.map(away));
    const nodes = CIRCLE.nodes + degree;
    const terms = range(nodes).map((q) => {
      const angle = (2 * Math.PI * q) / nodes;
      return multiply(series(exp(subtract(polar(radius, angle), z))), polar(1, -degree * angle));
    });
    return scale(terms.reduce(add), factorial(degree) / (nodes * radius ** degree));
  };
  const sides = mode.wave === 0 ? [1] : [1, -1];
  const size = (gamma(beta) * step ** (beta + degree)) / sides.length;
  const at = ({ re, im }: Complex): Float64Array => {
    const terms = sides.map((side) =>
      multiply(
        derivative(scale(complex(re - mode.growth, im - side * mode.wave), step)),
        mode.isSine ? complex(0, -side * size) : complex(size),
      ),
    );
    const sum = terms.reduce(add);
    return Float64Array.of(sum.re, sum.im);
  };
  const singularities = places.map(({ re, im }, k) => ({
    re: mode.growth + re / step,
    im: mode.wave + im / step,
    order: beta === 1 ? (degree + 1) * roots.filter((root) => root === roots[k]).length : 0,
  }));
  const abscissa =
    beta === 1 ? ENTIRE : { at: Math.max(...singularities.map(({ re }) => re)), kind: "branch" as const };
  return { at, abscissa, singularities };
}

export function lagFormulaTransform(formula: LagFormula, integral: LagIntegral, pace: Pace): MethodTransform {
  const { kernel, delay, power } = integral;
  const { step } = pace;
  if (delay > 0 || kernel.width < Infinity)
    throw new VolterraError("not-applicable", "The method's description holds only for integrals over the whole past.");
  const beta = 1 + power;
  if (kernel instanceof Mode && isWhole(kernel.power - power)) return onMode(formula, beta, kernel, step);
  let omega = lagWeights(formula, beta, WEIGHTS.smooth);
  const bend = (n: number): number => Math.abs(omega[n] * omega[n + 2] - omega[n + 1] ** 2) / omega[n] ** 2;
  const isSmooth = bend(WEIGHTS.smooth - 3) < SMOOTH.bend;
  if (!isSmooth) omega = lagWeights(formula, beta, WEIGHTS.rough);
  const known = omega.length - 1;
  const at = (n: number): number[] => [
    gamma(beta) *
      step ** beta *
      (omega[n] ?? omega[known] * (n / known) ** power) *
      kernel.value(step * (n || OFF_DIAGONAL), power),
  ];
  const weights = { width: 1, first: 0, regular: 0, last: Math.floor(kernel.end / step), at };
  return summedTransform(weights, kernel, { ...pace, roughUntil: isSmooth ? SMOOTH.from : Infinity });
}
