import { LIMITS } from "../../limits.ts";
import { canonicalName, GREEK_NAMES } from "../names.ts";
import { readDerivative } from "./derivative-signs.ts";
import { isIntegralSign, type OpenIntegral, readIntegral, readSeriesSign, takeDifferential } from "./integral-sign.ts";
import { callAt, endsOperand, type Group, groupAt, isSign, type Row, signAt, splitRow, type Word } from "./pieces.ts";
import { type Source, type Span, spanning } from "./source.ts";
import { readTexForm } from "./tex-forms.ts";
import type { Token } from "./tokens.ts";

const CLOSING = new Map(Object.entries({ "(": ")", "[": "]", "{": "}", "|(": ")|", "|": "|", "⌊": "⌋", "⌈": "⌉" }));
const BRACKET_FUNCTIONS = new Map(Object.entries({ "|(": "abs", "|": "abs", "⌊": "floor", "⌈": "ceil" }));
const ROW_ENDS = [")", "]", "}", "⌋", "⌉", ",", "\\end"];
/** These are functions too. */
const INFIX_WORDS = ["and", "or", "xor", "mod"];
const KEYWORDS = ["not", "if", "then", "else", "elseif"];

/** Each subscript spells the whole name out again, so an endless one would take quadratic time. */
const LONGEST_NAME = 100;

/** Reads tokens into pieces. It knows which names are declared, but not what they mean. */
export class Grammar {
  /** The integrals being read, the innermost last. */
  readonly integrals: OpenIntegral[] = [];
  private index = 0;
  private depth = 0;
  private bracket = "";

  constructor(
    readonly source: Source,
    private readonly tokens: Token[],
    readonly isDeclared: (name: string) => boolean,
  ) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  next(): Token {
    const token = this.peek();
    if (!token) throw this.source.error(this.tokens.at(-1) ?? this.source.whole, "The formula stops short here.");
    this.index++;
    return token;
  }

  accept(...signs: string[]): boolean {
    const found = isSign(this.peek(), ...signs);
    if (found) this.index++;
    return found;
  }

  /** From `first` to the last token read. */
  since(first: Token): Span & { spaced: boolean } {
    return { ...spanning(first, this.tokens[this.index - 1]), spaced: first.spaced };
  }

  /** Cuts the next token in two, as TeX does in \frac12 or \int_0^ty. */
  cut(length: number): void {
    const token = this.tokens[this.index];
    if (length >= token.text.length) return;
    const parts = [token.text.slice(0, length), ...(token.text.slice(length).match(/^[\d.]+|.+/g) ?? [])];
    let offset = 0;
    const tokens = parts.map((text, k): Token => {
      const position = token.position + Math.min(offset, token.length - 1);
      offset += text.length;
      const kind = /^\.?\d/.test(text) ? "number" : "word";
      return { kind, text, position, length: text.length, spaced: k === 0 && token.spaced };
    });
    this.tokens.splice(this.index, 1, ...tokens);
  }

  /** How far ahead the token after a bracketed group lies, or `ahead` itself if no group opens there. */
  pastGroup(ahead: number): number {
    let open = 0;
    for (let k = ahead; this.peek(k); k++) {
      if (isSign(this.peek(k), "(", "[", "{")) open++;
      else if (open === 0) break;
      else if (isSign(this.peek(k), ")", "]", "}") && --open === 0) return k + 1;
    }
    return ahead;
  }

  /** Reads up to a comma, a closing bracket, or wherever `stops` says. */
  row(stops?: (row: Row, token: Token) => boolean): Row {
    const row: Row = [];
    for (let token = this.peek(); token && !this.endsRow(row, token) && !stops?.(row, token); token = this.peek()) {
      const pieces = this.pieces(row);
      if (pieces.length === 0 && isSign(row.at(-1), "*")) row.pop();
      row.push(...pieces);
    }
    const [above, below, ...more] = splitRow(row, "\\over");
    if (!below || more.length > 0) return row;
    return [groupAt(row[0], "{", above), signAt(row[0], "/"), groupAt(row[0], "{", below)];
  }

  private endsRow(row: Row, token: Token): boolean {
    const last = row.at(-1);
    if (isSign(token, ")|")) return this.bracket === "|(";
    if (isSign(token, "|")) return this.bracket === "|" && endsOperand(last);
    return isSign(token, ...ROW_ENDS) && !this.atDecimalComma(last?.kind);
  }

  /** Outside brackets a comma between digits separates nothing. */
  private atDecimalComma(before: string | undefined): boolean {
    const [comma, digits] = [this.peek(), this.peek(1)];
    if (this.bracket !== "" || before !== "number" || !isSign(comma, ",") || comma?.spaced) return false;
    return digits?.kind === "number" && !digits.spaced && !isSign(this.peek(2), "<", "<=");
  }

  /** Reads one construct. `before` is the row so far. */
  pieces(before: Row = []): Row {
    const token = this.peek() ?? this.next();
    if (++this.depth > LIMITS.nesting) throw this.source.tooDeep(token);
    const pieces =
      readDerivative(this) ??
      takeDifferential(this, before) ??
      (isIntegralSign(this) ? [readIntegral(this)] : undefined) ??
      readSeriesSign(this) ??
      readTexForm(this) ??
      this.plainPieces(token, before);
    this.depth--;
    return pieces;
  }

