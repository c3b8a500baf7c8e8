/**
 * Sums over the past whose weights depend on the lag alone, in O(N log² N) work (Hairer, Lubich and Schlichte). Once a
 * run of 2ᵏ steps is finished, its effect on the next 2ᵏ is a square of the matrix of weights, taken by FFT.
 */
import { addProduct, transform, transformBack } from "../numerics/fft.ts";
import { fastDot } from "../numerics/linear.ts";

/** At step n, sums[i] = Σ_{r<n} Σ_j W_{n−r}[i, j] · values_r[j]. */
export interface LagSums {
  /** For the step after those pushed so far. The array is reused. */
  readonly sums: Float64Array;
  /** Finishes a step, whose values start at `offset`. */
  push(values: Float64Array, offset?: number): void;
}

interface LagWeights {
  /** Sums are wanted for the steps 0 … steps − 1. */
  steps: number;
  inputs: number;
  outputs: number;
  /** Writes W_lag[i, j] to out[i · inputs + j]. It is called once for each lag, from 1 upward, as they are needed. */
  weightsAt(lag: number, out: Float64Array): void;
}

/** The numbers that a convolution stores. */
export const storageOf = ({ steps, inputs, outputs }: Omit<LagWeights, "weightsAt">): number =>
  steps * (inputs + 1) * (outputs + 1);

/** Squares smaller than this are quicker summed directly. */
const BLOCK = 32;
/** An FFT rounds relative to its largest result, which may be this many times the terms of its smallest. */
const SPREAD = 100;
/** Spectra of the weights are kept up to this many numbers. The small ones, which are used most, come first. */
const KEPT_SPECTRA = 2 ** 21;

/** All convolutions share their working arrays, which are let go once the run is over. */
let shared: WeakRef<Float64Array[]> | undefined;

function sharedScratch(): Float64Array[] {
  let arrays = shared?.deref();
  if (!arrays) shared = new WeakRef((arrays = []));
  return arrays;
}

export class Convolution implements LagSums {
  readonly sums: Float64Array;
  private readonly source: LagWeights;
  private readonly block: number;
  /** For each output, by falling lag and then by input, so that a direct sum is one dot product. */
  private readonly weights: Float64Array[];
  private readonly values: Float64Array;
  /** What the squares so far give each step. It shares its memory with the values, which overwrite only its past. */
  private readonly ahead: Float64Array;
  /** The sum of the moduli, by lag and by step. */
  private readonly weightSizes: Float64Array;
  private readonly valueSizes: Float64Array;
  private readonly row: Float64Array;
  private readonly spectra = new Map<number, Float64Array[]>();
  private readonly scratch = sharedScratch();
  private kept = 0;
  private count = 0;
  private lags = 1;
  /** The first step whose sum meets a weight or a value that is not finite. */
  private undefinedFrom: number;

  /** With `direct`, every sum is taken term by term, in O(N²) work. */
  constructor(source: LagWeights, direct = false) {
    const { steps, inputs, outputs } = source;
    this.source = source;
    this.block = direct ? 2 ** 30 : BLOCK;
    this.sums = new Float64Array(outputs);
    this.weights = Array.from({ length: outputs }, () => new Float64Array(steps * inputs));
    this.values = new Float64Array(steps * Math.max(inputs, outputs));
    this.ahead = this.values.subarray(this.values.length - steps * outputs);
    this.weightSizes = new Float64Array(steps);
    this.valueSizes = new Float64Array(steps);
    this.row = new Float64Array(inputs * outputs);
    this.undefinedFrom = steps;
  }

  push(values: Float64Array, offset = 0): void {
    const { steps, inputs, outputs } = this.source;
    const { sums, ahead, weights } = this;
    const step = ++this.count;
    let size = 0;
    for (let j = 0; j < inputs; j++) size += Math.abs((this.values[(step - 1) * inputs + j] = values[offset + j]));
    this.valueSizes[step - 1] = size;
    if (!(size < Infinity)) this.undefinedFrom = Math.min(this.undefinedFrom, step);
    const near = step & (this.block - 1);
    const side = near === 0 ? step & -step : 0;
    this.loadWeights(Math.min(steps, Math.max(near + 1, 2 * side)));
    if (step >= this.undefinedFrom) return void sums.fill(NaN);
    if (side > 0) this.addSquare(step - side, step, side, this.expectedSize(step, side));
    for (let i = 0; i < outputs; i++) {
      const recent = fastDot(
        weights[i],
        this.values,
        (steps - 1 - near) * inputs,
        (step - near) * inputs,
        near * inputs,
      );
      sums[i] = ahead[step * outputs + i] + recent;
    }
  }

  private loadWeights(lags: number): void {
    const { source, row, weights } = this;
    const { steps, inputs, outputs } = source;
    for (; this.lags < lags && this.lags < this.undefinedFrom; this.lags++) {
      const lag = this.lags;
      source.weightsAt(lag, row);
      let size = 0;
      for (let k = 0; k < row.length; k++) size += Math.abs(row[k]);
      if (!(size < Infinity)) return void (this.undefinedFrom = lag);
      this.weightSizes[lag] = size;
      for (let i = 0; i < outputs; i++) {
        for (let j = 0; j < inputs; j++) weights[i][(steps - 1 - lag) * inputs + j] = row[i * inputs + j];
      }
    }
  }

