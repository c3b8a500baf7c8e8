/** A vertical range that a blow-up or a diverging method cannot stretch until the solution lies flat. */
import type { Portrait } from "../../../engine/analysis/portrait.ts";
import { extent, padded, type Range } from "../common/axes.ts";

/** The share of the interval at each end in which an unbounded solution may leave the plot. */
const END_SHARE = 0.02;
/** Curves are cut off only when they would stretch the axis by more than this. */
const MOST_STRETCH = 12;
/** The room around the sound curve, so that the others are seen to leave it. */
const ROOM = 0.4;

const width = ([low, high]: Range): number => high - low;

function rangeOf({ line, stoppedAt }: Portrait, curves: number[], trimmed: boolean): Range | undefined {
  const { t, values } = line!.curve;
  const [first, last] = [t[0], t[t.length - 1]];
  const isInside = (k: number): boolean => {
    const share = (t[k] - first) / (last - first);
    return share >= END_SHARE && (stoppedAt === undefined || share <= 1 - END_SHARE);
  };
  const chosen = curves.flatMap((curve) => Array.from(values[curve]).filter((_, k) => !trimmed || isInside(k)));
  return extent(chosen);
}

/** Undefined when every curve fits. */
export function clippedRange(portraits: Portrait[], curves: number[]): Range | undefined {
  const rangesOf = (some: Portrait[], trimmed: boolean): Range[] =>
    some.map((portrait) => rangeOf(portrait, curves, trimmed)).filter((range) => range !== undefined);
  const sound = portraits.filter(({ estimate, steps }) => estimate !== undefined || steps === undefined);
  const [core] = rangesOf(sound.length > 0 ? sound : portraits, true).sort((a, b) => width(a) - width(b));
  const whole = extent(rangesOf(portraits, false).flat());
  if (!core || !whole) return undefined;
  const size = Math.max(width(core), ...core.map(Math.abs));
  if (width(whole) <= MOST_STRETCH * size || size === 0) return undefined;
  // A layer at the start that the sound curve crosses to a finite value belongs in the plot.
  const bounded = sound.filter(({ stoppedAt, warnings }) => stoppedAt === undefined && warnings.length === 0);
  const kept = extent([...core, ...rangesOf(bounded, false).flat()])!;
  if (width(whole) <= MOST_STRETCH * width(kept)) return undefined;
  const [low, high] = padded(kept, ROOM);
  const [lowest, highest] = padded([Math.max(low, whole[0]), Math.min(high, whole[1])]);
  return [lowest, highest];
}
