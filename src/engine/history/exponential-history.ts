/** The integral of a kernel lag^p · exp(−a lag), at a cost that does not grow with the past. */
import { range, workspace } from "../numerics/arrays.ts";
import { type Basis, basisValues, LagrangeBasis, lagrangeBasis, legendreRow } from "../numerics/basis.ts";
import { fastDot } from "../numerics/linear.ts";
import { memoizeWeak } from "../numerics/memoize.ts";
import { wholePower } from "../numerics/numbers.ts";
import { isSingular, isUnbounded } from "../numerics/quadrature/ends.ts";
import { GAUSS, NODES } from "../numerics/quadrature/panel.ts";
import type { Term } from "../problem/normal/term.ts";
import { dependsOn, LAG, T } from "../problem/tree/node.ts";
import { TOWARD_END } from "./basis-tables.ts";
import { isLongMarch } from "./convolution-history.ts";
import { ConvolutionWeights } from "./convolution-weights.ts";
import { asPowerKernel, Modes, type PowerKernel } from "./exponential-modes.ts";
import { ExponentialPast, StepTables } from "./exponential-past.ts";
import type { History, Integration, StepPoints, Target } from "./history.ts";
import type { PiecewiseSolution } from "./piecewise-solution.ts";
import type { WorkBudget } from "./work-budget.ts";

interface Setting {
  term: Term;
  pieces: PiecewiseSolution;
  budget: WorkBudget;
  integration: Integration;
  /** The same integral for any kernel. */
  general: History;
}

/** A step that no polynomial follows is taken in parts that end at these shares of it, from rounding upward. */
const FROM_START = range(48).map((k) => 2.2 ** (k - 48));
/** An adaptive step has no more points than this. */
const MOST_POINTS = 20;

const legendreTransform = memoizeWeak((basis: Basis) => range(basis.size).map((degree) => legendreRow(basis, degree)));
const sharedTables = memoizeWeak<PiecewiseSolution, Map<number, StepTables>>(() => new Map());
/** A pure power's weights on the step in hand, which hold for any width once they are scaled. */
const scalableWeights = memoizeWeak<Term, WeakMap<StepPoints, Float64Array>>(() => new WeakMap());

const isFreeOfTime = ({ trees }: Term): boolean => !dependsOn(trees.density, T) && !dependsOn(trees.density, LAG);

/** The history, if the term and the march allow it and gain by it. */
export function exponentialHistory(setting: Setting): History | undefined {
  const { term, integration, pieces } = setting;
  const { uniform, openStep, rule } = integration;
  const kernel =
    openStep && !rule && term.isVolterra && isFreeOfTime(term) ? asPowerKernel(term.trees.kernel) : undefined;
  if (!kernel || isUnbounded(term.start) || term.clampsRoots) return undefined;
  const isWhole = Number.isInteger(kernel.power);
  // On a uniform mesh the FFT is quicker than many modes. On any other, a decay makes the weights depend on the width.
  const gains = uniform
    ? isWhole && term.bare && isLongMarch(uniform) && uniform.basis instanceof LagrangeBasis
    : integration.adaptive &&
      (isWhole ? term.bare && kernel.decay === 0 : term.bare || pieces.problem.traits.kind === "second");
  return gains ? new ExponentialHistory(setting, kernel) : undefined;
}

/**
 * Where the density is not the unknown itself, it is replaced by its interpolant at the step's own points. The solution
 * is that interpolant's integral, so a solver that controls the solution's error controls this one too.
 */
class ExponentialHistory implements History {
  magnitude = 0;
  private readonly tables: StepTables;
  private readonly past: ExponentialPast;
  /** The first step that the past has not taken. It is Infinity once a step has come that it cannot take. */
  private next = 0;
  private pastMagnitude = 0;

  /** The step in hand, as it was last prepared. `basis` is that of the density, if it has one there. */
  private step = -1;
  private shape?: StepPoints;
  private basis?: Basis;
  private weights: Float64Array = workspace(0);
  /** The width that the weights are for, and the factor that takes them to the step in hand. */
  private weighed = 0;
  private scale = 1;
  private transform?: Float64Array[];
  /** At each point: its time; the density; and its derivative by each probe. */
  private readonly times = workspace(MOST_POINTS);
  private readonly densities = workspace(MOST_POINTS);
  private readonly slopes: Float64Array;
  private readonly columns: Float64Array;
  private readonly out: Float64Array;

