import { isLetter } from "../names.ts";
import { Grammar } from "./grammar.ts";
import { isArguments, isSign, isWord, type Row, splitRow } from "./pieces.ts";
import { type Source, spanning } from "./source.ts";
import { tidy } from "./tidy.ts";
import { type Token, tokenize } from "./tokens.ts";

export type IsDeclared = (name: string) => boolean;

export interface Equality {
  source: Source;
  left: Row;
  right: Row;
}

export const EQUALS = ["=", "==", ":="];
const LINE_BREAKS = ["\n", "\\\\"];
const PUNCTUATION = [",", ";", ".", ":", "$"];

/** Splits tokens at the given signs, outside all brackets. */
function splitOutside(tokens: Token[], separates: (token: Token, index: number) => boolean): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  tokens.forEach((token, index) => {
    if (isSign(token, "(", "[", "{", "\\begin")) depth++;
    if (isSign(token, ")", "]", "}", "\\end")) depth--;
    if (depth === 0 && separates(token, index)) parts.push([]);
    else parts[parts.length - 1].push(token);
  });
  return parts;
}

const hasEquals = (tokens: Token[]): boolean => splitOutside(tokens, (token) => isSign(token, ...EQUALS)).length > 1;

function trimmed(tokens: Token[]): Token[] {
  const isText = (token: Token): boolean => !isSign(token, ...PUNCTUATION, ...LINE_BREAKS);
  return tokens.slice(
    Math.max(
      0,
      tokens.findIndex((token) => !isSign(token, "$", ...LINE_BREAKS)),
    ),
    tokens.findLastIndex(isText) + 1,
  );
}

/** Of DSolve[equation, y, t] or sol := intsolve(equation, y(t)), only the equation matters. */
function withoutSolver(source: Source, tokens: Token[]): Token[] {
  const at = isSign(tokens[1], ...EQUALS) ? 2 : 0;
  const isCall =
    /^(?:n?dsolve(?:value)?|intsolve|ieqn)$/i.test(tokens[at]?.text ?? "") && isSign(tokens[at + 1], "(", "[");
  if (!isCall) return tokens;
  const [equations, ...rest] = splitOutside(tokens.slice(at + 2, -1), (token) => isSign(token, ","));
  for (const part of rest.filter((some) => some.some((token) => token.kind === "number")))
    source.note(`The solver's argument ${source.quote(part[0], part[part.length - 1])} was left out.`);
  return equations;
}

/** A brace or a list round a whole system says nothing more. */
function unwrapped(tokens: Token[]): Token[] {
  const wrapped = isSign(tokens[0], "\\begin", "{", "[") && splitOutside(tokens, () => true).length === 2;
  const inner = trimmed(tokens.slice(1, -1));
  return wrapped &&
    isSign(tokens.at(-1), "\\end", "}", "]") &&
    hasEquals(inner) &&
    !inner.some((token) => isWord(token, "otherwise")) &&
    !isSign(tokens[1], "}")
    ? inner
    : tokens;
}

/** A line break starts a new statement only between two lines that each hold an equals sign. */
function joinedLines(tokens: Token[]): Token[][] {
  const statements: Token[][] = [];
  let complete = false;
  for (const line of splitOutside(tokens, (token) => isSign(token, ...LINE_BREAKS))) {
    const states = hasEquals(line);
    const continues = isSign(
      line.find((token) => !isSign(token, "&")),
      ...EQUALS,
    );
    if (statements.length === 0 || (complete && states && !continues)) statements.push([]);
    statements[statements.length - 1].push(...line);
    complete ||= states;
  }
  return statements;
}

/** Drops what is left of the layout. Within cases, & and \\ still part the columns and rows. */
function withoutLayout(source: Source, tokens: Token[]): Token[] {
  let cases = 0;
  return tokens.flatMap((token) => {
    if (isSign(token, "\\begin", "\\end")) cases += token.text === "\\begin" ? 1 : -1;
    if (isSign(token, "&") && !source.isTex) return [{ ...token, text: "and" }];
    return isSign(token, "\n") || (cases === 0 && isSign(token, "&", "\\\\")) ? [] : [token];
  });
}

/** "t ∈ [0, 1]", "for 0 ≤ t ≤ 1" or an equation's number, after the formula. */
function isRemark(tokens: Token[]): boolean {
  if (tokens.some((token) => isSign(token, "?"))) return false;
  if (isSign(tokens[1], "∈")) return true;
  if (splitOutside(tokens, (token) => isSign(token, "∈", "<", "<=", ">", ">=")).length > 1) return !hasEquals(tokens);
  return /^\((?:[A-Z] ?\.? ?)?[\d.]+[a-z]?\)$/.test(tokens.map((token) => token.text).join(""));
}

/** The statements of a text: its parts between commas, semicolons and line breaks. */
function statements(source: Source): Token[][] {
  const parts = joinedLines(unwrapped(withoutSolver(source, trimmed(tidy(source, tokenize(source)))))).flatMap(
    (line) => {
      const tokens = withoutLayout(source, line);
      const lambda = tokens.findIndex((token, k) => isWord(token, "lambda") && tokens[k + 1]?.kind === "word");
      const colon = tokens.findIndex((token) => isSign(token, ":"));
      const lastRelation = tokens.findLastIndex((token) => isSign(token, "=", "==", "∈", "<", "<=", ">", ">="));
      const chooses = tokens.some((token) => isSign(token, "?") || isWord(token, "if"));
      return splitOutside(tokens, (token, k) => {
        const [before, after] = [tokens[k - 1], tokens[k + 1]];
        const decimal = before?.kind === "number" && after?.kind === "number" && !token.spaced && !after.spaced;
        if (isSign(token, ","))
          return !(decimal && !isSign(tokens[k + 2], "<", "<=")) && !(lambda >= 0 && lambda < k && k < colon);
        if (isSign(token, ".")) return isSign(after, "(") && after.spaced && !token.spaced;
        if (token.text === "and")
          return (
            !chooses &&
            (k < lastRelation || !/∧|wedge/.test(source.quote(token))) &&
            !((!before || before.kind === "sign") && isSign(after, "(") && !after.spaced)
          );
        return (
          isSign(token, ";", "∀") || isWord(token, "for", "with") || (isWord(token, "where") && !isSign(after, "("))
        );
      });
    },
  );
  return parts
    .flatMap((part) => splitAtGap(source, trimmed(part)))
    .filter((part, k) => {
      if (part.length === 0 || k === 0 || !isRemark(part)) return part.length > 0;
      source.note(`${source.quote(part[0], part[part.length - 1])} was read as a remark, and left out.`);
      return false;
    });
}

