/** What a method has in place of a kernel's Laplace transform: the generating function of its weights on that kernel. */
import type { Complex } from "../../format.ts";
import { range } from "../../numerics/arrays.ts";
import { complex, divide, exp, multiply, polar, scale, subtract } from "../../numerics/special/elementary.ts";
import type { Combination } from "../description.ts";
import { type Abscissa, ENTIRE, type LagKernel, type TransformSingularity } from "./lag-kernel.ts";
import { Mode } from "./modes.ts";
import { rightmostOf } from "./rate-function.ts";
import type { StepRecurrence } from "./step-form.ts";
import { type LagIntegral, StepWeights } from "./step-weights.ts";
import { WeightSeries, type Weights } from "./weight-series.ts";

export interface MethodTransform {
  /** For each site and each value of a step, as pairs (re, im). */
  at(p: Complex): Float64Array;
  abscissa: Abscissa;
  singularities: TransformSingularity[];
}

/** Weights that were cut off must be damped by this many e-folds. */
const CUT_E_FOLDS = 12;

/** A combination of values at each site. */
export function combinationTransform(rows: Combination[], size: number, step: number): MethodTransform {
  const backs = rows.flat().map(({ back }) => back);
  const [width, first, last] = [rows.length * size, Math.min(...backs), Math.max(...backs)];
  const at = (n: number): Float64Array => {
    const row = new Float64Array(width);
    rows.forEach((terms, k) =>
      terms.forEach(({ index, back, weight }) => back === n && (row[k * size + index] += weight)),
    );
    return row;
  };
  const series = new WeightSeries({ width, first, regular: last, last, at });
  return { at: (p) => series.sum(scale(p, step)), abscissa: ENTIRE, singularities: [] };
}

/** The steps of a method, and the rate below which growth is not sought. */
export type Pace = { step: number; slowest: number };

/** For weights that come one by one, and have been divided by exp(fading · n · step). */
export function summedTransform(
  weights: Weights,
  kernel: LagKernel,
  { step, slowest, fading = 0, roughUntil = 0 }: Pace & { fading?: number; roughUntil?: number },
): MethodTransform {
  const smoothFrom = (stride: number): number => Math.max(roughUntil, kernel.smoothBeyond(stride * step) / step);
  const series = new WeightSeries(weights, smoothFrom, slowest * step);
  const cut = series.cutAt && kernel.growth + CUT_E_FOLDS / ((series.cutAt - weights.regular) * step);
  return {
    at: (p) => series.sum(complex((p.re - fading) * step, p.im * step)),
    abscissa: rightmostOf([
      kernel.abscissa,
      cut ? { at: cut, kind: kernel.growth > 0 ? "unknown" : "horizon" } : ENTIRE,
    ]),
    singularities: kernel.singularity ? [kernel.singularity] : [],
  };
}

/** On x^a exp(bx) the weights become μⁿ times a polynomial in n, so their series is Σ (E − μ)ᵏw · ζᵏ/(1 − μζ)ᵏ⁺¹. */
function rationalTransform(form: StepRecurrence, { delay }: LagIntegral, mode: Mode, step: number): MethodTransform {
  const { power, growth, wave, isSine } = mode;
  const [cos, sin] = (wave === 0 ? [false] : [false, true]).map(
    (sine) => new StepWeights(form, { kernel: new Mode(power, growth, wave, sine), delay, power: 0 }, step),
  );
  const own = isSine ? sin : cos;
  const { width, first, regular } = own;
  const head = new WeightSeries({ width, first, regular, last: regular - 1, at: (n) => own.at(n) });
  const mu = exp(complex(growth * step, wave * step));
  let rows = range(power + 1).map((k) => {
    const [re, im] = [cos.at(regular + k), sin?.at(regular + k)];
    return range(width).map((j) => complex(re[j], im?.[j]));
  });
  const differences = range(power + 1).map(() => {
    const [leading, ...later] = rows;
    rows = later.map((row, k) => row.map((weight, j) => subtract(weight, multiply(mu, rows[k][j]))));
    return leading;
  });
  // The cosine is half of the wave and its conjugate, and the sine their difference over 2i.
  const sides = wave === 0 ? [1] : [1, -1];
  const at = (p: Complex): Float64Array => {
    const out = head.sum(scale(p, step));
    const zeta = exp(scale(p, -step));
    for (const side of sides) {
      const [re, im] = [(growth - p.re) * step, (side * wave - p.im) * step];
      const gap = complex(2 * Math.sin(im / 2) ** 2 - Math.expm1(re) * Math.cos(im), -Math.exp(re) * Math.sin(im));
      const turn = (isSine ? (-side * Math.PI) / 2 : 0) - p.im * step * regular;
      let factor = divide(polar(Math.exp(-p.re * step * regular) / sides.length, turn), gap);
      for (const row of differences) {
        for (let j = 0; j < width; j++) {
          out[2 * j] += row[j].re * factor.re - side * row[j].im * factor.im;
          out[2 * j + 1] += row[j].re * factor.im + side * row[j].im * factor.re;
        }
        factor = multiply(factor, divide(zeta, gap));
      }
    }
    return out;
  };
  return { at, abscissa: ENTIRE, singularities: [mode.singularity] };
}

export function integralTransform(form: StepRecurrence, integral: LagIntegral, pace: Pace): MethodTransform {
  const { kernel } = integral;
  if (!(kernel instanceof Mode)) return summedTransform(new StepWeights(form, integral, pace.step), kernel, pace);
  if (Number.isInteger(kernel.power)) return rationalTransform(form, integral, kernel, pace.step);
  const level = { ...integral, kernel: new Mode(kernel.power, 0, kernel.wave, kernel.isSine) };
  const fading = kernel.growth;
  return summedTransform(new StepWeights(form, level, pace.step, fading), kernel, { ...pace, fading });
}
