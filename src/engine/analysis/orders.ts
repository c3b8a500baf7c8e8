/** Reads orders from errors on finer and finer meshes, and never from errors that are only noise. */

export interface Level {
  /** The steps, stages, tolerance or parameter value. */
  x: number;
  /** Absent where the run failed. */
  error?: number;
  failure?: string;
  steps?: number;
  /** The error is rounding, or below what the reference can tell. */
  noise?: boolean;
  /** The error at the nodes is largest at the far end, or nearly. */
  peaksAtEnd?: boolean;
  /** Between this level and the one before. */
  order?: number;
}

export interface NoiseBounds {
  /** Every error below this is noise. */
  floor: number;
  /** An error that stops falling below this has met the rounding of the method itself. */
  ceiling: number;
}

/** An error has stalled when its order drops below this, or below this share of the order before. */
const STALL = 1 / 3;
/** Noise of this share of an error moves its order by about 0.1. */
const NOISE_SHARE = 0.1;
/** Two orders this close are the same to the eye. */
const SETTLED = 0.1;
/** How far an order may lie from theory's before it needs a word: logarithms and higher terms do this much. */
const SLACK = { least: 0.2, share: 0.1 };
/** Errors that stray from a line by more than this factor follow no power law. */
const MOST_SCATTER = 2;

function orderBetween(coarse: Level | undefined, fine: Level | undefined): number | undefined {
  if (!coarse?.error || !fine?.error) return undefined;
  const order = Math.log(coarse.error / fine.error) / Math.log(fine.x / coarse.x);
  return Number.isFinite(order) ? order : undefined;
}

/** The first level from which the error falls no more. A level that it later falls well below was only a lull. */
function firstStall(levels: Level[], ceiling: number): number {
  return levels.findIndex(({ error = Infinity }, k) => {
    const order = orderBetween(levels[k - 1], levels[k]);
    const before = orderBetween(levels[k - 2], levels[k - 1]) ?? 0;
    const resumes = levels.slice(k + 1).some((later) => (later.error ?? Infinity) < NOISE_SHARE * error);
    return error <= ceiling && order !== undefined && order < STALL * Math.max(1, before) && !resumes;
  });
}

/** Marks the levels whose errors are noise, and gives the others their orders. */
export function withOrders(levels: Level[], { floor, ceiling }: NoiseBounds): Level[] {
  const stall = firstStall(levels, ceiling);
  const bound = (k: number): number =>
    stall < 0 ? floor : Math.max(floor, k >= stall ? ceiling : levels[stall].error! / NOISE_SHARE);
  const marked = levels.map((level, k) => ({ ...level, noise: (level.error ?? Infinity) <= bound(k) }));
  return marked.map((level, k) => ({
    ...level,
    order: level.noise || marked[k - 1]?.noise ? undefined : orderBetween(marked[k - 1], level),
  }));
}

const ordersOf = (levels: Level[]): number[] => levels.flatMap(({ order }) => order ?? []);

/** The order on the finest pair of levels that stands clear of the noise. */
export const observedOrder = (levels: Level[]): number | undefined => ordersOf(levels).at(-1);

export function isSettled(levels: Level[]): boolean {
  const [before, last] = ordersOf(levels).slice(-2);
  return Math.abs(last - before) <= SETTLED;
}

/** The least-squares slope of log error against log x, if the levels clear of the noise lie near a line. */
export function fittedSlope(levels: Level[]): number | undefined {
  const points = levels
    .filter(({ noise }) => !noise)
    .map(({ x, error = NaN }) => [Math.log(x), Math.log(error)])
    .filter((point) => point.every(Number.isFinite));
  if (points.length < 3) return undefined;
  const mean = (term: (point: number[]) => number): number =>
    points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const centre = mean(([x]) => x);
  const slope = mean(([x, y]) => (x - centre) * y) / mean(([x]) => (x - centre) ** 2);
  const intercept = mean(([x, y]) => y - slope * x);
  const scatter = Math.sqrt(mean(([x, y]) => (y - intercept - slope * x) ** 2));
  return scatter <= Math.log(MOST_SCATTER) ? slope : undefined;
}

/** The factor by which the error falls with each unit of x, over the later half of the levels that stand clear of the noise. */
export function observedFactor(levels: Level[]): number | undefined {
  const clear = levels.filter(({ noise, error }) => !noise && error && error < Infinity);
  const [first, last] = [clear[(clear.length - 1) >> 1], clear[clear.length - 1]];
  return clear.length < 2 ? undefined : (first.error! / last.error!) ** (1 / (last.x - first.x));
}

/** A sentence on why the observed order is not the expected one, where it is not. */
export function explainOrder(levels: Level[], expected: number | undefined): string | undefined {
  const observed = observedOrder(levels);
  const meetsNoise = levels.some(({ noise }) => noise);
  if (observed === undefined) {
    return meetsNoise ? "The error is too small to measure almost from the start, so no order can be read." : undefined;
  }
  if (observed < -SLACK.least) return "The error grows as the steps shrink: the method diverges on this problem.";
  if (expected === undefined) return undefined;
  const slack = Math.max(SLACK.least, SLACK.share * expected);
  if (Math.abs(observed - expected) <= slack) return undefined;
  if (!isSettled(levels) && meetsNoise) {
    return "The error becomes too small to measure before its order settles. A longer interval would show the order.";
  }
  if (!isSettled(levels)) {
    return "The order has not settled: the steps are still too long, or a kink or a jump falls between mesh points.";
  }
  return observed > expected
    ? "The order is higher than theory promises: the leading term of the error is small or absent on this problem."
    : "The order is lower than expected. Theory assumes a smooth solution and short steps: " +
        "look for a kink, a jump, a sharp layer or stiffness.";
}
