/** The complex arithmetic and exact-period sines that the special functions are built from. */
import type { Complex } from "../../format.ts";

/** A series ends when its terms fall below this, relative to its sum. */
export const NEGLIGIBLE = Number.EPSILON / 8;

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const subtract = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const scale = (z: Complex, factor: number): Complex => complex(z.re * factor, z.im * factor);
export const multiply = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const modulus = (z: Complex): number => Math.hypot(z.re, z.im);
/** In (−π, π]: a negative zero is not taken to lie below the cut. */
export const argument = (z: Complex): number => Math.atan2(z.im + 0, z.re);
export const polar = (radius: number, angle: number): Complex =>
  complex(radius * Math.cos(angle), angle === 0 ? 0 : radius * Math.sin(angle));
export const exp = (z: Complex): Complex => polar(Math.exp(z.re), z.im);
export const log = (z: Complex): Complex => complex(Math.log(modulus(z)), argument(z));
export const power = (z: Complex, exponent: number): Complex => polar(modulus(z) ** exponent, argument(z) * exponent);

export function divide(a: Complex, b: Complex): Complex {
  const size = Math.max(Math.abs(b.re), Math.abs(b.im));
  const conjugate = complex(b.re / size, -b.im / size);
  return scale(multiply(a, conjugate), 1 / (size * (conjugate.re ** 2 + conjugate.im ** 2)));
}

/** sin πx, exactly zero at the integers. */
export function sinPi(x: number): number {
  const nearest = Math.round(x);
  const value = Math.sin(Math.PI * (x - nearest));
  return nearest % 2 === 0 ? value : -value;
}

export const cosPi = (x: number): number => sinPi(0.5 - Math.abs(x % 2));

/** Σ coefficients[k] x^k. */
export function horner(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) sum = sum * x + coefficients[k];
  return sum;
}

export const complexHorner = (coefficients: readonly number[], z: Complex): Complex =>
  coefficients.reduceRight((sum, coefficient) => add(multiply(sum, z), complex(coefficient)), complex(0));
