import { lazy, LruCache } from "../../numerics/memoize.ts";
import { type End, probeEnd, SMOOTH_END } from "../../numerics/quadrature/ends.ts";
import { NODES } from "../../numerics/quadrature/panel.ts";
import { asPower, choice, subtract, times } from "../tree/algebra.ts";
import type { Compiler } from "../tree/compile.ts";
import { asAffine, differentiate } from "../tree/differentiate.ts";
import type { Batch, Helper } from "../tree/emit.ts";
import {
  collect,
  constant,
  contains,
  dependsOn,
  hasUnknown,
  isJump,
  isZero,
  LAG,
  type Node,
  S,
  T,
  unknownsIn,
  ZERO,
} from "../tree/node.ts";
import { NonsmoothPoints } from "../tree/nonsmooth-points.ts";
import { replace, substitute } from "../tree/rewrite.ts";
import type { Channels } from "./channels.ts";
import { knownTime } from "./state-times.ts";

/** A number with no special place in anyone's equation, for probing at a typical time or value. */
export const GENERIC = 0.6180339887498949;

export interface Setting {
  compiler: Compiler;
  channels: Channels;
  length: number;
}

export interface TermTrees {
  kernel: Node;
  density: Node;
  from: Node;
  to: Node;
  /** The lag is anchor − s. The anchor is t, the upper limit if that moves steadily, or a singular point. */
  anchor: Node;
}

/** A value of an unknown in an integrand. */
interface TermProbe {
  channel: number;
  /** Its time as a function of (t, s, lag), if that is not s. */
  time?: Helper;
  /** The s at which its time is a given one, as a function of (t, that time), if it is a straight line in s. */
  inverse?: Helper;
}

/** A formula with no call, root or quotient is smooth and has no layer, so its ends need no probing. */
const isTame = (root: Node): boolean =>
  !contains(root, (node) => {
    const exponent = asPower(node)[1];
    if (node.type === "power") return exponent === 1 || exponent < 0 || !Number.isInteger(exponent);
    return node.type === "integral" || (node.type === "call" && node.name !== "sin" && node.name !== "cos");
  });

/** Without the second formulas that spare digits, whose switches are no features of the function. */
export const asTyped = (root: Node): Node =>
  replace(root, (node) => (node.name === "steadier" ? asTyped(node.args[2]) : undefined));

/** A positive power, not a whole one, of something that involves an unknown. */
function isRootOfUnknown(node: Node): boolean {
  const exponent = asPower(node)[1];
  return hasUnknown(node) && exponent > 0 && !Number.isInteger(exponent);
}

const clampRoots = (root: Node): Node =>
  replace(root, (node) => (isRootOfUnknown(node) ? choice(">", node.args[0], node, ZERO) : undefined));

/** One integral of the normal form: z(t) = ∫ kernel(t, s, lag) · density(s, unknowns) ds, from `from(t)` to `to(t)`. */
export class Term {
  readonly trees: TermTrees;
  readonly from: Helper;
  readonly to: Helper;
  readonly anchor: Helper;
  /** Its limits are 0 and t. */
  readonly isVolterra: boolean;
  readonly probes: TermProbe[];
  /** The density is free of t, and takes the unknowns at s. */
  readonly separable: boolean;
  readonly linear: boolean;
  /** The density is just its one probe. */
  readonly bare: boolean;
  /** With x = [t], and s and the lag as columns. */
  readonly kernels: Batch;
  /**
   * With each probe as a further column. It gives the density, then a function that is as hard to integrate but does
   * not vanish with a linear density's unknown, then the derivative by each probe.
   */
  readonly densities: Batch;
  private readonly strictDensities: Batch;
  /** The integrand's behaviour at s = 0 and where the lag is 0. */
  readonly start: End = SMOOTH_END;
  readonly diagonal: End = SMOOTH_END;
  /** Its jumps, kinks and peaks in s, given t. */
  readonly nonsmoothPoints: NonsmoothPoints;
  private readonly scalarKernel: () => Helper;
  readonly length: number;

