/**
 * The lowest power σ in y(start + τ) that is not a whole number; a term τⁿ log τ counts as σ = n.
 * On τ, τ/2, τ/4 … Richardson's differences remove the whole powers one by one, and what is left falls like τ^σ.
 */
import { simplestNear } from "./quadrature/ends.ts";

/** A power beyond this lowers the order of no method that double precision can show. */
const HIGHEST_POWER = 7;
/** A difference this far above the noise gives an exponent to three decimals. */
const SIGNAL_TO_NOISE = 1000;
/** So many exponents in a row, this close together, show a power law. */
const PLATEAU = { length: 3, spread: 0.06 };
/** A power is read only once the next whole one is gone too, since that would bend it. */
const CLEARANCE = 0.25;
/** Differences that have fallen this low and then rise this much are a formula's cancellation, not its shape. */
const CANCELLATION = { depth: 1e-5, rise: 100 };
const LARGEST_DENOMINATOR = 12;
const LEAST_UNCERTAINTY = 0.003;

/** The differences down to where noise takes over. */
function aboveNoise(differences: number[], noise: number, size: number): number[] {
  let lowest = Infinity;
  const end = differences.findIndex((difference, k) => {
    const envelope = Math.max(...differences.slice(k, k + PLATEAU.length).map(Math.abs));
    const cancels = lowest < CANCELLATION.depth * size && Math.abs(difference) > CANCELLATION.rise * lowest;
    lowest = Math.min(lowest, envelope);
    return !Number.isFinite(difference) || cancels || (k > 0 && envelope <= SIGNAL_TO_NOISE * noise);
  });
  return end < 0 ? differences : differences.slice(0, end);
}

function lastPlateau(differences: number[]): { power: number; spread: number } | undefined {
  const powers = differences.slice(1).map((next, k) => Math.log2(differences[k] / next));
  for (let end = powers.length; end >= PLATEAU.length; end--) {
    const run = powers.slice(end - PLATEAU.length, end);
    const spread = Math.max(...run) - Math.min(...run);
    if (spread <= PLATEAU.spread) return { power: powers[end - 1], spread };
    // A power law that ends well before the noise is the shape of a smooth layer, and not of the start.
    if (end < powers.length - PLATEAU.length) break;
  }
  return undefined;
}

/** `values` are taken at distances from the start that halve each time, each with an error of about `noise`. */
export function leadingPower(values: number[], noise: number, size: number): number {
  let differences = values;
  for (let whole = 0; whole <= HIGHEST_POWER; whole++) {
    const before = differences;
    differences = before.slice(1).map((next, k) => next - before[k] / 2 ** whole);
    const plateau = lastPlateau(aboveNoise(differences, noise, size));
    if (plateau && plateau.power < whole + CLEARANCE) {
      return simplestNear(plateau.power, Math.max(LEAST_UNCERTAINTY, 2 * plateau.spread), LARGEST_DENOMINATOR);
    }
  }
  return Infinity;
}
