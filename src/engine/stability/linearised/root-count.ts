/** The argument principle along a line Re p = σ, in steps that adapt to the function. */
import { VolterraError } from "../../errors.ts";
import type { Complex } from "../../format.ts";
import { complex } from "../../numerics/special/elementary.ts";
import { type RateFunction, wrapped } from "./rate-function.ts";
import { polesNear, surroundings } from "./poles.ts";

/** log D may change by this much in a step. Under half of it, the next step is twice as long. */
const LARGEST_CHANGE = 1;
/** A step this short, relative to |p|, has met a root on the line itself. */
const SHORTEST_STEP = 1e-14;
const MOST_VALUES = 400_000;
/** Radians by which a delay's ripple turns: the most in an unchecked step, and the two at which a longer one is checked. */
const RIPPLE = { step: 1, probes: [1.6, 3.2] };

export const uncountable = (reason: string): VolterraError =>
  new VolterraError("not-applicable", `The roots cannot be counted safely: ${reason}`);

export interface Count {
  /** The roots right of the line, or Infinity if one lies on it. For a method that looks ahead it may be negative. */
  roots: number;
  /** The heights on the line at which |D| is least, the sharpest dips first. */
  dips: number[];
}

const change = (from: Complex, to: Complex): number =>
  Math.sqrt((to.re - from.re) ** 2 + wrapped(to.im - from.im) ** 2);

/** Follows arg D along a side that is parallel to an axis. Steps are powers of 2, so that other walks meet the same points. */
function walk(
  f: RateFunction,
  start: Complex,
  along: keyof Complex,
  length: number,
  firstStep: number,
): { turn: number; dips: number[] } {
  const pointAt = (x: number): Complex =>
    along === "im" ? complex(start.re, start.im + x) : complex(start.re + x, start.im);
  const ripples = (x: number, value: Complex): boolean =>
    RIPPLE.probes.some((angle) => !(change(value, f.log(pointAt(x + angle / f.memory))) < 0.9 * LARGEST_CHANGE));
  const dips: { at: number; step: number }[] = [];
  let [x, turn, isFalling] = [0, 0, true];
  let step = 2 ** Math.floor(Math.log2(firstStep));
  let [here, value] = [start, f.log(start)];
  for (let values = 0; x < length; values++) {
    if (values > MOST_VALUES) throw uncountable("there are too many near the axis.");
    if (Number.isNaN(value.re)) throw uncountable("the characteristic function overflows.");
    let allowed = along === "im" ? f.stride(here) : Infinity;
    for (const { re, im } of f.singularities)
      allowed = Math.min(allowed, 0.6 * Math.sqrt((here.re - re) ** 2 + (here.im - im) ** 2));
    if (f.step) allowed = Math.min(allowed, 0.4 / f.step);
    while (step > allowed && step > 0) step /= 2;
    if (value.re === -Infinity || step <= SHORTEST_STEP * (Math.abs(here.re) + here.im))
      return { turn: NaN, dips: [x] };
    const to = Math.min(length, x + step);
    const there = pointAt(to);
    const next = f.log(there);
    const size = change(value, next);
    if (size > LARGEST_CHANGE || (along === "im" && step * f.memory > RIPPLE.step && ripples(to, next))) {
      step /= 2;
      continue;
    }
    if (isFalling && next.re > value.re) dips.push({ at: x, step: step / size });
    isFalling = next.re <= value.re;
    turn += wrapped(next.im - value.im);
    x = to;
    here = there;
    value = next;
    if (size < 0.7 * LARGEST_CHANGE && (x / step) % 2 === 0) step *= 2;
  }
  if (isFalling && f.step) dips.push({ at: x, step: 0 });
  return { turn, dips: dips.sort((a, b) => a.step - b.step).map(({ at }) => at) };
}

export function countRoots(f: RateFunction, re: number): Count {
  const height = f.step ? Math.PI / f.step : f.reach(re);
  const passed = polesNear(f, re);
  const dips: number[] = [];
  // The upper half of the contour runs clockwise: up the line, round each pole on it, across, and down to the real axis.
  let [turn, from] = [0, 0];
  const climb = (line: number, to: number, firstStep: number): void => {
    const side = walk(f, complex(line, from), "im", to - from, firstStep);
    dips.push(...side.dips.map((at) => from + at));
    [turn, from] = [turn + side.turn, to];
  };
  const firstStep = Math.max(Math.abs(re), f.slowest);
  for (const { pole, radius } of passed) {
    const across = (): number => walk(f, complex(re, from), "re", pole.re + radius - re, radius).turn;
    if (pole.im > radius) climb(re, pole.im - radius, firstStep);
    if (from > 0) turn += across();
    climb(pole.re + radius, Math.min(height, pole.im + radius), radius);
    if (from < height) turn -= across();
  }
  if (from < height) climb(re, height, firstStep);
  if (!f.step && !Number.isNaN(turn)) {
    turn += walk(f, complex(re, height), "re", height - re, Math.min(height / 4, 1 / (2 * f.memory))).turn;
    turn -= walk({ ...f, memory: 0, stride: () => Infinity }, complex(height), "im", height, height / 4).turn;
  }
  if (Number.isNaN(turn)) return { roots: Infinity, dips };
  const isReal = ({ im }: Complex): boolean => im === 0 || (f.step !== undefined && im >= height);
  let poles = 0;
  for (const pole of f.singularities) {
    if (pole.re <= re || pole.order === 0 || passed.some((near) => near.pole === pole)) continue;
    const order = surroundings(f, pole)?.order;
    if (order === undefined) throw uncountable("one lies too near a pole of the kernel's transform.");
    poles += (isReal(pole) ? 1 : 2) * Math.max(0, order);
  }
  return { roots: poles - Math.round(turn / Math.PI) + 0, dips };
}