/** A wide gap may set off a remark or a second statement: "… ds \qquad t > 0", "… ds    (2.1)". */
function splitAtGap(source: Source, tokens: Token[]): Token[][] {
  const [closing, opening] = [tokens.at(-4), tokens.at(-3)];
  const endsFormula =
    /^d.$/.test(closing?.text ?? "") ||
    isWord(tokens.at(-5), "d") ||
    (source.isTypeset && (closing?.kind === "number" || isSign(closing, ")")));
  if (opening?.spaced && endsFormula && isSign(opening, "(") && isRemark(tokens.slice(-3)))
    return [tokens.slice(0, -3), tokens.slice(-3)];
  const gapBefore = (k: number): string => source.between(tokens[k - 1], tokens[k]);
  const k = tokens.findLastIndex((_, index) => index > 0 && /\\q?quad|\s{3}|\t/.test(gapBefore(index)));
  if (k < 0 || (tokens[k - 1].kind === "sign" && !isSign(tokens[k - 1], ")", "]", "}", "'"))) return [tokens];
  const [head, tail] = [tokens.slice(0, k), tokens.slice(k)];
  const outside = splitOutside(tokens, (_, index) => index === k - 1).length > 1;
  const bracketed = isSign(tail[0], "(") && isSign(tail.at(-1), ")") && isRemark(tail.slice(1, -1));
  if (!outside || !hasEquals(head) || head.some((token) => isSign(token, "?"))) return [tokens];
  if (bracketed) return [head, tail.slice(1, -1)];
  return isRemark(tail) || (hasEquals(tail) && tail[0].kind === "word") ? [head, tail] : [tokens];
}

function rowOf(source: Source, tokens: Token[], isDeclared: IsDeclared): Row {
  const grammar = new Grammar(source, tokens, isDeclared);
  const row = grammar.row();
  while (isSign(grammar.peek(), ",")) row.push({ ...grammar.next(), kind: "sign" }, ...grammar.row());
  const extra = grammar.peek();
  if (extra) throw source.error(extra, `The bracket ${source.quote(extra)} closes nothing.`);
  return row;
}

export function rowsOf(source: Source, isDeclared: IsDeclared, wanted: string): Row[] {
  const rows = statements(source).map((tokens) => rowOf(source, tokens, isDeclared));
  if (rows.length === 0) throw source.error(source.whole, `This is empty. Write ${wanted}.`);
  return rows;
}

export function parseExpression(source: Source, isDeclared: IsDeclared): Row {
  const [row, extra] = rowsOf(source, isDeclared, "a number or a formula");
  if (extra) throw source.error(extra[0] ?? source.whole, "Only one formula belongs here.");
  return row;
}

/** Drops the "eq :=" by which a program names an equation. */
function withoutLabel(row: Row): Row {
  const [label, sign, ...rest] = row;
  if (label?.kind !== "word" || !(rest.some((piece) => isSign(piece, ...EQUALS)) || isWord(rest[0], "Eq"))) return row;
  return isSign(sign, ":=", ":") || (isSign(sign, "=") && label.text.length > 1 && !isLetter(label.text)) ? rest : row;
}

export function sides(source: Source, labelled: Row): Row[] {
  const row = withoutLabel(labelled);
  const [head, args] = row;
  if (row.length === 2 && isWord(head, "Eq", "Equal") && isArguments(args) && args.items.length === 2)
    return args.items;
  const sign = EQUALS.find((equals) => row.some((piece) => isSign(piece, equals)));
  const at = row.findIndex((piece) => isSign(piece, sign ?? ""));
  if (at < 0) {
    const whole = row.length > 0 ? spanning(row[0], row[row.length - 1]) : source.whole;
    throw source.error(whole, `${source.quote(whole)} has no equals sign. Write it as left = right.`);
  }
  const comparesToo = sign === "==" && row.some((piece) => isSign(piece, "?"));
  const parts = comparesToo ? [row.slice(0, at), row.slice(at + 1)] : splitRow(row, sign ?? "");
  if (parts.some((part) => part.length === 0)) throw source.error(row[at], "One side of this equals sign is empty.");
  return parts;
}

/** The equations of a text. Where `chained`, y(0) = y'(0) = 0 gives two. */
export function parseEqualities(source: Source, isDeclared: IsDeclared, chained: boolean): Equality[] {
  return rowsOf(source, isDeclared, "an equation, as left = right").flatMap((row) => {
    const parts = sides(source, row);
    if (parts.length > 2 && (!chained || parts.slice(1, -1).some(([first]) => first.kind === "number")))
      throw source.error(parts[2][0], "An equation has one equals sign, and this has more.");
    return parts.slice(0, -1).map((left) => ({ source, left, right: parts[parts.length - 1] }));
  });
}
