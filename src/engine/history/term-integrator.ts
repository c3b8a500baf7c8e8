/** Any term's integral on any mesh: which pieces it covers, where they are cut, and which can be taken together. */
import { locate } from "../numerics/mesh.ts";
import { AdaptiveQuadrature, CUSP_MARGIN, RESOLVED } from "../numerics/quadrature/adaptive.ts";
import { isSingular } from "../numerics/quadrature/ends.ts";
import {
  type Effort,
  GAUSS,
  NODES,
  type PanelSpan,
  placeNodes,
  type Quadrature,
  tailOf,
} from "../numerics/quadrature/panel.ts";
import { separated } from "../numerics/roots.ts";
import type { Term } from "../problem/normal/term.ts";
import { hasUnknown, T } from "../problem/tree/node.ts";
import { TOWARD_END } from "./basis-tables.ts";
import { Clusters } from "./clusters.ts";
import type { History, Integration, Target } from "./history.ts";
import type { PiecewiseSolution } from "./piecewise-solution.ts";
import { TermSampler } from "./term-sampler.ts";
import type { WorkBudget } from "./work-budget.ts";

/** Interpolating the kernel asks more than Gauss quadrature does: its tail must be this much smaller. */
const INTERPOLATION_MARGIN = 1e-4;
/** A singular kernel can be interpolated only across a run this many of its widths away. */
const CLUSTER_DISTANCE = 1.4;
/** Gauss quadrature on one step can go nearer. */
const STEP_DISTANCE = 0.6;
/** Below this many finished steps, joining them costs more than it saves. */
const FEWEST_CLUSTERED = 6;

const ON_TRIALS: Effort = { depth: 15, panels: 120 };
const NO_CUTS: number[] = [];

export class TermIntegrator implements History {
  readonly quadrature: Quadrature;
  private readonly sampler: TermSampler;
  private readonly isAccurate: boolean;
  /** The tails that count as resolved: for quadrature, and for interpolating the kernel. */
  private readonly resolved: number;
  private readonly interpolated: number;
  private readonly onTrials: Effort;
  private readonly fixedCuts: number[];
  /** For the history before time 0, which has no steps for a method's own rule to converge on. */
  private ofHistory?: Quadrature;
  private clusters?: Clusters;
  /** A nonlinear density may cancel to rounding, as y² − y³ does near 1. It is then judged beside its earlier size. */
  private largestPast = 0;
  private readonly isTimed: boolean;
  private readonly span: PanelSpan = { origin: 0, offset: 0, width: 0, lagAtStart: 0, lagAtEnd: 0, rough: false };

  // The integral being taken. The lag at s is (base − s) + shift, which keeps its digits on a short step.
  private target!: Target;
  private base = 0;
  private shift = 0;
  private from = 0;
  private to = 0;
  private sign = 1;
  private bottom = 0;
  private top = 0;
  private startsAtAnchor = false;
  private endsAtAnchor = false;
  private cuts = NO_CUTS;

  constructor(
    private readonly term: Term,
    private readonly pieces: PiecewiseSolution,
    private readonly budget: WorkBudget,
    { rule, resolved = RESOLVED, onTrials = ON_TRIALS, cuts = NO_CUTS }: Integration,
  ) {
    this.onTrials = onTrials;
    this.fixedCuts = cuts;
    this.interpolated = INTERPOLATION_MARGIN * resolved;
    this.resolved = resolved * (term.nonsmoothPoints.hasBreaks ? CUSP_MARGIN : 1);
    this.sampler = new TermSampler(term, pieces, budget);
    this.isAccurate = !rule;
    this.isTimed = term.probes.some(({ time }) => time);

    this.quadrature = rule?.(term) ?? new AdaptiveQuadrature(term.start, term.diagonal, this.resolved);
  }

  get magnitude(): number {
    return this.sampler.magnitude * (1 + (this.quadrature.uncertainty ?? 0) / Number.EPSILON);
  }

  cost(steps: number, stages: number): number {
    const panels = this.isAccurate && this.term.separable ? 2 * Math.log2(steps + 1) : steps / 2;
    return steps * stages * panels * NODES;
  }

  closed(target: Target, firstOpen: number): number {
    this.aim(target, firstOpen, undefined);
    if (this.isTimed && firstOpen < this.pieces.count) return 0;
    this.steps(-1, firstOpen, firstOpen);
    if (this.sampler.magnitude > this.largestPast) this.largestPast = this.sampler.magnitude;
    return this.sign * this.sampler.sum;
  }

  /** The part on some runs of finished steps, given by their starts and ends in turn. Step −1 is the history. */
  over(target: Target, firstOpen: number, runs: readonly number[]): number {
    this.aim(target, firstOpen, undefined);
    for (let k = runs.length - 2; k >= 0; k -= 2) this.steps(runs[k], runs[k + 1], firstOpen);
    return this.sign * this.sampler.sum;
  }

