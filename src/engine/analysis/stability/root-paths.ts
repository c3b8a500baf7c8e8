/** How the roots of the first-kind test move as one option does. */
import { unlessRefused } from "../../errors.ts";
import type { Complex, MethodInput } from "../../format.ts";
import { modulus, subtract } from "../../numerics/special/elementary.ts";
import { type Growth, growthOf } from "../../stability/growth.ts";
import { evenlySpaced } from "../display/sampling.ts";
import type { Path } from "./boundary.ts";
import { withParameter } from "./option-parameter.ts";
import type { MapAxis } from "./parameter-map.ts";
import { describe } from "./radius.ts";

export interface RootPaths {
  paths: Path;
  values: number[];
  radii: number[];
  /** The sums of the roots' squared moduli. */
  norms: number[];
  /** The stable choice whose sum is least. */
  optimum?: { value: number; norm: number };
}

/** Roots of an infinite memory cost a hundred times as much. */
const SAMPLES = { finite: 600, infinite: 80 };
/** A root that moves farther between two samples has passed through infinity, or has only just appeared. */
const LONGEST_MOVE = 0.6;
/** A few pixels, on the part of the plane that the plot mostly shows. */
const SMOOTH_MOVE = 0.02;
const VISIBLE_MODULUS = 2;
const MOST_HALVINGS = 10;
/** The optimum is at a multiple root, where the sum has a corner, so it is found by searching ever closer. */
const OPTIMUM_ROUNDS = 12;
/** A rounder value is preferred if its sum is larger by no more than this. */
const SAME_NORM = 1e-9;
const OPTIMUM_SAMPLES = 10;

const squaredNorm = (roots: readonly Complex[]): number => roots.reduce((sum, root) => sum + modulus(root) ** 2, 0);

/** Where two roots meet they move like a square root, so the samples there are halved until the moves are short. */
function refined(values: number[], samples: Complex[][], rootsAt: (value: number) => Complex[]): Complex[][] {
  const between = (from: number, to: number, before: Complex[], after: Complex[], depth: number): Complex[][] => {
    const isShort = (root: Complex): boolean =>
      modulus(root) > VISIBLE_MODULUS || before.some((other) => modulus(subtract(root, other)) < SMOOTH_MOVE);
    if (depth === MOST_HALVINGS || before.length === 0 || after.every(isShort)) return [after];
    const middle = (from + to) / 2;
    const roots = rootsAt(middle);
    return [...between(from, middle, before, roots, depth + 1), ...between(middle, to, roots, after, depth + 1)];
  };
  return samples.flatMap((roots, k) =>
    k === 0 ? [roots] : between(values[k - 1], values[k], samples[k - 1], roots, 0),
  );
}

/** Joins each root to the nearest one of the sample before. */
function join(samples: Complex[][]): Path {
  const curves: Complex[][] = [];
  let open: Complex[][] = [];
  for (const roots of samples) {
    const waiting = open;
    open = roots.map((root) => {
      const moves = waiting.map((curve) => modulus(subtract(curve[curve.length - 1], root)));
      const least = Math.min(...moves);
      const curve = least < LONGEST_MOVE ? waiting.splice(moves.indexOf(least), 1)[0] : curves[curves.push([]) - 1];
      curve.push(root);
      return curve;
    });
  }
  const part = (name: keyof Complex): number[] => curves.flatMap((curve) => [...curve.map((root) => root[name]), NaN]);
  return { x: part("re"), y: part("im") };
}

export function rootPaths(method: MethodInput, axis: MapAxis, alpha: number): RootPaths {
  const test = { id: "first-kind", alpha } as const;
  const at = (value: number): Growth | undefined =>
    unlessRefused(() => growthOf(describe(withParameter(method, axis, value), test), test));
  const stableNorm = (growth?: Growth): number => (growth?.stable(0, 0) ? squaredNorm(growth.roots(0, 0)) : Infinity);
  const values = evenlySpaced(axis.range, alpha > 0 ? SAMPLES.infinite : SAMPLES.finite);
  const growths = values.map(at);
  const roots = growths.map((growth) => growth?.roots(0, 0) ?? []);
  const result: RootPaths = {
    paths: join(alpha > 0 ? roots : refined(values, roots, (value) => at(value)?.roots(0, 0) ?? [])),
    values,
    radii: growths.map((growth) => growth?.radius(0, 0) ?? NaN),
    norms: roots.map((list) => (alpha > 0 || list.length === 0 ? NaN : squaredNorm(list))),
  };
  if (alpha > 0) return result;
  for (let round = 0, tried = values, norms = growths.map(stableNorm); round < OPTIMUM_ROUNDS; round++) {
    const norm = Math.min(...norms);
    const best = norms.indexOf(norm);
    // Where every choice is as good, the least is an accident of rounding.
    const isFlat = result.norms.filter(Number.isFinite).every((other) => other <= norm + SAME_NORM);
    if (norm === Infinity || (round === 0 && (isFlat || best === 0 || best === tried.length - 1))) break;
    result.optimum = { value: tried[best], norm };
    tried = evenlySpaced([tried[best - 1] ?? tried[best], tried[best + 1] ?? tried[best]], OPTIMUM_SAMPLES);
    norms = tried.map((value) => stableNorm(at(value)));
  }
  const { optimum } = result;
  for (let digits = 1; optimum && digits < 16; digits++) {
    const value = Number(optimum.value.toPrecision(digits));
    if (stableNorm(at(value)) <= optimum.norm + SAME_NORM) return { ...result, optimum: { ...optimum, value } };
  }
  return result;
}
