/** Finds the mathematics in a plain label, so that the page and every export can set it as mathematics. */
import { GREEK_NAMES, greekName } from "../../engine/notation/names.ts";

export interface LabelRun {
  text: string;
  /** A variable is set in italics, and an operator's name upright. */
  role?: "variable" | "name";
  script?: "sub" | "sup";
}

export interface LabelPart {
  isMaths: boolean;
  runs: LabelRun[];
}

const OPERATORS = new Set(["Re", "Im", "log", "ln", "exp", "max", "min", "sin", "cos"]);
const SCRIPTS = { sub: "₀₁₂₃₄₅₆₇₈₉₋₊ₙⱼᵢₖₘ", sup: "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿʲⁱᵏᵐ" };
const PIECES = new RegExp(`[${SCRIPTS.sub}]+|[${SCRIPTS.sup}]+|[A-Za-zÀ-ž]+(?:_[A-Za-z\\d]+|\\d+)?|[^]`, "gu");
const GREEK_LETTER = /^[α-ω]$/u;

const GREEK_BLOCK = Array.from({ length: 57 }, (_, k) => String.fromCodePoint(0x391 + k));

/** "lambda" as λ. Any other name stays as it is. */
export const asLetter = (name: string): string => GREEK_BLOCK.find((letter) => greekName(letter) === name) ?? name;

/** Undefined for a word. In a title "y1" is y₁ and "lambda" is λ; elsewhere "L1" and "theta" may be names of methods. */
function runsOf(piece: string, isTitle: boolean): LabelRun[] | undefined {
  const script = (["sub", "sup"] as const).find((place) => SCRIPTS[place].includes(piece[0]));
  if (script) return [{ text: piece.normalize("NFKC"), script, role: /\p{L}/u.test(piece) ? "variable" : undefined }];
  const [, stem, index] = /^([A-Za-zÀ-ž]+)_?(.*)$/.exec(piece) ?? [];
  if (!stem) return [{ text: piece, role: GREEK_LETTER.test(piece) ? "variable" : undefined }];
  if (OPERATORS.has(piece)) return [{ text: piece, role: "name" }];
  if (isTitle ? stem.length > 1 && !GREEK_NAMES.has(stem) : piece.length > 1) return undefined;
  const subscript: LabelRun = { text: index, script: "sub", role: /^\p{L}$/u.test(index) ? "variable" : "name" };
  return [{ text: asLetter(stem), role: "variable" }, ...(index ? [subscript] : [])];
}

const forced = (text: string): LabelRun[] =>
  (text.match(PIECES) ?? []).flatMap((piece) => runsOf(piece, true) ?? { text: piece, role: "variable" });

/** Stretches without a word that hold a variable are mathematics, and so is anything between dollar signs. */
export function parseLabel(label: string, isTitle = false): LabelPart[] {
  const parts: LabelPart[] = [];
  const addText = (text: string): void => {
    const last = parts.at(-1);
    if (last && !last.isMaths) last.runs[0].text += text;
    else if (text) parts.push({ isMaths: false, runs: [{ text }] });
  };
  label.split(/\$([^$]+)\$/).forEach((stretch, k) => {
    if (k % 2 === 1) return void parts.push({ isMaths: true, runs: forced(stretch) });
    const isWordy = (token: string, next = ""): boolean =>
      (token.match(PIECES) ?? []).some((piece) => !runsOf(piece, isTitle)) ||
      /\de-?\d/.test(token) ||
      (token === "a" && /^[A-Za-z]{2}/.test(next));
    const tokens = stretch.split(" ");
    for (let start = 0, end: number; start < tokens.length; start = end) {
      end = start + 1;
      const isWord = isWordy(tokens[start], tokens[end]);
      while (!isWord && end < tokens.length && !isWordy(tokens[end], tokens[end + 1])) end++;
      const text = tokens.slice(start, end).join(" ");
      const runs = isWord ? [] : forced(text);
      if (runs.some(({ role, script }) => role === "variable" || script)) parts.push({ isMaths: true, runs });
      else addText(text);
      if (end < tokens.length) addText(" ");
    }
  });
  return parts;
}

/** Plotly reads tags and links in its labels, and a label may come from a stranger's link. */
export const escapeLabel = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** In the few tags that Plotly knows. */
export const labelMarkup = (label: string, isTitle: boolean): string =>
  parseLabel(label, isTitle)
    .flatMap(({ runs }) => runs)
    .map(({ text, role, script }) => {
      const letters = role === "variable" ? `<i>${escapeLabel(text)}</i>` : escapeLabel(text);
      return script ? `<${script}>${letters}</${script}>` : letters;
    })
    .join("");
