import { lazy } from "../../numerics/memoize.ts";
import { toDigits } from "../../numerics/numbers.ts";
import { greekName, isLetter, wolframLetter } from "../names.ts";
import { standardFunction } from "../standard-functions.ts";
import { programOf, type Source, type Span } from "./source.ts";
import * as symbols from "./symbols.ts";

export interface Token extends Span {
  kind: "number" | "word" | "sign";
  text: string;
  /** Whether white space stands before it. */
  spaced: boolean;
  /** "standard" is np.e or \sin, which no user's name hides; "greek" is γ, which is never the gamma function. */
  style?: "standard" | "greek" | "upright";
}

const NUMBER = /(?:\d+(?:\{,\}\d+|\.(?![.*/^])\d*)?|\.\d+)(?:(?:[eE]|\*\^)[-+−]?\d+)?/y;
const WORD = /[\p{Script=Latin}\p{Script=Cyrillic}][\p{Script=Latin}\p{Script=Cyrillic}\d]*/uy;
/** Maxima's %pi is a constant, but directly after a name or a bracket the sign is a remainder. */
const COMMAND = /\\\[[A-Z][A-Za-z]+\]|\\[a-zA-Z]+|\\[^]|%e(?=\^)|%(?<![A-Za-z]\w*%|[)\]]%)(?:pi|e|i)\b/y;
const BLANK =
  /(?:[^\S\n]|[\u00ad\u200b-\u200d\u2060-\u2063`]|▒|\\\*(?=\w+Box)|_\?\w+|_(?:Real|Integer|Complex)\b|\\\s|\(\*[^]*?\*\)|\.\.\.(?=\s*\n))+/y;
/** A percent sign starts a comment only where it cannot be a remainder. */
const COMMENT =
  /#.*|%[ \t]*\n|(?<=(?:^|;) {0,9})%(?!(?:pi|e|i)\b).*|(?<=\s)(?:%%.*|% *[a-z]+ (?!and |or |if |else )[a-z]{2}[^()*/^+<>=\n]*$)/imy;
/** TeX and MATLAB have no such remainder, so there a last word or an equation's number is a comment too. */
const LABEL = /(?<=\s)% *(?:\([A-Z]?[\d.]+[a-z]?\)|[a-z]{4,})[ \t]*$/imy;
/** After a number, a percent sign that no operand follows closely. */
const PERCENT = /\\%|%(?![\w(.\\\n]|-\S)/y;
/** In TeX a tilde is a space, and elsewhere MATLAB's "not". */
const TIE = /~(?!=)/y;
const ARGUMENT = /\*?\s*\{([^{}]*)\}/y;
const DOT_ACCENTS = new Map([
  ["\u0307", "\\dot"],
  ["\u0308", "\\ddot"],
]);

/** One character of the text, with the look of its font taken off. `from` is its offset in the text. */
interface Glyph {
  text: string;
  from: number;
}

/** Mathematical italics and the like become plain letters, and ẏ becomes y with a separate dot. */
function plainGlyphs(text: string): Glyph[] {
  const glyphs: Glyph[] = [];
  let from = 0;
  for (const character of text) {
    if (character <= "~") {
      glyphs.push({ text: character, from: from++ });
      continue;
    }
    const decomposed = character.normalize("NFD");
    const styled = /[\u{1d400}-\u{1d7ff}ℎℓµϕϑϵϱϰ\u2126ﬀ-ﬄ０-９Ａ-Ｚａ-ｚ]/u.test(character);
    const plain = styled
      ? character.normalize("NFKC")
      : /^[w-zW-Z]\u0308|\u0307/.test(decomposed)
        ? decomposed
        : character;
    for (const unit of plain.split("")) glyphs.push({ text: unit, from });
    from += character.length;
  }
  return glyphs;
}

class Lexer {
  readonly tokens: Token[] = [];
  private readonly source: Source;
  private readonly text: string;
  private readonly offsets: number[];
  private at = 0;
  private start = 0;
  private spaced = false;
  /** The open braces. Those of a font command are not part of the formula. */
  private readonly braces: ("group" | "upright" | "font")[] = [];
  /** For each open environment, whether it is a matrix. */
  private readonly matrices: boolean[] = [];
  /** How each letter was first written, where TeX has several ways. */
  private readonly looks = new Map<string, string>();
  private look = "";
  private readonly hasComments = lazy(() => this.source.isTex || programOf(this.source.text) === "matlab");

  constructor(source: Source, glyphs: Glyph[], end: number) {
    this.source = source;
    this.text = glyphs.map((glyph) => glyph.text).join("");
    this.offsets = [...glyphs.map((glyph) => glyph.from), end];
    this.match(symbols.PROMPT);
    while (this.at < this.text.length) this.step();
  }

  private get span(): Span {
    const position = this.offsets[this.start];
    return { position, length: Math.max(1, this.offsets[this.at] - position) };
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private emit(kind: Token["kind"], text: string, style?: Token["style"]): void {
    this.tokens.push({ kind, text, style, spaced: this.spaced, ...this.span });
    this.spaced = false;
    if (kind === "word" && style !== "standard" && isLetter(text)) this.compareLook(text);
  }

  private compareLook(name: string): void {
    const look = this.look || (/var/.test(this.source.quote(this.span)) ? "var" : "");
    if ((this.looks.get(name) ?? look) !== look)
      this.source.note(`The letter ${name} is written in two ways, which were read as one name.`);
    this.looks.set(name, look);
    this.look = "";
  }

  private step(): void {
    this.start = this.at;
    let found;
    if (
      this.match(BLANK) ||
      (this.source.isTex && this.match(TIE)) ||
      ("#%".includes(this.text[this.at]) && (this.match(COMMENT) || (this.hasComments() && this.match(LABEL))))
    )
      this.spaced = true;
    else if (this.matrices.at(-1) && this.match(/&/y)) this.emit("sign", ",");
    else if (this.match(/\n/y)) this.lineBreak("\n");
    else if (this.match(/\.\./y)) this.emit("sign", "..");
    else if ((found = this.match(NUMBER))) this.number(found[0]);
    else if ((found = this.match(symbols.SUPERSCRIPTS))) this.bracketed(["^", "{"], found[0], "}");
    else if ((found = this.match(symbols.SUBSCRIPTS))) this.bracketed(["_", "{"], found[0], "}");
    else if ((found = this.match(/[¼-¾⅐-⅞]/y))) this.vulgarFraction(found[0]);
    else if (this.match(symbols.MODULE_PREFIX)) this.emit("word", this.match(/\w+/y)?.[0] ?? "", "standard");
    else if ((found = this.match(COMMAND))) this.command(found[0]);
    else if (!this.word()) this.sign();
  }

  private lineBreak(sign: string): void {
    this.emit("sign", sign);
    this.spaced = true;
  }

  private number(text: string): void {
    const plain = text.replace("{,}", ".").replace("*^", "e").replace("−", "-");
    if (!Number.isFinite(Number(plain))) throw this.source.error(this.span, "This number is too large.");
    if (this.source.isTex && /e[-+]/.test(text)) this.source.note(`"${text}" was read as the number ${Number(plain)}.`);
    const isShare = this.tokens.at(-1)?.text !== "^" && this.match(PERCENT);
    this.emit("number", isShare ? String(toDigits(Number(plain) / 100, 15)) : plain);
    if (isShare) this.source.note(`${this.source.quote(this.span)} was read as ${this.tokens.at(-1)?.text}.`);
  }

  private vulgarFraction(character: string): void {
    if (this.tokens.at(-1)?.kind === "number") {
      throw this.source.error(this.span, `Is ${character} added to the number before it, or a factor? Write + or *.`);
    }
    this.bracketed(["{"], character, "}");
  }

  private bracketed(opening: string[], raised: string, closing: string): void {
    const glyphs = [...raised].flatMap((character, k) =>
      [...character.replace("ᐟ", "/").replace("·", ".").normalize("NFKC").replace("ɑ", "α")].map((text) => ({
        text,
        from: this.offsets[this.start + k],
      })),
    );
    for (const sign of opening) this.emit("sign", sign);
    this.tokens.push(...new Lexer(this.source, glyphs, this.offsets[this.at]).tokens);
    this.emit("sign", closing);
  }

  private word(): boolean {
    const greek = greekName(this.text[this.at]);
    if (greek) {
      this.at++;
      this.emit("word", greek + (this.match(/\d+/y)?.[0] ?? ""), "greek");
      return true;
    }
    let letters = this.match(WORD)?.[0];
    if (letters === undefined) return false;
    // Raised and lowered letters belong to the Latin script too, and an accent belongs to one letter.
    const script = letters.search(/[ʰ-˿ᴬ-ᶿⁱⁿₐ-ₜⱼ]/);
    if (script > 0) letters = letters.slice(0, script);
    else if (letters.length > 1 && DOT_ACCENTS.has(this.text[this.at])) letters = letters.slice(0, -1);
    this.at = this.start + letters.length;
    const upright = this.braces.includes("upright");
    const name = letters.startsWith("var") ? (greekName(letters) ?? letters) : letters;
    this.emit("word", name, upright ? (/^[dei]$/.test(name) ? "standard" : "upright") : undefined);
    return true;
  }

  private command(name: string): void {
    const bare = name.slice(1);
    const greek = name.startsWith("\\[") ? wolframLetter(name.slice(2, -1)) : greekName(bare);
    if (/^\\(?:math(?:cal|scr|bb|bf)|boldsymbol|bm)$/.test(name)) this.look = name;
    if (greek) this.emit("word", greek, "greek");
    else if (symbols.LAYOUT.has(name)) this.spaced = true;
    else if (symbols.ASIDES.has(name)) this.spaced = this.match(ARGUMENT) !== null;
    else if (symbols.UPRIGHT_FONTS.has(name)) this.font("upright");
    else if (symbols.OTHER_FONTS.has(name) || (name === "\\textcolor" && this.match(ARGUMENT))) this.font("font");
    else if (symbols.BRACKET_SIZES.has(name)) this.sizedBracket(name);
    else if (name === "\\begin" || name === "\\end") this.environment(name);
    else if (symbols.SIGNS.get(name) === "\\\\") {
      this.match(/\[[\d.]+[a-z]{2}\]/y);
      this.lineBreak(this.matrices.at(-1) ? ";" : "\\\\");
    } else if (this.known(name)) return;
    else if (standardFunction(bare) && !/^(?:matrix|array|vector)$/.test(bare)) this.emit("word", bare, "standard");
    else if (name === "\\ell") this.emit("word", "l");
    else if (/^\\i+nt$/.test(name)) throw this.source.error(this.span, "Write one \\int with its limits per variable.");
    else throw this.source.error(this.span, `The command ${this.source.quote(this.span)} is not understood here.`);
  }

  private font(kind: "upright" | "font"): void {
    if (!this.match(/\*?\s*\{/y)) this.match(/\s*/y);
    else if (["^", "_"].includes(this.tokens.at(-1)?.text ?? "")) this.openGroup();
    else this.braces.push(kind);
  }

  private openGroup(): void {
    this.braces.push("group");
    this.emit("sign", "{");
  }

  private sizedBracket(size: string): void {
    this.match(/\s*/y);
    if (this.match(/\./y) || !/(?:left|right|l|r)$/.test(size) || !this.match(/\||\\vert\b/y)) return;
    this.emit("sign", /(?:left|l)$/.test(size) ? "|(" : ")|");
  }

  /** Environments with a brace and rows become one kind of bracket. The others only lay the formula out. */
  private environment(edge: string): void {
    const name = this.match(ARGUMENT)?.[1] ?? "";
    if (edge === "\\begin" && /^(?:array|alignat|alignedat)/.test(name)) this.match(ARGUMENT);
    const last = this.tokens.at(-1);
    const braced = edge === "\\begin" && last?.text === "(" && !this.source.quote(last).includes("(");
    const isBracketed = /^(?:array|matrix)/.test(name) && !braced && (last?.text === "(" || last?.text === "[");
    const opensMatrix = isBracketed || /^(?:[pbB]|small)matrix/.test(name);
    if (braced && /^(?:array|matrix|aligned)/.test(name)) this.tokens.pop();
    if (edge === "\\begin") this.matrices.push(opensMatrix);
    if (edge === "\\begin" ? opensMatrix : this.matrices.pop()) this.emit("sign", edge === "\\begin" ? "[" : "]");
    else if (/cases|^array|^matrix/.test(name)) this.emit("sign", edge);
    else if (!/^(?:equation|align|eqnarray|gather|multline|split|displaymath|math|subequations|flalign)/.test(name)) {
      throw this.source.error(this.span, `The environment ${this.source.quote(this.span)} is not understood here.`);
    }
  }

  private known(spelling: string): boolean {
    const [sign, standard] = [symbols.SIGNS.get(spelling), symbols.STANDARD_NAMES.get(spelling)];
    if (standard) this.emit("word", standard, "standard");
    for (const each of sign ? [sign] : (symbols.LIGATURES.get(spelling) ?? [])) this.emit("sign", each);
    return sign !== undefined || standard !== undefined || symbols.LIGATURES.has(spelling);
  }

  private sign(): void {
    const isArgument = ["^", "_", "\\frac", "}"].includes(this.tokens.at(-1)?.text ?? "");
    if (this.match(isArgument ? /\{\s*\\rm\s+(?=[de]\s*\})/y : /\{\s*\\rm\b/y)) return void this.braces.push("upright");
    if (this.match(/\{/y)) return this.openGroup();
    if (this.match(/\}/y)) return (this.braces.pop() ?? "group") === "group" ? this.emit("sign", "}") : undefined;
    if (this.match(/(?<=\s)\|\|(?=\s)|(?<=[\w)\]])\|\|(?=[\w(]+\s*[<>=])/y)) return this.emit("sign", "or");
    const ahead = this.spaced && this.text[this.at] === "%" ? this.text.slice(this.at, this.at + 16) : "";
    if (/^% *\([\d.]+\)/.test(ahead) || (/^% *[a-z]{2}/i.test(ahead) && this.hasComments()))
      this.source.note("The sign % was read as a remainder, not as the start of a comment.");
    const accent = DOT_ACCENTS.get(this.text[this.at]);
    const letter = this.tokens.at(-1);
    if (accent && letter?.kind === "word") {
      this.at++;
      return void this.tokens.splice(-1, 0, { ...letter, kind: "sign", text: accent });
    }
    for (const length of [2, 1]) {
      this.at = Math.min(this.start + length, this.text.length);
      if (this.known(this.text.slice(this.start, this.at))) return;
    }
    const character = String.fromCodePoint(this.text.codePointAt(this.start) ?? 0);
    throw this.source.error(this.span, `The character "${character}" has no meaning in a formula.`);
  }
}

/** Splits a text of any spelling into numbers, words and signs, leaving out what only lays it out. */
export function tokenize(source: Source): Token[] {
  return new Lexer(source, plainGlyphs(source.text), source.text.length).tokens;
}
