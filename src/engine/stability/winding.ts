/** Counts and finds the zeros of a characteristic function inside the unit circle, by the argument principle. */
import type { Complex } from "../format.ts";
import { polynomialRoots } from "../numerics/polynomial.ts";
import { divide, exp, log, modulus, multiply, polar, scale, subtract } from "../numerics/special/elementary.ts";
import { ANCHOR, type Characteristic } from "./characteristic.ts";

/** The contour runs this far inside the unit circle, on which D has a branch point. Slower growth goes unseen. */
const INSET = 1e-7;
/** Equal arcs of the upper half circle: a base number, and more for each step back, which turns D once more. */
const ARCS = 160;
const ARCS_PER_STEP = 8;
/** Towards ζ = 1 the arcs shrink by this factor. */
const GRADING = 1.3;
const MOST_SECANT_STEPS = 40;
const SECANT_TOLERANCE = 1e-11;

const conjugate = ({ re, im }: Complex): Complex => ({ re, im: -im });
const mirrored = <V>(upper: V[], flip: (value: V) => V): V[] => [...upper.slice(1).map(flip).reverse(), ...upper];
const ONE = { re: 1, im: 0 };

function upperAngles(arcs: number): number[] {
  const angles = [0];
  for (let angle = INSET / 4; angle < Math.PI; angle += Math.min(angle * (GRADING - 1), Math.PI / arcs))
    angles.push(angle);
  return [...angles, Math.PI];
}

export type CharacteristicFunction = Pick<Characteristic, "depth" | "value" | "factored">;

export class Winding {
  /** From −π to π, so that the contour closes. */
  private readonly angles: number[];
  /** For each angle, the scale and then the slopes of the factored D, as pairs (re, im). */
  private readonly factors: Float64Array;
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(private readonly characteristic: CharacteristicFunction) {
    const upper = upperAngles(ARCS + ARCS_PER_STEP * characteristic.depth);
    const factors = upper.map((angle) => {
      const factored = characteristic.factored(polar(1 - INSET, angle));
      return [factored.scale, ...factored.slopes];
    });
    this.angles = mirrored(upper, (angle) => -angle);
    const whole = mirrored(factors, (numbers) => numbers.map(conjugate));
    this.factors = Float64Array.from(whole.flat().flatMap(({ re, im }) => [re, im]));
    this.re = new Float64Array(this.angles.length);
    this.im = new Float64Array(this.angles.length);
  }

  /** The number of zeros inside the circle. It leaves D's values on the contour in `re` and `im`. */
  count(zRe: number, zIm: number): number {
    const { factors, re, im } = this;
    const stride = factors.length / re.length;
    const shifted = zRe - ANCHOR;
    let turns = 0;
    for (let k = 0, at = 0; k < re.length; k++) {
      let x = factors[at++];
      let y = factors[at++];
      for (const end = (k + 1) * stride; at < end; at += 2) {
        const a = 1 + shifted * factors[at] - zIm * factors[at + 1];
        const b = shifted * factors[at + 1] + zIm * factors[at];
        const next = x * a - y * b;
        y = x * b + y * a;
        x = next;
      }
      // Rounding must not leave the contour open, least of all where D is real.
      re[k] = k === re.length - 1 ? re[0] : x;
      im[k] = k === re.length - 1 ? im[0] : y;
      if (k === 0 || im[k - 1] > 0 === im[k] > 0) continue;
      const turn = Math.sign(re[k - 1] * im[k] - im[k - 1] * re[k]);
      if (turn > 0 === im[k] > 0) turns += turn;
    }
    return turns;
  }

  /** The growth factors 1/ζ of the zeros inside the circle. */
  growthFactors(z: Complex): Complex[] {
    const count = this.count(z.re, z.im);
    if (count <= 0) return [];
    const zeros = this.estimateZeros(count);
    zeros.forEach((_, k) => (zeros[k] = this.polish(zeros, k, z)));
    return zeros
      .filter((zero) => modulus(zero) < 1)
      .map((zero) => (modulus(zero) > 0 ? divide(ONE, zero) : { re: Infinity, im: 0 }));
  }

  /** The zeros' power sums are (1/2πi) ∮ ζ^p d log D, and Newton's identities turn those into a polynomial. */
  private estimateZeros(count: number): Complex[] {
    const { angles, re, im } = this;
    const sums = Array.from({ length: count + 1 }, () => ({ re: 0, im: 0 }));
    for (let k = 1; k < angles.length; k++) {
      const change = log(divide({ re: re[k], im: im[k] }, { re: re[k - 1], im: im[k - 1] }));
      const zeta = polar(1, (angles[k - 1] + angles[k]) / 2);
      let term = { re: change.im / (2 * Math.PI), im: -change.re / (2 * Math.PI) };
      for (let p = 1; p <= count; p++) {
        term = multiply(term, zeta);
        sums[p].re += term.re;
        sums[p].im += term.im;
      }
    }
    const coefficients = [ONE];
    for (let k = 1; k <= count; k++) {
      const sum = coefficients.reduce((all, c, j) => subtract(all, multiply(c, sums[k - j])), { re: 0, im: 0 });
      coefficients.push(scale(sum, 1 / k));
    }
    return polynomialRoots(coefficients.reverse()).map((zero) => scale(zero, Math.min(1, (1 - INSET) / modulus(zero))));
  }

  /** The secant method with the other zeros divided out, in log(1 − ζ), where the branch point is far away. */
  private polish(zeros: Complex[], which: number, z: Complex): Complex {
    const zetaOf = (w: Complex): Complex => subtract(ONE, exp(w));
    const residual = (w: Complex): Complex => {
      const zeta = zetaOf(w);
      const value = this.characteristic.value(zeta, z);
      return zeros.reduce((all, zero, k) => (k === which ? all : divide(all, subtract(zeta, zero))), value);
    };
    let w = log(subtract(ONE, zeros[which]));
    let step = { re: Math.sqrt(SECANT_TOLERANCE), im: 0 };
    let before = residual(w);
    for (let k = 0; k < MOST_SECANT_STEPS; k++) {
      w = subtract(w, step);
      if (modulus(step) < SECANT_TOLERANCE) return zetaOf(w);
      const value = residual(w);
      step = multiply(step, divide(value, subtract(before, value)));
      step = scale(step, Math.min(1, 1 / modulus(step)));
      before = value;
    }
    return zeros[which];
  }
}
