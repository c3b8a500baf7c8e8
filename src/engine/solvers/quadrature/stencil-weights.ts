/** Weights from interpolating the density on a stencil of nodes for each cell, and integrating the kernel exactly. */
import { range } from "../../numerics/arrays.ts";
import { basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { fastDot } from "../../numerics/linear.ts";
import { memoize } from "../../numerics/memoize.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import type { Term } from "../../problem/normal/term.ts";
import { dependsOn, LAG, S, T } from "../../problem/tree/node.ts";
import { GaussMoments, KernelCell, type SpanRule } from "./kernel-moments.ts";
import { distanceOf, type Grid, type MeshWeights } from "./sum.ts";

export interface Stencils extends Pick<MeshWeights, "reach" | "steady"> {
  /** The most nodes that any stencil has. */
  most: number;
  /** The first node of a cell's stencil in a row, and how many it has. */
  first(row: number, cell: number): number;
  size(row: number, cell: number): number;
}

/** A kernel's moments on every cell. Cells that share them, in a convolution or a kernel free of t, share the work. */
export class MomentTable {
  readonly byLag: boolean;
  readonly moments: Float64Array;
  private readonly byCell: boolean;
  private readonly cell: KernelCell;
  private readonly rules: SpanRule[];
  /** For each entry, the row that it was computed for; 0 if none. */
  private readonly rows: Int32Array;
  private cuts = { row: 0, places: [] as number[] };

  constructor(
    private readonly term: Term,
    readonly size: number,
    grid: Grid,
    rulesFor = (cell: KernelCell): SpanRule[] => [new GaussMoments(cell, term)],
  ) {
    const { kernel } = term.trees;
    this.byLag = !grid.isGraded && (term.convolution || (!dependsOn(kernel, T) && !dependsOn(kernel, S)));
    this.byCell = !dependsOn(kernel, T) && !dependsOn(kernel, LAG);
    this.cell = new KernelCell(size, grid);
    this.rules = rulesFor(this.cell);
    this.moments = new Float64Array(size * grid.steps);
    this.rows = new Int32Array(grid.steps);
  }

  get doubt(): number {
    return Math.max(...this.rules.map(({ doubt }) => doubt));
  }

  /** Where in `moments` those of a cell stand. */
  offsetOf(row: number, cell: number): number {
    const entry = this.byLag ? row - 1 - cell : cell;
    if (this.byLag || this.byCell ? this.rows[entry] === 0 : this.rows[entry] !== row) {
      this.rows[entry] = row;
      this.moments.set(this.compute(row, cell), entry * this.size);
    }
    return entry * this.size;
  }

  private compute(row: number, index: number): Float64Array {
    const { cell, term } = this;
    const { grid } = cell;
    const { mesh } = grid;
    const width = (cell.width = distanceOf(grid, index, index + 1));
    const origin = mesh[index];
    cell.time[0] = mesh[row];
    cell.moments.fill(0);
    if (this.cuts.row !== row) this.cuts = { row, places: term.nonsmoothPoints.cuts([mesh[row]], 0, mesh[row]) };
    const gap = 8 * Number.EPSILON * mesh[row];
    const inside = this.cuts.places.map((s) => s - origin).filter((offset) => offset > gap && offset < width - gap);
    let offset = 0;
    for (const end of [...inside, width]) {
      const lagAtEnd = (row > index + 1 ? distanceOf(grid, index + 1, row) : 0) + (width - end);
      const span = { origin, offset, width: end - offset, lagAtStart: lagAtEnd + end - offset, lagAtEnd, rough: false };
      for (const rule of this.rules) rule.integrate(span);
      offset = end;
    }
    return cell.moments;
  }
}

/** By the stencil's size, the cell's place in it and the node: that node's polynomial at the cell's Gauss points. */
const polynomialsAt = memoize(16, (points: number): Float64Array[][][] => {
  const { nodes } = gaussLegendre(points);
  return range(points + 1).map((size) =>
    range(size).map((place) => {
      const values = Array.from(nodes, (x) => basisValues(lagrangeBasis(range(size)), place + x));
      return range(size).map((node) => Float64Array.from(values, (row) => row[node]));
    }),
  );
});

export function stencilWeights(table: MomentTable, stencils: Stencils, isConvolution: boolean): MeshWeights {
  const polynomials = polynomialsAt(table.size);
  return {
    reach: stencils.reach,
    steady: isConvolution ? stencils.steady : undefined,
    at(row, node) {
      let sum = 0;
      for (let cell = Math.max(0, node - stencils.most + 1); cell < Math.min(row, node + stencils.most - 1); cell++) {
        const first = stencils.first(row, cell);
        const size = stencils.size(row, cell);
        if (node < first || node >= first + size) continue;
        sum += fastDot(
          polynomials[size][cell - first][node - first],
          table.moments,
          0,
          table.offsetOf(row, cell),
          table.size,
        );
      }
      return sum;
    },
  };
}

/** Moments that are uncertain by less than this share are good to the digits that a plot or a table shows. */
const HARMLESS_DOUBT = 1e-8;

export const momentWarnings = (tables: MomentTable[]): string[] =>
  tables.some(({ doubt }) => doubt > HARMLESS_DOUBT)
    ? [
        "The kernel varies too fast to be integrated accurately over one step, so the result may be wrong. Take more steps.",
      ]
    : [];
