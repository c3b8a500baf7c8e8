/** The powers of s, of t and of the lag that an integrand holds as factors, whole ones included. */
import { simplestNear } from "../numerics/quadrature/ends.ts";
import { GENERIC, type Term } from "../problem/normal/term.ts";
import type { Problem } from "../problem/problem.ts";
import { typicalIntegrand } from "./probing.ts";

/** Two small distances, as shares of the domain. The second pair is for powers so high that the first underflows. */
const DISTANCES = [
  [2 ** -50, 2 ** -70],
  [2 ** -12, 2 ** -14],
];

/** The p for which f(x) starts like x^p. Infinity if f is 0 there, and NaN if it has no value. */
export function powerAtZero(f: (x: number) => number, length: number): number {
  const powers = DISTANCES.map(([near, nearer]) => {
    const power = Math.log(Math.abs(f(near * length) / f(nearer * length))) / Math.log(near / nearer);
    return Number.isFinite(power)
      ? simplestNear(power, Math.max(1e-12, 8 * near))
      : f(near * length) === 0
        ? Infinity
        : NaN;
  });
  return powers.find(Number.isFinite) ?? powers[1];
}

export function startPower(term: Term, length: number): number {
  const [t, at] = [GENERIC * length, typicalIntegrand(term)];
  return powerAtZero((s) => at(t, s), length);
}

export function diagonalPower(term: Term, length: number): number {
  const [t, at] = [GENERIC * length, typicalIntegrand(term)];
  return powerAtZero((lag) => at(t, t - lag, lag), length);
}

/** The lowest power of s among the problem's kernels. */
export const kernelPower = ({ terms, length }: Problem): number =>
  Math.min(...terms.map((term) => startPower(term, length)));

/** The least power of the lag in a kernel that is not a whole number. A logarithm counts as a power of 0. */
export const lagPower = ({ terms }: Problem): number =>
  Math.min(...terms.map(({ diagonal }) => (diagonal.power !== 0 || diagonal.logarithmic ? diagonal.power : Infinity)));

/** The α of a kernel like lag^(−α), and 0 for a bounded one. */
export const alphaOf = ({ traits }: Problem): number => traits.singularity?.alpha ?? 0;
