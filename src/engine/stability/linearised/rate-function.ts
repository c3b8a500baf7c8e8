/** A function D(p), real on the real axis, whose zeros are the rates p of the perturbations exp(pt). */
import type { Complex } from "../../format.ts";
import type { ComplexMatrix } from "../../numerics/complex-matrix.ts";
import { complex, exp, modulus, subtract } from "../../numerics/special/elementary.ts";
import { type Abscissa, ENTIRE, type TransformSingularity } from "./lag-kernel.ts";
import type { Coupling } from "./linearisation.ts";

export interface RateFunction {
  /** log D(p). "shaken" gives each sampled kernel a plausible tail, and "bordered" adds a matrix of rank one. */
  log(p: Complex, change?: "shaken" | "bordered"): Complex;
  /** A step in p short enough that no peak of a kernel's transform is missed. */
  stride(p: Complex): number;
  /** No root right of the line Re p = re is farther from 0 than this. */
  reach(re: number): number;
  /** For a method: its step h. D then has the period 2πi/h. */
  readonly step?: number;
  /** The longest delay τ, whose factor exp(−pτ) makes D ripple. */
  readonly memory: number;
  readonly abscissa: Abscissa;
  /** The kernels' singular points, each once. D's own poles may be of other orders. */
  readonly singularities: TransformSingularity[];
  /** A rate below this is taken to be 0. */
  readonly slowest: number;
  /** The share of its size to which the kernels' samples are known, or undefined without any. */
  readonly precision?: number;
}

/** Growth by less than this share over the whole domain is no growth. */
export const UNSEEN_GROWTH = 1e-6;

export const rightmostOf = (list: Abscissa[]): Abscissa => list.reduce((a, b) => (b.at > a.at ? b : a), ENTIRE);

/** The copy of a number that lies within half a period of 0. */
export const wrapped = (x: number, period = 2 * Math.PI): number => x - period * Math.round(x / period);

/** The share of itself by which D moves under a change. */
export const shareMoved = (f: RateFunction, p: Complex, change: "shaken" | "bordered"): number =>
  modulus(subtract(exp(subtract(f.log(p, change), f.log(p))), complex(1)));

/** What the delays and kernels of an equation make of D, whether a method stands in between or not. */
export function ripplesOf(couplings: Coupling[]): Pick<RateFunction, "stride" | "memory"> {
  const kernels = couplings.flatMap(({ kernel }) => kernel ?? []);
  return {
    stride: (p) => kernels.reduce((least, kernel) => Math.min(least, kernel.stride(p)), Infinity),
    memory: Math.max(0, ...couplings.map(({ delay, kernel }) => delay + (kernel?.memory ?? 0))),
  };
}

/** Points this near each other, relative to their size, are one. */
const SAME_POINT = 1e-12;

export function distinctPoints(points: TransformSingularity[]): TransformSingularity[] {
  const kept: TransformSingularity[] = [];
  for (const point of points) {
    const near = SAME_POINT * Math.hypot(point.re, point.im);
    const same = kept.find(({ re, im }) => Math.abs(re - point.re) + Math.abs(im - point.im) <= near);
    if (same) same.order = Math.max(same.order, point.order);
    else kept.push({ ...point });
  }
  return kept;
}

/** It destroys the matrix. Rows are scaled first, since a high derivative at a large p would overflow. */
export function logDeterminant(matrix: ComplexMatrix, isBordered: boolean): Complex {
  const { rows, re, im } = matrix;
  for (let at = 0; isBordered && at < re.length; at++)
    re[at] += Math.sin(1 + Math.floor(at / rows)) * Math.cos(1 + 2 * (at % rows));
  let [scale, logScale] = [1, 0];
  for (let start = 0; start < rows * rows; start += rows) {
    let largest = 0;
    for (let at = start; at < start + rows; at++) largest = Math.max(largest, Math.abs(re[at]) + Math.abs(im[at]));
    if (!(largest > 0 && largest < Infinity)) return complex(largest === 0 ? -Infinity : NaN);
    for (let at = start; at < start + rows; at++) {
      re[at] /= largest;
      im[at] /= largest;
    }
    if (Math.abs(largest * scale) < 1e200 && Math.abs(largest * scale) > 1e-200) scale *= largest;
    else logScale += Math.log(largest);
  }
  const determinant = matrix.eliminate();
  if (!determinant) return complex(-Infinity);
  const [a, b] = determinant;
  return complex(logScale + Math.log(scale * Math.sqrt(a * a + b * b)), Math.atan2(b, a));
}

/** A chart asks for the same points of one line again and again. Others are not kept. */
export function rememberingLine<V>(compute: (p: Complex) => V, line: number): (p: Complex) => V {
  const known = new Map<number, V>();
  let last: { p: Complex; value: V } | undefined;
  return (p) => {
    if (p.re !== line) return (last = last?.p === p ? last : { p, value: compute(p) }).value;
    let value = known.get(p.im);
    if (value === undefined) {
      if (known.size > MOST_REMEMBERED) known.clear();
      known.set(p.im, (value = compute(p)));
    }
    return value;
  };
}

const MOST_REMEMBERED = 4000;
