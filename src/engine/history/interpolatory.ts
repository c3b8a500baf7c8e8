/** The rule on a method's own points. Against a factor lag^(−α) it is the product rule, which integrates that exactly. */
import { type Basis, interpolatoryWeights, lagrangeBasis } from "../numerics/basis.ts";
import { AdaptiveQuadrature } from "../numerics/quadrature/adaptive.ts";
import { SMOOTH_END } from "../numerics/quadrature/ends.ts";
import { type Integrand, NODES, Panel, placeNodes, type Quadrature, type Span } from "../numerics/quadrature/panel.ts";

/** A node on the diagonal moves this share of its span away, where the smooth factor has its limit. */
export const OFF_DIAGONAL = 2 ** -100;

/** ∫ |lag|^power φ_j ds over a span, for each function of a basis on that span. */
export class PowerMoments implements Integrand {
  readonly panel = new Panel();
  private readonly basis: Basis;
  private readonly power: number;
  private readonly quadrature: AdaptiveQuadrature;
  private readonly moments: Float64Array;
  private readonly row: Float64Array;
  private width = 1;

  constructor(basis: Basis, power: number) {
    this.basis = basis;
    this.power = power;
    this.quadrature = new AdaptiveQuadrature(SMOOTH_END, { ...SMOOTH_END, power });
    this.moments = new Float64Array(basis.size);
    this.row = new Float64Array(basis.size);
  }

  /** The array is reused by the next call. */
  over(width: number, lagAtStart: number, lagAtEnd: number): Float64Array {
    this.width = width;
    this.moments.fill(0);
    this.quadrature.restart();
    this.quadrature.integrate(this, {
      origin: 0,
      offset: 0,
      width,
      lagAtStart,
      lagAtEnd,
      rough: this.basis.rough ?? false,
    });
    return this.moments;
  }

  sample(): void {
    const { columns, values, count } = this.panel;
    for (let q = 0; q < count; q++) values[q] = Math.abs(columns[NODES + q]) ** this.power;
  }

  accept(): void {
    const { offsets, values, weights, count } = this.panel;
    for (let q = 0; q < count; q++) {
      this.basis.values(offsets[q] / this.width, this.row, 0);
      for (let j = 0; j < this.row.length; j++) this.moments[j] += weights[q] * values[q] * this.row[j];
    }
  }
}

export class InterpolatoryRule implements Quadrature {
  readonly nodes: Float64Array;
  private readonly weights: Float64Array;
  private readonly power: number;
  private readonly moments?: PowerMoments;

  /** `power` is that of the lag in the kernel. At most 16 points. */
  constructor(points: readonly number[], power = 0) {
    const basis = lagrangeBasis(points);
    this.nodes = basis.nodes;
    this.weights = interpolatoryWeights(points);
    this.power = power;
    if (power !== 0) this.moments = new PowerMoments(basis, power);
  }

  restart(): void {}

  integrate(integrand: Integrand, { origin, offset, width, lagAtStart, lagAtEnd }: Span): void {
    const { panel } = integrand;
    const { nodes } = this;
    const moments = this.moments?.over(width, lagAtStart, lagAtEnd);
    placeNodes(panel, nodes, origin, offset, width, lagAtStart, lagAtEnd);
    for (let q = 0; q < nodes.length; q++) {
      if (moments) panel.columns[NODES + q] ||= OFF_DIAGONAL * width;
      panel.weights[q] = moments
        ? moments[q] / Math.abs(panel.columns[NODES + q]) ** this.power
        : width * this.weights[q];
    }
    panel.count = nodes.length;
    panel.whole = nodes;
    integrand.sample();
    integrand.accept();
  }
}
