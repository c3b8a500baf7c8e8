/** Numbers as spreadsheets and instruments write them. */

export type DecimalMark = "." | ",";

/** No number is longer, and the patterns need not be tried on long text. */
const LONGEST = 400;

const pattern = (mark: string, separator: string): RegExp => {
  const whole = `(?:\\d+|[1-9]\\d{0,2}(?:[${separator}'’\\s]\\d{3})+)`;
  return new RegExp(`^[+-]?(?:${whole}(?:[${mark}]\\d*)?|[${mark}]\\d+)(?:[ed][+-]?\\d+)?$`, "i");
};
const PLAIN = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
/** Digits and signs as East Asian keyboards type them. */
const FULL_WIDTH = /[＋－．０-９]/g;
const PATTERNS = { ".": pattern(".", ","), ",": pattern(",", ".") };
const SEPARATORS = { ".": /[,'’\s]/g, ",": /[.'’\s]/g };

/** The number in a trimmed cell, or NaN. Thousands may be grouped, and an exponent may have Fortran's D. */
export function readNumber(cell: string, mark: DecimalMark): number {
  if (cell.length > LONGEST) return NaN;
  if (mark === "." && PLAIN.test(cell)) return Number(cell);
  const text = cell.replace(/[−–]/g, "-").replace(FULL_WIDTH, (letter) => letter.normalize("NFKC"));
  if (!PATTERNS[mark].test(text)) return NaN;
  return Number(text.replace(SEPARATORS[mark], "").replace(",", ".").replace(/d/i, "e"));
}

export const isNumber = (cell: string): boolean =>
  !Number.isNaN(readNumber(cell, ".")) || !Number.isNaN(readNumber(cell, ","));

/** Whether a cell is empty, or holds what programs write for a missing value. */
export const isMissing = (cell: string): boolean =>
  /^(?:|[-–—?]|na|n\/a|nan|null|none|-?inf|#[a-z/0]+[!?a])$/i.test(cell);
