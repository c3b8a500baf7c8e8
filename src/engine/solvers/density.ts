import type { Term } from "../problem/normal/term.ts";

/** A term's density, with the channels' values at `offset`. Its derivative by each of the term's probes goes to `partials`. */
export class Density {
  readonly partials: Float64Array;
  private readonly probes: Float64Array;

  constructor(private readonly term: Term) {
    this.probes = new Float64Array(term.probes.length);
    this.partials = new Float64Array(term.probes.length);
  }

  at(t: number, s: number, lag: number, values: Float64Array, offset: number): number {
    const { term, probes } = this;
    for (let k = 0; k < probes.length; k++) probes[k] = values[offset + term.probes[k].channel];
    return term.density(t, s, lag, probes, this.partials);
  }
}

/** By channel: the derivative of kernel · density, given that of the density by each probe. */
export const slopesOf = (
  { probes }: Term,
  kernel: number,
  partial: (probe: number) => number,
): Record<number, number> => Object.fromEntries(probes.map(({ channel }, k) => [channel, kernel * partial(k)]));
