/** The solution formula by a graded Gauss rule, arranged so that nothing cancels or underflows. */
import { LruCache } from "../../numerics/memoize.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import type { CordialForm, Forcing } from "./cordial-form.ts";

interface GradedRule {
  steps: number;
  stages: number;
  grading: number;
}

/** Nodes stay above this, where powers of them are still numbers. */
const LEAST_NODE = 1e-200;
/** Within this share of the domain g − g(0) would cancel, so it is taken as the integral of g′. */
const CANCELS = 1e-3;
/** That integral takes Gauss points in a variable in which g starts like this power at least, which smooths g′. */
const MEAN = { points: 16, power: 6 };
/** For a g that starts like a lower power than this, those points would underflow. */
const LEAST_POWER = 0.2;
/** Up to this many panels each time has a rule of its own. With more, nearby times share one rule's partial sums. */
const MOST_UNSHARED = 128;
/** Shared rules end at this many times in each octave, so that a time takes nearly all of a rule's panels. */
const PER_OCTAVE = 16;
const KEPT_RULES = 512;
/** An unbounded solution is given at this share of the domain in place of the start. */
const BESIDE_START = 1e-60;

export class SolutionFormula {
  private readonly mean: { place: number; weight: number }[];
  private readonly gauss: ReturnType<typeof gaussLegendre>;
  /** The integrand is x^(exponent − 1) times `factor`. */
  private readonly exponent: number;
  private readonly shared = new LruCache<Float64Array>(KEPT_RULES);

  constructor(
    private readonly form: CordialForm,
    private readonly forcing: Forcing,
    private readonly rule: GradedRule,
    private readonly length: number,
  ) {
    this.gauss = gaussLegendre(rule.stages);
    this.exponent = form.nu > 0 ? form.nu : form.nu + 1;
    const { nodes, weights } = gaussLegendre(MEAN.points);
    const power = MEAN.power / Math.min(1, forcing.power);
    this.mean = Array.from(nodes, (v, q) => ({
      place: v ** power,
      weight: weights[q] * power * v ** (power - 1),
    }));
  }

  at(t: number): number {
    const { lambda, mu, nu } = this.form;
    const { atStart, at } = this.forcing;
    if (t === 0) return Number.isFinite(atStart) ? (mu * atStart) / (nu || 1) : this.at(BESIDE_START * this.length);
    return at(t) + lambda * ((nu < 0 ? atStart / nu : 0) + this.integral(t));
  }

  private integral(t: number): number {
    const { steps, grading } = this.rule;
    if (steps <= MOST_UNSHARED) return this.partialSums(t, steps)[0];
    const level = Math.max(0, Math.floor(-PER_OCTAVE * Math.log2(t / this.length)));
    const end = this.length * 2 ** (-level / PER_OCTAVE);
    const panelsTo = (share: number): number => Math.min(steps, Math.floor(steps * share ** (1 / grading)));
    const fewest = Math.max(0, panelsTo(2 ** (-1 / PER_OCTAVE)) - 1);
    const sums = this.shared.get(String(level), () => this.partialSums(end, fewest));
    const [share, panels] = [t / end, panelsTo(t / end)];
    const last = this.panel(end, Math.log(share), (panels / steps) ** grading / share);
    return (sums[panels - fewest] + last) / share ** this.form.nu;
  }

  /** The rule for the time t, over its first `fewest` panels and over each greater number. */
  private partialSums(t: number, fewest: number): Float64Array {
    const { steps, grading } = this.rule;
    const sums = new Float64Array(steps - fewest + 1);
    for (let i = 1, sum = 0; i <= steps; i++) {
      sum += this.panel(t, grading * Math.log(i / steps), ((i - 1) / i) ** grading);
      if (i >= fewest) sums[i - fewest] = sum;
    }
    return sums;
  }

  /** The panel from ratio · x to x, with x given by its logarithm since it may underflow. */
  private panel(t: number, logEnd: number, ratio: number): number {
    const { nodes, weights } = this.gauss;
    const [end, scale] = [Math.exp(logEnd), Math.exp(this.exponent * logEnd)];
    let sum = 0;
    for (let j = 0; scale > 0 && j < nodes.length; j++) {
      const place = ratio + (1 - ratio) * nodes[j];
      sum += weights[j] * place ** (this.exponent - 1) * this.factor(t, Math.max(end * place, LEAST_NODE));
    }
    return scale * (1 - ratio) * sum;
  }

  private factor(t: number, x: number): number {
    const { varying, slope, power } = this.forcing;
    if (!slope) return varying(x * t);
    if (power < LEAST_POWER || x * t >= CANCELS * this.length) return varying(x * t) / x;
    let sum = 0;
    for (const { place, weight } of this.mean) sum += weight * slope(x * t * place);
    return t * sum;
  }
}
