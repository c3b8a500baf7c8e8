/** An integral as a weighted sum over the nodes of a mesh: z_n = Σ_i W(n, i) · density(t_n, t_i, y_i). */
import type { RulePanel } from "../../contract/steps.ts";
import { Convolution, storageOf } from "../../history/convolution.ts";
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { isWhole } from "../../numerics/numbers.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { asPower, factorsOf, raise, times } from "../../problem/tree/algebra.ts";
import { LAG } from "../../problem/tree/node.ts";
import { Density } from "../density.ts";
import { variantOf } from "./factors.ts";

export interface Grid {
  steps: number;
  /** Of a step; on a graded mesh, the mean. */
  width: number;
  isGraded: boolean;
  mesh: Float64Array;
  budget: WorkBudget;
}

export interface MeshWeights {
  at(row: number, node: number): number;
  /** The last node that a row takes, where that is not its own. */
  reach?(row: number): number;
  /** To show a row: the rule's own part of a weight, the factor that it integrates exactly, and its panels, in nodes. */
  ofRule?(row: number, node: number): number;
  factor?(t: number, s: number): number;
  panels?(row: number): RulePanel[];
  /**
   * On the nodes from `from` to just before `to`, the weights up to the diagonal depend on the lag alone. With `pattern`,
   * they do so only from its lag on, and but for its factor at each node.
   */
  steady?: { from: number; to: number; pattern?: { fromLag: number; at(node: number): number } };
}

export interface WeightedTerm {
  /** The problem's term that it is, or is a part of. */
  index: number;
  term: Term;
  /** They include the kernel. */
  weights: MeshWeights;
}

/** From one node to a later one. In place of 0 it is a sliver, where a formula that is 0/0 there has its limit. */
export const distanceOf = ({ mesh, width, isGraded }: Grid, from: number, to: number): number =>
  (isGraded ? mesh[to] - mesh[from] : (to - from) * width) || OFF_DIAGONAL * width;

/** The kernel without its factor lag^power. Where that factor is written out, the rest may go on beyond the diagonal. */
export function withoutPower(problem: Problem, term: Term, power: number): Term {
  const { kernel } = term.trees;
  if (power === 0) return term;
  const written = factorsOf(kernel)
    .map(asPower)
    .find(([base, exponent]) => base.id === LAG.id && isWhole(exponent - power));
  const exponent = written ? written[1] - Math.round(written[1] - power) : power;
  return variantOf(problem, term, { kernel: times(kernel, raise(LAG, -exponent)) });
}

/** A rule for lag^power, with the grid's width as its unit, applied to the kernel that is left without that factor. */
export function sampledWeights(rest: Term, rule: MeshWeights, power: number, grid: Grid): MeshWeights {
  const { mesh, width, budget } = grid;
  const scale = width ** (1 + power);
  return {
    reach: rule.reach,
    steady: rest.convolution && !grid.isGraded ? rule.steady : undefined,
    panels: rule.panels,
    factor: rule.factor ?? ((t, s) => (t - s) ** power),
    ofRule: (row, node) => scale * rule.at(row, node),
    at(row, node) {
      const weight = scale * rule.at(row, node);
      budget.count(1);
      return weight && weight * rest.kernel(mesh[row], distanceOf(grid, 0, node), distanceOf(grid, node, row));
    },
  };
}

/** Keeps each row, for a method that sums it many times. */
export function storedWeights(weights: MeshWeights): MeshWeights {
  const rows: Float64Array[] = [];
  const rowOf = (row: number): Float64Array =>
    new Float64Array((weights.reach?.(row) ?? row) + 1).map((_, node) => weights.at(row, node));
  return { reach: weights.reach, at: (row, node) => (rows[row] ??= rowOf(row))[node] };
}

export class MeshSum {
  readonly index: number;
  readonly term: Term;
  readonly density: Density;
  readonly weights: MeshWeights;
  private readonly channels: number;
  /** The density at each finished node, if it is free of t. */
  private readonly finished: Float64Array;
  private count = 0;
  private readonly from: number;
  private readonly to: number;
  /** The steady weights, by lag. NaN marks one that is yet to be computed. */
  private readonly byLag: Float64Array;
  private convolution?: Convolution;
  private readonly pushed = new Float64Array(1);

