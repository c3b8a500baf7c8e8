/** Chooses the penalty and its weight that make the data most likely: the greatest marginal likelihood. */
import { range } from "../../numerics/arrays.ts";
import { fastDot, maxAbs } from "../../numerics/linear.ts";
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
 * The envelope is the `power` of the solution's size, taken `deviations` out in its band and blurred over a `blur` of the
 * finest detail that the data determine. It uses the data a second time, which has a `price` in deviance for each
 * determined coefficient, and with fewer than `leastFreedom` of those would merely repeat the fit. All were tuned on
 * synthetic signals.
 */
const ENVELOPE = { power: 0.7, deviations: 3, blur: 0.5, price: 0.27, leastFreedom: 9, mostCoefficients: 300 };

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
  followsEnvelope?: boolean;
}

const byDeviance = (a: Penalty, b: Penalty): number => a.deviance - b.deviance;

const filteredRows = ({ rows }: LeastSquares, filter: PriorFilter): Float64Array[] =>
  rows.map((row) => filter.applyToRow(row.slice()));

/** The fit under one penalty. `spread` are vectors whose outer products add up to its covariance. */
export function fitUnder(
  system: LeastSquares,
  penalty: Penalty,
  smoothing = 1,
): { mean: Float64Array; spread: Float64Array[] } {
  const { filter, weight, noiseScale } = penalty;
  const { size } = system;
  const whole = new LeastSquares(size, Math.sqrt(smoothing * weight));
  filteredRows(system, filter).forEach((row, k) => whole.add(row, system.right[k]));
  const column = (k: number): Float64Array => new Float64Array(size).fill(noiseScale, k, k + 1);
  const [mean, ...spread] = [whole.right, ...range(size).map(column)].map((v) => filter.apply(whole.solve(v)));
  return { mean, spread };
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

/** Sizes that follow those of a first fit. They let a peak be sharp and keep the flat stretches between peaks quiet. */
function envelopeSizes({ system, each }: Regression, penalty: Penalty, even: Float64Array): Float64Array {
  const { mean, spread } = fitUnder(system, penalty);
  const squares = mean.map((value, j) =>
    spread.reduce((sum, v) => sum + (ENVELOPE.deviations * v[j]) ** 2, value ** 2),
  );
  const width = (ENVELOPE.blur * system.size) / penalty.freedom;
  return even.map((size, j) => {
    const own = squares.subarray(j - (j % each), j - (j % each) + each);
    const nearness = own.map((_, k) => Math.exp(-(((k - (j % each)) / width) ** 2) / 2));
    const blurred = fastDot(nearness, own, 0, 0, each) / nearness.reduce((sum, part) => sum + part);
    return size * (blurred / maxAbs(own)) ** (ENVELOPE.power / 2);
  });
}

/** One prior, with its best weight: enough to bring a nonlinear fit near. */
export const roughPenalty = (regression: Regression, prior: Prior): Penalty =>
  weighed(regression, prior, evenSizes(regression));

/** Penalties that are even along the domain, and ones that follow the solution's envelope. The best is first. */
export function choosePenalties(regression: Regression, start: Prior): Penalty[] {
  const even = evenSizes(regression);
  const uniform = climb(regression, start, even);
  const [{ prior, freedom }] = uniform;
  if (freedom < ENVELOPE.leastFreedom || regression.system.size > ENVELOPE.mostCoefficients) return uniform;
  const shaped = climb(regression, prior, envelopeSizes(regression, uniform[0], even));
  const priced = shaped.map((penalty) => ({
    ...penalty,
    deviance: penalty.deviance + ENVELOPE.price * freedom,
    followsEnvelope: true,
  }));
  return [...uniform, ...priced].sort(byDeviance);
}
