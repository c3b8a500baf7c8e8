/** The root that decides the growth. Muller's method proposes it, and counts on both sides of it confirm it. */
import { unlessRefused, VolterraError } from "../../errors.ts";
import type { Complex } from "../../format.ts";
import {
  add,
  complex,
  divide,
  exp,
  modulus,
  multiply,
  power,
  scale,
  subtract,
} from "../../numerics/special/elementary.ts";
import { type RateFunction, shareMoved, UNSEEN_GROWTH, wrapped } from "./rate-function.ts";
import { hiddenMode, polesNear } from "./poles.ts";
import { type Count, countRoots, uncountable } from "./root-count.ts";

export interface Spectrum {
  /** Perturbations grow like exp(rate · t). */
  rate: number;
  /** The rate is only a bound: decay may be faster. */
  isBound: boolean;
  /** Of the mode that has this rate, in radians, if there is one. */
  frequency?: number;
  /** The roots in the upper half plane that were met, the rightmost first. */
  roots: Complex[];
}

const MOST_DIPS = 10;
const MULLER = { steps: 50, tolerance: 1e-11 };
/** Counts confirm a root to this share of its modulus. */
const CONFIRMED = 1e-9;
const MOST_COUNTS = 120;
/** The search for a negative rate moves left by this factor at a time. */
const LEFTWARD = 2.5;
/** Over the longest delay it looks for a decay of up to so many e-folds. */
const DEEPEST_DECAY = 30;
/** The tail beyond a kernel's samples may move a root by this share, or by the samples' own precision. */
const TAIL_SHIFT = 1e-4;

function polish(f: RateFunction, start: Complex, distance: number): Complex | undefined {
  const base = f.log(start);
  const valueAt = (p: Complex): Complex => exp(subtract(f.log(p), base));
  let [a, b, c] = [add(start, complex(distance)), add(start, complex(0, distance)), start];
  let [atA, atB, atC] = [valueAt(a), valueAt(b), complex(1)];
  for (let k = 0; k < MULLER.steps; k++) {
    const slope = divide(subtract(atC, atB), subtract(c, b));
    const bend = divide(subtract(slope, divide(subtract(atB, atA), subtract(b, a))), subtract(c, a));
    const linear = add(slope, multiply(bend, subtract(c, b)));
    const root = power(subtract(multiply(linear, linear), scale(multiply(bend, atC), 4)), 0.5);
    const [plus, minus] = [add(linear, root), subtract(linear, root)];
    let step = divide(scale(atC, 2), modulus(plus) > modulus(minus) ? plus : minus);
    if (c.re - step.re <= f.abscissa.at) step = scale(step, (c.re - f.abscissa.at) / (2 * step.re));
    else if (modulus(step) <= MULLER.tolerance * modulus(c) + f.slowest * 1e-4) return subtract(c, step);
    [a, b, c] = [b, c, subtract(c, step)];
    [atA, atB, atC] = [atB, atC, valueAt(c)];
    if (atC.re === 0 && atC.im === 0) return c;
    if (!Number.isFinite(modulus(atC))) break;
  }
  return undefined;
}

class Search {
  readonly roots: Complex[] = [];

  constructor(
    private readonly f: RateFunction,
    /** The count on a line right of every root. */
    private readonly none: number,
  ) {}

  /** Counts at a line, and notes the roots near it. */
  look(re: number): Count {
    const { f, roots } = this;
    const count = countRoots(f, re);
    for (const im of [...count.dips.slice(0, MOST_DIPS), 0]) {
      const found = polish(f, complex(re, im), 1e-3 * Math.max(Math.hypot(re, im), f.slowest / UNSEEN_GROWTH));
      if (!found || !(found.re < f.reach(re))) continue;
      if (polesNear(f, found.re).some(({ pole, radius }) => modulus(subtract(pole, found)) < radius)) continue;
      const height = Math.abs(f.step ? wrapped(found.im, (2 * Math.PI) / f.step) : found.im);
      const root = complex(found.re, height > 1e3 * this.margin(found) ? height : 0);
      if (!roots.some((other) => modulus(subtract(other, root)) < 1e3 * this.margin(root))) roots.push(root);
    }
    roots.sort((a, b) => b.re - a.re);
    return { ...count, roots: count.roots - this.none };
  }

  /** The rightmost root between a line that has roots to its right and one that has none. */
  between(left: number, right: number): Complex {
    const { f } = this;
    let height = 0;
    for (let k = 0; k < MOST_COUNTS; k++) {
      const root = this.roots.find((p) => p.re + this.margin(p) > left && p.re - this.margin(p) < right);
      const margin = this.margin(root ?? complex(right, height));
      if (right - left <= 2.5 * margin) return root ?? complex((left + right) / 2, height);
      const [near, far] = [Math.abs(left), Math.abs(right)].sort((a, b) => a - b);
      const middle = far > 4 * near && left * right > 0 ? Math.sign(left) * Math.sqrt(near * far) : (left + right) / 2;
      const line = !root ? middle : root.re + 1.1 * margin < right ? root.re + margin : root.re - margin;
      const { roots, dips } = this.look(Math.max(line, (left + f.abscissa.at) / 2));
      height = dips[0] ?? 0;
      if (roots > 0) left = line;
      else right = line;
    }
    throw uncountable("the search for the rightmost does not end.");
  }

