/** How an integrand behaves at an end of its interval, found by probing it there. */
import { fractionNear } from "../numbers.ts";
import { NODES, panelRule, tailOf } from "./panel.ts";

export interface End {
  /** It starts like x^power. That is 0 for a smooth integrand, even one that vanishes. */
  power: number;
  logarithmic: boolean;
  /** It is not that power times a smooth function. */
  rough: boolean;
  /** The width of a peak or a layer at this end, or Infinity. */
  layer: number;
}

export const SMOOTH_END: End = { power: 0, logarithmic: false, rough: false, layer: Infinity };

export const isSingular = (end: End): boolean => end.power !== 0 || end.rough;

export const isUnbounded = (end: End): boolean => end.power < 0 || end.logarithmic;

/** Distances, as shares of the interval, at which only the leading term is left. The nearer ones may underflow. */
const DEPTHS = [2 ** -100, 2 ** -40, 2 ** -14];
/** Exponents this near a whole number are whole, and exponents that drift by less are constant. */
const EXPONENT_NOISE = 1e-3;
/** A smooth factor is resolved to rounding on this share of the interval or layer. */
const SMOOTH_WIDTH = 1e-4;
const ROUGH_TAIL = 1e-11;
/** Gauss nodes come within half a percent of an end, so they see any layer wider than this share. */
const VISIBLE_LAYER = 1 / 64;
const LAYER_PROBES = 24;
/** A change below this share of the function's size may be rounding. */
const FAINTEST_LAYER = 1e-12;

/** A fraction with a small denominator if one is that near, else the value to the digits that a probe can give. */
export function simplestNear(value: number, tolerance: number, largestDenominator = 20): number {
  const fraction = fractionNear(value, tolerance, largestDenominator);
  if (fraction) return fraction[0] / fraction[1] + 0;
  return Number(value.toFixed(Math.min(13, Math.max(2, Math.floor(-Math.log10(tolerance))))));
}

export function leadingTerm(f: (x: number) => number, length: number): Pick<End, "power" | "logarithmic"> {
  for (const depth of DEPTHS) {
    const xs = [1, depth ** 0.5, depth].map((factor) => length * depth * factor);
    const [a, b, c] = xs.map((x) => Math.abs(f(x)));
    if (![a, b, c].every((value) => value > 1e-290 && value < Infinity)) continue;
    const [near, nearer] = [a / b, b / c].map((ratio) => Math.log(ratio) / Math.log(depth ** -0.5));
    if (Math.abs(near - nearer) <= EXPONENT_NOISE) {
      return { power: simplestNear(nearer, Math.max(1e-13, 4 * Math.abs(near - nearer))), logarithmic: false };
    }
    // For x^p log^k x each slope is p + k u, with u the same slope of log x.
    const [u, v] = [0, 1].map((k) => Math.log(Math.log(xs[k]) / Math.log(xs[k + 1])) / Math.log(depth ** -0.5));
    return { power: simplestNear(nearer - (v * (near - nearer)) / (u - v), 2 * EXPONENT_NOISE), logarithmic: true };
  }
  return { power: 0, logarithmic: false };
}

/** The least distance from the end at which f's change per octave peaks, if that is too near for a rule to see. */
export function layerWidth(f: (x: number) => number, length: number): number {
  const values = Array.from({ length: LAYER_PROBES }, (_, k) => f(length * 4 ** -k) || 0);
  const changes = values.slice(1).map((value, k) => Math.abs(value - values[k]));
  const least = FAINTEST_LAYER * Math.max(...values.map(Math.abs));
  const peak = changes.findLastIndex(
    (change, k) => change > least && change > 1.1 * changes[k - 1] && change > changes[k + 1],
  );
  return peak > 0 && 4 ** -peak < VISIBLE_LAYER ? length * 4 ** -(peak + 1) : Infinity;
}

/** Probes f, a function of the distance from the end. */
export function probeEnd(f: (x: number) => number, length: number): End {
  const leading = leadingTerm(f, length);
  const { logarithmic } = leading;
  const power = leading.power >= 0 && Number.isInteger(leading.power) ? 0 : leading.power;
  if (power <= -1) return { power, logarithmic, rough: true, layer: Infinity };
  const layer = layerWidth(power === 0 ? f : (x) => f(x) / x ** power, length);
  const rule = panelRule(power, 0);
  const values = rule.nodes.map((x) => f(x * SMOOTH_WIDTH * Math.min(length, layer)));
  const size = values.reduce((all, value, q) => all + Math.abs(value * rule.weights[q]), 0) / rule.mass;
  const rough = logarithmic || tailOf(rule, values) > ROUGH_TAIL * NODES * size;
  return { power, logarithmic: logarithmic && leading.power <= 0, rough, layer };
}
