/** Thins curves to the pixel. Each column of pixels keeps every curve's highest and lowest point, so no spike is lost. */

/** Several curves over the same points. */
export interface Series {
  t: Float64Array;
  values: Float64Array[];
}

interface Sample {
  t: number;
  values: readonly number[];
  rank: number;
}

export class Downsampler {
  private readonly kept: Sample[] = [];
  private readonly from: number;
  private readonly columnWidth: number;
  private column = NaN;
  /** For each curve in turn: its lowest sample in this column, its highest, and one that is not finite. */
  private extremes: (Sample | undefined)[] = [];
  private last?: Sample;

  constructor([from, to]: readonly number[], columns: number) {
    this.from = from;
    this.columnWidth = (to - from) / columns;
  }

  /** Samples must come in order along the curve. */
  add(t: number, values: readonly number[]): void {
    const sample = { t, values, rank: (this.last?.rank ?? -1) + 1 };
    const column = Math.floor((t - this.from) / this.columnWidth);
    if (column !== this.column) this.flush();
    if (!this.last) this.kept.push(sample);
    this.column = column;
    this.last = sample;
    const { extremes } = this;
    values.forEach((value, curve) => {
      const [low, high, gap] = [3 * curve, 3 * curve + 1, 3 * curve + 2];
      if (!Number.isFinite(value)) extremes[gap] = sample;
      else {
        if (value < (extremes[low]?.values[curve] ?? Infinity)) extremes[low] = sample;
        if (value >= (extremes[high]?.values[curve] ?? -Infinity)) extremes[high] = sample;
      }
    });
  }

  series(curves: number): Series {
    this.extremes.push(this.last);
    this.flush();
    return {
      t: Float64Array.from(this.kept, ({ t }) => t),
      values: Array.from({ length: curves }, (_, curve) => Float64Array.from(this.kept, ({ values }) => values[curve])),
    };
  }

  private flush(): void {
    const samples = this.extremes.filter((sample) => sample !== undefined).sort((a, b) => a.rank - b.rank);
    for (const sample of samples) if (sample !== this.kept.at(-1)) this.kept.push(sample);
    this.extremes = [];
  }
}