  open(target: Target, firstOpen: number, gradient: Float64Array): number {
    this.aim(target, firstOpen, gradient);
    const bottom = this.isTimed ? this.bottom : Math.max(this.bottom, firstOpen);
    for (let step = this.top; step >= bottom; step--) this.piece(step);
    if (this.sign < 0) for (let k = 0; k < gradient.length; k++) gradient[k] = -gradient[k];
    return this.sign * this.sampler.sum;
  }

  private aim(target: Target, firstOpen: number, gradient: Float64Array | undefined): void {
    const { term, pieces, sampler } = this;
    const { step, t } = target;
    sampler.sum = sampler.magnitude = 0;
    sampler.time[0] = t;
    sampler.firstOpen = firstOpen;
    sampler.gradient = gradient;
    this.quadrature.restart(term.linear ? 0 : this.largestPast);
    this.target = target;
    this.base = pieces.times[step];
    this.shift = target.fraction * pieces.width(step);
    if (term.isVolterra) {
      this.to = Infinity;
      this.top = step;
      this.endsAtAnchor = true;
    } else this.aimLimits(target);
    const hasCuts = this.isAccurate && (this.isTimed || !term.nonsmoothPoints.isEmpty);
    this.cuts = hasCuts ? this.findCuts(t) : NO_CUTS;
    if (this.fixedCuts.length > 0) this.cuts = [...this.cuts, ...this.fixedCuts].sort((a, b) => a - b);
  }

  private aimLimits(target: Target): void {
    const { step, t } = target;
    const { term, pieces } = this;
    const { from, to, anchor } = term.trees;
    const isAnchoredAtT = anchor.id === T.id;
    if (!isAnchoredAtT) [this.base, this.shift] = [term.anchor(t), 0];
    const [a, b] = [hasUnknown(from) ? target.from! : term.from(t), hasUnknown(to) ? target.to! : term.to(t)];
    this.sign = a > b ? -1 : 1;
    [this.from, this.to] = a > b ? [b, a] : [a, b];
    this.startsAtAnchor = (a > b ? to : from).id === anchor.id;
    this.endsAtAnchor = (a > b ? from : to).id === anchor.id;
    const hasHistory = term.probes.every(({ channel, time }) => time || pieces.problem.initialFunctions[channel]);
    const stepOf = (s: number): number => (s < 0 && hasHistory ? -1 : locate(pieces.times, pieces.count, s));
    this.bottom = this.startsAtAnchor && isAnchoredAtT ? step : stepOf(this.from);
    this.top = this.endsAtAnchor && isAnchoredAtT ? step : stepOf(this.to);
    if (Number.isNaN(a + b)) this.sign = NaN;
  }

  /** The integrand's own non-smooth points, and the places where a probe at another time crosses a mesh point. */
  private findCuts(t: number): number[] {
    const { term, pieces, from } = this;
    const to = term.isVolterra ? t : this.to;
    const gap = 8 * Number.EPSILON * Math.abs(to);
    // The quadrature cuts at the diagonal by itself, and more exactly.
    const cuts = term.nonsmoothPoints.cuts([t], from, to).filter((s) => Math.abs(this.base - s + this.shift) > gap);
    if (!this.isTimed) return cuts;
    for (const { inverse } of term.probes) if (inverse) for (const time of pieces.mesh) cuts.push(inverse(t, time));
    return separated(
      cuts.filter((s) => s > from + gap && s < to - gap),
      gap,
    );
  }

  /** The finished steps from `first` up to `last`, latest first, in the longest runs that the kernel allows. */
  private steps(first: number, last: number, firstOpen: number): void {
    const isClustered = this.isAccurate && this.term.separable && firstOpen >= FEWEST_CLUSTERED;
    const start = Math.max(0, first);
    for (let end = Math.min(this.top + 1, last); end > Math.max(start, this.bottom);) {
      const level = isClustered ? 31 - Math.max(Math.clz32(end & -end), Math.clz32(end - start)) : 0;
      this.run(level, (end -= 1 << level) >> level);
    }
    if (first < 0 && this.bottom < 0) this.piece(-1);
  }

  /** The steps from index · 2^level, in one panel if the kernel allows it. */
  private run(level: number, index: number): void {
    const first = index << level;
    const last = ((index + 1) << level) - 1;
    if (last < this.bottom) return;

    if (this.asCluster(level, index, this.pieces.times[first], this.pieces.times[last + 1], last)) return;
    if (level === 0) return this.piece(index);
    this.run(level - 1, 2 * index + 1);
    this.run(level - 1, 2 * index);
  }

