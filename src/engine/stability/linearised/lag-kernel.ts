/** A real kernel k(x) of the lag x ≥ 0, with all that counting roots needs to know of it. */
import type { Complex } from "../../format.ts";
import type { End } from "../../numerics/quadrature/ends.ts";

/** The line Re p = `at`, left of which a Laplace transform is not known. */
export interface Abscissa {
  at: number;
  /**
   * "branch": the transform is singular there, so nothing decays faster. "horizon": the kernel does not grow, but was
   * followed only so far that slower rates go unseen. "unknown": anything may lie beyond.
   */
  kind: "branch" | "horizon" | "unknown";
}

export const ENTIRE: Abscissa = { at: -Infinity, kind: "unknown" };

export interface TransformSingularity extends Complex {
  /** The order of a pole, or 0 for a branch point. */
  order: number;
}

export interface LagKernel {
  /** Equal kernels have equal keys. */
  readonly key: string;
  readonly start: End;
  /** Its jumps and kinks, increasing. */
  readonly breaks: readonly number[];
  /** The lag at which its window closes, or Infinity. */
  readonly width: number;
  /** The lag beyond which it is taken to vanish. */
  readonly end: number;
  /** It stays below a power of x times exp(growth · x). */
  readonly growth: number;
  /** The fastest rate, in radians or e-folds, at which it changes away from its start. */
  readonly frequency: number;
  /** The longest lag at which it does something abrupt, which makes its transform ripple. */
  readonly memory: number;
  readonly abscissa: Abscissa;
  /** Of the transform, in the upper half plane. */
  readonly singularity?: TransformSingularity;
  /** k(x) / x^power. */
  value(x: number, power?: number): number;
  /** ∫ k(x) exp(−px) dx */
  transform(p: Complex): Complex;
  /** About the largest modulus of the transform at this distance from 0, which is beyond `frequency`. */
  bound(radius: number): number;
  /** A step in p short enough that no peak of the transform is missed. */
  stride(p: Complex): number;
  /** The lag beyond which samples this far apart resolve it. */
  smoothBeyond(spacing: number): number;
  /** ∫ k up to a very late time. It is as large as that time where the integral has no limit. */
  mass(time: number): number;
  /** What the part beyond its last sample may add to the transform on the line Re p = re. */
  doubt(re: number): number;
}

export const hasFiniteMass = (kernel: LagKernel): boolean => Number.isFinite(kernel.mass(Infinity));
