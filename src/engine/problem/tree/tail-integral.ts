/**
 * An integral of known functions over a half line or the whole line. A scan over all scales finds where the integrand
 * lives. A tail that decays like a power is added in closed form, and one that oscillates is cut off smoothly.
 */
import { checkDeadline } from "../../numerics/deadline.ts";
import { AdaptiveQuadrature, CUSP_MARGIN, RESOLVED } from "../../numerics/quadrature/adaptive.ts";
import { probeEnd, SMOOTH_END } from "../../numerics/quadrature/ends.ts";
import { type Integrand, NODES, Panel } from "../../numerics/quadrature/panel.ts";
import { separated } from "../../numerics/roots.ts";
import { erfc } from "../../numerics/special/erf.ts";
import { add, infiniteSide, scale } from "./algebra.ts";
import { withLag } from "./cancellation.ts";
import { differentiate } from "./differentiate.ts";
import type { Batch, Helper, TreeCompiler } from "./emit.ts";
import { collect, dependsOn, freshVariable, lagOf, type Node, variable, ZERO } from "./node.ts";
import { NonsmoothPoints } from "./nonsmooth-points.ts";
import { substitute } from "./rewrite.ts";

/** The scan's points are ratio^k times a number with no special place, for k from `first` to `usual`, or until well past the peak. */
const SCAN = { ratio: 4, offset: 0.6180339887498949, first: -32, usual: 32, last: 240, pastPeak: 24 };
/** Jumps and narrow peaks are sought between each two of these distances. */
const SEARCHED = [0, 1e-6, 1e6, 1e18];
const NEGLIGIBLE = 1e-17;
/** A formula may overflow to ∞/∞ where it has long been this small. */
const SPENT = 1e-12;
/** A power of the distance closer to −1 than this is taken to diverge. */
const LEAST_DECAY = 1e-3;
/** An integral of which this share stays uncertain has no value. */
const DIVERGENT = 1e-4;
/** A smooth cut leaves nothing of a wave once it spans this many radians. The work ends at the most. */
const RADIANS = { least: 100, most: 4e4, inPanel: 6 };
/** The cut is erfc(STEEPNESS (u − ½))/2 for u from 0 to 1, which is 1 and 0 at its ends to the last digit. */
const STEEPNESS = 12;
const AGREED = 1e-13;
/** Halves, thirds and quarters are all multiples of one over this. */
const EXPONENT_PARTS = 12;
const WAVES = ["sin", "cos", "besselj", "bessely", "sincOfOrder", "floor"];

/** The rate at which each wave in the trees turns, along a variable. */
export const frequenciesOf = (roots: readonly Node[], along: Node): Node[] =>
  collect(roots, (node) => WAVES.includes(node.name) && dependsOn(node, along)).map(({ args }) =>
    differentiate(args[args.length - 1], along),
  );

/** The limit of a sequence whose errors are a few geometric sequences, by Aitken's process again and again. */
function extrapolated(sequence: number[]): number {
  if (sequence.length < 3) return sequence[sequence.length - 1];
  const next = sequence.slice(2).map((value, k) => {
    const [step, before] = [value - sequence[k + 1], sequence[k + 1] - sequence[k]];
    return Math.abs(step) < Math.abs(before) ? value + (step * step) / (before - step) : value;
  });
  return extrapolated(next);
}

/**
 * The same where the errors are powers of a distance that doubles, and their exponents a simple fraction, 1 more, and so
 * on. Richardson's process then needs half as many terms. NaN if no such fraction shows.
 */
function extrapolatedByPowers(sequence: number[]): number {
  const [a, b, c] = sequence.slice(-3);
  const observed = Math.log2((b - a) / (c - b));
  const exponent = Math.round(EXPONENT_PARTS * observed) / EXPONENT_PARTS;
  if (!(exponent > 0)) return NaN;
  let column = sequence;
  for (let ratio = 2 ** exponent; column.length > 1; ratio *= 2)
    column = column.slice(1).map((value, k) => value + (value - column[k]) / (ratio - 1));
  return column[0];
}

const POINTS = Array.from(
  { length: SCAN.last - SCAN.first + 2 },
  (_, k) => SCAN.offset * SCAN.ratio ** (SCAN.first + k),
);
const pointOf = (k: number): number => POINTS[k];

/** The integral from a point out to one side. */
class HalfLine implements Integrand {
  readonly panel = new Panel();
  doubt = 0;
  private readonly side: number;
  private readonly origin: Helper;
  private readonly integrand: Batch;
  private readonly nonsmoothPoints: NonsmoothPoints;
  private readonly frequencies: Helper[];
  private readonly columns = new Float64Array(2 * NODES);
  private readonly outer: Float64Array;
  private start = 0;
  private sum = 0;
  private size = 0;
  /** The integral so far under the cut that spans `cut`, if there is one. */
  private windowed = 0;
  private cut?: [number, number];

