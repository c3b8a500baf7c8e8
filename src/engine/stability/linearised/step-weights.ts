/** The weights that a method gives to the values n steps back, on any kernel. */
import { basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import { memoize } from "../../numerics/memoize.ts";
import { isWhole } from "../../numerics/numbers.ts";
import { AdaptiveQuadrature } from "../../numerics/quadrature/adaptive.ts";
import { SMOOTH_END } from "../../numerics/quadrature/ends.ts";
import { NODES, Panel } from "../../numerics/quadrature/panel.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import { VolterraError } from "../../errors.ts";
import type { Combination, IntegralRow, StepQuadrature } from "../description.ts";
import { powerWeights, unitNodes } from "../moments.ts";
import type { LagKernel } from "./lag-kernel.ts";
import type { StepRecurrence } from "./step-form.ts";

/** From so many steps back, a kernel that the step resolves needs only a few nodes more than the polynomial does. */
const FAR = { steps: 6, spareNodes: 3, turn: 0.5 };
/** A part of a step shorter than this is rounding. */
const SLIVER = 1e-9;
/** A step's weights serve each row that reaches back to it, and no rule has more nodes than this. */
const RECENT_STEPS = 16;

const UNEVEN_DELAY =
  "The method's description holds only for integrals over the whole past, and delays of whole steps.";

/** A delay or a window's width in steps. */
export const inSteps = (time: number, step: number): number =>
  isWhole(time / step) ? Math.round(time / step) : time / step;

/** A value at each site, `delay` steps earlier. */
export function delayedValues({ sites, valueAt }: StepRecurrence, delay: number): Combination[] {
  const isEven = Number.isInteger(delay);
  if (!isEven && !valueAt) throw new VolterraError("not-applicable", UNEVEN_DELAY);
  return sites.map(({ at, value }) => {
    const back = isEven ? delay : Math.floor(delay - at + SLIVER) + 1;
    return (isEven ? value : valueAt!(at - delay + back)).map((term) => ({ ...term, back: term.back + back }));
  });
}

const basisAtNodes = memoize(64, (nodes: readonly number[], count: number) =>
  Array.from(gaussLegendre(count).nodes, (x) => basisValues(lagrangeBasis(nodes), x)),
);

/** An integral in the equation: a kernel up to t − delay, of which product rules split off a power. */
export interface LagIntegral {
  kernel: LagKernel;
  delay: number;
  power: number;
}

export class StepWeights {
  /** A row of weights has an entry for each value at each site. */
  readonly width: number;
  /** No weight stands fewer steps back than `first`. From `regular` on all come from whole steps, and after `last` none. */
  readonly first: number;
  readonly regular: number;
  readonly last: number;
  private readonly delay: number;
  private readonly backs: number[];
  private readonly smoothFrom: number;
  private readonly recent: { back: number; weights: ArrayLike<number> }[] = [];
  private readonly weighers = new Map<StepQuadrature, (origin: number, factor: Factor) => ArrayLike<number>>();

  /** The kernel is multiplied by exp(fading · lag), and the weights n steps back divided by exp(fading · n · step). */
  constructor(
    private readonly form: StepRecurrence,
    private readonly integral: LagIntegral,
    private readonly step: number,
    private readonly fading = 0,
  ) {
    const { kernel } = integral;
    this.delay = inSteps(integral.delay, step);
    if (!form.part && (!Number.isInteger(this.delay) || kernel.width < Infinity))
      throw new VolterraError("not-applicable", UNEVEN_DELAY);
    const rules = form.sites.flatMap(({ current, past }) => [current, past]);
    this.backs = [...new Set(rules.flatMap(({ values }) => values.flat().map(({ back }) => back)))];
    this.width = form.sites.length * form.size;
    const farthest = Math.max(...form.sites.map(({ at }) => at));
    this.first = Math.max(0, Math.floor(this.delay - farthest)) + Math.min(...this.backs);
    this.regular = Math.ceil(this.delay) + 1 + Math.max(...this.backs);
    this.last = this.regular + Math.ceil(kernel.end / step);
    const isResolved = Math.hypot(kernel.singularity ? kernel.frequency : 0, fading) * step < FAR.turn;
    this.smoothFrom = isResolved ? Math.max(FAR.steps, kernel.smoothBeyond(step / 6) / step) : Infinity;
  }

  at(n: number): number[] {
    const { form, recent } = this;
    const row = Array<number>(this.width).fill(0);
    for (let k = 0; k < form.sites.length; k++) {
      const site = form.sites[k];
      for (const back of this.backs) {
        const origin = site.at + n - back - this.delay;
        const rule = this.ruleOn(site, n - back, origin);
        if (!rule) continue;
        const slot = k * RECENT_STEPS + ((n - back + RECENT_STEPS) % RECENT_STEPS);
        if (recent[slot]?.back !== n - back)
          recent[slot] = { back: n - back, weights: this.weigh(rule, origin, n - back) };
        const { weights } = recent[slot];
        const factor = this.fading === 0 ? 1 : Math.exp(-this.fading * back * this.step);
        for (let j = 0; j < weights.length; j++)
          for (const term of rule.values[j])
            if (term.back === back) row[k * form.size + term.index] += factor * term.weight * weights[j];
      }
    }
    return row;
  }

  /** The rule on the step so far back, in which the lag would be 0 at the position `origin`. */
  private ruleOn({ current, past }: IntegralRow, back: number, origin: number): StepQuadrature | undefined {
    const { form, delay } = this;
    if (!form.part) return back < delay ? undefined : back === delay ? current : past;
    const [from, to] = [Math.max(0, origin - inSteps(this.integral.kernel.width, this.step)), Math.min(1, origin)];
    return back < 0 || to - from < SLIVER ? undefined : from === 0 && to === 1 ? past : form.part(from, to);
  }

  private weigh(rule: StepQuadrature, origin: number, back: number): ArrayLike<number> {
    const { step, fading } = this;
    const { kernel } = this.integral;
    const factor: Factor = (lag, power) => {
      const value = lag * step > kernel.end * (1 + SLIVER) ? 0 : kernel.value(lag * step, power);
      return fading === 0 ? step * value : step * value * Math.exp(fading * step * (lag - back));
    };
    if (!this.weighers.has(rule)) this.weighers.set(rule, this.weigherOf(rule));
    return this.weighers.get(rule)!(origin, factor);
  }

  private weigherOf(rule: StepQuadrature): (origin: number, factor: Factor) => ArrayLike<number> {
    if (rule.type === "weights")
      return (origin, factor) => rule.weights.map((weight, j) => weight && weight * factor(origin - rule.nodes[j], 0));
    const { from = 0, to } = rule;
    if (to <= from) return () => [];
    if (rule.type === "exact") return this.exactWeigher(unitNodes(rule), from, to);
    const { power } = this.integral;
    const [weightsAt, unit] = [powerWeights(rule, power), this.step ** power];
    return (origin, factor) => {
      const weights = weightsAt(origin);
      return rule.nodes.map((x, j) => {
        const lag = Math.abs(origin - x) < SLIVER ? OFF_DIAGONAL : origin - x;
        return weights[j] * unit * factor(lag, power);
      });
    };
  }

  private exactWeigher(nodes: number[], from: number, to: number): (origin: number, factor: Factor) => Float64Array {
    const { kernel } = this.integral;
    const width = to - from;
    const basis = lagrangeBasis(nodes);
    const count = Math.ceil(nodes.length / 2) + FAR.spareNodes;
    const [gauss, table] = [gaussLegendre(count), basisAtNodes(nodes, count)];
    const quadrature = new AdaptiveQuadrature(SMOOTH_END, { ...kernel.start, layer: kernel.start.layer / this.step });
    const [panel, row] = [new Panel(), new Float64Array(nodes.length)];
    return (origin, factor) => {
      const moments = new Float64Array(nodes.length);
      const add = (values: Float64Array, weight: number): void => {
        for (let j = 0; j < values.length; j++) moments[j] += weight * values[j];
      };
      const [nearest, farthest] = [Math.max(0, origin - to), origin - from];
      if (nearest >= this.smoothFrom) {
        for (let q = 0; q < count; q++)
          add(table[q], width * gauss.weights[q] * factor(farthest - width * gauss.nodes[q], 0));
        return moments;
      }
      const sample = (): void => {
        for (let q = 0; q < panel.count; q++) panel.values[q] = factor(panel.columns[NODES + q], 0);
      };
      const accept = (): void => {
        for (let q = 0; q < panel.count; q++) {
          basis.values(panel.offsets[q] / width, row, 0);
          add(row, panel.weights[q] * panel.values[q]);
        }
      };
      const breaks = [...kernel.breaks, kernel.end].map((lag) => lag / this.step);
      const lags = [nearest, ...breaks.filter((lag) => lag > nearest + SLIVER && lag < farthest - SLIVER), farthest];
      quadrature.restart();
      lags.slice(1).forEach((lagAtStart, k) => {
        const place = { origin: 1, offset: farthest - lagAtStart, width: lagAtStart - lags[k] };
        quadrature.integrate({ panel, sample, accept }, { ...place, lagAtStart, lagAtEnd: lags[k], rough: false });
      });
      return moments;
    };
  }
}

/** The step's length times the kernel at a lag in steps, less a power of the lag. */
type Factor = (lag: number, power: number) => number;