  private plainPieces(token: Token, before: Row): Row {
    if (token.kind === "number") return [{ ...this.number(), kind: "number" }];
    if (token.kind === "word") {
      const isInfix = INFIX_WORDS.includes(token.text) && endsOperand(before.at(-1)) && !this.isCalledOnSeveral();
      const keyword = (isInfix || KEYWORDS.includes(token.text)) && !this.isDeclared(token.text);
      return [keyword ? signAt(this.next(), token.text) : this.word()];
    }
    if (!CLOSING.has(token.text)) return [signAt(this.next(), token.text)];
    const group = this.group();
    const name = BRACKET_FUNCTIONS.get(token.text);
    if (name) return callAt(group, name, ...group.items);
    return isSign(before.at(-1), "^") || !this.isIdle(group) ? [group] : group.items[0];
  }

  /** Whether the next word has a bracket after it that holds a comma of its own. */
  private isCalledOnSeveral(): boolean {
    const end = this.pastGroup(1);
    for (let k = 2; k < end; k = Math.max(k + 1, this.pastGroup(k))) if (isSign(this.peek(k), ",")) return true;
    return false;
  }

  /** Whether the brackets change nothing, as in y{\left(t\right)} and (d/dt) y. */
  private isIdle({ bracket, items }: Group): boolean {
    if (items.length !== 1) return false;
    const [first, ...rest] = items[0];
    if (first?.kind === "derivative") return rest.length === 0;
    return bracket === "{" && rest.length === 0 && first?.kind === "group" && first.bracket === "(";
  }

  private number(): Token {
    const whole = this.next();
    if (!this.atDecimalComma("number")) return whole;
    this.next();
    const decimals = this.next().text;
    const number = { ...whole, ...this.since(whole), text: `${whole.text}.${decimals}` };
    const quoted = this.source.quote(number);
    if (!Number.isFinite(Number(number.text)) || (/^\d{3}$/.test(decimals) && /^[1-9]\d{0,2}$/.test(whole.text))) {
      throw this.source.error(number, `Is the comma in ${quoted} a decimal point? Write a point, or leave it out.`);
    }
    this.source.note(`${quoted} was read as ${number.text}, with a decimal comma.`);
    return number;
  }

  group(): Group {
    const opening = this.next();
    const outer = this.bracket;
    this.bracket = opening.text;
    const items = [this.row()];
    while (this.accept(",")) items.push(this.row());
    this.bracket = outer;
    if (!this.accept(CLOSING.get(opening.text) ?? "")) {
      const [found, quoted] = [this.peek(), this.source.quote(opening)];
      if (!found) throw this.source.error(opening, `The bracket ${quoted} is never closed.`);
      throw this.source.error(found, `The bracket ${this.source.quote(found)} does not match the open ${quoted}.`);
    }
    const bracket = opening.text === "[" || opening.text === "{" ? opening.text : "(";
    return groupAt(this.since(opening), bracket, ...items);
  }

  /** The argument of a TeX command or a script: a group, or else one character or name. */
  argument(): Row {
    const token = this.peek() ?? this.next();
    if (isSign(token, "{", "(")) {
      const group = this.group();
      return group.items.length === 1 ? group.items[0] : [group];
    }
    if (isSign(token, "-", "+")) return [signAt(this.next(), token.text), ...this.pieces()];
    if (token.kind === "sign") return this.pieces();
    if (token.kind === "word") this.cutLetter(token);
    return [{ ...this.next(), kind: token.kind }];
  }

  private cutLetter({ text, style }: Token): void {
    const runsOn =
      this.source.isTex || (this.isDeclared(text[0]) && isSign(this.peek(-1), "^") && isSign(this.peek(1), "("));
    if (runsOn && !style && !this.isDeclared(text) && !GREEK_NAMES.has(text)) this.cut(1);
  }

  /** A name with its subscripts. */
  word(stem: Token = this.next()): Word {
    let word: Word = { ...stem, kind: "word" };
    while (isSign(this.peek(), "_") && (this.peek(1)?.kind !== "sign" || isSign(this.peek(1), "{")) && this.peek(1)) {
      if (word.text.length > LONGEST_NAME) throw this.source.error(word, "This name is too long.", "limit");
      this.next();
      const [start, first, second] = [this.index, this.tokens[this.index], this.peek(1)];
      if (first.kind === "word" && !this.isDeclared(`${word.text}_${first.text}`)) this.cutLetter(first);
      const items = first.kind === "sign" ? this.group().items : [[{ ...this.next(), kind: first.kind }]];
      if (second?.kind === "word" && this.isDeclared(`${word.text}_${first.text}${second.text}`)) this.next();
      const parts = this.tokens.slice(start, this.index).filter((token) => !isSign(token, "{", "}", ","));
      const text = canonicalName(`${word.text}_${parts.map((token) => token.text).join("")}`);
      word = { ...word, ...this.since(stem), text, subscript: { stem: word.text, items } };
    }
    return word;
  }
}
