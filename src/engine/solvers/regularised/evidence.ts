/** Chooses the penalty and its weight that make the data most likely: the greatest marginal likelihood. */
import { range } from "../../numerics/arrays.ts";
import { fastDot } from "../../numerics/linear.ts";
import { type LeastSquares, ridgeProfile } from "./least-squares.ts";
import { neighbours, type Prior, PriorFilter } from "./prior.ts";

/** Weights are scanned by this ratio, from where the penalty flattens all, down to where rounding rules. */
const SCAN = { step: 0.25, above: 4, below: 60 };
/** The stated noise stands unless a larger one lowers the deviance by this much, as chance does once in 2,000 times. */
const PRICE_OF_MORE_NOISE = 12;

/** The data's rows, each divided by its standard deviation. */
export interface Regression {
  system: LeastSquares;
  components: number;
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

export const filteredRows = ({ rows }: LeastSquares, filter: PriorFilter): Float64Array[] =>
  rows.map((row) => filter.applyToRow(row.slice()));

/** Sizes at which the components move the data equally, so that their units do not matter. */
function scalesOf({ system, components }: Regression): number[] {
  const size = system.size / components;
  return range(components).map((k) => {
    const squares = system.rows.reduce((sum, row) => sum + fastDot(row, row, k * size, k * size, size), 0);
    return squares > 0 ? 1 / Math.sqrt(squares) : 1;
  });
}

function weighed(regression: Regression, prior: Prior): Penalty {
  const { system, components, isNoiseGiven } = regression;
  const { count, rest, right } = system;
  const filter = new PriorFilter(prior, system.size / components, scalesOf(regression));
  const profile = ridgeProfile(filteredRows(system, filter), right);
  let best = { weight: 1, deviance: Infinity, noiseScale: 1 };
  // The scales give the data's rows the norm 1, which a smooth prior raises by at most its size.
  const top = Math.log(system.size) + SCAN.above;
  for (let exponent = top; exponent > top - SCAN.below; exponent -= SCAN.step) {
    const weight = Math.exp(exponent);
    const { squares, logDeterminant } = profile(weight);
    const ratio = (squares + rest) / count;
    const rescaled = count * (1 + Math.log(ratio)) + (isNoiseGiven ? PRICE_OF_MORE_NOISE : 0);
    const isRescaled = !isNoiseGiven || (ratio > 1 && rescaled < ratio * count);
    const deviance = logDeterminant + (isRescaled ? rescaled : ratio * count);
    if (deviance < best.deviance) best = { weight, deviance, noiseScale: isRescaled ? Math.sqrt(ratio) : 1 };
  }
  const [lower, upper] = [-0.5, 0.5].map((side) => profile(best.weight * Math.exp(side)).logDeterminant);
  return { ...best, prior, filter, freedom: lower - upper };
}

/** Climbs from a prior to the best one. Returns all that it tried, the best first. */
export function choosePenalties(regression: Regression, start: Prior): Penalty[] {
  const steps = regression.system.size / regression.components;
  const tried: Penalty[] = [];
  for (let centre: Prior | undefined, best = start; best !== centre; best = tried[0].prior) {
    for (const prior of neighbours((centre = best), steps)) {
      const isNew = !tried.some((other) => other.prior.order === prior.order && other.prior.reach === prior.reach);
      if (isNew) tried.push(weighed(regression, prior));
    }
    tried.sort((a, b) => a.deviance - b.deviance);
  }
  return tried;
}