  /** The size of the terms that a run of steps gives a later one. */
  private termSize(first: number, side: number, target: number): number {
    const { weightSizes, valueSizes } = this;
    let size = 0;
    for (let r = first; r < first + side; r++) size += weightSizes[target - r] * valueSizes[r];
    return size;
  }

  /** The size that the next sums' terms will keep, if the values go on decaying as they have. */
  private expectedSize(step: number, side: number): number {
    const { valueSizes } = this;
    const half = side >> 1;
    let earlier = 0;
    let later = 0;
    for (let r = step - half; r < step; r++) {
      earlier += valueSizes[r - half];
      later += valueSizes[r];
    }
    const decay = later < earlier ? later / earlier : 1;
    return this.termSize(step - side, side, step) * decay * decay;
  }

  /**
   * Adds what `side` steps from `first` give as many from `target`, whose sums have other terms of size `others`. Where
   * growth or decay would let the largest products drown a sum, the square is cut in four.
   */
  private addSquare(first: number, target: number, side: number, others: number): number {
    const end = Math.min(target + side, this.undefinedFrom);
    if (end <= target) return 0;
    const largest = this.largestSum(first, target, side);
    if (largest === 0) return 0;
    const isSafe = largest <= SPREAD * others;
    const least = isSafe ? 0 : Math.min(this.termSize(first, side, target), this.termSize(first, side, end - 1));
    if (isSafe || largest <= SPREAD * (others + least)) this.addByTransform(first, target, end, side);
    else if (side === BLOCK) this.addDirectly(first, target, end);
    else {
      const half = side >> 1;
      for (const start of [target, target + half]) {
        const nearer = this.addSquare(first + half, start, half, others);
        this.addSquare(first, start, half, others + nearer);
      }
    }
    return least;
  }

  /** A bound on every result of a square's circular convolution. */
  private largestSum(first: number, target: number, side: number): number {
    const { weightSizes, valueSizes } = this;
    let [weightSum, weightMax, valueSum, valueMax] = [0, 0, 0, 0];
    for (let lag = target - first - side + 1, end = Math.min(this.lags, lag + 2 * side - 1); lag < end; lag++) {
      weightSum += weightSizes[lag];
      if (weightSizes[lag] > weightMax) weightMax = weightSizes[lag];
    }
    for (let r = first; r < first + side; r++) {
      valueSum += valueSizes[r];
      if (valueSizes[r] > valueMax) valueMax = valueSizes[r];
    }
    return Math.min(weightMax * valueSum, weightSum * valueMax);
  }

  private addDirectly(first: number, target: number, end: number): void {
    const { steps, inputs, outputs } = this.source;
    for (let step = target; step < end; step++) {
      const start = (steps - 1 - step + first) * inputs;
      for (let i = 0; i < outputs; i++) {
        this.ahead[step * outputs + i] += fastDot(this.weights[i], this.values, start, first * inputs, BLOCK * inputs);
      }
    }
  }

  private addByTransform(first: number, target: number, end: number, side: number): void {
    const { inputs, outputs } = this.source;
    const { values, ahead, scratch } = this;
    for (let k = 0; k < inputs + 2; k++) if (!(scratch[k]?.length >= 2 * side)) scratch[k] = new Float64Array(2 * side);
    for (let j = 0; j < inputs; j++) {
      const terms = scratch[j];
      for (let k = 0, from = first * inputs + j; k < 2 * side; k += 2, from += inputs) {
        terms[k] = values[from];
        terms[k + 1] = 0;
      }
      transform(terms, side);
    }
    const kept = this.keptSpectra(target, target - first, side);
    const sum = scratch[inputs];
    for (let i = 0; i < outputs; i++) {
      sum.fill(0, 0, 2 * side);
      for (let j = 0; j < inputs; j++) {
        const weights = kept ? kept[i * inputs + j] : this.spectrumOf(i, j, target - first, side, scratch[inputs + 1]);
        addProduct(sum, weights, scratch[j], side);
      }
      transformBack(sum, side);
      for (let step = target, k = 1; step < end; step++, k += 2) ahead[step * outputs + i] += sum[k];
    }
  }

  private keptSpectra(target: number, shift: number, side: number): Float64Array[] | undefined {
    const { steps, inputs, outputs } = this.source;
    // A shift is a multiple of its side, so the lowest bit of the key tells the side.
    const key = 2 * shift + side;
    let spectra = this.spectra.get(key);
    const size = 2 * side * inputs * outputs;
    if (!spectra && target + side < steps && this.kept + size <= KEPT_SPECTRA) {
      spectra = Array.from({ length: inputs * outputs }, (_, k) =>
        this.spectrumOf(Math.floor(k / inputs), k % inputs, shift, side, new Float64Array(2 * side)),
      );
      this.spectra.set(key, spectra);
      this.kept += size;
    }
    return spectra;
  }

  /** The transform of one sequence of weights, over the lags within `side` of `shift`. */
  private spectrumOf(i: number, j: number, shift: number, side: number, out: Float64Array): Float64Array {
    const { steps, inputs } = this.source;
    const weights = this.weights[i];
    const scale = 1 / side;
    for (let k = 0, at = (steps - 1 - shift) * inputs + j; k < 2 * side; k += 2, at -= inputs) {
      out[k] = k > 0 && at + side * inputs >= 0 ? scale * weights[at + side * inputs] : 0;
      out[k + 1] = at >= 0 ? scale * weights[at] : 0;
    }
    transform(out, side);
    return out;
  }
}