  constructor(trees: TermTrees, { compiler, channels, length }: Setting) {
    const { kernel, density, from, to, anchor } = trees;
    const withoutLag = (node: Node): Node => substitute(node, [LAG, subtract(anchor, S)]);
    const ofTime = (node: Node): Helper => (node.id === T.id ? (t) => t : compiler.function(node, [T]));
    this.trees = trees;
    this.length = length;
    [this.from, this.to, this.anchor] = [knownTime(from), knownTime(to, T), anchor].map(ofTime);
    this.isVolterra = isZero(from) && to.id === T.id && anchor.id === T.id;

    const values = unknownsIn(density);
    this.probes = values.map(({ value, order, args: [time] }) => {
      const channel = channels.of(value, order);
      if (time.id === S.id) return { channel };
      const line = asAffine(withoutLag(time), S);
      const [slope, rest] = line && !isZero(line.slope) ? [line.slope, line.rest].map(ofTime) : [];
      const inverse: Helper | undefined = slope && ((t, moment) => (moment - rest(t)) / slope(t));
      return { channel, time: compiler.function(time, [T, S, LAG]), inverse };
    });
    const partials = values.map((value) => differentiate(density, value));
    const isSwitched = contains(density, (node) => isJump(node) && hasUnknown(node.args[0]));
    this.separable = !dependsOn(density, T) && !dependsOn(density, LAG) && this.probes.every(({ time }) => !time);
    this.linear = !isSwitched && !partials.some(hasUnknown);
    this.bare = this.separable && density.type === "unknown";

    const generic = new Map(values.map(({ id }, k) => [id, constant(GENERIC ** (k + 1))]));
    const typical = replace(density, ({ id }) => generic.get(id));
    this.kernels = compiler.batch([kernel], [T], [S, LAG]);
    const batchOf = (tree: Node, slopes: Node[]): Batch =>
      compiler.batch([tree, this.linear ? typical : tree, ...slopes], [T], [S, LAG, ...values]);
    const roots = this.separable && to.id === T.id ? collect([density], isRootOfUnknown) : [];
    const clamped = roots.length > 0 ? clampRoots(density) : density;
    this.densities = batchOf(
      clamped,
      clamped === density ? partials : values.map((value) => differentiate(clamped, value)),
    );
    this.strictDensities = roots.length > 0 ? batchOf(density, partials) : this.densities;
    this.scalarKernel = lazy(() => compiler.function(kernel, [T, S, LAG]));

    const shape = times(kernel, Number.isFinite(typical.value) ? typical : constant(1));
    const isFeatureless = isTame(shape) && isTame(density) && !contains(shape, isJump);
    this.nonsmoothPoints = new NonsmoothPoints(
      isFeatureless ? [] : [kernel, density].map(asTyped).map(withoutLag),
      S,
      [T],
      compiler,
    );
    if (!isTame(shape)) [this.start, this.diagonal] = this.probeEnds(compiler.function(shape, [T, S, LAG]));
  }

  /**
   * A polynomial through positive values may dip below 0 between them, so `densities` takes a root there as 0. Whoever
   * uses it must then see that `density` is a number at those values.
   */
  get clampsRoots(): boolean {
    return this.densities !== this.strictDensities;
  }

  /** At the end of the domain, its integrand has a jump or a kink. */
  get hasBreaks(): boolean {
    return this.nonsmoothPoints.breaks([this.length], 0, this.length).length > 0;
  }

  kernel(t: number, s: number, lag: number): number {
    return this.scalarKernel()(t, s, lag);
  }

