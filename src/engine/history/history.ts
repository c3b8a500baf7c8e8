/** How drivers get the integrals of the normal form over a piecewise solution. */
import type { Effort, Quadrature } from "../numerics/quadrature/panel.ts";
import type { Term } from "../problem/normal/term.ts";
import { convolutionHistory, type UniformMarch } from "./convolution-history.ts";
import type { Meter } from "./meter.ts";
import type { Pieces } from "./pieces.ts";
import { TermIntegrator } from "./term-integrator.ts";

/** A time at which an equation is imposed. */
export interface Target {
  step: number;
  fraction: number;
  /** Its index among its step's collocation points, or −1 if it is none of them. */
  stage: number;
  t: number;
}

/** One term's integral, in two parts. Steps from `firstOpen` on are still being solved for; earlier ones never change. */
export interface History {
  /** The integral of the modulus in the last call, which sets that call's rounding error. */
  readonly magnitude: number;
  /** The part that does not depend on the open steps. */
  closed(target: Target, firstOpen: number): number;
  /** The rest. Its derivative by each of the open steps' coefficients is added to `gradient`. */
  open(target: Target, firstOpen: number, gradient: Float64Array): number;
  /** Evaluations, or work of like cost, that a march of this many steps and stages needs at least. */
  cost(steps: number, stages: number): number;
}

export interface Integration {
  /** A method's own rule, applied to each whole or partial step. Without one, integrals are taken to rounding error. */
  rule?: (term: Term) => Quadrature;
  /** The Legendre tail that counts as resolved, where integrals need not be at rounding error. */
  resolved?: number;
  /** The effort spent on a nonlinear integrand over the open steps. */
  onTrials?: Effort;
  /** Where the march is known to be uniform, convolutions are summed by FFT. */
  uniform?: UniformMarch;
  /** A method's own way to take a term's whole integral. */
  history?: (term: Term, pieces: Pieces) => History;
}

export function historyOf(term: Term, pieces: Pieces, meter: Meter, integration: Integration): History {
  if (integration.history) return integration.history(term, pieces);
  const { uniform: march, rule } = integration;
  const general = new TermIntegrator(term, pieces, meter, integration);
  return (march && convolutionHistory({ term, pieces, meter, march, general, isAccurate: !rule })) ?? general;
}
