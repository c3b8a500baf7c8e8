/** Names, numbers and signs in TeX. */
import { canonicalName, GREEK_NAMES } from "./names.ts";
import type { BuiltIn, Operator } from "./syntax.ts";

export const TEX_COMMANDS = new Set("exp log sin cos tan sec csc cot sinh cosh tanh min max arg gcd".split(" "));
export const FUNCTION_HEADS: Partial<Record<BuiltIn, string>> = {
  asin: "\\arcsin",
  acos: "\\arccos",
  atan: "\\arctan",
  gamma: "\\Gamma",
  beta: "\\mathrm{B}",
  sign: "\\operatorname{sgn}",
  re: "\\operatorname{Re}",
  im: "\\operatorname{Im}",
  delta: "\\delta",
  zeta: "\\zeta",
  log10: "\\log_{10}",
  log2: "\\log_{2}",
  acot: "\\operatorname{arccot}",
  expi: "\\operatorname{Ei}",
};
export const INDEXED_HEADS: Partial<Record<BuiltIn, string>> = {
  besselj: "J",
  besseli: "I",
  bessely: "\\mathrm{Y}",
  besselk: "\\mathrm{K}",
  mittagLeffler: "E",
};
export const OPERATORS: Partial<Record<Operator, string>> = {
  "<=": "\\le",
  ">=": "\\ge",
  "!=": "\\ne",
  ".*": "\\odot",
  and: "\\land",
  or: "\\lor",
};
export const FRACTIONAL_HEADS = { caputo: "{}^{C}\\!D", riemannLiouville: "{}^{RL}\\!D", fractionalIntegral: "I" };
export const CONSTANTS = { pi: "\\pi", e: "\\mathrm{e}", i: "\\mathrm{i}", Infinity: "\\infty" };

function lettersToTex(letters: string): string {
  if (GREEK_NAMES.has(letters)) return letters === "phi" || letters === "epsilon" ? `\\var${letters}` : `\\${letters}`;
  if (/^(?:[a-zA-Z]|\d*)$/.test(letters)) return letters;
  return `\\${/^\w+$/.test(letters) ? "mathrm" : "text"}{${letters.replaceAll("_", "\\_")}}`;
}

/** Typesets a name in any spelling. Only its letters, digits, underscores and primes reach the TeX. */
export function nameToTex(spelling: string): string {
  const name = canonicalName(spelling);
  const primes = "'".repeat(name.split("'").length - 1);
  const safe = name.replace(/[^\p{L}\d_]/gu, "");
  const [, stem = safe, index = ""] = /^([^_]+)_(.+)$/.exec(safe) ?? /^(\p{L}+)(\d+)$/u.exec(safe) ?? [];
  if (/^(?:hat|bar|tilde)$/.test(index)) return `\\${index}{${lettersToTex(stem)}}${primes}`;
  return lettersToTex(stem) + (index && `_{${lettersToTex(index)}}`) + primes;
}

export function numberToTex(value: number): string {
  const [digits, exponent] = String(value).split("e");
  if (exponent === undefined) return digits;
  return `${digits === "1" ? "" : `${digits} \\times `}10^{${Number(exponent)}}`;
}
