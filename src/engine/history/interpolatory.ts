/** The rule on a method's own points. Against a factor lag^(−α) it is the product rule, which integrates that exactly. */
import { type Basis, basisValues, interpolatoryWeights, LagrangeBasis, lagrangeBasis } from "../numerics/basis.ts";
import { AdaptiveQuadrature } from "../numerics/quadrature/adaptive.ts";
import { SMOOTH_END } from "../numerics/quadrature/ends.ts";
import {
  type Integrand,
  NODES,
  Panel,
  placeNodes,
  type Quadrature,
  type PanelSpan,
} from "../numerics/quadrature/panel.ts";
import { gaussLegendre } from "../numerics/rules.ts";

/** A node on the diagonal moves this share of its span away, where the smooth factor has its limit. */
export const OFF_DIAGONAL = 2 ** -100;

/** On a span whose middle is this many widths from the diagonal, so many terms of the power's series reach rounding. */
const FAR = { widths: 4, terms: 19 };

/** ∫₀¹ (1 + r (1/2 − x))^power φ_j(x) dx as a series in r: the coefficients by power of r and then by function. */
function farSeries(basis: Basis, power: number): Float64Array {
  const { nodes, weights } = gaussLegendre(Math.ceil((basis.size + FAR.terms) / 2));
  const series = new Float64Array(FAR.terms * basis.size);
  nodes.forEach((x, q) => {
    const values = basisValues(basis, x);
    for (let k = 0, term = weights[q]; k < FAR.terms; term *= ((power - k) * (1 / 2 - x)) / ++k) {
      values.forEach((value, j) => (series[k * basis.size + j] += term * value));
    }
  });
  return series;
}

/** ∫ |lag|^power φ_j ds over a span, for each function of a basis on that span. */
export class PowerMoments implements Integrand {
  readonly panel = new Panel();
  private readonly quadrature: AdaptiveQuadrature;
  private readonly moments: Float64Array;
  private readonly row: Float64Array;
  private readonly series?: Float64Array;
  private width = 1;

  constructor(
    private readonly basis: Basis,
    private readonly power: number,
  ) {
    this.quadrature = new AdaptiveQuadrature(SMOOTH_END, { ...SMOOTH_END, power });
    this.moments = new Float64Array(basis.size);
    this.row = new Float64Array(basis.size);
    if (basis instanceof LagrangeBasis && power <= 1) this.series = farSeries(basis, power);
  }

  /** The array is reused by the next call. */
  over(width: number, lagAtStart: number, lagAtEnd: number): Float64Array {
    const middle = lagAtEnd + width / 2;
    if (this.series && middle >= FAR.widths * width) return this.bySeries(this.series, width, middle);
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

  private bySeries(series: Float64Array, width: number, middle: number): Float64Array {
    const { moments } = this;
    const size = moments.length;
    const ratio = width / middle;
    const scale = width * middle ** this.power;
    for (let j = 0; j < size; j++) {
      let sum = 0;
      for (let k = FAR.terms - 1; k >= 0; k--) sum = sum * ratio + series[k * size + j];
      moments[j] = scale * sum;
    }
    return moments;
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

  integrate(integrand: Integrand, { origin, offset, width, lagAtStart, lagAtEnd }: PanelSpan): void {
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