  constructor(body: Node, bound: Node, origin: Node, side: number, outer: readonly Node[], compiler: TreeCompiler) {
    const free = dependsOn(origin, bound) ? freshVariable(body.free | origin.free) : bound;
    const integrand = substitute(body, [bound, free]);
    const shifted = substitute(integrand, [free, add(origin, scale(side, free))]);
    this.side = side;
    this.outer = new Float64Array(outer.length);
    this.origin = compiler.function(origin, outer);
    this.integrand = compiler.batch([withLag(integrand, free, origin)], outer, [free, lagOf(free)]);
    this.nonsmoothPoints = new NonsmoothPoints([shifted], free, outer, compiler);
    this.frequencies = frequenciesOf([shifted], free).map((rate) => compiler.function(rate, [free, ...outer]));
  }

  /** NaN or infinite where the integral diverges. */
  value(outer: number[]): number {
    checkDeadline();
    this.outer.set(outer);
    this.start = this.origin(...outer);
    [this.sum, this.size, this.doubt, this.cut] = [0, 0, 0, undefined];
    const masses = this.scan();
    if (!masses) return NaN;
    const frequency = Math.max(0, ...this.frequencies.map((rate) => Math.abs(rate(SCAN.offset, ...outer)) || 0));
    const ranges = frequency > 0 ? [] : SEARCHED.slice(1);
    const cuts = ranges.flatMap((end, k) => this.nonsmoothPoints.cuts(outer, SEARCHED[k], end));
    const total = frequency > 0 ? this.underCuts(masses, frequency, outer) : this.withPowerTail(masses, cuts, outer);
    return this.doubt <= DIVERGENT ? total : NaN;
  }

  sample(): void {
    const { columns, panel, side, start } = this;
    for (let q = 0; q < panel.count; q++) {
      columns[q] = start + side * panel.columns[q];
      columns[NODES + q] = -side * panel.columns[q];
    }
    this.integrand(this.outer, columns, panel.values, panel.count);
  }

  accept(): void {
    const { values, weights, count, columns } = this.panel;
    for (let q = 0; q < count; q++) {
      const part = values[q] * weights[q];
      this.sum += part;
      this.size += Math.abs(part);
      if (this.cut) this.windowed += (part * erfc(STEEPNESS * ((columns[q] - this.cut[0]) / this.cut[1] - 0.5))) / 2;
    }
  }

  private at(distance: number): number {
    this.panel.columns[0] = distance;
    this.panel.count = 1;
    this.sample();
    return this.panel.values[0];
  }

  /** The integrand times the distance at each point of the scan: its share of the integral at that scale. */
  private scan(): number[] | undefined {
    const masses: number[] = [];
    let largest = 0;
    for (let k = 0, end = SCAN.usual - SCAN.first; k <= end; k++) {
      const mass = pointOf(k) * this.at(pointOf(k));
      if (!Number.isFinite(mass) && largest > 0)
        return Math.abs(masses[k - 1]) <= SPENT * largest ? [...masses.slice(0, -1), 0, 0, 0] : undefined;
      masses.push(Number.isFinite(mass) || pointOf(k) > SPENT ? mass : 0);
      largest = Math.max(largest, Math.abs(masses[k]));
      const isPeak = largest > 0 && Math.abs(mass) === largest && this.frequencies.length === 0;
      if (isPeak) end = Math.max(end, Math.min(k + SCAN.pastPeak, SCAN.last - SCAN.first));
    }
    return Number.isFinite(largest) ? masses : undefined;
  }

  /** A function that integrates between two distances. Its first use must start at 0 and end at `first`. */
  private stretches(
    first: number,
    known: readonly number[],
    outer: number[],
  ): (from: number, to: number, parts?: number) => void {
    const { nonsmoothPoints } = this;
    const resolved = RESOLVED * (nonsmoothPoints.hasBreaks ? CUSP_MARGIN : 1);
    const quadrature = new AdaptiveQuadrature(
      probeEnd((x) => this.at(x), first / 2),
      SMOOTH_END,
      resolved,
    );
    const searches = nonsmoothPoints.hasBreaks || this.frequencies.length > 0;
    return (from, to, parts = 1) => {
      const marks = [from, ...known.filter((x) => x > from && x < to), to];
      const found = searches ? marks.slice(1).flatMap((end, k) => nonsmoothPoints.cuts(outer, marks[k], end)) : [];
      const even = Array.from({ length: parts }, (_, k) => from + ((to - from) * k) / parts);
      const ends = separated([...marks, ...found, ...even], 0);
      for (let k = 1; k < ends.length; k++) {
        const span = { origin: 0, offset: ends[k - 1], width: ends[k] - ends[k - 1], rough: false };
        quadrature.integrate(this, { ...span, lagAtStart: Infinity, lagAtEnd: Infinity });
      }
      this.doubt = quadrature.doubt;
    };
  }

