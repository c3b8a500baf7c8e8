/** Any kernel, as polynomial pieces that shrink towards its start and grow along its tail. */
import { unlessRefused, VolterraError } from "../../errors.ts";
import type { Complex } from "../../format.ts";
import { range } from "../../numerics/arrays.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { type End, isSingular, probeEnd } from "../../numerics/quadrature/ends.ts";
import { bisect } from "../../numerics/roots.ts";
import { complex } from "../../numerics/special/elementary.ts";
import { raise, times } from "../../problem/tree/algebra.ts";
import type { Compiler } from "../../problem/tree/compile.ts";
import { contains, LAG, type Node } from "../../problem/tree/node.ts";
import { NonsmoothPoints } from "../../problem/tree/nonsmooth-points.ts";
import { KernelPiece } from "./kernel-piece.ts";
import type { Abscissa, LagKernel } from "./lag-kernel.ts";

/** A piece is resolved to this share of its own size: a formula, and a spline, whose knots it need not find. */
const RESOLVED = { formula: 1e-9, samples: 1e-7 };
/** A part of the kernel's integral this small is rounding. */
const NEGLIGIBLE = 1e-16;
/** A piece this small beside the whole cannot make a peak in the transform, nor spoil a sum by being undersampled. */
const SLIGHT = { peak: 1e-4, sum: 1e-8 };
/** A tail that keeps oscillating is followed until there are this many pieces, and no kernel may have ten times more. */
const MOST_PIECES = 400;
const DEEPEST_SPLIT = 36;
/** Towards a singular start each piece is a third of the last, down to 1e-29 of the first. */
const INWARD = { ratio: 3, pieces: 60 };
/** A tail is followed to at least so many times the domain's length, and at most so many. */
const TAIL = { least: 4, most: 1e9 };
const OVERFLOWING = 1e100;
/** A tail that was cut off must be damped by this many e-folds, and one that died may be magnified by so many. */
const E_FOLDS = { damped: 12, magnified: 18 };
/** A transform's peaks are sought in at least this many steps up to the kernel's frequency. */
const MOST_STRIDES = 200;

const refusal = (reason: string): VolterraError => new VolterraError("not-applicable", reason);

export class FittedKernel implements LagKernel {
  readonly start: End;
  readonly breaks: number[] = [];
  readonly end: number;
  readonly growth: number = 0;
  readonly frequency: number;
  readonly memory: number;
  readonly abscissa: Abscissa;
  private readonly factors = new Map<number, (x: number) => number>();
  private readonly features: NonsmoothPoints;
  private readonly tolerance: number;
  private readonly pieces: KernelPiece[] = [];
  /** The integral over the sliver before the first piece, and over the tail after the last. */
  private sliver = 0;
  private readonly rest: number = 0;
  private size = 0;
  /** Where samples end before the kernel does: its size there, and a rate at which it should go on decaying. */
  private readonly unsampled?: { size: number; decay: number };

