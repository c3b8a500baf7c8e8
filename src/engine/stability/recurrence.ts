import type { Complex } from "../format.ts";
import { ComplexMatrix } from "../numerics/complex-matrix.ts";
import { eigenvalues } from "../numerics/eigenvalues.ts";
import type { RecurrenceEntry, RecurrenceEquations } from "./equations.ts";

const FACTORS = ["one", "z", "w"] as const;

/** Equations of finite memory, as the matrix that takes the values they need from one step to the next. */
export class Recurrence {
  /** The number of values carried from step to step. */
  private readonly order: number;
  private readonly size: number;
  /** For each value, how many of its past copies are carried, and where the first of them stands in the state. */
  private readonly depths: number[];
  private readonly offsets: number[];
  /** [new values | state], for each factor. */
  private readonly parts: Float64Array[];
  private readonly system: ComplexMatrix;
  private readonly step: ComplexMatrix;

  constructor(equations: RecurrenceEquations) {
    const size = (this.size = equations.size);
    const entries = newestFirst(equations.entries, size);
    this.depths = new Array<number>(size).fill(0);
    for (const { index, back } of entries) this.depths[index] = Math.max(this.depths[index], back);
    this.offsets = this.depths.map((_, index) => this.depths.slice(0, index).reduce((sum, depth) => sum + depth, 0));
    this.order = this.offsets[size - 1] + this.depths[size - 1];
    this.system = new ComplexMatrix(size, size + this.order);
    this.step = new ComplexMatrix(this.order);
    this.parts = FACTORS.map(() => new Float64Array(this.system.re.length));
    for (const { row, index, back, factor, weight } of entries) {
      const column = back === 0 ? index : size + this.offsets[index] + back - 1;
      this.parts[FACTORS.indexOf(factor)][row * this.system.columns + column] += back === 0 ? weight : -weight;
    }
  }

  /** The eigenvalues for the arguments z and w, or undefined where a step's equations have no unique solution. */
  roots(zRe: number, zIm: number, w = 0): Complex[] | undefined {
    const { size, order, system, step, depths, offsets } = this;
    const [ones, zs, ws] = this.parts;
    for (let at = 0; at < ones.length; at++) {
      system.re[at] = ones[at] + zRe * zs[at] + w * ws[at];
      system.im[at] = zIm * zs[at];
    }
    if (!system.eliminate()) return undefined;
    step.clear();
    for (let index = 0; index < size; index++) {
      if (depths[index] === 0) continue;
      const first = offsets[index];
      for (let j = 0, from = index * system.columns + size; j < order; j++) {
        step.re[first * order + j] = system.re[from + j];
        step.im[first * order + j] = system.im[from + j];
      }
      for (let row = first + 1; row < first + depths[index]; row++) step.re[row * order + row - 1] = 1;
    }
    return eigenvalues(step);
  }
}

/** Counts each value's steps back from its newest copy, so that a method which looks ahead solves for that one. */
function newestFirst(entries: RecurrenceEntry[], size: number): RecurrenceEntry[] {
  const newest = new Array<number>(size).fill(0);
  for (const { index, back } of entries) newest[index] = Math.min(newest[index], back);
  return entries.map((entry) => ({ ...entry, back: entry.back - newest[entry.index] }));
}
