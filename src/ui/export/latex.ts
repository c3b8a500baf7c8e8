/** Text, numbers and tables as LaTeX that pdflatex reads with only the booktabs package. */
import type { Cell } from "../../engine/files/csv.ts";
import { type LabelRun, parseLabel } from "../plot/labels.ts";

const SPECIALS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // After the \\ that ends a row, LaTeX would read these as its arguments.
  "[": "{[}",
  "*": "{*}",
  "–": "--",
  "—": "---",
  "’": "'",
  "…": "\\dots{}",
  ...Object.fromEntries([..."&%$#_{}"].map((letter) => [letter, `\\${letter}`])),
};

const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega";

/** Letters that pdflatex knows only in formulas. */
const SYMBOLS: Record<string, string> = {
  ...Object.fromEntries(GREEK.split(" ").map((name, at) => [String.fromCharCode("α".charCodeAt(0) + at), `\\${name}`])),
  ...Object.fromEntries([..."₀₁₂₃₄₅₆₇₈₉"].map((letter, digit) => [letter, `{}_${digit}`])),
  ...Object.fromEntries([..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((letter, digit) => [letter, `{}^${digit}`])),
  ο: "o",
  ε: "\\varepsilon",
  φ: "\\varphi",
  "⁻": "{}^-",
  "−": "-",
  "′": "'",
  "≈": "\\approx",
  "≤": "\\le",
  "≥": "\\ge",
  "×": "\\times",
  "·": "\\cdot",
  "∞": "\\infty",
  "→": "\\to",
  "‖": "\\|",
  "∫": "\\int",
  "∂": "\\partial",
  "±": "\\pm",
  "°": "{}^\\circ",
  "″": "''",
  "⇒": "\\Rightarrow",
  Υ: "\\Upsilon",
  Γ: "\\Gamma",
  Δ: "\\Delta",
  Θ: "\\Theta",
  Λ: "\\Lambda",
  Ξ: "\\Xi",
  Π: "\\Pi",
  Σ: "\\Sigma",
  Φ: "\\Phi",
  Ψ: "\\Psi",
  Ω: "\\Omega",
};

export function latexText(text: string): string {
  return [...text.replace(/\s+/g, " ")]
    .map((letter) => SPECIALS[letter] ?? (letter in SYMBOLS ? `\\ensuremath{${SYMBOLS[letter]}}` : letter))
    .join("");
}

function latexRun({ text, role, script }: LabelRun): string {
  const letters = [...text].map((letter) =>
    letter in SYMBOLS
      ? `${SYMBOLS[letter]} `.replace(/^' $/, "'")
      : IN_MATHS.test(letter)
        ? letter
        : `\\mbox{${latexText(letter)}}`,
  );
  const set =
    role !== "name"
      ? letters.join("")
      : script
        ? `\\mathrm{${letters.join("")}}`
        : `\\mathop{\\mathrm{${letters.join("")}}}\\nolimits `;
  return script ? `${script === "sub" ? "_" : "^"}{${set}}` : set;
}

const IN_MATHS = /[A-Za-z\d\s=+\-*/<>|()[\].,:;!']/;

/** A plot's label, with its mathematics set as mathematics. */
export const latexLabel = (label: string, isTitle = false): string =>
  parseLabel(label, isTitle)
    .map(({ isMaths, runs }) => {
      if (!isMaths) return latexText(runs[0].text);
      // TeX takes no two scripts of a kind on one letter.
      return `$${runs
        .map((run, k) => (run.script && (k === 0 || runs[k - 1].script) ? "{}" : "") + latexRun(run))
        .join("")
        .trim()}$`;
    })
    .join("");

/** How a column's numbers are set: errors with a power of ten, orders with two decimals, counts in full. */
type NumberStyle = "scientific" | "decimal" | "integer";

const MISSING = "--";
const DECIMALS = 2;

function latexNumber(value: number, style: NumberStyle): string {
  if (Number.isNaN(value)) return MISSING;
  if (!Number.isFinite(value)) return value > 0 ? "$\\infty$" : "$-\\infty$";
  if (style === "integer" || value === 0) return `$${value}$`;
  if (style === "decimal") return `$${value.toFixed(DECIMALS)}$`;
  const [mantissa, exponent] = value.toExponential(DECIMALS).split("e");
  return `$${mantissa} \\times 10^{${Number(exponent)}}$`;
}

/** Two decimals show a number in this range well. */
const DECIMAL_RANGE = [0.1, 1e4];

function styleOf(cells: Cell[]): NumberStyle {
  const sizes = cells.filter((cell): cell is number => Number.isFinite(cell) && cell !== 0).map(Math.abs);
  if (sizes.every(Number.isSafeInteger)) return "integer";
  return sizes.every((size) => size >= DECIMAL_RANGE[0] && size < DECIMAL_RANGE[1]) ? "decimal" : "scientific";
}

/** Columns named "method: error" and "method: order" stand under one heading for the method. */
function groupLines(groups: string[]): string[] {
  if (groups.every((group) => group === "")) return [];
  const starts = [...groups.keys()].filter((column) => column === 0 || groups[column] !== groups[column - 1]);
  const spans = starts.map((start, index) => ({ start, end: starts[index + 1] ?? groups.length, name: groups[start] }));
  const cells = spans.map(({ start, end, name }) => `\\multicolumn{${end - start}}{c}{${latexText(name)}}`);
  const rules = spans.filter(({ name }) => name).map(({ start, end }) => `\\cmidrule(lr){${start + 1}-${end}}`);
  return [`  ${cells.join(" & ")} \\\\`, `  ${rules.join(" ")}`];
}

export function latexTable(headings: string[], rows: Cell[][]): string {
  const columns = headings.map((_, column) => rows.map((row) => row[column]));
  const styles = columns.map(styleOf);
  const alignment = columns.map((cells) => (cells.some((cell) => typeof cell === "number") ? "r" : "l"));
  const set = (cell: Cell, column: number): string =>
    typeof cell === "number" ? latexNumber(cell, styles[column]) : cell == null ? MISSING : latexText(cell);
  const line = (cells: Cell[]): string =>
    `  ${headings.map((_, column) => set(cells[column], column)).join(" & ")} \\\\`;
  return [
    "% Needs \\usepackage{booktabs}",
    `\\begin{tabular}{${alignment.join("")}}`,
    "  \\toprule",
    ...groupLines(headings.map((heading) => /^(.*): /.exec(heading)?.[1] ?? "")),
    line(headings.map((heading) => heading.replace(/^.*: /, ""))),
    "  \\midrule",
    ...rows.map(line),
    "  \\bottomrule",
    "\\end{tabular}",
    "",
  ].join("\n");
}

/** Equations one under another. They need the amsmath package. */
export function latexEquations(lines: string[]): string {
  return `\\begin{gather*}\n${lines.map((line) => `  ${line}`).join(" \\\\\n")}\n\\end{gather*}\n`;
}