  /** `values` holds every channel at each node. */
  constructor(
    { index, term, weights }: WeightedTerm,
    private readonly grid: Grid,
    private readonly values: Float64Array,
  ) {
    const nodes = grid.steps + 1;
    const { from, to } = weights.steady ?? { from: nodes, to: nodes };
    this.index = index;
    this.term = term;
    this.density = new Density(term);
    this.weights = weights;
    this.channels = values.length / nodes;
    this.finished = new Float64Array(term.separable ? nodes : 0);
    [this.from, this.to] = from < Math.min(to, nodes) ? [from, Math.min(to, nodes)] : [nodes, nodes];
    this.byLag = new Float64Array(nodes - this.from).fill(NaN);
  }

  /** The numbers that a sum stores. */
  static storage(steps: number): number {
    return 2 * steps + storageOf({ steps, inputs: 1, outputs: 1 });
  }

  /** Forgets the finished nodes, whose values are about to change. */
  restart(): void {
    this.count = 0;
    this.convolution = undefined;
  }

  reach(row: number): number {
    return row === 0 ? -1 : (this.weights.reach?.(row) ?? row);
  }

  weight(row: number, node: number): number {
    if (node < this.from || node >= this.to || node > row) return this.weights.at(row, node);
    const { pattern } = this.weights.steady!;
    if (!pattern) return this.atLag(row - node);
    return row - node < pattern.fromLag ? this.weights.at(row, node) : this.atLag(row - node) * pattern.at(node);
  }

  /** It leaves its derivatives in `density.partials`. */
  densityAt(row: number, node: number): number {
    const { grid } = this;
    const lag = distanceOf(grid, node, row);
    return this.density.at(grid.mesh[row], distanceOf(grid, 0, node), lag, this.values, node * this.channels);
  }

  /** The part of a row on the nodes before `first`. Their values must be final. */
  before(row: number, first: number): number {
    while (this.count < first) this.finish(this.count++);
    if (!this.convolution || row !== this.count) return this.directly(row, 0, first);
    const recent = Math.max(this.from, Math.min(this.to, row + 1 - (this.weights.steady!.pattern?.fromLag ?? 1)));
    return this.directly(row, 0, this.from) + this.convolution.sums[0] + this.directly(row, recent, first);
  }

  /** A whole row, once all values are there. Rows must be asked for in order. */
  total(row: number): number {
    let sum = this.before(row, row);
    for (let node = row; node <= this.reach(row); node++) sum += this.weight(row, node) * this.densityAt(row, node);
    return sum;
  }

  /** The steady weight, without a pattern's factor. It is 0 at the lags that a pattern leaves out. */
  private atLag(lag: number): number {
    const { byLag, weights, from } = this;
    const { pattern } = weights.steady!;
    if (pattern && lag < pattern.fromLag) return 0;
    if (Number.isNaN(byLag[lag])) byLag[lag] = weights.at(from + lag, from) / (pattern?.at(from) ?? 1);
    return byLag[lag];
  }

  private finish(node: number): void {
    if (this.term.separable) this.finished[node] = this.densityAt(node, node);
    if (node < this.from) return;
    this.convolution ??= new Convolution({
      steps: this.byLag.length,
      inputs: 1,
      outputs: 1,
      weightsAt: (lag, out) => void (out[0] = this.atLag(lag)),
    });
    this.pushed[0] = node < this.to ? this.finished[node] * (this.weights.steady!.pattern?.at(node) ?? 1) : 0;
    this.convolution.push(this.pushed);
  }

  private directly(row: number, from: number, to: number): number {
    const { separable } = this.term;
    let sum = 0;
    for (let node = from; node < to; node++) {
      sum += this.weight(row, node) * (separable ? this.finished[node] : this.densityAt(row, node));
    }
    return sum;
  }
}
