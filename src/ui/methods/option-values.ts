/** Between an option's values and the text of its field. */
import type { OptionDescription, ValueForm } from "../../engine/contract/description.ts";
import { fractionNear } from "../../engine/numerics/numbers.ts";
import type { Tableau } from "../../engine/numerics/rules.ts";
import { readNumber } from "../controls/read-number.ts";

/** The two-stage Radau IIA method, to show how a tableau is laid out. */
const SAMPLE_TABLEAU: Tableau = {
  c: [1 / 3, 1],
  a: [
    [5 / 12, -1 / 12],
    [3 / 4, 1 / 4],
  ],
  b: [3 / 4, 1 / 4],
};

const ADAMS_MOULTON = { rho: [0, -12, 12], sigma: [-1, 8, 5] };

/** A number is shown as a fraction if it is exactly one with a denominator up to this. */
const LARGEST_DENOMINATOR = 1000;
/** A decimal this short is as easy to read as a fraction. */
const SHORT_DECIMAL = 6;

function hasShape(value: unknown, form: ValueForm): boolean {
  switch (form.type) {
    case "choice":
      return form.values.includes(value as string);
    case "boolean":
      return typeof value === "boolean";
    case "integer":
    case "number":
      return typeof value === "number";
    case "numbers":
      return Array.isArray(value);
    case "expression":
      return typeof value === "string" || typeof value === "number";
    case "tableau":
    case "multistep":
      return typeof value === "object" && value !== null && !Array.isArray(value);
  }
}

export const formOf = ({ forms }: OptionDescription, value: unknown): ValueForm | undefined =>
  forms.find((form) => hasShape(value, form));

const clamp = (value: number, { min, max }: { min: number; max: number }): number =>
  Math.min(max, Math.max(min, value));

/** What an option holds just after it is switched to a form. A list starts from the one in use. */
export function startingValue(form: ValueForm, list: number[] = []): unknown {
  switch (form.type) {
    case "numbers": {
      const fits = !form.integer && list.length >= form.minLength && list.length <= form.maxLength;
      if (fits && list.every((point) => point === clamp(point, form))) return list;
      return Array.from({ length: form.minLength }, (_, index) =>
        clamp((index + 1) / (form.integer ? 1 : form.minLength), form),
      );
    }
    case "integer":
    case "number":
      return clamp(1, form);
    case "tableau":
      return SAMPLE_TABLEAU;
    case "multistep":
      return ADAMS_MOULTON;
    default:
      return "1";
  }
}

function writeNumber(value: unknown): string {
  const isLong = typeof value === "number" && !Number.isInteger(value) && String(value).length > SHORT_DECIMAL;
  return (isLong && fractionNear(value, 0, LARGEST_DENOMINATOR)?.join("/")) || String(value);
}

export const writeList = (list: unknown, separator = ", "): string =>
  Array.isArray(list) ? list.map(writeNumber).join(separator) : "";

/** These readers return a sentence where the text is wrong. */
export function readList(text: string): number[] | string {
  const words = text
    .replace(/\s*\/\s*/g, "/")
    .split(/[\s,;|[\]]+/)
    .filter(Boolean);
  const wrong = words.find((word) => readNumber(word) === undefined);
  if (wrong !== undefined) return `“${wrong}” is not a number or a fraction.`;
  return words.length > 0 ? words.map((word) => readNumber(word)!) : "Type numbers with commas between them.";
}

export function writeTableau(value: unknown): string {
  const { c, a, b } = (value ?? {}) as Partial<Tableau>;
  if (!Array.isArray(c) || !Array.isArray(a)) return "";
  const nodes = c.map(writeNumber);
  const width = Math.max(...nodes.map((node) => node.length));
  const line = (node: string, row: unknown): string => `${node.padEnd(width)} | ${writeList(row, "  ")}`;
  return [...nodes.map((node, stage) => line(node, a[stage])), line("", b)].join("\n");
}

/** A line for each stage, with its node and its row of the matrix, and then a line of weights. Rules are ignored. */
export function readTableau(text: string): Tableau | string {
  const lines = text.split("\n").filter((line) => !/^[\s|+_=-]*$/.test(line));
  const rows: number[][] = [];
  for (const line of lines) {
    const row = readList(line);
    if (typeof row === "string") return row;
    rows.push(row);
  }
  const b = rows.pop();
  if (!b || rows.length === 0) return "Give a line “c | a₁ a₂ …” for each stage, and then a line of weights.";
  if (b.length !== rows.length)
    return `The last line needs one weight for each stage: ${rows.length}, not ${b.length}.`;
  const long = rows.findIndex((row) => row.length > b.length + 1);
  if (long >= 0) return `Line ${long + 1} has more entries than there are stages.`;
  return { c: rows.map(([node]) => node), a: rows.map((row) => row.slice(1)), b };
}

export function writeMultistep(value: unknown): string {
  const { rho, sigma } = (value ?? {}) as Record<string, unknown>;
  return rho ? `ρ: ${writeList(rho)}\nσ: ${writeList(sigma)}` : "";
}

export function readMultistep(text: string): { rho: number[]; sigma: number[] } | string {
  const lines = text.split("\n").filter((line) => line.trim());
  if (lines.length !== 2) return "Give a line for ρ and a line for σ, each from the oldest value to the newest.";
  const [rho, sigma] = lines.map((line) => readList(line.replace(/^\s*(ρ|σ|rho|sigma)\s*[:=]?/, "")));
  if (typeof rho === "string") return rho;
  if (typeof sigma === "string") return sigma;
  return rho.length === sigma.length
    ? { rho, sigma }
    : `ρ has ${rho.length} coefficients and σ has ${sigma.length}. Fill the shorter with zeros.`;
}