  /** The term is separable, and its kernel depends on the lag alone. */
  get convolution(): boolean {
    const { kernel, anchor } = this.trees;
    if (!this.separable || dependsOn(subtract(anchor, T), T))
      return !dependsOn(kernel, T) && this.separable && !kernel.free;
    if (!dependsOn(kernel, T) && !dependsOn(kernel, S)) return true;
    if (!this.nonsmoothPoints.isEmpty) return false;
    // The tree does not tell, as in sin(t) cos(s) − cos(t) sin(s), so shift both variables and compare.
    const along = (share: number): number[] =>
      [0, 1e-3, GENERIC ** 3, 0.45, GENERIC, 1].map((place) => {
        const [s, lag] = [place * (1 - share) * this.length, share * this.length];
        return this.kernel(s + lag - this.anchor(0), s, lag);
      });
    const isLevel = (values: number[], floor = 0): boolean =>
      values.every((value) => Math.abs(value - values[0]) <= 1e-13 * Math.max(floor, Math.abs(values[0])));
    const long = [2, 5, 9].map((power) => along(GENERIC ** power));
    // Short lags would show a layer that changes with t. They may lose digits, so they are judged beside a longer one.
    const short = [14, 20, 27, 35].map((power) => along(GENERIC ** power));
    return long.every((values) => isLevel(values)) && short.every((values) => isLevel(values, Math.abs(long[2][0])));
  }

  /** The density at one point, given each probe's value. Its derivative by each goes to `partials`. */
  density(t: number, s: number, lag: number, values: ArrayLike<number>, partials?: Float64Array): number {
    const { x, columns, out } = (this.scratch ??= scratchFor(this.probes.length));
    x[0] = t;
    columns[0] = s;
    columns[NODES] = lag;
    for (let k = 0; k < this.probes.length; k++) columns[(2 + k) * NODES] = values[k];
    this.strictDensities(x, columns, out, 1);
    if (partials) for (let k = 0; k < this.probes.length; k++) partials[k] = out[(2 + k) * NODES];
    return out[0];
  }

  /** The density and its derivative by each probe, with one value for all of those. */
  typical(t: number, s: number, lag = t - s, value = GENERIC): { density: number; slopes: Float64Array } {
    const slopes = new Float64Array(this.probes.length).fill(value);
    return { density: this.density(t, s, lag, slopes, slopes), slopes };
  }

  private scratch?: ReturnType<typeof scratchFor>;

  private probeEnds(shape: Helper): [End, End] {
    const typical = (1 - GENERIC ** 4) * this.length;
    const t = this.anchor(typical) > this.to(typical) && this.trees.anchor.id !== T.id ? this.length : typical;
    const [from, to, anchor] = [this.from(t), this.to(t), this.anchor(t)];
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    const side = anchor > low ? 1 : -1;
    const atStart = (s: number): number => shape(t, s, anchor - s);
    const onDiagonal = (lag: number): number => shape(t, anchor - side * lag, side * lag);
    const reachesStart = Math.min(low, this.from(0)) <= 0 && high > 0;
    return [
      reachesStart ? probeEnd(atStart, Math.min(high, Math.abs(anchor) || high) / 2) : SMOOTH_END,
      low <= anchor && anchor <= high
        ? probeEnd(onDiagonal, (side > 0 ? anchor - low : high - anchor) / 2)
        : SMOOTH_END,
    ];
  }
}

const recentTerms = new LruCache<Term>(64);

/** A term that a moved slider has left unchanged is not compiled and probed again. */
export function termFor(trees: TermTrees, setting: Setting): Term {
  const parts = [trees.kernel, trees.density, trees.from, trees.to, trees.anchor];
  const belongsToProblem = (node: Node): boolean => node.type === "sampled" || node.type === "integral";
  if (parts.some((part) => contains(part, belongsToProblem))) return new Term(trees, setting);
  const key = [...parts.map(({ id }) => id), setting.length, ...setting.channels.orders].join();
  return recentTerms.get(key, () => new Term(trees, setting));
}

function scratchFor(probes: number): Record<"x" | "columns" | "out", Float64Array> {
  const size = (2 + probes) * NODES;
  return { x: new Float64Array(1), columns: new Float64Array(size), out: new Float64Array(size) };
}
