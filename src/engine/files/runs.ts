/** Tells one run in disorder, or measured again, from two runs that must not be mixed. */
import { maxAbs } from "../numerics/linear.ts";
import { median, scaledDifferences } from "../numerics/samples/precision.ts";

export interface SampleRow {
  row: number;
  at: number;
  value: number;
}

/** Two runs differ by more than this many times the scatter within one, and by this share of the values' range. */
const APART = { scatters: 6, share: 1e-3 };
/** Fewer shared points, or a shorter run, show no pattern. */
const FEWEST = 3;
/** With this many readings, differences of the fourth order can take out more of the curve than those of the second. */
const ENOUGH_FOR_FOURTH_ORDER = 10;

/** The typical departure from a smooth curve, of readings at increasing points. */
function scatter(run: SampleRow[]): number {
  const order = run.length < ENOUGH_FOR_FOURTH_ORDER ? 2 : 4;
  return median(
    scaledDifferences(
      run.map(({ at }) => at),
      run.map(({ value }) => value),
      order,
    ),
  );
}

/** The longest stretch of the table in which the points rise. */
function longestRise(readings: SampleRow[]): SampleRow[] {
  let [best, start] = [[0, 0], 0];
  for (let k = 1; k <= readings.length; k++) {
    if (readings[k]?.at > readings[k - 1].at) continue;
    if (k - start > best[1] - best[0]) best = [start, k];
    start = k;
  }
  return readings.slice(...best);
}

/** Where a second run begins, if there is one. `groups` holds the readings at each point, in order of the points. */
export function secondRun(readings: SampleRow[], groups: SampleRow[][]): SampleRow | undefined {
  const firsts = groups.map(([first]) => first);
  const run = longestRise(readings);
  if (firsts.length < FEWEST || run.length === readings.length) return undefined;
  const least = APART.share * maxAbs(readings.map(({ value }) => value - firsts[0].value));
  const isApart = (gap: number, within: SampleRow[]): boolean =>
    gap > Math.max(least, APART.scatters * scatter(within));

  const repeated = groups.filter((group) => group.length > 1);
  const gaps = Float64Array.from(repeated, ([a, b]) => Math.abs(a.value - b.value));
  if (repeated.length >= FEWEST && isApart(median(gaps), firsts)) return repeated[0][1];

  // Runs at different points would zigzag where they overlap, once sorted.
  const own = new Set(run.map(({ at }) => at));
  const between = firsts.filter(({ at }) => at > run[0].at && at < run.at(-1)!.at && !own.has(at));
  if (run.length <= FEWEST || between.length < FEWEST) return undefined;
  const mixed = firsts.filter(({ at }) => at >= between[0].at && at <= between.at(-1)!.at);
  if (!isApart(scatter(mixed), run)) return undefined;
  return between[0].row > run[0].row ? between[0] : run[0];
}
