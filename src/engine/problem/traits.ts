import { toDigits } from "../numerics/numbers.ts";

/** What sort of equation a problem is. Traits come from its tree and from probing it, never from its spelling. */
export interface Traits {
  dimensions: 1 | 2;
  /**
   * "first": the unknown stands only under integrals. "third": its coefficient outside them vanishes at the start.
   * "mixed": a system with equations of the first and of another kind, or with hidden constraints.
   */
  kind: "first" | "second" | "third" | "mixed";
  /** For "mixed": the index of the integral-algebraic system. */
  index?: number;
  linear: boolean;
  system: boolean;
  complex: boolean;
  /** Every integrand is a sum of terms k(t − s) g(s, y(s)). */
  convolution: boolean;
  /** The strongest singularity on s = t: a power (t − s)^(−alpha), times a logarithm or not. */
  singularity?: { alpha: number; logarithmic: boolean };
  /** The kernel is unbounded at the left end of the integral. */
  singularAtStart: boolean;
  /** An integral does not vanish, beside the unknown's own term, as the interval shrinks. */
  cordial: boolean;
  /** The highest whole derivative of any unknown. */
  derivatives: number;
  fractional: boolean;
  delay?: "constant" | "proportional" | "variable";
  /** The equation at t involves later values, as a Fredholm term does. */
  fredholm: boolean;
  /** A delay or a limit depends on the unknown. */
  stateDependent?: boolean;
  /** No integral holds an unknown. */
  integralFree?: boolean;
  boundaryValues: boolean;
  /** The integrals run from t to the right end, so the equation is solved from right to left. */
  backward: boolean;
}

/** The traits as short phrases, the most telling first. */
export function traitPhrases(traits: Traits): string[] {
  const { singularity } = traits;
  const isDifferential = traits.integralFree && traits.derivatives > 0;
  const phrases = [
    traits.dimensions === 2 && "two-dimensional",
    traits.kind === "mixed" ? `integral-algebraic, index ${traits.index}` : !isDifferential && `${traits.kind} kind`,
    traits.derivatives > 0 && (isDifferential ? "differential equation" : "integro-differential"),
    traits.fractional && "fractional",
    traits.system && "system",
    traits.linear ? "linear" : "nonlinear",
    traits.complex && "complex",
    traits.convolution && "convolution",
    singularity && singularity.alpha > 0 && `weakly singular, α = ${toDigits(singularity.alpha, 4)}`,
    singularity?.logarithmic && "logarithmic singularity",
    traits.singularAtStart && "singular at the start",
    traits.cordial && "cordial",
    traits.delay && (traits.delay === "proportional" ? "pantograph" : `${traits.delay} delay`),
    traits.fredholm && "Fredholm term",
    traits.boundaryValues && "boundary values",
    traits.backward && "solved from the right",
  ];
  return phrases.filter((phrase) => typeof phrase === "string");
}