  private asCluster(level: number, index: number, a: number, b: number, last: number): boolean {
    const { sampler, term } = this;
    if (!this.isAccurate || !term.separable) return false;
    if (a < this.from || b > this.to || (this.endsAtAnchor && last === this.top)) return false;
    const width = b - a;
    const lagAtStart = this.base - a + this.shift;
    const lagAtEnd = this.base - b + this.shift;
    const distance = Math.max(lagAtEnd, -lagAtStart);
    const isSharp = isSingular(term.diagonal) || term.diagonal.layer < width;
    if (
      distance < (isSharp ? (level === 0 ? STEP_DISTANCE : CLUSTER_DISTANCE) * width : 0) ||
      (a === 0 && term.start.layer < width)
    )
      return false;
    if (this.cuts.length > 0 && this.cuts.some((cut) => cut > a && cut < b)) return false;

    const { kernels, panel } = sampler;
    placeNodes(panel, GAUSS.nodes, a, 0, width, lagAtStart, lagAtEnd);
    term.kernels(sampler.time, panel.columns, kernels, NODES);
    this.budget.count(NODES);
    const cluster = (this.clusters ??= new Clusters(term, this.pieces, this.budget, this.resolved)).of(level, index);
    const { moments } = cluster;
    const { weights } = GAUSS;
    let sum = 0;
    let size = 0;
    for (let q = 0; q < NODES; q++) {
      sum += kernels[q] * moments[q];
      size += Math.abs(kernels[q]) * weights[q];
    }
    const magnitude = sampler.magnitude + size * cluster.magnitude;
    const allowed = (cluster.isResolved ? this.resolved : this.interpolated) * magnitude;
    if (!(tailOf(GAUSS, kernels) * cluster.magnitude <= allowed)) return false;
    sampler.sum += sum;
    sampler.magnitude = magnitude;
    return true;
  }

  private piece(step: number): void {
    const { pieces, sampler, span, base, shift, target } = this;
    const origin = step < 0 ? 0 : pieces.times[step];
    const a = step < 0 ? this.from : Math.max(this.from, origin);
    const b = Math.min(this.to, pieces.times[step + 1]);
    const isFirst = this.startsAtAnchor && step === this.bottom;
    const isLast = this.endsAtAnchor && step === this.top;
    const offset = isFirst ? base - origin + shift : a - origin;
    const lagAtStart = isFirst ? 0 : base - a + shift;
    let lagAtEnd = isLast ? 0 : base - b + shift;
    let width = isFirst || isLast ? lagAtStart - lagAtEnd : b - a;
    if (!(width > 0)) return;

    sampler.step = step;
    sampler.upTo = 0;
    span.origin = origin;
    span.effort = !this.term.linear && step >= sampler.firstOpen ? this.onTrials : undefined;
    span.rough = step >= 0 && pieces.bases[step].rough === true;
    if (this.isFarRoughStep(step, a, b, lagAtStart, lagAtEnd)) {
      placeNodes(sampler.panel, GAUSS.nodes, origin, 0, width, lagAtStart, lagAtEnd);
      if (sampler.takeProjected(this.interpolated)) return;
    }
    let isCut = false;
    const cuts = pieces.bases[step]?.roughAtEnd ? this.withCutsTowardEnd(step) : this.cuts;
    for (let k = cuts.length - 1; k >= 0 && cuts[k] > a; k--) {
      const before = cuts[k] - origin - offset;
      if (!(before > 0 && before < width)) continue;
      const lag = base - cuts[k] + shift;
      this.integrate(offset + before, lagAtEnd === 0 ? lag : width - before, lag, lagAtEnd);
      [width, lagAtEnd, isCut] = [before, lag, true];
    }
    if (!isCut && step >= 0 && offset === 0) {
      if (!isLast) sampler.upTo = b === pieces.times[step + 1] ? 1 : 0;
      else if (step === target.step && base === origin && target.stage >= 0) sampler.upTo = target.fraction;
    }
    this.integrate(offset, width, lagAtStart, lagAtEnd);
  }

  private isFarRoughStep(step: number, a: number, b: number, lagAtStart: number, lagAtEnd: number): boolean {
    const { pieces, term, sampler } = this;
    if (!term.bare || step < sampler.firstOpen || step === this.target.step || !sampler.gradient) return false;
    const { holdsFunctions, roughAtEnd } = pieces.bases[step];
    const isWhole = a === pieces.times[step] && b === pieces.times[step + 1] && this.cuts.length === 0;
    return (
      Boolean(holdsFunctions || roughAtEnd) && isWhole && Math.max(lagAtEnd, -lagAtStart) > CLUSTER_DISTANCE * (b - a)
    );
  }

  private withCutsTowardEnd(step: number): number[] {
    const [end, width] = [this.pieces.times[step + 1], this.pieces.width(step)];
    const toward = TOWARD_END.map((share) => end - share * width);
    return this.cuts.length > 0 ? separated([...this.cuts, ...toward], 0) : toward;
  }

  private integrate(offset: number, width: number, lagAtStart: number, lagAtEnd: number): void {
    const { span } = this;
    span.offset = offset;
    span.width = width;
    span.lagAtStart = lagAtStart;
    span.lagAtEnd = lagAtEnd;
    if (!(width > 0)) return;
    if (this.isAccurate || this.sampler.step >= 0) return this.quadrature.integrate(this.sampler, span);
    this.ofHistory ??= new AdaptiveQuadrature(this.term.start, this.term.diagonal, this.resolved);
    this.ofHistory.restart();
    this.ofHistory.integrate(this.sampler, span);
  }
}