  /** `length` is the domain's, which says on what scale to look. */
  constructor(
    readonly key: string,
    private readonly tree: Node,
    private readonly compiler: Compiler,
    readonly width: number,
    length: number,
  ) {
    const isSampled = contains(tree, (node) => node.type === "sampled");
    this.features = new NonsmoothPoints([tree], LAG, [], compiler);
    this.tolerance = RESOLVED[isSampled ? "samples" : "formula"];
    const last = isSampled ? Math.min(width, this.lastSample(length)) : width;
    const near = Math.min(last, length);
    const first = this.features.cuts([], 0, near)[0] ?? near;
    this.start = probeEnd((x) => this.value(x), first / 2);
    if (this.start.power <= -1) throw refusal("The kernel is not integrable at lag 0.");
    this.fitStart(first / 2);

    const octaves = this.fitTail(first / 2, last, length);
    this.pieces.sort((a, b) => a.from - b.from);
    const end = (this.end = this.pieces.at(-1)!.to);
    const envelope = (from: number, to: number): number =>
      maxAbs(range(33).map((k) => this.value(from + ((to - from) * (k + 0.5)) / 33) || 0));
    /** The mean rate of growth from the kernel's bulk up to a lag. */
    const rateTo = (x: number): number => Math.log(envelope(0.9 * x, x) / envelope(0, Math.min(near, end / 4))) / x;
    const [latest, before = latest] = octaves.toReversed();
    this.abscissa = { at: -E_FOLDS.magnified / end, kind: "unknown" };
    if (end === last && last < width) {
      this.growth = Math.max(0, rateTo(end));
      this.unsampled = { size: envelope(0.9 * end, end), decay: -rateTo(end) / 2 };
      this.abscissa.at = Math.max(this.abscissa.at, 1 / end - this.unsampled.decay * (this.growth > 0 ? 2 : 1));
    } else if (end < width && (latest.size <= NEGLIGIBLE * this.size || end >= TAIL.most * length)) {
      // Over a sixteenfold lag an exponential keeps its rate, and anything slower loses most of it.
      if (!(rateTo(16 * end) < 0.6 * Math.min(0, rateTo(end))) && envelope(end, 16 * end) > 0) {
        this.abscissa = { at: 0, kind: "branch" };
        const ratio = latest.mass / before.mass;
        this.rest = Math.abs(ratio) < 0.99 ? (latest.mass * ratio) / (1 - ratio) : latest.mass && Infinity;
      }
    } else if (end < width) {
      const [earlier, later] = [end / 2, end].map(
        (x) => Math.log(envelope(0.9 * x, x) / envelope(0.4 * x, x / 2)) / (x / 2),
      );
      const grows = later * end > 2 * E_FOLDS.damped;
      if (grows && later > 1.3 * earlier)
        throw refusal("The kernel grows faster than any exponential, so the solution has no growth rate.");
      this.growth = grows ? Math.max(later, rateTo(end)) : 0;
      const swelling = grows ? 0 : Math.max(0, rateTo(end));
      this.abscissa = { at: this.growth + swelling + E_FOLDS.damped / end, kind: grows ? "unknown" : "horizon" };
      this.rest = grows || later * end > -0.1 ? Infinity : NaN;
    }
    this.frequency = Math.max(1 / near, ...this.notable(this.growth, SLIGHT.peak).map(({ frequency }) => frequency));
    this.memory = Math.max(end === width ? end : 0, ...this.breaks);
  }

  value(x: number, power = 0): number {
    let factor = this.factors.get(power);
    if (!factor)
      this.factors.set(power, (factor = this.compiler.function(times(this.tree, raise(LAG, -power)), [LAG])));
    return factor(x);
  }

  transform(p: Complex): Complex {
    const sum = complex(this.sliver);
    for (const piece of this.pieces) {
      if ((p.re - this.growth) * piece.from > 5 * E_FOLDS.damped && piece.from > this.memory) break;
      piece.addTransform(sum, p);
    }
    return sum;
  }

  bound(radius: number): number {
    const farther = this.pieces.filter(
      ({ from }) => from * radius > 1 && from <= Math.max(this.memory, 1 / this.frequency),
    );
    const peak = farther.reduce((largest, piece) => Math.max(largest, piece.peak), 0);
    return Math.abs(this.transform(complex(radius)).re) + (2 * peak) / radius;
  }

  stride({ re, im }: Complex): number {
    let least = Infinity;
    for (const { frequency, to } of this.notable(re, SLIGHT.peak))
      if (im < 1.5 * frequency) least = Math.min(least, Math.max(1.5 / to, frequency / MOST_STRIDES));
    return least;
  }

  smoothBeyond(spacing: number): number {
    if (this.unsampled) return Infinity;
    const rough = this.notable(this.growth, SLIGHT.sum).findLast(({ from, to }) => to - from < 12 * spacing);
    return Math.max(this.memory, rough?.to ?? 0);
  }

  mass(time: number): number {
    if (Number.isNaN(this.rest)) {
      // An oscillating tail has its integral only as the limit of the transform at 0.
      const [a, b, c] = [1, 2, 3].map((k) => this.transform(complex(k * this.abscissa.at)).re);
      return 3 * (a - b) + c;
    }
    return this.rest === Infinity ? time : this.pieces.reduce((sum, { mass }) => sum + mass, this.sliver + this.rest);
  }

  doubt(re: number): number {
    const { size = 0, decay = 0 } = this.unsampled ?? {};
    return size && (size * Math.exp(-re * this.end)) / Math.max(re + decay, 1 / this.end);
  }