  constructor(
    private readonly setting: Setting,
    private readonly kernel: PowerKernel,
  ) {
    const { term, pieces } = setting;
    const shared = sharedTables(pieces);
    const { id } = term.trees.kernel;
    if (!shared.has(id)) shared.set(id, new StepTables(new Modes(kernel, pieces.problem.length)));
    this.tables = shared.get(id)!;
    this.past = new ExponentialPast(this.tables.modes);
    this.slopes = workspace(term.probes.length * MOST_POINTS);
    [this.columns, this.out] = [0, 1].map(() => workspace((2 + term.probes.length) * NODES));
  }

  cost(steps: number, stages: number): number {
    return steps * stages * NODES;
  }

  closed(target: Target, firstOpen: number): number {
    const { pieces, general } = this.setting;
    const { stage } = target;
    if (stage === 0 && target.step === firstOpen && pieces.count === firstOpen + 1) this.begin(firstOpen);
    if (!this.isRegular(target) || this.next !== firstOpen || !this.basis)
      return this.measured(general.closed(target, firstOpen));
    this.times[stage] = target.t;
    if (firstOpen === 0) return (this.magnitude = 0);
    const { points } = this.shape!;
    const table = this.tables.of(pieces.width(firstOpen), points);
    if (stage === 0) this.pastMagnitude = this.past.at(table, this.kernel.power > 0 ? points.length - 1 : 0, true);
    this.magnitude = this.pastMagnitude;
    return this.past.at(table, stage);
  }

  open(target: Target, firstOpen: number, gradient: Float64Array): number {
    const { term, pieces, general } = this.setting;
    const { basis, weights, scale, slopes } = this;
    if (!basis || !this.isRegular(target) || this.next !== firstOpen)
      return this.measured(general.open(target, firstOpen, gradient));
    const { size } = pieces.bases[firstOpen];
    const row = target.stage * basis.size;
    if (!term.bare && target.stage === 0) this.sampleStages(firstOpen);
    const values = term.bare ? pieces.values : this.densities;
    const offset = term.bare ? pieces.offsetOf(firstOpen, term.probes[0].channel) : 0;
    let sum = 0;
    let magnitude = 0;
    for (let j = 0; j < basis.size; j++) {
      const part = weights[row + j] * values[offset + j];
      sum += part;
      magnitude += Math.abs(part);
    }
    const { bare, probes } = term;
    const { rows, elements } = this.shape!;
    for (let k = 0, count = basis.size; k < probes.length; k++) {
      const start = probes[k].channel * size;
      const first = k * MOST_POINTS;
      if (probes[k].time) this.addDelayedGradient(k, firstOpen, row, gradient);
      else if (bare) for (let j = 0; j < count; j++) gradient[start + j] += scale * weights[row + j];
      else if (!elements)
        for (let j = 0; j < count; j++) gradient[start + j] += scale * weights[row + j] * slopes[first + j];
      else {
        for (let j = 0; j < count; j++) {
          const factor = scale * weights[row + j] * slopes[first + j];
          for (let q = 0; q < size; q++) gradient[start + q] += factor * rows[j][q];
        }
      }
    }
    this.magnitude = scale * magnitude;
    return scale * sum;
  }

  /** A delayed value depends on the step in hand only where the delay is shorter than that. */
  private addDelayedGradient(k: number, step: number, row: number, gradient: Float64Array): void {
    const { pieces, term } = this.setting;
    const own = pieces.bases[step];
    for (let j = 0; j < this.basis!.size; j++) {
      const fraction = (this.momentOf(k, this.times[j]) - pieces.times[step]) / pieces.width(step);
      if (fraction <= 0) continue;
      const factor = this.scale * this.weights[row + j] * this.slopes[k * MOST_POINTS + j];
      basisValues(own, fraction).forEach(
        (value, q) => (gradient[term.probes[k].channel * own.size + q] += factor * value),
      );
    }
  }

  /** The time of a delayed value. It is the limit from the left, even where rounding puts it just past a node. */
  private momentOf(k: number, s: number): number {
    return this.setting.term.probes[k].time!(s, s, 0) - 4 * Number.EPSILON * s;
  }

  private isRegular({ step, stage, fraction }: Target): boolean {
    return step === this.step && stage >= 0 && this.shape!.points[stage] === fraction;
  }

  private measured(value: number): number {
    this.magnitude = this.setting.general.magnitude;
    return value;
  }

