/**
 * The penalty on an unknown is the size of (1 + ℓ d/dt)^order applied to it. Read as a prior, that makes it a Matérn process:
 * white noise that has passed `order` times through a lag of length ℓ. With order 2 and a long lag this is the classical
 * penalty on the second derivative. Unlike that, a finite lag keeps the far end, of which the data say little, in bounds.
 */

export interface Prior {
  order: number;
  /** Values stay correlated over about 2^reach of the domain. */
  reach: number;
}

const ORDERS = [1, 2, 3, 4, 6];
const LONGEST_REACH = 5;
/** From this reach on, the lags are plain integrals: a polynomial, and a roughness that each further step cuts by `ratio`. */
const POLYNOMIAL = { reach: 2, ratio: 8 };

export const FIRST_PRIOR: Prior = { order: 3, reach: -2 };

/** Where to begin if a mesh of half as many steps could not follow the data: a reach of four steps. */
export const detailedPrior = (steps: number): Prior => ({ order: 4, reach: Math.log2(4 / steps) });

/** The priors next to one, itself included, whose reach is no shorter than a step. */
export function neighbours({ order, reach }: Prior, steps: number): Prior[] {
  const place = ORDERS.indexOf(order);
  // A higher order fits the same data with a shorter reach, so the search must be able to move along that ridge.
  const moves = [
    [0, 0],
    [0, 1],
    [0, -1],
    [1, 0],
    [-1, 0],
    [1, -1],
    [-1, 1],
  ];
  return moves
    .map(([up, out]) => ({ order: ORDERS[place + up], reach: reach + out }))
    .filter((prior) => prior.order && prior.reach <= LONGEST_REACH && 2 ** prior.reach * steps >= 1);
}

/** The matrix L that turns independent unit variables into each component's spline coefficients. */
export class PriorFilter {
  private readonly order: number;
  /** A lag gives each coefficient this much of the one before, and this much of its input. */
  private readonly kept: number;
  private readonly gain: number;
  private readonly drive: number;

  /** Each component has `each` coefficients, and its first `order` variables start its lags. `sizes` scale the result. */
  constructor(
    { order, reach }: Prior,
    private readonly each: number,
    private readonly sizes: Float64Array,
  ) {
    const flatness = reach - POLYNOMIAL.reach + 1;
    this.order = order;
    this.kept = flatness > 0 ? 1 : Math.exp(-Math.sqrt(2 * order - 1) / (2 ** reach * each));
    this.gain = flatness > 0 ? 1 / each : 1 - this.kept;
    // This gives the first lag's output the variance 1.
    this.drive = flatness > 0 ? Math.sqrt(each) / POLYNOMIAL.ratio ** flatness : Math.sqrt((1 + this.kept) / this.gain);
  }

  /** Overwrites v with Lv. */
  apply(v: Float64Array): Float64Array {
    const { order, each, kept, gain, drive, sizes } = this;
    for (let start = 0; start < v.length; start += each) {
      for (let j = start + order; j < start + each; j++) v[j] *= drive;
      for (let lag = order - 1; lag >= 0; lag--) {
        for (let j = start + lag + 1; j < start + each; j++) v[j] = kept * v[j - 1] + gain * v[j];
      }
    }
    for (let j = 0; j < v.length; j++) v[j] *= sizes[j];
    return v;
  }

  /** Overwrites a row with its product with L. */
  applyToRow(v: Float64Array): Float64Array {
    const { order, each, kept, gain, drive, sizes } = this;
    for (let j = 0; j < v.length; j++) v[j] *= sizes[j];
    for (let start = 0; start < v.length; start += each) {
      for (let lag = 0; lag < order; lag++) {
        for (let j = start + each - 1; j > start + lag; j--) {
          v[j - 1] += kept * v[j];
          v[j] *= gain;
        }
      }
      for (let j = start + order; j < start + each; j++) v[j] *= drive;
    }
    return v;
  }
}
