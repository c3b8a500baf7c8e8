import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Complex } from "../../src/engine/format.ts";
import * as special from "../../src/engine/numerics/special/index.ts";
// Rows of arguments and then the value, from mpmath 1.3 at 40 digits. A complex number is [re, im].
import references from "../fixtures/special-functions.json";

const { besseli, besselj, beta, complexBesselj, complexMittagLeffler, digamma, erf, erfc, gamma, mittagLeffler } =
  special;

const toComplex = (z: number | Complex): Complex => (typeof z === "number" ? { re: z, im: 0 } : z);
const relativeError = (found: number | Complex, wanted: number | Complex): number => {
  const [a, b] = [toComplex(found), toComplex(wanted)];
  return Math.hypot(a.re - b.re, a.im - b.im) / Math.hypot(b.re, b.im);
};
const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);
const seeded = { seed: 1, numRuns: 300 };

test.each(Object.entries(references))("%s agrees with 40-digit values", (name, rows) => {
  const evaluate = special[name as keyof typeof special] as (...args: (number | Complex)[]) => number | Complex;
  for (const row of rows) {
    const entries = row.map((entry) => (Array.isArray(entry) ? { re: entry[0], im: entry[1] } : entry));
    expect(relativeError(evaluate(...entries.slice(0, -1)), entries.at(-1)!), JSON.stringify(row)).toBeLessThan(2e-13);
  }
});

describe("identities", () => {
  test("gamma gives factorials exactly", () => {
    for (let n = 1, factorial = 1; n <= 22; factorial *= n++) expect(gamma(n)).toBe(factorial);
  });

  test("E_1/2(-x) = exp(x²) erfc(x)", () => {
    const property = (x: number): boolean =>
      relativeError(mittagLeffler(0.5, 1, -x), Math.exp(x * x) * erfc(x)) < 1e-13;
    fc.assert(fc.property(between(-5, 20), property), seeded);
  });

  test("E_1 keeps the relative accuracy of a decaying exponential", () => {
    for (const x of [0.7, 5, 50, 600]) expect(relativeError(mittagLeffler(1, 1, -x), Math.exp(-x))).toBeLessThan(2e-13);
  });

  test("E_(a,b)(z) = z E_(a,a+b)(z) + 1/Γ(b) in every direction", () => {
    const property = (a: number, b: number, radius: number, angle: number): boolean => {
      const z = { re: radius ** a * Math.cos(angle), im: radius ** a * Math.sin(angle) };
      const [left, next] = [complexMittagLeffler(a, b, z), complexMittagLeffler(a, a + b, z)];
      const re = z.re * next.re - z.im * next.im + 1 / gamma(b) - left.re;
      const im = z.re * next.im + z.im * next.re - left.im;
      return Math.hypot(re, im) < 1e-12 * Math.max(1, Math.hypot(left.re, left.im));
    };
    fc.assert(
      fc.property(between(0.05, 3), between(0.1, 4), between(0, 30), between(-Math.PI, Math.PI), property),
      seeded,
    );
  });

  test("Bessel functions of order 1/2 are elementary", () => {
    const property = (x: number): boolean => {
      const size = Math.sqrt(2 / (Math.PI * x));
      const isJRight = Math.abs(besselj(0.5, x) / size - Math.sin(x)) < 1e-14;
      return isJRight && relativeError(besseli(0.5, x), size * Math.sinh(x)) < 1e-14;
    };
    fc.assert(fc.property(between(0.01, 60), property), seeded);
  });

  test("the real and the complex algorithm for J agree on the real axis", () => {
    const property = (order: number, x: number): boolean =>
      Math.abs(besselj(order, x) - complexBesselj(order, { re: x, im: 1e-300 }).re) < 1e-14;
    fc.assert(fc.property(between(0, 40), between(0.1, 200), property), seeded);
  });
});

test("limits and poles have their usual values", () => {
  expect([erf(Infinity), erf(-Infinity), erfc(Infinity), erfc(-Infinity)]).toEqual([1, -1, 0, 2]);
  expect([besselj(0, 0), besselj(2, 0), besseli(0, 0), besseli(0, 1000)]).toEqual([1, 0, 1, Infinity]);
  expect([gamma(200), gamma(-2), digamma(-1), besselj(0.5, -1)]).toEqual([Infinity, NaN, NaN, NaN]);
  expect([mittagLeffler(0.3, 1, 0), mittagLeffler(0.5, 1, 100), mittagLeffler(0, 1, 1)]).toEqual([1, Infinity, NaN]);
  expect(beta(1e6, 1)).toBeCloseTo(1e-6, 20);
});

test("every function returns on extreme arguments", () => {
  const extremes = [NaN, Infinity, -Infinity, 0, 1e-300, -1e300, 1e300, 0.5 - 1e15, 1e4, -2.5];
  for (const [name, evaluate] of Object.entries(special) as [string, (...args: unknown[]) => number | Complex][]) {
    const calls = fc.sample(fc.array(fc.constantFrom(...extremes), { minLength: 4, maxLength: 4 }), seeded);
    for (const [re, im, ...parameters] of calls) {
      const value = evaluate(...parameters.slice(0, evaluate.length - 1), name.startsWith("complex") ? { re, im } : re);
      expect(toComplex(value).re).toBeTypeOf("number");
    }
  }
});
