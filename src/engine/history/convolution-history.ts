/** A convolution's integral on a uniform mesh, by FFT. Steps and targets that break the pattern are integrated singly. */
import { LIMITS } from "../limits.ts";
import { LagrangeBasis } from "../numerics/basis.ts";
import { NODES } from "../numerics/quadrature/panel.ts";
import type { Term } from "../problem/normal/term.ts";
import { Convolution, storageOf } from "./convolution.ts";
import { interpolants, ownCoefficients, type Sources, valuesAtNodes } from "./convolution-sources.ts";
import { ConvolutionWeights, hasLagWindow } from "./convolution-weights.ts";
import type { History, Target, UniformMarch } from "./history.ts";
import { InterpolatoryRule } from "./interpolatory.ts";
import type { PiecewiseSolution } from "./piecewise-solution.ts";
import type { TermIntegrator } from "./term-integrator.ts";
import type { WorkBudget } from "./work-budget.ts";

/** On fewer steps the weights cost more than they save. As many go by before a density is judged, as starts are rough. */
const SHORT_RUN = 64;
/** With more separate runs of steps left out than this, the general integrator is as quick. */
const MOST_GAPS = 24;

interface Setting {
  term: Term;
  pieces: PiecewiseSolution;
  budget: WorkBudget;
  march: UniformMarch;
  /** The same integral on any mesh. */
  general: TermIntegrator;
  isAccurate: boolean;
}

const fitsInMemory = ({ end, points }: UniformMarch, { basis }: Sources): boolean =>
  storageOf({ steps: end, inputs: basis.size, outputs: points.length }) <= LIMITS.storedValues;

function sourcesFor({ term, pieces, march, general, isAccurate }: Setting): Sources | undefined {
  const rule = general.quadrature instanceof InterpolatoryRule ? general.quadrature : undefined;
  if (!isAccurate && !rule) return undefined;
  if (term.bare && march.basis instanceof LagrangeBasis) return ownCoefficients(term, pieces, march.basis);
  if (!rule) return interpolants(term, pieces, march.basis.size);
  return term.isVolterra ? valuesAtNodes(term, pieces, rule.nodes) : undefined;
}

export const isLongMarch = ({ first, end }: UniformMarch): boolean => end - first >= 2 * SHORT_RUN;

/** The fast history, if the term and the march allow it. */
export function convolutionHistory(setting: Setting): History | undefined {
  const { term, march } = setting;
  if (!isLongMarch(march) || !hasLagWindow(term)) return undefined;
  const sources = sourcesFor(setting);
  return sources && fitsInMemory(march, sources) ? new ConvolutionHistory(setting, sources) : undefined;
}

class ConvolutionHistory implements History {
  /** The closed part's is only its modulus, which is all that an iteration on the open step can feel. */
  magnitude = 0;
  /** The first step that the convolution takes. */
  private readonly first: number;
  /** Absent once too many steps have broken the pattern. */
  private past?: Convolution;
  private values = new Float64Array(0);
  /** The next step for the convolution to take. */
  private next = 0;
  /** The starts and ends of the runs of steps that it leaves out. The first begins with the history before time 0. */
  private gaps: number[] = [];
  /** The open step's weights, where the density is the unknown itself. */
  private readonly current?: Float64Array;

  constructor(
    private readonly setting: Setting,
    private sources: Sources,
  ) {
    const { term, march } = setting;
    this.first = sources.finer ? SHORT_RUN * Math.ceil(march.first / SHORT_RUN + 1) : march.first;
    const weights = this.restart(sources);
    if (term.bare && sources.basis === march.basis) {
      weights.at(0, (this.current = new Float64Array(march.points.length * march.basis.size)));
    }
  }

  cost(steps: number, stages: number): number {
    return steps * stages * NODES;
  }

  closed(target: Target, firstOpen: number): number {
    const { general, term } = this.setting;
    const isRegular = this.isRegular(target, firstOpen);
    while (isRegular && this.past && this.next < firstOpen) this.take(this.next);
    if (!isRegular || !this.past || this.next !== firstOpen) return this.measured(general.closed(target, firstOpen));
    const { gaps } = this;
    const sum = this.past.sums[target.stage];
    const reachesBack = !term.isVolterra && Math.min(term.from(target.t), term.to(target.t)) < 0;
    const hasGaps = reachesBack || gaps[gaps.length - 1] > 0;
    const rest = hasGaps ? general.over(target, firstOpen, gaps) : 0;
    this.magnitude = Math.abs(sum) + (hasGaps ? general.magnitude : 0);
    return sum + rest;
  }

  open(target: Target, firstOpen: number, gradient: Float64Array): number {
    const { current } = this;
    const { general, term, pieces, march } = this.setting;
    if (!current || pieces.bases[firstOpen] !== march.basis || !this.isRegular(target, firstOpen)) {
      return this.measured(general.open(target, firstOpen, gradient));
    }
    const { size } = march.basis;
    const { values } = pieces;
    const start = term.probes[0].channel * size;
    const offset = pieces.offsets[firstOpen] + start;
    let sum = 0;
    let magnitude = 0;
    for (let j = 0, row = target.stage * size; j < size; j++) {
      const part = current[row + j] * values[offset + j];
      gradient[start + j] += current[row + j];
      sum += part;
      magnitude += Math.abs(part);
    }
    this.magnitude = magnitude;
    return sum;
  }

  private measured(value: number): number {
    this.magnitude = this.setting.general.magnitude;
    return value;
  }

  /** The target is one of the march's own points, on the one open step. */
  private isRegular({ step, stage, fraction }: Target, firstOpen: number): boolean {
    return step === firstOpen && step >= this.first && stage >= 0 && this.setting.march.points[stage] === fraction;
  }

  private restart(sources: Sources): ConvolutionWeights {
    const { term, pieces, march, budget, general, isAccurate } = this.setting;
    const { basis } = sources;
    const rule = isAccurate ? undefined : general.quadrature;
    const weights = new ConvolutionWeights(pieces.problem, term, march, basis, budget, rule);
    this.sources = sources;
    this.values = new Float64Array(basis.size);
    this.next = this.first;
    this.gaps = [-1, this.first];
    this.past = new Convolution({
      steps: march.end - this.first,
      inputs: basis.size,
      outputs: march.points.length,
      weightsAt: (lag, out) => weights.at(lag, out),
    });
    return weights;
  }

  private take(step: number): void {
    const { values, gaps } = this;
    if (!this.sources.read(step, values)) {
      const finer = this.finerFor(step);
      if (finer) return void this.restart(finer);
      values.fill(0);
      if (gaps[gaps.length - 1] === step) gaps[gaps.length - 1]++;
      else gaps.push(step, step + 1);
    }
    this.past!.push(values);
    this.next++;
    if (gaps.length > 2 * MOST_GAPS) this.past = undefined;
  }

  private finerFor(step: number): Sources | undefined {
    let finer = this.sources.finer?.();
    for (; finer && fitsInMemory(this.setting.march, finer); finer = finer.finer?.()) {
      if (finer.read(step, new Float64Array(finer.basis.size))) return finer;
    }
    return undefined;
  }
}
