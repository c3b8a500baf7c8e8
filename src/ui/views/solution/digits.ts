/** From an error estimate to the digits that may be shown. */
import type { SolutionViewData } from "../../../engine/analysis/display/solution-view-data.ts";
import { plain, scientific, significant } from "../../plot/numbers.ts";

/** Rounding over a whole run leaves no more than this, whatever the estimate. */
const MOST_DIGITS = 14;
/** An answer with fewer trusted digits is too rough to judge others by. */
const SOUND_DIGITS = 6;

/** Counted from the leading digit of the solution's largest value. */
export const trustedDigits = (estimate: number): number =>
  Math.max(0, Math.min(MOST_DIGITS, Math.floor(-Math.log10(estimate)))) || 0;

export function trustSentence(estimate: number): string {
  const digits = trustedDigits(estimate);
  const count = digits === 0 ? "No digit is" : digits === 1 ? "One digit is" : `${digits} digits are`;
  const error = scientific(Math.max(estimate, 10 ** -MOST_DIGITS), 1);
  return `${count} trusted: the error is estimated at ${error} of the solution’s largest value.`;
}

export function bandSentence({ fits }: SolutionViewData): string {
  const band = "At each point, the band holds the solution with 95 % probability.";
  const fitted = fits?.map(({ name, noise, samples, at }) => {
    const grouped = at.length < samples ? `, drawn as ${at.length} local averages` : "";
    return `${samples} samples of ${name} with noise σ = ${plain(noise, 2)}${grouped}`;
  });
  return fitted ? `Fitted to ${fitted.join("; ")}. ${band}` : band;
}

/** To the second digit of its band. */
export function valueWithBand(value: number, halfWidth: number): string {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(halfWidth)) + 2;
  return `${digits >= 1 ? significant(value, Math.min(digits, MOST_DIGITS)) : 0} ± ${significant(halfWidth, 2)}`;
}

/** A value far below the solution's size has fewer good digits, or none. */
export function trustedValue(value: number, estimate: number, size: number): string {
  const lost = Math.floor(Math.log10(size)) - Math.floor(Math.log10(Math.abs(value)));
  const digits = trustedDigits(estimate) - Math.max(0, lost);
  if (digits >= 1) return significant(value, digits);
  const bound = size * Math.max(estimate, 10 ** -MOST_DIGITS);
  return bound > 0 ? `${Math.abs(value) < bound ? "0" : significant(value, 1)} ± ${scientific(bound, 1)}` : "0";
}

/** The answer that the others are held against at the chosen point: the exact solution, or else the best estimated. */
export function soundest(viewsData: SolutionViewData[]): SolutionViewData | undefined {
  return viewsData
    .filter(
      ({ probe, steps, estimate }) =>
        probe.values && !probe.doubtful && (steps === undefined || estimate !== undefined),
    )
    .filter(({ estimate }) => estimate === undefined || trustedDigits(estimate) >= SOUND_DIGITS)
    .sort((a, b) => (a.estimate ?? -1) - (b.estimate ?? -1))
    .at(0);
}

/** The largest difference at the chosen point over some curves, unless one of them has no value there. */
export function offBy({ probe }: SolutionViewData, sound: SolutionViewData, curves: number[]): number | undefined {
  const largest = Math.max(...curves.map((k) => Math.abs((probe.values?.[k] ?? NaN) - sound.probe.values![k])));
  return Number.isFinite(largest) ? largest : undefined;
}

/** A difference within the sound answer's own error says no more than that. */
export function offByText(difference: number, { estimate, sizes = [] }: SolutionViewData): string {
  const bound = estimate === undefined ? 0 : Math.max(estimate, 10 ** -MOST_DIGITS) * Math.max(0, ...sizes);
  return difference < bound ? `< ${scientific(bound, 1)}` : scientific(difference, 2);
}