  private margin(p: Complex): number {
    return CONFIRMED * modulus(p) + this.f.slowest / 8;
  }
}

const SHORT_SAMPLES =
  "The kernel's samples end before it has died away, and the growth depends on what comes after them.";

/** Whether the unknown tail of a sampled kernel cannot move a root by more than is allowed. */
function isFirm(f: RateFunction, root: Complex): boolean {
  if (f.precision === undefined) return true;
  const allowed = Math.max(TAIL_SHIFT, f.precision) * Math.max(modulus(root), f.slowest / UNSEEN_GROWTH);
  return shareMoved(f, add(root, complex(allowed)), "shaken") < 1;
}

/** The leftmost line that is right of all slow roots and on which D is known. */
const firstLine = ({ slowest, abscissa }: RateFunction): number =>
  abscissa.at < slowest / 2 ? slowest : abscissa.at + (abscissa.kind === "branch" ? slowest : 0);

/** Throws unless it is safe to say that nothing lies left of the first line either. */
function checkBeyond(f: RateFunction, line: number, { dips }: Count): void {
  const isShaky = (im: number): boolean => shareMoved(f, complex(line, im), "shaken") > 0.5;
  if (f.precision !== undefined && (line > f.slowest || [0, ...dips].some(isShaky)))
    throw new VolterraError("not-applicable", SHORT_SAMPLES);
  if (line > f.slowest && f.abscissa.kind === "unknown")
    throw uncountable(`the kernel grows, and its transform is known only for rates above ${line.toPrecision(3)}.`);
}

const growsByItself = ({ abscissa, slowest }: RateFunction): boolean =>
  abscissa.kind === "branch" && abscissa.at >= slowest;

/** Whether nothing grows, from one count. */
export function isStable(f: RateFunction): boolean {
  const line = firstLine(f);
  const count = countRoots(f, line);
  if (count.roots !== 0 || growsByItself(f) || hiddenMode(f, line)) return false;
  checkBeyond(f, line, count);
  return true;
}

/** Goes left from the axis for as long as D is known there. */
function decay(f: RateFunction, search: Search): { root?: Complex; rate: number; isBound: boolean } {
  const { at, kind } = f.abscissa;
  const last = Math.max(
    at + f.slowest + CONFIRMED * Math.abs(at) || -Infinity,
    -1.01 * Math.max(f.reach(0), f.memory && DEEPEST_DECAY / f.memory),
  );
  let clear = f.slowest;
  for (let line = -f.slowest; line < clear && line >= last;) {
    const count = unlessRefused(() => search.look(line));
    if (!count) return { rate: Math.min(0, clear), isBound: true };
    if (count.roots > 0) {
      const root = unlessRefused(() => search.between(line, clear));
      return root && isFirm(f, root) ? { root, rate: root.re, isBound: false } : { rate: 0, isBound: true };
    }
    clear = line;
    // The odd factor keeps the lines clear of poles at round numbers.
    line = Math.max(last, Math.min(LEFTWARD * line, (-0.3719 * f.slowest) / UNSEEN_GROWTH));
  }
  if (kind === "branch" && at + 2 * f.slowest + CONFIRMED * Math.abs(at) >= clear) return { rate: at, isBound: false };
  return { rate: f.precision === undefined ? Math.min(0, clear) : 0, isBound: true };
}

function spectrumOfRoots(f: RateFunction): Spectrum {
  const search = new Search(f, 0);
  const line = firstLine(f);
  const count = search.look(line);
  const found = (rate: number, root?: Complex, isBound = false): Spectrum => ({
    rate: Math.abs(rate) < f.slowest ? 0 : rate,
    isBound,
    frequency: root?.im,
    roots: [...(root ? [root] : []), ...search.roots.filter((other) => other !== root && other.re < rate + f.slowest)],
  });
  if (count.roots > 0) {
    const root = search.between(line, f.reach(line));
    if (!isFirm(f, root)) throw new VolterraError("not-applicable", SHORT_SAMPLES);
    return found(root.re, root);
  }
  if (count.roots < 0) {
    // A root that should lie ahead has come inside the circle, and makes errors grow from the far end.
    const root = new Search(f, -1).between(Math.max(f.abscissa.at, -f.reach(0)), line);
    return found(-root.re, root);
  }
  if (growsByItself(f)) return found(f.abscissa.at);
  checkBeyond(f, line, count);
  if (line > f.slowest) return found(0, undefined, true);
  const { rate, root, isBound } = decay(f, search);
  return found(rate, root, isBound);
}

export function spectrumOf(f: RateFunction): Spectrum {
  const spectrum = spectrumOfRoots(f);
  const mode = hiddenMode(f, spectrum.rate + f.slowest);
  if (!mode) return spectrum;
  return { rate: mode.re, isBound: false, frequency: mode.im, roots: [complex(mode.re, mode.im), ...spectrum.roots] };
}
