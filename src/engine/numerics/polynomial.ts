import type { Complex } from "../format.ts";
import { ComplexMatrix } from "./complex-matrix.ts";
import { eigenvalues } from "./eigenvalues.ts";
import { modulus, multiply, subtract } from "./special/elementary.ts";

/**
 * The roots of Σ coefficients[k] x^k, as the eigenvalues of its companion matrix. A real root comes with an imaginary
 * part at rounding level, and a root of multiplicity m as a cluster of width ε^(1/m).
 */
export function polynomialRoots(coefficients: ArrayLike<number | Complex>): Complex[] {
  const terms = Array.from(coefficients, (c) => (typeof c === "number" ? { re: c, im: 0 } : c));
  const degree = terms.findLastIndex(({ re, im }) => re !== 0 || im !== 0);
  if (degree < 1) return [];
  const lead = terms[degree];
  const square = lead.re ** 2 + lead.im ** 2;
  const companion = new ComplexMatrix(degree);
  for (let k = 0; k < degree; k++) {
    const { re, im } = terms[degree - 1 - k];
    companion.re[k] = -(re * lead.re + im * lead.im) / square;
    companion.im[k] = -(im * lead.re - re * lead.im) / square;
    if (k > 0) companion.re[k * degree + k - 1] = 1;
  }
  return eigenvalues(companion);
}

/** Rounding splits a root of multiplicity m into the roots of x^m plus a polynomial with coefficients below this. */
const SPLIT_BY_ROUNDING = 1e-9;

/** The centre of some roots, if they are one multiple root that rounding has split. */
function commonRoot(cluster: readonly Complex[]): Complex | undefined {
  const mean = (part: keyof Complex): number => cluster.reduce((sum, root) => sum + root[part], 0) / cluster.length;
  const centre = { re: mean("re"), im: mean("im") };
  const coefficients = [{ re: 1, im: 0 }, ...cluster.map(() => ({ re: 0, im: 0 }))];
  for (const root of cluster) {
    for (let k = cluster.length; k > 0; k--) {
      coefficients[k] = subtract(coefficients[k], multiply(coefficients[k - 1], subtract(root, centre)));
    }
  }
  return coefficients.slice(1).every((c) => modulus(c) < SPLIT_BY_ROUNDING) ? centre : undefined;
}

/** Puts each multiple root together again, as copies of one object, and sorts the roots by falling modulus. */
export function mergeMultipleRoots(roots: readonly Complex[]): Complex[] {
  const merged: Complex[] = [];
  const rest = [...roots];
  while (rest.length > 0) {
    const first = rest[0];
    rest.sort((a, b) => modulus(subtract(a, first)) - modulus(subtract(b, first)));
    let count = rest.length;
    while (count > 1 && !commonRoot(rest.slice(0, count))) count--;
    const cluster = rest.splice(0, count);
    merged.push(...cluster.fill(commonRoot(cluster) ?? first));
  }
  return merged.sort((a, b) => modulus(b) - modulus(a));
}
