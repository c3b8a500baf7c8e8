/** A convolution kernel's integrals against a basis, on a step that lies some whole steps back. */
import type { Basis } from "../numerics/basis.ts";
import { AdaptiveQuadrature } from "../numerics/quadrature/adaptive.ts";
import { SMOOTH_END } from "../numerics/quadrature/ends.ts";
import {
  GAUSS,
  type Integrand,
  NODES,
  Panel,
  type PanelSpan,
  placeNodes,
  type Quadrature,
  tailOf,
} from "../numerics/quadrature/panel.ts";
import { gaussLegendre, type Rule } from "../numerics/rules.ts";
import type { Term } from "../problem/normal/term.ts";
import type { Problem } from "../problem/problem.ts";
import { subtract } from "../problem/tree/algebra.ts";
import { dependsOn, LAG, T } from "../problem/tree/node.ts";
import { basisTable } from "./basis-tables.ts";
import type { WorkBudget } from "./work-budget.ts";

export interface UniformSteps {
  width: number;
  /** The fractions of a step at which integrals are wanted. */
  points: readonly number[];
}

/** A kernel whose tail across a run of this many steps is below `tail` has this degree, to rounding, on each of them. */
const SMOOTH_RUN = { steps: 32, tail: 1e-13, degree: 7 };

/** The term is a convolution over a fixed window of lags, which ends at t or a constant delay before it. */
export function hasLagWindow(term: Term): boolean {
  const { from, to, anchor } = term.trees;
  if (to.id !== anchor.id || dependsOn(subtract(to, T), T) || !(term.to(0) <= 0)) return false;
  const start = dependsOn(from, T) ? !dependsOn(subtract(from, T), T) && term.from(0) < term.to(0) : term.from(0) <= 0;
  return start && term.convolution;
}

export class ConvolutionWeights implements Integrand {
  readonly panel = new Panel();
  private readonly quadrature: Quadrature;
  /** The short rule for smooth runs. A method's own rule has none. */
  private readonly short?: Rule & { table: Float64Array };
  private readonly delay: number;
  private readonly longestLag: number;
  private readonly cuts: number[] = [];
  /** The kernel is sampled as seen from the end of the interval, where the lag is this less s. */
  private readonly anchor: number;
  private readonly time: Float64Array;
  private readonly row: Float64Array;
  private readonly span: PanelSpan;
  private run = -1;
  private isSmooth = false;
  private out: Float64Array = new Float64Array(0);
  private offset = 0;

  constructor(
    problem: Problem,
    private readonly term: Term,
    private readonly steps: UniformSteps,
    private readonly basis: Basis,
    private readonly budget: WorkBudget,
    rule?: Quadrature,
  ) {
    this.quadrature = rule ?? new AdaptiveQuadrature(SMOOTH_END, term.diagonal);
    this.delay = -term.anchor(0);
    this.anchor = term.anchor(problem.length);
    this.longestLag = Math.min(this.anchor, this.anchor - term.from(problem.length));
    this.time = Float64Array.of(problem.length);
    this.row = new Float64Array(basis.size);
    // Any origin but 0 will do: the kernel has nothing special at the start of a step.
    this.span = { origin: steps.width, offset: 0, width: 0, lagAtStart: 0, lagAtEnd: 0, rough: basis.rough ?? false };
    if (rule) return;
    const short = gaussLegendre(Math.min(NODES, Math.ceil((SMOOTH_RUN.degree + basis.size) / 2)));
    this.short = { ...short, table: basisTable(basis, short.nodes, 1) };
    this.cuts = problem.pointsOf("cuts", [term.trees.kernel], LAG, 0, this.longestLag);
  }

  /** Writes, for each point, the integral against each basis function. The point's own step is 0 steps back. */
  at(back: number, out: Float64Array): void {
    const { points } = this.steps;
    const run = Math.floor(back / SMOOTH_RUN.steps);
    if (run !== this.run) this.isSmooth = this.isSmoothRun((this.run = run));
    this.out = out;
    for (let i = 0; i < points.length; i++) {
      this.offset = i * this.basis.size;
      if (this.isSmooth) this.integrateSmooth(this.lagAt(back, points[i]));
      else this.integrate(this.lagAt(back - 1, points[i]), this.lagAt(back, points[i]));
    }
  }

  sample(): void {
    const { columns, count, values } = this.panel;
    for (let q = 0; q < count; q++) columns[q] = this.anchor - columns[NODES + q];
    this.term.kernels(this.time, columns, values, count);
    this.budget.count(count);
  }

  accept(): void {
    const { row, out, offset, basis } = this;
    const { offsets, values, weights, count } = this.panel;
    for (let q = 0; q < count; q++) {
      basis.values(offsets[q] / this.steps.width, row, 0);
      for (let j = 0; j < row.length; j++) out[offset + j] += weights[q] * values[q] * row[j];
    }
  }

  private lagAt(back: number, fraction: number): number {
    return (back + fraction) * this.steps.width - this.delay;
  }

  private isSmoothRun(run: number): boolean {
    const { panel } = this;
    const [low, high] = [this.lagAt(run * SMOOTH_RUN.steps - 1, 0), this.lagAt((run + 1) * SMOOTH_RUN.steps, 0)];
    if (!this.short || low < high / 2 || high > this.longestLag) return false;
    if (this.cuts.some((cut) => cut > low && cut < high)) return false;
    placeNodes(panel, GAUSS.nodes, 0, 0, high - low, high, low);
    panel.count = NODES;
    this.sample();
    let size = 0;
    for (let q = 0; q < NODES; q++) size += GAUSS.weights[q] * Math.abs(panel.values[q]);
    return tailOf(GAUSS, panel.values) <= SMOOTH_RUN.tail * size;
  }

  private integrateSmooth(high: number): void {
    const { panel, out, offset } = this;
    const { nodes, weights, table } = this.short!;
    const { width } = this.steps;
    const { size } = this.basis;
    const { columns, values } = panel;
    const count = (panel.count = nodes.length);
    for (let q = 0; q < count; q++) columns[NODES + q] = high - width * nodes[q];
    this.sample();
    for (let j = 0; j < size; j++) {
      let sum = 0;
      for (let q = 0; q < count; q++) sum += weights[q] * values[q] * table[q * size + j];
      out[offset + j] = width * sum;
    }
  }

  /** The step whose lags run from `high` down to `low`, as far as it lies in the window. */
  private integrate(low: number, high: number): void {
    const end = Math.min(high, this.longestLag);
    let from = Math.max(low, 0);
    this.out.fill(0, this.offset, this.offset + this.basis.size);
    for (const cut of this.cuts) if (cut > from && cut < end) this.integratePart(from, (from = cut), high);
    if (from >= end) return;
    // A whole step keeps its own width, since the difference of two long lags has lost digits.
    this.integratePart(from, end, high, from === low && end === high ? this.steps.width : end - from);
  }

  private integratePart(from: number, to: number, high: number, width = to - from): void {
    const { span } = this;
    span.offset = high - to;
    span.width = width;
    span.lagAtStart = to;
    span.lagAtEnd = from;
    this.quadrature.integrate(this, span);
  }
}
