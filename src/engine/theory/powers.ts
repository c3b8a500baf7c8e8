/** The powers of s, of t and of the lag that an integrand holds as factors, whole ones included. */
import { isWhole } from "../numerics/numbers.ts";
import { simplestNear } from "../numerics/quadrature/ends.ts";
import { balance } from "../problem/find-traits.ts";
import { GENERIC, type Term } from "../problem/normal/term.ts";
import type { Problem } from "../problem/problem.ts";
import { typicalIntegrand } from "./probing.ts";

/** Two small distances, as shares of the domain. The second pair is for powers so high that the first underflows. */
const DISTANCES = [
  [2 ** -50, 2 ** -70],
  [2 ** -12, 2 ** -14],
];

const HIGHEST_POWER = 8;
/** Three times, as shares of the domain, at which little but the leading power is left. */
const DEPTHS = [2 ** -40, 2 ** -70, 2 ** -100];
/** Slopes that differ by more than this between those times belong to no power. */
const SLOPE_DRIFT = 0.01;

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

export function startPower(term: Term): number {
  const [t, at] = [GENERIC * term.length, typicalIntegrand(term)];
  return powerAtZero((s) => at(t, s), term.length);
}

export function diagonalPower(term: Term, share = GENERIC): number {
  const [t, at] = [share * term.length, typicalIntegrand(term)];
  return powerAtZero((lag) => at(t, t - lag, lag), term.length);
}

/** Probes of one power, even beside a logarithm, agree to this. */
const SAME_POWER = 1e-3;

/** The kernel's power of the lag changes with t, as in a derivative of variable order. */
export function hasVaryingPower(term: Term): boolean {
  const powers = [GENERIC ** 4, GENERIC, 1].map((share) => diagonalPower(term, share)).filter(Number.isFinite);
  return !powers.every(isWhole) && Math.max(...powers) - Math.min(...powers) > SAME_POWER && !term.diagonal.logarithmic;
}

/** The lowest power of s among the problem's kernels. */
export const kernelPower = ({ terms }: Problem): number => Math.min(...terms.map(startPower));

/** The least power of the lag in a kernel that is not a whole number. A logarithm counts as a power of 0. */
export const lagPower = ({ terms }: Problem): number =>
  Math.min(...terms.map(({ diagonal }) => (diagonal.power !== 0 || diagonal.logarithmic ? diagonal.power : Infinity)));

/** The α of a kernel like lag^(−α), and 0 for a bounded one. */
export const alphaOf = ({ traits }: Problem): number => traits.singularity?.alpha ?? 0;

/** The power of t that a scalar solution starts with: that of the forcing, less that of the operator applied to 1. */
export function solutionPower(problem: Problem): number {
  const { equations, length } = problem;
  if (equations.count > 1) return 0;
  const sizes = DEPTHS.map((share) => {
    const [{ local, integral }] = balance(problem, share * length);
    return Math.abs(equations.at(share * length)[0]) / (local + integral);
  });
  const [near, nearer] = [0, 1].map((k) => Math.log(sizes[k] / sizes[k + 1]) / Math.log(DEPTHS[k] / DEPTHS[k + 1]));
  const drift = Math.abs(near - nearer);
  const power = drift < SLOPE_DRIFT ? simplestNear(nearer, Math.max(1e-13, 2 * drift)) : 0;
  return power > -1 && power < HIGHEST_POWER && Math.abs(power) > SLOPE_DRIFT ? power : 0;
}

/** The power of s with which a nonlinear integrand's slope vanishes along a solution that starts from 0, as that of y³ does. */
export function slopePower(problem: Problem): number {
  const { terms, length, traits } = problem;
  const power = traits.linear ? 0 : solutionPower(problem);
  if (power <= 0) return 0;
  const powers = terms.map((term) => {
    const slopeAt = (s: number): number => Math.hypot(...term.typical(length, s, length - s, s ** power).slopes);
    return powerAtZero(slopeAt, length) - Math.max(0, startPower(term));
  });
  return Math.max(0, Math.min(...powers)) || 0;
}

/** Powers nearer each other than this are one but for rounding. */
export const ONE_POWER = 1e-9;

/** The sums, up to a bound, of whole numbers and of each kernel's β in (t − s)^(β−1). It gives up soon after `most`. */
export function powersUpTo({ terms }: Problem, bound: number, most: number): number[] {
  const generators = [1, ...terms.map(({ diagonal }) => 1 + diagonal.power)];
  const powers = [0];
  while (powers.length <= most + 1) {
    const sums = powers.flatMap((power) => generators.map((beta) => power + beta));
    const next = Math.min(...sums.filter((sum) => sum > powers.at(-1)! + ONE_POWER));
    if (next > bound + ONE_POWER) break;
    powers.push(next);
  }
  return powers;
}
