/** From an error estimate to the digits that may be shown. */
import { scientific, significant } from "../../plot/numbers.ts";

/** Rounding over a whole run leaves no more than this, whatever the estimate. */
const MOST_DIGITS = 14;

/** Counted from the leading digit of the solution's largest value. */
export const trustedDigits = (estimate: number): number =>
  Math.max(0, Math.min(MOST_DIGITS, Math.floor(-Math.log10(estimate)))) || 0;

export function trustSentence(estimate: number): string {
  const digits = trustedDigits(estimate);
  const count = digits === 0 ? "No digit is" : digits === 1 ? "One digit is" : `${digits} digits are`;
  const error = scientific(Math.max(estimate, 10 ** -MOST_DIGITS), 1);
  return `${count} trusted: the error is estimated at ${error} of the solution’s largest value.`;
}

/** A value far below the solution's size has fewer good digits, or none. */
export function trustedValue(value: number, estimate: number, size: number): string {
  const lost = Math.floor(Math.log10(size)) - Math.floor(Math.log10(Math.abs(value)));
  const digits = trustedDigits(estimate) - Math.max(0, lost);
  if (digits >= 1) return significant(value, digits);
  const bound = size * Math.max(estimate, 10 ** -MOST_DIGITS);
  return bound > 0 ? `${Math.abs(value) < bound ? "0" : significant(value, 1)} ± ${scientific(bound, 1)}` : "0";
}
