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
const LONGEST_REACH = 4;

export const FIRST_PRIOR: Prior = { order: 3, reach: -2 };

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
  private readonly size: number;
  private readonly scales: number[];
  /** The share of a value that one lag carries over to the next coefficient. */
  private readonly kept: number;
  /** It gives the first lag's output the variance 1. */
  private readonly drive: number;

  /** Each component has `size` coefficients, and a typical size of its own. */
  constructor({ order, reach }: Prior, size: number, scales: number[]) {
    this.order = order;
    this.size = size;
    this.scales = scales;
    this.kept = Math.exp(-Math.sqrt(2 * order - 1) / (2 ** reach * size));
    this.drive = Math.sqrt((1 + this.kept) / (1 - this.kept));
  }

  /** Overwrites v with Lv. Its first `order` entries are the lags' initial states. */
  apply(v: Float64Array): Float64Array {
    const { order, size, kept } = this;
    this.scales.forEach((scale, component) => {
      const start = component * size;
      for (let j = 0; j < size; j++) v[start + j] *= j < order ? scale : scale * this.drive;
      for (let lag = order - 1; lag >= 0; lag--) {
        for (let j = start + lag + 1; j < start + size; j++) v[j] = kept * v[j - 1] + (1 - kept) * v[j];
      }
    });
    return v;
  }

  /** Overwrites a row with its product with L. */
  applyToRow(v: Float64Array): Float64Array {
    const { order, size, kept } = this;
    this.scales.forEach((scale, component) => {
      const start = component * size;
      for (let lag = 0; lag < order; lag++) {
        for (let j = start + size - 1; j > start + lag; j--) {
          v[j - 1] += kept * v[j];
          v[j] *= 1 - kept;
        }
      }
      for (let j = 0; j < size; j++) v[start + j] *= j < order ? scale : scale * this.drive;
    });
    return v;
  }
}