  /** Takes the finished steps into the past, and finds the weights of the one in hand. */
  private begin(step: number): void {
    const { pieces, integration, budget } = this.setting;
    for (; this.next < step; this.next++) this.finish(this.next);
    const shape = integration.openStep!();
    const width = pieces.width(step);
    const { power, decay } = this.kernel;
    const isStale = decay !== 0 && Math.abs(this.weighed - width) > Number.EPSILON * pieces.end;
    if (shape !== this.shape || this.step === 0 || isStale) this.weigh(step, shape);
    this.step = step;
    this.scale = wholePower(width / this.weighed, power + 1);
    budget.count(shape.points.length);
  }

  private weigh(step: number, shape: StepPoints): void {
    const { term, pieces, budget } = this.setting;
    const own = pieces.bases[step];
    // A density with its own roughness at the start, or a basis for the unknown alone, cannot be interpolated there.
    const isPlain = !(own.rough && !own.holdsFunctions) && !(step === 0 && isSingular(term.start));
    const basis: Basis | undefined = term.bare
      ? own
      : !isPlain
        ? undefined
        : shape.elements
          ? lagrangeBasis(shape.points)
          : own;
    this.shape = shape;
    this.basis = basis?.power === undefined && !own.roughAtEnd ? basis : undefined;
    if (!basis || !this.basis) return;
    const isScalable = this.kernel.decay === 0;
    const kept = isScalable ? scalableWeights(term) : undefined;
    const width = (this.weighed = isScalable ? pieces.problem.length : pieces.width(step));
    let weights = kept?.get(shape);
    if (!weights) {
      weights = new Float64Array(shape.points.length * basis.size);
      new ConvolutionWeights(pieces.problem, term, { width, points: shape.points }, basis, budget).at(0, weights);
      kept?.set(shape, weights);
    }
    this.weights = weights;
    this.transform = basis instanceof LagrangeBasis ? legendreTransform(basis) : undefined;
  }

  private finish(step: number): void {
    const { term, pieces } = this.setting;
    const width = pieces.width(step);
    const basis = step === this.step ? this.basis : undefined;
    if (pieces.bases[step].power !== undefined) this.next = Infinity;
    else if (basis instanceof LagrangeBasis) {
      if (!term.bare) this.sampleStages(step);
      const offset = term.bare ? pieces.offsetOf(step, term.probes[0].channel) : 0;
      const table = this.tables.of(width, this.shape!.points);
      this.past.add(width, this.transform!, term.bare ? pieces.values : this.densities, offset, table);
    } else this.finishInParts(step, width);
  }

  private finishInParts(step: number, width: number): void {
    const { term, pieces } = this.setting;
    const { columns, out } = this;
    const transform = legendreTransform(lagrangeBasis(GAUSS.nodes));
    const { rough, roughAtEnd } = pieces.bases[step];
    const ends = roughAtEnd ? TOWARD_END.map((share) => 1 - share) : rough || step === 0 ? FROM_START : [];
    let from = 0;
    for (const end of [...ends, 1]) {
      const span = end - from;
      for (let q = 0; q < NODES; q++) {
        const x = from + span * GAUSS.nodes[q];
        columns[q] = pieces.times[step] + x * width;
        term.probes.forEach(
          ({ channel, time }, k) =>
            (columns[(2 + k) * NODES + q] = time
              ? pieces.valueAt(channel, time(0, columns[q], 0))
              : pieces.at(step, channel, x)),
        );
      }
      term.densities(this.times, columns, out, NODES);
      this.past.add(span * width, transform, out, 0);
      from += span;
    }
  }

  /** The density and its slopes at the points of the step in hand. */
  private sampleStages(step: number): void {
    const { term, pieces } = this.setting;
    const { columns, out, times, densities, slopes } = this;
    const { rows, elements } = this.shape!;
    const { probes } = term;
    for (let first = 0; first < rows.length; first += NODES) {
      const count = Math.min(NODES, rows.length - first);
      for (let q = 0; q < count; q++) columns[q] = times[first + q];
      for (let k = 0; k < probes.length; k++) {
        const offset = pieces.offsetOf(step, probes[k].channel);
        for (let q = 0, j = first; q < count; q++, j++) {
          columns[(2 + k) * NODES + q] = probes[k].time
            ? pieces.valueAt(probes[k].channel, this.momentOf(k, times[j]))
            : elements
              ? fastDot(rows[j], pieces.values, 0, offset, rows[j].length)
              : pieces.values[offset + j];
        }
      }
      term.densities(times, columns, out, count);
      for (let q = 0; q < count; q++) {
        densities[first + q] = out[q];
        for (let k = 0; k < probes.length; k++) slopes[k * MOST_POINTS + first + q] = out[(2 + k) * NODES + q];
      }
    }
  }
}
