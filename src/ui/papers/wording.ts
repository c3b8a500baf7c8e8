/** The words of a paper's table. */
import { type Agreement, ROUNDING_LEVEL } from "../../gallery/agreement.ts";
import type { PublishedFigure, PublishedRow } from "../../gallery/case-types.ts";
import { plain, scientific } from "../plot/numbers.ts";
import { NORM_NAMES } from "../views/common/choosers.tsx";

export const AGREEMENT_NAMES: Record<Agreement, string> = {
  agrees: "✓ agrees",
  rounding: `≈ both below ${plain(ROUNDING_LEVEL)}`,
  differs: "≠ differs",
  unpublished: "no figure",
};

const LETTERS: Record<string, string> = { alpha: "α", gamma: "γ", mu: "μ", nu: "ν", omega: "ω" };
const withLetters = (text: string): string => text.replace(/\b(alpha|gamma|mu|nu|omega)\b/g, (name) => LETTERS[name]);

/** What tells a figure from the others of its table, less the tolerances and the point, which stand beside it. */
export function columnName({ source }: PublishedFigure): string {
  const parts = source.split(", ").filter((part, k) => k > 0 && !/^(t =|point) /.test(part));
  const names = parts.map((part) => [...new Set(part.replace(/ at 1e-\d+/g, "").split("; "))].join(" and "));
  return withLetters(names.join(", "));
}

export function measureName({ measure: { error, point = [], unknown, relative, weight } }: PublishedFigure): string {
  const coordinates = [point].flat().map((value) => plain(value));
  const at = coordinates.length > 1 ? `at (${coordinates.join(", ")})` : `at t = ${coordinates[0]}`;
  const place = error === "at" ? at : weight ? "in a weighted L² norm" : NORM_NAMES[error];
  return [relative && "relative", "error", unknown && `of ${unknown}`, place].filter(Boolean).join(" ");
}

export function rowName({ steps = NaN, tolerance, options, parameters }: PublishedRow): string {
  const driver =
    tolerance === undefined
      ? `${plain(steps)} ${steps === 1 ? "step" : "steps"}`
      : `tolerance ${scientific(tolerance, 1)}`;
  const settings = Object.entries({ ...options, ...parameters }).map(
    ([name, value]) => `${withLetters(name)} = ${typeof value === "number" ? plain(value, 4) : value}`,
  );
  return [driver, ...settings].join(", ");
}
