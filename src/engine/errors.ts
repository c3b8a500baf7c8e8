export type ErrorKind = "input" | "not-applicable" | "limit" | "failed";

/** Where a mistake stands. `field` is a path such as "equations[0]", "domain.t[1]" or "method.stages". */
export interface Place {
  field?: string;
  /** The offset of the first wrong character in that field's text, from 0. */
  position?: number;
  length?: number;
}

/** The only error that the engine throws on purpose. Its message is a sentence for the user. */
export class VolterraError extends Error {
  readonly kind: ErrorKind;
  readonly field?: string;
  readonly position?: number;
  readonly length?: number;

  constructor(kind: ErrorKind, message: string, place: Place = {}) {
    super(message);
    this.name = "VolterraError";
    this.kind = kind;
    this.field = place.field;
    this.position = place.position;
    this.length = place.length;
  }
}

/** What `attempt` gives, or what `otherwise` makes of the engine's refusal. */
export function onRefusal<V, W>(attempt: () => V, otherwise: (error: VolterraError) => W): V | W {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof VolterraError) return otherwise(error);
    throw error;
  }
}

export const orRefusal = <V>(attempt: () => V): V | VolterraError => onRefusal(attempt, (error) => error);

export const unlessRefused = <V, W = undefined>(attempt: () => V, otherwise?: W): V | W =>
  onRefusal(attempt, () => otherwise as W);
