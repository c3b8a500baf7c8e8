/** The integrals of a kernel against the Lagrange polynomials on the Gauss points of one cell, to rounding error. */
import { type Basis, lagrangeBasis } from "../../numerics/basis.ts";
import { AdaptiveQuadrature } from "../../numerics/quadrature/adaptive.ts";
import { type Integrand, Panel, type PanelSpan } from "../../numerics/quadrature/panel.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Batch } from "../../problem/tree/emit.ts";
import type { Grid } from "./sum.ts";

/** A way to integrate a kernel, or a summand of it, over a part of a cell. */
export interface SpanRule {
  /** The most that any integral has left unresolved, as a share of the largest. */
  readonly doubt: number;
  /** Adds to the cell's moments. */
  integrate(span: PanelSpan): void;
}

/** The moments that are being gathered, for the time [t]. */
export class KernelCell {
  readonly time = new Float64Array(1);
  readonly moments: Float64Array;
  readonly grid: Grid;
  width: number;
  private readonly basis: Basis;
  private readonly row: Float64Array;

  constructor(size: number, grid: Grid) {
    this.grid = grid;
    this.width = grid.width;
    this.basis = lagrangeBasis(gaussLegendre(size).nodes);
    this.moments = new Float64Array(size);
    this.row = new Float64Array(size);
  }

  /** Adds a point mass at a distance from the cell's start. */
  add(offset: number, mass: number): void {
    const { moments, row } = this;
    this.basis.values(offset / this.width, row, 0);
    for (let j = 0; j < row.length; j++) moments[j] += mass * row[j];
  }
}

export class GaussMoments implements Integrand, SpanRule {
  readonly panel = new Panel();
  private readonly cell: KernelCell;
  private readonly kernels: Batch;
  private readonly quadrature: AdaptiveQuadrature;

  constructor(cell: KernelCell, { kernels, start, diagonal }: Pick<Term, "kernels" | "start" | "diagonal">) {
    this.cell = cell;
    this.kernels = kernels;
    this.quadrature = new AdaptiveQuadrature(start, diagonal);
  }

  get doubt(): number {
    return this.quadrature.doubt;
  }

  integrate(span: PanelSpan): void {
    this.quadrature.restart();
    this.quadrature.integrate(this, span);
  }

  sample(): void {
    const { columns, values, count } = this.panel;
    this.cell.grid.budget.count(count);
    this.kernels(this.cell.time, columns, values, count);
  }

  accept(): void {
    const { offsets, values, weights, count } = this.panel;
    for (let q = 0; q < count; q++) this.cell.add(offsets[q], weights[q] * values[q]);
  }
}
