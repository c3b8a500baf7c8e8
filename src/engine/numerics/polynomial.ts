import type { Complex } from "../format.ts";
import { ComplexMatrix } from "./complex-matrix.ts";
import { eigenvalues } from "./eigenvalues.ts";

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
