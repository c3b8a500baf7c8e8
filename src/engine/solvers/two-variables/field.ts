import { fastDot } from "../../numerics/linear.ts";
import type { AxisMesh } from "./axis.ts";

/** The cells from `first` up to, but not including, `end`. */
interface Stretch {
  first: number;
  end: number;
}

/** Cells that are solved together: a stretch of each axis. Its values are numbered along the second axis first. */
export type Block = [Stretch, Stretch];

export const holds = ({ first, end }: Stretch, cell: number): boolean => cell >= first && cell < end;

/** A polynomial on each cell of a grid for each component, held as its values at the collocation points. */
export class Field {
  readonly axes: AxisMesh[];
  /** By component, numbered along the second axis first. */
  readonly values: Float64Array[];
  private readonly height: number;
  private readonly line: Float64Array;

  constructor(axes: AxisMesh[], components: number) {
    this.axes = axes;
    this.height = axes[1].targets.length;
    this.values = Array.from({ length: components }, () => new Float64Array(axes[0].targets.length * this.height));
    this.line = new Float64Array(axes[1].stages);
  }

  /** The numbers of collocation points across and up a block. */
  sizeOf(block: Block): number[] {
    return block.map(({ first, end }, axis) => (end - first) * this.axes[axis].stages);
  }

  /** Takes a block's values, one component after another. */
  store(block: Block, values: Float64Array): void {
    const [width, height] = this.sizeOf(block);
    const corner = this.cornerOf(block[0].first, block[1].first);
    this.values.forEach((stored, component) => {
      for (let i = 0, from = component * width * height; i < width; i++) {
        for (let j = 0; j < height; j++) stored[corner + i * this.height + j] = values[from++];
      }
    });
  }

  /** Applies a table to each axis of a cell's polynomial. With tables of the basis, that gives its values on a grid. */
  sample(
    component: number,
    column: number,
    row: number,
    across: Float64Array,
    up: Float64Array,
    out: Float64Array,
  ): void {
    const { line, height } = this;
    const values = this.values[component];
    const stages = this.axes[0].stages;
    const corner = this.cornerOf(column, row);
    for (let a = 0, next = 0; a < across.length; a += stages) {
      for (let l = 0; l < line.length; l++) {
        let sum = 0;
        for (let k = 0; k < stages; k++) sum += across[a + k] * values[corner + k * height + l];
        line[l] = sum;
      }
      for (let b = 0; b < up.length; b += line.length) out[next++] = fastDot(line, up, 0, b, line.length);
    }
  }

  /** At distances x and y from the lower edges. */
  valueIn(column: number, row: number, component: number, x: number, y: number): number {
    const [across, up] = this.axes;
    const corner = this.cornerOf(column, row);
    const fraction = up.fraction(row, y);
    for (let k = 0; k < across.stages; k++) {
      this.line[k] = up.basis.combine(fraction, this.values[component], corner + k * this.height);
    }
    return across.basis.combine(across.fraction(column, x), this.line, 0);
  }

  private cornerOf(column: number, row: number): number {
    return column * this.axes[0].stages * this.height + row * this.axes[1].stages;
  }
}
