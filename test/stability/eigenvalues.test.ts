import fc from "fast-check";
import { expect, test } from "vitest";
import type { Complex } from "../../src/engine/format.ts";
import { ComplexMatrix } from "../../src/engine/numerics/complex-matrix.ts";
import { eigenvalues } from "../../src/engine/numerics/eigenvalues.ts";
import { mergeMultipleRoots, polynomialRoots } from "../../src/engine/numerics/polynomial.ts";
import { add, complex, modulus, multiply, subtract } from "../../src/engine/numerics/special/elementary.ts";

function matrixOf(size: number, entries: Complex[]): ComplexMatrix {
  const matrix = new ComplexMatrix(size);
  matrix.re.set(entries.map(({ re }) => re));
  matrix.im.set(entries.map(({ im }) => im));
  return matrix;
}

const withRoots = (roots: number[]): number[] =>
  roots.reduce((all, root) => [...all, 0].map((c, k) => (all[k - 1] ?? 0) - root * c), [1]);

test("eigenvalues add up to the trace and multiply to the determinant", () => {
  const part = fc.integer({ min: -3, max: 3 });
  const matrices = fc
    .integer({ min: 1, max: 9 })
    .chain((n) => fc.array(fc.record({ re: part, im: part }), { minLength: n * n, maxLength: n * n }));
  fc.assert(
    fc.property(matrices, (entries) => {
      const size = Math.sqrt(entries.length);
      const values = eigenvalues(matrixOf(size, entries));
      const trace = entries.filter((_, k) => k % (size + 1) === 0).reduce(add);
      const determinant = complex(...(matrixOf(size, entries).eliminate() ?? [0, 0]));
      expect(modulus(subtract(values.reduce(add), trace))).toBeLessThan(1e-11);
      expect(modulus(subtract(values.reduce(multiply), determinant))).toBeLessThan(
        1e-11 * 4 ** size + 1e-11 * modulus(determinant),
      );
    }),
    { seed: 6, numRuns: 300 },
  );
});

test("the roots of x^n − 1, whose companion matrix stalls plain shifts, lie on the unit circle", () => {
  for (const degree of [2, 3, 4, 7, 16, 40]) {
    const roots = polynomialRoots([-1, ...new Array<number>(degree - 1).fill(0), 1]);
    expect(new Set(mergeMultipleRoots(roots)).size).toBe(degree);
    for (const root of roots) expect(modulus(root)).toBeCloseTo(1, 12);
  }
});

test("roots twelve decades apart each keep their own digits", () => {
  const roots = [1e6, 1e3, 1, 1e-3, 1e-6];
  const found = polynomialRoots(withRoots(roots)).sort((a, b) => b.re - a.re);
  roots.forEach((root, k) => expect(found[k].re / root).toBeCloseTo(1, 8));
});

test("zero leading coefficients lower the degree", () => {
  expect(polynomialRoots([-2, 1, 0, 0]).map(({ re }) => re)).toEqual([2]);
  expect(polynomialRoots([3, 0])).toEqual([]);
});

test("a ninefold root is put together again, and close simple roots are left apart", () => {
  const roots = mergeMultipleRoots(polynomialRoots(withRoots([...new Array<number>(9).fill(-0.7), 0.3, 0.301])));
  expect([...new Set(roots)].map(({ re }) => Number(re.toFixed(8)))).toEqual([-0.7, 0.301, 0.3]);
});
