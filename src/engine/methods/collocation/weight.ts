/** The powers of s, of t and of the lag that an integrand holds as factors, whole ones included. */
import { simplestNear } from "../../numerics/quadrature/ends.ts";
import { GENERIC, type Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";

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

/** The integrand at a typical time and with typical values of the unknowns. */
function typical(term: Term, length: number): { t: number; at: (s: number, lag: number) => number } {
  const [t, values] = [GENERIC * length, term.probes.map(() => GENERIC)];
  return { t, at: (s, lag) => term.kernel(t, s, lag) * term.density(t, s, lag, values) };
}

export function startPower(term: Term, length: number): number {
  const { t, at } = typical(term, length);
  return powerAtZero((s) => at(s, t - s), length);
}

export function diagonalPower(term: Term, length: number): number {
  const { t, at } = typical(term, length);
  return powerAtZero((lag) => at(t - lag, lag), length);
}

/** The lowest power of s among the problem's kernels. */
export const kernelPower = ({ terms, length }: Problem): number =>
  Math.min(...terms.map((term) => startPower(term, length)));
