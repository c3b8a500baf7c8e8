/** Numbers as a book sets them. */
import { toDigits } from "../../engine/numerics/numbers.ts";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const withMinus = (text: string): string => text.replaceAll("-", "−");

export const superscript = (whole: number): string =>
  String(whole)
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);

const notFinite = (value: number): string => (Number.isNaN(value) ? "—" : value > 0 ? "∞" : "−∞");

/** 1.23 × 10⁻⁴ */
export function scientific(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return notFinite(value);
  if (value === 0) return "0";
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  return `${withMinus(mantissa)}\u202f×\u202f10${superscript(Number(exponent))}`;
}

/** Rounded to so many digits, keeping the zeros among them. */
export function significant(value: number, digits: number): string {
  const size = Math.abs(Number(value.toPrecision(digits)));
  return size >= 1e-3 && size < 10 ** digits ? withMinus(value.toPrecision(digits)) : scientific(value, digits);
}

/** As short as it can be within so many digits. */
export function plain(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return notFinite(value);
  if (Number.isInteger(value) && Math.abs(value) < 1e9) {
    // The first call of toLocaleString would hold up the page for 25 ms.
    return withMinus(Math.abs(value) < 1e4 ? String(value) : String(value).replace(/\B(?=(\d{3})+$)/g, "\u202f"));
  }
  const rounded = Number(value.toPrecision(digits));
  if (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e9) return withMinus(String(rounded));
  const shortest = rounded.toExponential().replace(/^-|\.|e.*/g, "").length;
  return scientific(rounded, shortest).replace(/^1\u202f×\u202f/, "");
}

export const fixed = (value: number, decimals = 2): string =>
  Number.isFinite(value) ? withMinus((Number(value.toFixed(decimals)) + 0).toFixed(decimals)) : notFinite(value);

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${plain(milliseconds / 1000, 2)} s`;
  return `${plain(toDigits(milliseconds, 2))} ms`;
}
