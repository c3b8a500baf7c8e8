import { type LagrangeBasis, lagrangeBasis } from "../../numerics/basis.ts";

/** A point of an axis, with the cell that owns it. */
export interface AxisTarget {
  cell: number;
  place: number;
}

interface AxisScheme {
  /** From 0. */
  mesh: Float64Array;
  /** The collocation points, as fractions of a cell. */
  points: readonly number[];
  /** Where integrands are sampled, as fractions of a cell or of the part of it that an integral covers. */
  nodes: readonly number[];
  /** Polynomials and fractions are in the variable x^(1/root), in which powers of x can be smooth. */
  root: number;
}

/** The cells of one axis, and the polynomials on them. */
export class AxisMesh implements AxisScheme {
  readonly mesh: Float64Array;
  readonly points: readonly number[];
  readonly nodes: readonly number[];
  readonly root: number;
  readonly cells: number;
  readonly stages: number;
  readonly basis: LagrangeBasis;
  /** The collocation points of all the cells. */
  readonly targets: AxisTarget[];
  /** The basis at the nodes of a whole cell. */
  readonly atNodes: Float64Array;
  private readonly rooted: Float64Array;

  constructor({ mesh, points, nodes, root }: AxisScheme) {
    this.mesh = mesh;
    this.points = points;
    this.nodes = nodes;
    this.root = root;
    this.cells = mesh.length - 1;
    this.stages = points.length;
    this.basis = lagrangeBasis(points);
    this.rooted = mesh.map((place) => place ** (1 / root));
    this.atNodes = this.tabulate(nodes);
    this.targets = Array.from({ length: this.cells }, (_, cell) =>
      points.map((fraction) => ({ cell, place: this.place(cell, fraction) })),
    ).flat();
  }

  place(cell: number, fraction: number): number {
    if (fraction === 0 || fraction === 1) return this.mesh[cell + fraction];
    return (this.rooted[cell] + fraction * (this.rooted[cell + 1] - this.rooted[cell])) ** this.root;
  }

  fraction(cell: number, place: number): number {
    const rooted = this.root === 1 ? place : Math.max(0, place) ** (1 / this.root);
    return (rooted - this.rooted[cell]) / (this.rooted[cell + 1] - this.rooted[cell]);
  }

  /** The basis at each of the fractions, a row for each. */
  tabulate(fractions: readonly number[]): Float64Array {
    const table = new Float64Array(fractions.length * this.stages);
    fractions.forEach((fraction, k) => this.basis.values(fraction, table, k * this.stages));
    return table;
  }
}
