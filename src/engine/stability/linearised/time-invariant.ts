/** Reads delays, windows and kernels off the normal form, and refuses those that change with time. */
import { unlessRefused, VolterraError } from "../../errors.ts";
import { LruCache } from "../../numerics/memoize.ts";
import { toDigits } from "../../numerics/numbers.ts";
import { GENERIC, type Term } from "../../problem/normal/term.ts";
import type { NormalForm } from "../../problem/normal-form.ts";
import { add, coefficientOf, factorsOf, multiply, scale, subtract, termsOf } from "../../problem/tree/algebra.ts";
import { asAffine } from "../../problem/tree/differentiate.ts";
import { constant, contains, dependsOn, isConstant, isZero, LAG, type Node, S, T } from "../../problem/tree/node.ts";
import { replace, substitute } from "../../problem/tree/rewrite.ts";
import { FittedKernel } from "./fitted-kernel.ts";
import type { LagKernel } from "./lag-kernel.ts";
import { asModes } from "./modes.ts";

/** Times, as shares of the domain, at which a formula that names t is seen to be constant after all. */
const TRIED = [GENERIC ** 9, GENERIC ** 4, GENERIC ** 2, 0.5, GENERIC, 1];
const SAME = 1e-11;

export const notInvariant = (what: string): VolterraError =>
  new VolterraError("not-applicable", `${what}, so perturbations have no one growth rate.`);

/** A time as it is late in the day: max(0, t − 1) is t − 1. */
const late = (time: Node): Node =>
  replace(time, ({ name, args }) => {
    const moving = name === "max" || name === "min" ? args.filter((arg) => dependsOn(arg, T)) : [];
    return moving.length !== 1 ? undefined : name === "max" ? late(moving[0]) : args.find((arg) => arg !== moving[0]);
  });

/** How far a time lies before another, if that never changes. */
export function delayBehind(now: Node, time: Node): number | undefined {
  const delay = subtract(now, late(time));
  return isConstant(delay) ? toDigits(delay.value, 14) + 0 : undefined;
}

export function constantDelay(now: Node, time: Node): number {
  const delay = delayBehind(now, time);
  if (delay === undefined) throw notInvariant("A delay changes with time");
  return delay;
}

/** An integral runs from `near + width` to `near` before t. */
export interface LagWindow {
  near: number;
  width: number;
}

/** Undefined for an integral over a fixed part of the past, which only forces the equation. */
export function windowOf({ trees: { from, to } }: Term): LagWindow | undefined {
  if (!dependsOn(late(to), T) && !dependsOn(late(from), T)) return undefined;
  const near = constantDelay(T, to);
  return { near, width: dependsOn(late(from), T) ? toDigits(constantDelay(T, from) - near, 14) : Infinity };
}

/** A tree in t, s and a term's lag, in t, s and the distance from the window's upper end. */
export function fromUpperEnd(tree: Node, { trees: { anchor } }: Term, { near }: LagWindow): Node {
  const shift = subtract(late(anchor), subtract(T, constant(near)));
  return isZero(shift) ? tree : substitute(tree, [LAG, add(LAG, shift)]);
}

/** An impulse in a kernel becomes a delayed value behind a gate, which opens for good once the delay has passed. */
export const withGateOpen = (tree: Node, along: Node, delay: number): Node =>
  replace(tree, ({ type, name, args: [test, then, otherwise] }) => {
    const line = type === "choice" && name !== "==" ? asAffine(test, along) : undefined;
    if (!line || !isConstant(line.slope) || !isConstant(line.rest)) return undefined;
    const opensAt = -line.rest.value / line.slope.value;
    return Math.abs(opensAt - delay) <= SAME * delay
      ? withGateOpen(line.slope.value > 0 ? then : otherwise, along, delay)
      : undefined;
  });

/** The value of a tree that is the same at every t. */
export function steadyValue({ source, length }: NormalForm, tree: Node): number {
  if (isConstant(tree)) return tree.value;
  const at = source.compiler.function(tree, [T]);
  const values = TRIED.map((share) => at(share * length));
  if (values.every((value) => Math.abs(value - values[0]) <= SAME * Math.abs(values[0]))) return values[0];
  throw notInvariant("A coefficient of the unknown changes with time");
}

/** The same kernel with t and s written out of it, as in exp(−t) exp(s). */
function inLagAlone({ source, length }: NormalForm, tree: Node, { near, width }: LagWindow): Node {
  if (!dependsOn(tree, T) && !dependsOn(tree, S)) return tree;
  const at = (s: Node): Node => substitute(tree, [S, s], [T, add(s, add(LAG, constant(near)))]);
  const kernel = source.compiler.function(at(S), [S, LAG]);
  const rows = TRIED.slice(0, -1).map((share) => {
    const lag = share * Math.min(width, length);
    return [0, ...TRIED].map((place) => unlessRefused(() => kernel(place * Math.max(length - lag - near, lag), lag)));
  });
  const size = Math.max(...rows.map(([first = 0]) => Math.abs(first)));
  const isLevel = (row: (number | undefined)[]): boolean =>
    row.every((value) => value === undefined || Math.abs(value - row[0]!) <= SAME * size);
  if (size < Infinity && rows.every(isLevel)) return at(constant(0));
  throw notInvariant("The kernel is not a function of t − s alone");
}

const recentFits = new LruCache<FittedKernel>(256);
const sampleIds = new WeakMap<object, number>();
let nextSampleId = 0;

/** A kernel that `fromUpperEnd` has placed, as a combination of kernels whose transforms can be taken. */
export function kernelsOf(problem: NormalForm, tree: Node, lags: LagWindow): { weight: number; kernel: LagKernel }[] {
  const whole = inLagAlone(problem, tree, lags);
  const modes = isZero(whole) ? [] : lags.width === Infinity ? asModes(whole) : undefined;
  if (modes) return modes;
  const weight = coefficientOf(termsOf(whole)[0]);
  const shape = isConstant(whole) ? constant(1) : withoutFactor(whole, weight);
  const samples = contains(shape, (node) => node.type === "sampled") ? Object.values(problem.input.samples!) : [];
  const ids = samples.map(({ values }) => sampleIds.get(values) ?? sampleIds.set(values, nextSampleId++).get(values));
  const key = [shape.id, lags.width, problem.length, ...ids].join();
  const fit = (): FittedKernel => new FittedKernel(key, shape, problem.source.compiler, lags.width, problem.length);
  return [{ weight, kernel: recentFits.get(key, fit) }];
}

/** Rounding in the division must not give one kernel many keys. */
const withoutFactor = (tree: Node, factor: number): Node =>
  termsOf(tree)
    .map((term) => scale(toDigits(coefficientOf(term) / factor, 14), multiply(factorsOf(term))))
    .reduce(add);
