/** The vertical range of a solution's plot. */
import type { SolutionViewData } from "../../../engine/analysis/display/solution-view-data.ts";
import { extent, padded, type Range, SIDE_ROOM } from "../common/axes.ts";

/** The share of the interval at each end in which an unbounded solution may leave the plot. */
const END_SHARE = 0.02;
/** Curves are cut off only when they would stretch the axis by more than this. */
const MOST_STRETCH = 12;
/** The room around the sound curve, so that the others are seen to leave it. */
const ROOM = 0.4;

const width = ([low, high]: Range): number => high - low;

function rangeOf({ line, band, stoppedAt }: SolutionViewData, curves: number[], trimmed: boolean): Range | undefined {
  const { t, values } = line!.curve;
  const [first, last] = [t[0], t[t.length - 1]];
  const isInside = (k: number): boolean => {
    const share = (t[k] - first) / (last - first);
    return share >= END_SHARE && (stoppedAt === undefined || share <= 1 - END_SHARE);
  };
  const edges = (curve: number): Float64Array[] => band?.edges[curve] ?? [values[curve]];
  return extent([
    ...curves.flatMap(edges).flatMap((edge) => extent(trimmed ? edge.filter((_, k) => isInside(k)) : edge) ?? []),
    ...curves.flatMap((curve) => extent(line!.shape?.values[curve] ?? []) ?? []),
  ]);
}

/** A range that a blow-up or a diverging method cannot stretch until the solution lies flat. Undefined if none does. */
export function clippedRange(viewsData: SolutionViewData[], curves: number[]): Range | undefined {
  const rangesOf = (some: SolutionViewData[], trimmed: boolean): Range[] =>
    some.map((viewData) => rangeOf(viewData, curves, trimmed)).filter((range) => range !== undefined);
  const sound = viewsData.filter(({ estimate, steps }) => estimate !== undefined || steps === undefined);
  const [core] = rangesOf(sound.length > 0 ? sound : viewsData, true).sort((a, b) => width(a) - width(b));
  const whole = extent(rangesOf(viewsData, false).flat());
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

/** Curves that vary by less than this share of their size are constant but for rounding, and are drawn flat. */
const FLAT = 1e-11;
/** The ends of the axis are rounded outwards by at most this share of its length. */
const ROUNDING = 0.15;

/** A range with round ends. It stands still under small moves of a slider, which also spares Plotly its labels. */
export function steadyRange(viewsData: SolutionViewData[], curves: number[]): Range | undefined {
  const whole = extent(viewsData.flatMap((viewData) => rangeOf(viewData, curves, false) ?? []));
  if (!whole) return undefined;
  const isFlat = width(whole) <= FLAT * Math.max(...whole.map(Math.abs));
  const [low, high] = isFlat ? padded([whole[0], whole[0]], 1 / 2) : padded(whole, 2 * SIDE_ROOM);
  const unit = 2 ** Math.floor(Math.log2(ROUNDING * (high - low)));
  return [Math.floor(low / unit) * unit, Math.ceil(high / unit) * unit];
}
