/** A convolution's integral over the finished steps, as the states of its kernel's modes. */
import { grown, range, workspace } from "../numerics/arrays.ts";
import { fastDot } from "../numerics/linear.ts";
import { FADED, legendreMoments, type Modes } from "./exponential-modes.ts";

/** What the modes do over a step of one width, with its targets at some points. */
interface StepTable {
  width: number;
  points: readonly number[];
  count: number;
  /** exp(−rate · width) − 1: a factor near 1 would make the same rounding error on every step. */
  changes: Float64Array;
  /** By mode and then by degree, once a step of this width has been finished. */
  moments?: Float64Array;
  /** For each point, each mode's weight there, as far as it has not faded. */
  rows: Float64Array[];
}

const KEPT_TABLES = 64;
const BINOMIALS = [[1], [1, 1], [1, 2, 1], [1, 3, 3, 1]];

/** The tables of one kernel, which all its terms share. */
export class StepTables {
  private readonly tables = new Map<number, StepTable>();
  private last?: StepTable;

  constructor(readonly modes: Modes) {}

  of(width: number, points: readonly number[]): StepTable {
    let table = this.last?.width === width ? this.last : this.tables.get(width);
    if (table?.points !== points) {
      if (this.tables.size >= KEPT_TABLES) this.tables.clear();
      this.tables.set(width, (table = this.compute(width, points)));
    }
    return (this.last = table);
  }

  private compute(width: number, points: readonly number[]): StepTable {
    const { modes } = this;
    const { rates, weights } = modes;
    const rows = points.map((point) => {
      const row = workspace(modes.countAt(point * width));
      for (let k = 0; k < row.length; k++) row[k] = weights[k] * Math.exp(-rates[k] * point * width);
      return row;
    });
    const changes = workspace(rows[0].length);
    for (let k = 0; k < changes.length; k++) changes[k] = Math.expm1(-rates[k] * width);
    return { width, points, count: changes.length, changes, rows };
  }
}

/** An interval on which the density is a polynomial. */
interface Stretch {
  width: number;
  /** For j = 0 … degree: the Legendre coefficients of (1 − x)^j times the density. */
  series: Float64Array[];
  /** The mean of the density's modulus. */
  size: number;
}

export class ExponentialPast {
  /** states[j][k] = ∫ lag^j exp(−rates[k] lag) density ds. */
  private states: Float64Array[];
  /** The same with the density's modulus. */
  private sizes: Float64Array[];
  /** Only this many modes are kept up to date. The faster ones remember so little that they can start afresh. */
  private current: number;
  private readonly stretches: Stretch[] = [];
  private scratch: Float64Array = workspace(0);

  constructor(private readonly modes: Modes) {
    this.current = Number(modes.isExact);
    [this.states, this.sizes] = [0, 1].map(() => range(modes.degree + 1).map(() => workspace(1)));
  }

  /** The integral at a point of the step after the finished ones; or that of the modulus. */
  at(table: StepTable, stage: number, ofModulus = false): number {
    if (table.count > this.current) this.catchUp(table.count);
    const { degree } = this.modes;
    const states = ofModulus ? this.sizes : this.states;
    const row = table.rows[stage];
    const distance = table.points[stage] * table.width;
    let sum = 0;
    for (let j = 0; j <= degree; j++)
      sum = sum * distance + BINOMIALS[degree][j] * fastDot(row, states[j], 0, 0, row.length);
    return sum;
  }

  /** Finishes an interval, on which `transform` takes the values at `offset` to Legendre coefficients, row by row. */
  add(width: number, transform: Float64Array[], values: Float64Array, offset: number, table?: StepTable): void {
    const { modes, stretches } = this;
    const { rates, degree, isExact } = modes;
    const size = transform.length + degree;
    // One exact mode never looks back, so its last stretch is used again.
    if (!isExact || stretches[stretches.length - 1]?.series[0].length !== size)
      stretches.push({ width, size: 0, series: range(degree + 1).map(() => workspace(size)) });
    const stretch = stretches[stretches.length - 1];
    const { series } = stretch;
    const count = transform.length;
    let total = 0;
    for (let n = 0, plain = series[0], means = transform[0]; n < count; n++) {
      plain[n] = fastDot(transform[n], values, 0, offset, count);
      total += Math.abs(means[n] * values[offset + n]);
    }
    for (let j = 1; j <= degree; j++) timesLag(series[j - 1], series[j]);
    stretch.width = width;
    stretch.size = total;
    if (!table) {
      for (let k = 0; k < this.current; k++) this.absorbAlone(k, stretch);
      return;
    }
    if (table.count > this.current) this.catchUp(table.count, stretches.length - 1);
    if (table.moments?.length !== table.count * size) {
      table.moments = workspace(table.count * size);
      for (let k = 0; k < table.count; k++) legendreMoments(rates[k] * width, size, table.moments, k * size);
    }
    this.current = table.count;
    for (let k = 0; k < table.count; k++) this.absorb(k, stretch, table.changes[k], table.moments, k * size);
  }

  private catchUp(count: number, end = this.stretches.length): void {
    const { stretches, modes } = this;
    [this.states, this.sizes] = [this.states, this.sizes].map((all) =>
      all.map((row) => grown(row, count).fill(0, this.current)),
    );
    for (let k = this.current; k < count; k++) {
      let first = end;
      for (let lag = 0; first > 0 && (modes.rates[k] - modes.rates[0]) * lag < FADED;) lag += stretches[--first].width;
      for (; first < end; first++) this.absorbAlone(k, stretches[first]);
    }
    this.current = count;
  }

  private absorbAlone(k: number, stretch: Stretch): void {
    const z = this.modes.rates[k] * stretch.width;
    const { length } = stretch.series[0];
    legendreMoments(z, length, (this.scratch = grown(this.scratch, length)), 0);
    this.absorb(k, stretch, Math.expm1(-z), this.scratch, 0);
  }

  private absorb(
    k: number,
    { width, series, size }: Stretch,
    change: number,
    moments: Float64Array,
    offset: number,
  ): void {
    const { states, sizes } = this;
    for (let j = series.length - 1; j >= 0; j--) {
      let shift = 0;
      let sizeShift = 0;
      let scale = width;
      for (let i = 0; i < j; i++) {
        shift = (shift + BINOMIALS[j][i] * states[i][k]) * width;
        sizeShift = (sizeShift + BINOMIALS[j][i] * sizes[i][k]) * width;
        scale *= width;
      }
      const fresh = scale * fastDot(series[j], moments, 0, offset, series[j].length);
      states[j][k] += shift + change * (states[j][k] + shift) + fresh;
      sizes[j][k] = (1 + change) * (sizes[j][k] + sizeShift) + (scale * size * moments[offset]) / (j + 1);
    }
  }
}

/** (1 − x) Pₙ = Pₙ / 2 − ((n + 1) Pₙ₊₁ + n Pₙ₋₁) / (4n + 2), with the polynomials shifted to [0, 1]. */
function timesLag(series: Float64Array, out: Float64Array): void {
  for (let n = 0; n < series.length; n++) {
    const below = n > 0 ? (n * series[n - 1]) / (4 * n - 2) : 0;
    const above = n + 1 < series.length ? ((n + 1) * series[n + 1]) / (4 * n + 6) : 0;
    out[n] = series[n] / 2 - below - above;
  }
}
