/** Trying an equation out, before any method has run on it. */
import { VolterraError } from "../../errors.ts";
import { Meter } from "../../history/meter.ts";
import type { Pieces } from "../../history/pieces.ts";
import { familyPoints } from "../../numerics/rules.ts";
import { GENERIC, type Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { collocate } from "../drivers/collocate.ts";
import { polynomialShape } from "../drivers/shape.ts";

/** A solution is read near its start from this many points, on a step of this share of the domain. */
const FIRST_STEP = { stages: 10, share: 1 / 64 };

/** What `attempt` gives, or `otherwise` if the equation has no value or no solution there. A run then says why. */
export function unlessRefused<V>(attempt: () => V, otherwise: V): V {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof VolterraError) return otherwise;
    throw error;
  }
}

/** A formula may have no value, and sampled data refuse to give one. */
export const hasValue = (f: () => number): boolean => unlessRefused(() => Number.isFinite(f()), false);

/** A term's integrand, with typical values of the unknowns. */
export function typicalIntegrand(term: Term): (t: number, s: number, lag?: number) => number {
  const values = term.probes.map(() => GENERIC);
  return (t, s, lag = t - s) => term.kernel(t, s, lag) * term.density(t, s, lag, values);
}

/** Whether the integrand has a value this far beyond the diagonal, given that it has one as far before it. */
export function isDefinedAhead(term: Term, t: number, ahead: number): boolean {
  const integrand = term.separable ? term.kernel.bind(term) : typicalIntegrand(term);
  const isFiniteAt = (lag: number): boolean => Number.isFinite(integrand(t, t - lag, lag));
  return unlessRefused(() => isFiniteAt(-ahead) || !isFiniteAt(ahead), false);
}

/** The solution on one short step, accurately. */
export function firstPiece(problem: Problem): Pieces {
  const mesh = Float64Array.of(0, FIRST_STEP.share * problem.length);
  const shape = polynomialShape(familyPoints("radau", FIRST_STEP.stages), problem.channels);
  return collocate(problem, { mesh, shapeOf: () => shape }, new Meter()).curve;
}
