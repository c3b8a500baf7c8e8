/**
 * Moments of a density over runs of 1, 2, 4, … finished steps. Where the kernel is smooth across a whole run, 16 of its
 * values against those moments give the run's integral, so a past of N steps costs about log N panels.
 */
import { workspace } from "../numerics/arrays.ts";
import { lagrangeBasis } from "../numerics/basis.ts";
import { AdaptiveQuadrature } from "../numerics/quadrature/adaptive.ts";
import { SMOOTH_END } from "../numerics/quadrature/ends.ts";
import { GAUSS, NODES } from "../numerics/quadrature/panel.ts";
import type { Term } from "../problem/normal/term.ts";
import { TOWARD_END } from "./basis-tables.ts";
import type { PiecewiseSolution } from "./piecewise-solution.ts";
import { TermSampler } from "./term-sampler.ts";
import type { WorkBudget } from "./work-budget.ts";

const INTERPOLATION = lagrangeBasis(GAUSS.nodes);
const NO_MOMENTS = Array.from(GAUSS.nodes).fill(0);

/** Shorter runs are kept only if they are asked for themselves, or a long finished solution would fill the memory. */
const LOWEST_KEPT = 5;

class Cluster {
  /** The density's integral against each Lagrange polynomial on the Gauss nodes of the run. */
  readonly moments: number[] = NO_MOMENTS.slice();
  /** The integral of its modulus. */
  magnitude = 0;
  /** The density is resolved on those nodes, so the moments are a Gauss rule and the kernel need not be interpolated. */
  isResolved = false;
}

export class Clusters extends TermSampler {
  private readonly levels: Cluster[][] = [];
  private readonly quadrature: AdaptiveQuadrature;
  private readonly row = workspace(NODES);
  private cluster = new Cluster();
  /** Of the density's modulus on a step. Where a nonlinear one later cancels to rounding, it is judged beside this. */
  private largestMean = 0;
  private start = 0;
  private width = 0;

  constructor(term: Term, pieces: PiecewiseSolution, budget: WorkBudget, resolved: number) {
    super(term, pieces, budget);
    this.quadrature = new AdaptiveQuadrature(term.start, SMOOTH_END, resolved);
  }

  /** For the steps from index · 2^level. */
  of(level: number, index: number): Cluster {
    return ((this.levels[level] ??= [])[index] ??= this.compute(level, index));
  }

  private childOf(level: number, index: number): Cluster {
    if (level >= LOWEST_KEPT) return this.of(level, index);
    return this.levels[level]?.[index] ?? this.compute(level, index);
  }

  private compute(level: number, index: number): Cluster {
    const { times } = this.pieces;
    const children = level > 0 ? [this.childOf(level - 1, 2 * index), this.childOf(level - 1, 2 * index + 1)] : [];
    const cluster = (this.cluster = new Cluster());
    this.start = times[index << level];
    this.width = times[(index + 1) << level] - this.start;
    if (level === 0) this.addPiece(index, this.start, this.width);
    children.forEach(({ moments, magnitude }, k) => {
      const origin = times[(2 * index + k) << (level - 1)];
      const width = times[(2 * index + k + 1) << (level - 1)] - origin;
      for (let q = 0; q < NODES; q++) this.add(origin - this.start + width * GAUSS.nodes[q], moments[q]);
      cluster.magnitude += magnitude;
    });
    return cluster;
  }

  private addPiece(step: number, origin: number, width: number): void {
    this.step = step;
    this.upTo = 1;
    this.quadrature.restart(this.term.linear ? 0 : this.largestMean * width);
    const rough = this.pieces.bases[step].rough ?? false;
    const span = { origin, offset: 0, width, lagAtStart: Infinity, lagAtEnd: Infinity, rough };
    if (this.pieces.bases[step].roughAtEnd) {
      this.upTo = 0;
      [1, ...TOWARD_END].forEach((share, k) =>
        this.quadrature.integrate(this, {
          ...span,
          offset: (1 - share) * width,
          width: (share - (TOWARD_END[k] ?? 0)) * width,
        }),
      );
    } else this.quadrature.integrate(this, span);
    if (!rough) this.largestMean = Math.max(this.largestMean, this.cluster.magnitude / width);
  }

  private add(distance: number, weight: number): void {
    const { row } = this;
    const { moments } = this.cluster;
    INTERPOLATION.values(distance / this.width, row, 0);
    for (let q = 0; q < NODES; q++) moments[q] += weight * row[q];
  }

  sample(): void {
    this.sampleDensity();
    for (let q = 0; q < NODES; q++) this.panel.values[q] = this.densities[NODES + q];
    this.allowForGrowth();
  }

  accept(): void {
    const { weights, offsets, count, whole } = this.panel;
    const { cluster, densities } = this;
    cluster.isResolved = whole === GAUSS.nodes && this.upTo === 1;
    for (let q = 0; q < count; q++) {
      if (cluster.isResolved) cluster.moments[q] = weights[q] * densities[q];
      else this.add(offsets[q], weights[q] * densities[q]);
      cluster.magnitude += Math.abs(weights[q] * densities[q]);
    }
  }
}
