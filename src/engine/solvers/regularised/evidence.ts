/** Chooses the penalty and its weight that make the data most likely: the greatest marginal likelihood. */
import { unitVector } from "../../numerics/arrays.ts";
import { fastDot } from "../../numerics/linear.ts";
import { LeastSquares, ridgeProfile } from "./least-squares.ts";
import { neighbours, type Prior, PriorFilter } from "./prior.ts";

/** Weights are scanned by this ratio, from where the penalty flattens all, down to where rounding rules. */
const SCAN = { step: 0.25, above: 4, below: 60 };
/** Trying a prior costs the cube of the coefficients. The search goes no further once it has spent this much. */
const SEARCH_WORK = 8e8;
/** A weight that leaves the data less to say than this would give a flat curve and call it certain. */
const LEAST_INFORMATION = 3;
/** The stated noise stands unless a larger one lowers the deviance by this much, as chance does once in 2,000 times. */
const PRICE_OF_MORE_NOISE = 12;
/**
 * Local sizes are averages over a `window` of this many determined coefficients, with `pull` of one drawing them to the
 * common size. Each window is a parameter more, and has its `price` in deviance. All were tuned on synthetic signals.
 */
const LOCAL = { window: 1.5, pull: 0.2, price: 0.5, rounds: 3, mostCoefficients: 300 };

/** The data's rows, each divided by its standard deviation. */
export interface Regression {
  system: LeastSquares;
  /** The coefficients of one component. */
  each: number;
  /** Otherwise the noise was only estimated, and may be corrected either way. */
  isNoiseGiven: boolean;
}

export interface Penalty {
  prior: Prior;
  filter: PriorFilter;
  weight: number;
  /** −2 log of the marginal likelihood, but for a constant. */
  deviance: number;
  /** The noise that the data show, as a multiple of the stated one. */
  noiseScale: number;
  /** The number of coefficients that the data determine. */
  freedom: number;
}

const byDeviance = (a: Penalty, b: Penalty): number => a.deviance - b.deviance;

const filteredRows = ({ rows }: LeastSquares, filter: PriorFilter): Float64Array[] =>
  rows.map((row) => filter.applyToRow(row.slice()));

/** The penalised problem, in the prior's unit variables. */
export function penalised(system: LeastSquares, filter: PriorFilter, weight: number): LeastSquares {
  const whole = new LeastSquares(system.size, Math.sqrt(weight));
  filteredRows(system, filter).forEach((row, k) => whole.add(row, system.right[k]));
  return whole;
}

/** Sizes at which the components move the data equally, so that their units do not matter. */
function evenSizes({ system, each }: Regression): Float64Array {
  const sizes = new Float64Array(system.size);
  for (let start = 0; start < system.size; start += each) {
    const squares = system.rows.reduce((sum, row) => sum + fastDot(row, row, start, start, each), 0);
    sizes.fill(squares > 0 ? 1 / Math.sqrt(squares) : 1, start, start + each);
  }
  return sizes;
}

function weighed({ system, each, isNoiseGiven }: Regression, prior: Prior, sizes: Float64Array): Penalty {
  const { count, rest, right } = system;
  const filter = new PriorFilter(prior, each, sizes);
  const profile = ridgeProfile(filteredRows(system, filter), right);
  let best = { weight: 1, deviance: Infinity, noiseScale: 1 };
  // The sizes give the data's rows the norm 1, which a smooth prior raises by at most its size.
  const top = Math.log(system.size) + SCAN.above;
  for (let exponent = top; exponent > top - SCAN.below; exponent -= SCAN.step) {
    const weight = Math.exp(exponent);
    const { squares, logDeterminant } = profile(weight);
    const ratio = (squares + rest) / count;
    const rescaled = count * (1 + Math.log(ratio)) + (isNoiseGiven ? PRICE_OF_MORE_NOISE : 0);
    const isRescaled = !isNoiseGiven || (ratio > 1 && rescaled < ratio * count);
    const deviance = logDeterminant + (isRescaled ? rescaled : ratio * count);
    if (deviance < best.deviance || logDeterminant < LEAST_INFORMATION)
      best = { weight, deviance, noiseScale: isRescaled ? Math.sqrt(ratio) : 1 };
  }
  const [lower, upper] = [-0.5, 0.5].map((side) => profile(best.weight * Math.exp(side)).logDeterminant);
  return { ...best, prior, filter, freedom: lower - upper };
}

/** Climbs from a prior to the best one. Returns all that it tried, the best first. */
function climb(regression: Regression, start: Prior, sizes: Float64Array): Penalty[] {
  const tried: Penalty[] = [];
  const most = SEARCH_WORK / regression.system.size ** 3;
  for (let centre: Prior | undefined, best = start; best !== centre && tried.length < most; best = tried[0].prior) {
    for (const prior of neighbours((centre = best), regression.each)) {
      const isNew = !tried.some((other) => other.prior.order === prior.order && other.prior.reach === prior.reach);
      if (isNew) tried.push(weighed(regression, prior, sizes));
    }
    tried.sort(byDeviance);
  }
  return tried;
}

/**
 * MacKay's update of the variables' sizes, as multiples of the even ones: their squares in the fit, over the shares of them
 * that the data determine. It lets a sharp peak be rough and a flat stretch smooth.
 */
function localSizes({ system, each }: Regression, penalty: Penalty, before: Float64Array, width: number): Float64Array {
  const { filter, weight, noiseScale, prior } = penalty;
  const whole = penalised(system, filter, weight);
  const determined = new Float64Array(system.size).fill(1);
  for (let k = 0; k < system.size; k++) {
    whole.solve(unitVector(system.size, k)).forEach((entry, j) => (determined[j] -= weight * entry * entry));
  }
  const squares = whole.solve(whole.right).map((value, j) => weight * ((value * before[j]) / noiseScale) ** 2);
  return before.map((_, j) => {
    const start = j - (j % each);
    let [seen, expected] = [LOCAL.pull, LOCAL.pull];
    for (let k = start + prior.order; k < start + each; k++) {
      const nearness = Math.exp(-(((k - j) / width) ** 2) / 2);
      seen += nearness * squares[k];
      expected += nearness * determined[k];
    }
    return Math.sqrt(seen / expected);
  });
}

/** One prior, with its best weight: enough to bring a nonlinear fit near. */
export const roughPenalty = (regression: Regression, prior: Prior): Penalty =>
  weighed(regression, prior, evenSizes(regression));

/** Penalties that are even along the domain, and ones that follow the solution's roughness. The best is first. */
export function choosePenalties(regression: Regression, start: Prior): Penalty[] {
  const { size } = regression.system;
  const even = evenSizes(regression);
  const uniform = climb(regression, start, even);
  if (size > LOCAL.mostCoefficients) return uniform;
  const windows = Math.max(1, uniform[0].freedom / LOCAL.window);
  let local: Float64Array = new Float64Array(size).fill(1);
  const sizes = (): Float64Array => even.map((value, j) => value * local[j]);
  for (let round = 0; round < LOCAL.rounds; round++) {
    const penalty = round === 0 ? uniform[0] : weighed(regression, uniform[0].prior, sizes());
    local = localSizes(regression, penalty, local, size / windows);
  }
  const adapted = climb(regression, uniform[0].prior, sizes());
  for (const penalty of adapted) penalty.deviance += LOCAL.price * windows;
  return [...uniform, ...adapted].sort(byDeviance);
}
