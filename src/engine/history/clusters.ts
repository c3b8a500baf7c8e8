/**
 * Moments of a density over runs of 2, 4, 8, … finished steps. Where the kernel is smooth across a whole run, 16 of its
 * values against those moments give the run's integral, so a past of N steps costs about log N panels.
 */
import { lagrangeBasis } from "../numerics/basis.ts";
import { AdaptiveQuadrature } from "../numerics/quadrature/adaptive.ts";
import { SMOOTH_END } from "../numerics/quadrature/ends.ts";
import { GAUSS, NODES } from "../numerics/quadrature/panel.ts";
import type { Term } from "../problem/normal/term.ts";
import type { Meter } from "./meter.ts";
import type { Pieces } from "./pieces.ts";
import { TermSampler } from "./term-sampler.ts";

const INTERPOLATION = lagrangeBasis(GAUSS.nodes);

/** Shorter runs are kept only if they are asked for themselves, or a long finished solution would fill the memory. */
const LOWEST_KEPT = 5;

export class Clusters extends TermSampler {
  private readonly levels: Float64Array[][] = [];
  private readonly quadrature: AdaptiveQuadrature;
  private readonly row = new Float64Array(NODES);
  private moments = new Float64Array(0);
  private start = 0;
  private width = 0;

  constructor(term: Term, pieces: Pieces, meter: Meter, resolved: number) {
    super(term, pieces, meter);
    this.quadrature = new AdaptiveQuadrature(term.start, SMOOTH_END, resolved);
  }

  /** For the steps from index · 2^level: the density's integral against each Lagrange polynomial, then its modulus's. */
  momentsOf(level: number, index: number): Float64Array {
    return ((this.levels[level] ??= [])[index] ??= this.compute(level, index));
  }

  private childOf(level: number, index: number): Float64Array {
    if (level >= LOWEST_KEPT) return this.momentsOf(level, index);
    return this.levels[level]?.[index] ?? this.compute(level, index);
  }

  private compute(level: number, index: number): Float64Array {
    const { times } = this.pieces;
    const halves = [2 * index, 2 * index + 1];
    const children = level > 1 ? halves.map((half) => this.childOf(level - 1, half)) : [];
    this.moments = new Float64Array(NODES + 1);
    this.start = times[index << level];
    this.width = times[(index + 1) << level] - this.start;
    halves.forEach((half, k) => {
      const origin = times[half << (level - 1)];
      const width = times[(half + 1) << (level - 1)] - origin;
      if (level === 1) return this.addPiece(half, origin, width);
      for (let q = 0; q < NODES; q++) this.add(origin - this.start + width * GAUSS.nodes[q], children[k][q]);
      this.moments[NODES] += children[k][NODES];
    });
    return this.moments;
  }

  private addPiece(step: number, origin: number, width: number): void {
    this.step = step;
    this.upTo = 1;
    this.quadrature.restart();
    const rough = this.pieces.bases[step].rough ?? false;
    this.quadrature.integrate(this, { origin, offset: 0, width, lagAtStart: Infinity, lagAtEnd: Infinity, rough });
  }

  private add(distance: number, weight: number): void {
    const { row, moments } = this;
    INTERPOLATION.values(distance / this.width, row, 0);
    for (let q = 0; q < NODES; q++) moments[q] += weight * row[q];
  }

  sample(): void {
    this.sampleDensity();
    for (let q = 0; q < NODES; q++) this.panel.values[q] = this.densities[NODES + q];
    this.allowForGrowth();
  }

  accept(): void {
    const { weights, offsets, count } = this.panel;
    const shift = this.pieces.times[this.step] - this.start;
    for (let q = 0; q < count; q++) {
      this.add(shift + offsets[q], weights[q] * this.densities[q]);
      this.moments[NODES] += Math.abs(weights[q] * this.densities[q]);
    }
  }
}