  private withPowerTail(masses: number[], cuts: number[], outer: number[]): number {
    const sizes = masses.map(Math.abs);
    const largest = Math.max(...sizes);
    const decay = (k: number): number => Math.log(sizes[k] / sizes[k + 1]) / Math.log(SCAN.ratio);
    const isSpent = (k: number): boolean => sizes[k] <= NEGLIGIBLE * largest;
    // What is left beyond a point is its mass over the decay, as far as the decay stays what it is.
    const miss = (k: number): number =>
      isSpent(k)
        ? 0
        : decay(k) > LEAST_DECAY
          ? (sizes[k] * Math.abs(decay(k) - decay(k + 1))) / decay(k) ** 2
          : Infinity;
    let last = sizes.length - 3;
    if (miss(last) === Infinity) return masses[last] * Infinity;
    const farthest = cuts.at(-1) ?? 0;
    while (last > 0 && miss(last - 1) <= 10 * NEGLIGIBLE * largest && pointOf(last - 1) > farthest) last--;
    const first = largest > 0 ? Math.min(last, sizes.indexOf(largest)) : last;
    const integrate = this.stretches(pointOf(first), cuts, outer);
    for (let k = first; k <= last; k++) integrate(k > first ? pointOf(k - 1) : 0, pointOf(k));
    this.doubt = Math.max(this.doubt, miss(last) && miss(last) / this.size);
    return this.sum + (isSpent(last) ? 0 : masses[last] / decay(last));
  }

  private underCuts(masses: number[], frequency: number, outer: number[]): number {
    const sizes = masses.map(Math.abs);
    const heights = sizes.map((size, k) => size / pointOf(k));
    const largest = Math.max(...sizes);
    if (Math.max(...heights.slice(-8)) > LEAST_DECAY * Math.max(...heights)) return NaN;
    const last = sizes.findLastIndex((size) => size > NEGLIGIBLE * largest);
    const [peak, end] = [pointOf(sizes.indexOf(largest)), pointOf(last + 1)];
    let reach = Math.min(peak, 1 / frequency);
    const integrate = this.stretches(reach, [], outer);
    integrate(0, reach);
    const cutOff: number[] = [];
    let limits = [NaN, NaN];
    for (; reach < end; reach *= 2) {
      const isCut = reach * frequency >= RADIANS.least;
      [this.cut, this.windowed] = [isCut ? [reach, reach] : undefined, this.sum];
      integrate(reach, 2 * reach, Math.ceil((reach * frequency) / RADIANS.inPanel));
      if (!isCut) continue;
      cutOff.push(this.windowed);
      const before = limits;
      limits = [extrapolated(cutOff.slice(-7)), extrapolatedByPowers(cutOff)];
      const changes = limits.map((limit, k) => Math.abs(limit - before[k]) / this.size);
      const best = Number(changes[1] < changes[0]);
      const change = changes[best];
      const isPastPeak = last >= sizes.length - 8 || reach > peak;
      if (!(change <= AGREED && isPastPeak) && reach * frequency < RADIANS.most) continue;
      this.doubt = Math.max(this.doubt, isPastPeak ? change : 1);
      return limits[best];
    }
    return this.sum;
  }
}

export class TailIntegral {
  doubt = 0;
  /** The integral is the sum of these, each with its sign. */
  private readonly halves: [number, HalfLine][];
  private last?: { outer: number[]; value: number };

  constructor({ args: [body, from, to], value }: Node, outer: readonly Node[], compiler: TreeCompiler) {
    const origin = [from, to].find((limit) => !infiniteSide(limit)) ?? ZERO;
    this.halves = [from, to].flatMap((limit, k): [number, HalfLine][] => {
      const side = infiniteSide(limit);
      return side ? [[k === 0 ? -side : side, new HalfLine(body, variable(value), origin, side, outer, compiler)]] : [];
    });
  }

  readonly value = (...outer: number[]): number => {
    if (this.last?.outer.every((x, k) => x === outer[k])) return this.last.value;
    const value = this.halves.reduce((all, [sign, half]) => all + sign * half.value(outer), 0);
    if (Number.isFinite(value)) this.doubt = Math.max(this.doubt, ...this.halves.map(([, half]) => half.doubt));
    this.last = { outer, value };
    return value;
  };
}