  private lastNotable?: { re: number; share: number; pieces: KernelPiece[] };

  /** The split pieces that have at least a share of the kernel, once it is damped at a rate. */
  private notable(re: number, share: number): KernelPiece[] {
    if (this.lastNotable?.re === re && this.lastNotable.share === share) return this.lastNotable.pieces;
    const sizes = this.pieces.map(({ size, from }) => size * Math.exp(-re * from));
    const least = share * sizes.reduce((sum, size) => sum + size, 0);
    const pieces = this.pieces.filter(({ isSplit }, k) => isSplit && sizes[k] > least);
    return (this.lastNotable = { re, share, pieces }).pieces;
  }

  /** The largest lag that the samples cover. */
  private lastSample(length: number): number {
    const side = (x: number): number => (unlessRefused(() => this.value(x)) === undefined ? 1 : -1);
    return side(TAIL.most * length) < 0 ? Infinity : bisect(side, 0, TAIL.most * length) * (1 - 2e-6);
  }

  private fit(from: number, to: number, depth = 0, piece = new KernelPiece((x) => this.value(x), from, to)): void {
    if (!Number.isFinite(piece.peak)) throw refusal(`The kernel is not a number near the lag ${to.toPrecision(3)}.`);
    if (this.pieces.length > 10 * MOST_PIECES)
      throw refusal("The kernel is too rough for its transform to be computed.");
    if (depth < DEEPEST_SPLIT && !this.resolves(piece)) {
      this.fit(from, (from + to) / 2, depth + 1);
      return this.fit((from + to) / 2, to, depth + 1);
    }
    piece.isSplit ||= depth > 0;
    this.pieces.push(piece);
    this.size += piece.size;
  }

  private resolves({ error, peak, from, to }: KernelPiece): boolean {
    // Rounding in a formula whose terms cancel does not shrink with the piece.
    return error <= this.tolerance * peak || error * Math.min(to - from, to / 8) <= this.tolerance ** 1.5 * this.size;
  }

  private fitStart(to: number): void {
    for (let count = 0; count < INWARD.pieces; count++, to /= INWARD.ratio) {
      if (!isSingular(this.start) && to <= 8 * this.start.layer) return this.fit(0, to);
      this.fit(to / INWARD.ratio, to);
      const [before, latest] = [this.pieces.at(-2), this.pieces.at(-1)!];
      const ratio = before ? latest.mass / before.mass : 0;
      this.sliver = ratio > 0 && ratio < 1 ? (latest.mass * ratio) / (1 - ratio) : 0;
      if (latest.size < this.tolerance * this.size && to < this.start.layer) return;
    }
  }

  /** Fits octave after octave, and returns the size and the integral of each. */
  private fitTail(from: number, last: number, length: number): { size: number; mass: number }[] {
    const octaves = [];
    for (let to: number; from < last; from = to) {
      to = Math.min(last, 2 * from);
      const count = this.pieces.length;
      // A cut is found only inside an interval, and may stand at an octave's very end.
      const [cuts, breaks] = [this.features.cuts([], from / 2, to), this.features.breaks([], 0.99 * from, to)];
      this.breaks.push(...breaks.filter((x) => x > (this.breaks.at(-1) ?? 0) * (1 + 1e-12)));
      const edges = [from, ...cuts.filter((x) => x > from), to];
      edges.slice(1).forEach((edge, k) => this.fit(edges[k], edge, edges.length > 2 ? 1 : 0));
      const added = this.pieces.slice(count);
      const total = (part: "size" | "mass"): number => added.reduce((sum, piece) => sum + piece[part], 0);
      octaves.push({ size: total("size"), mass: total("mass") });
      if (last < Infinity) continue;
      const hasDied = total("size") <= NEGLIGIBLE * this.size;
      const isBeyond = to >= TAIL.least * length;
      if (hasDied && isBeyond) {
        while (this.pieces.length > 1 && this.pieces.at(-1)!.size <= NEGLIGIBLE * this.size) this.pieces.pop();
        break;
      }
      if (to >= TAIL.most * length || (this.pieces.length > MOST_PIECES && to >= length)) break;
      if (total("size") > OVERFLOWING || !(Math.abs(this.value(2 * to)) < OVERFLOWING ** 2.5)) break;
    }
    return octaves;
  }
}
