import { GREEK_NAMES } from "../names.ts";
import { standardFunction } from "../standard-functions.ts";
import { pastDifferential, readDifferential, skipD } from "./derivative-signs.ts";
import type { Grammar } from "./grammar.ts";
import { groupAt, isSign, isWord, listIn, nameIn, numberAt, type Piece, type Row, splitRow } from "./pieces.ts";
import type { Token } from "./tokens.ts";

export interface OpenIntegral {
  /** Known once the differential has been read. */
  variable?: string;
  /** The row in which the differential came last, closing the integrand. */
  closedIn?: Row;
  /** The F(s) of a differential dF(s). */
  against?: Row;
}

interface Limits {
  from: Row;
  to: Row;
  unordered: boolean;
}

export const TERM_ENDS = ["+", "-", "<", ">", "<=", ">=", "?", ":"];
const SIDE_ENDS = ["=", "==", ";", "\\\\", "&"];

/** No integrand that is followed by its limits is longer. */
const FARTHEST_LIMITS = 200;

/** Whether the integrand comes first, as in "integral of y(s) ds from 0 to t". */
function limitsFollow(grammar: Grammar, ahead: number): boolean {
  if (isSign(grammar.peek(ahead), "_", "^")) return false;
  for (let k = ahead; k < FARTHEST_LIMITS && grammar.peek(k); k++) {
    if (isWord(grammar.peek(k), "from"))
      return k > ahead && [1, 2].some((back) => pastDifferential(grammar, k - back) === k);
    if (isSign(grammar.peek(k), "∫") || isWord(grammar.peek(k), "int", "integral", "integrate")) break;
  }
  return false;
}

export function isIntegralSign(grammar: Grammar): boolean {
  const [token, second, third] = [grammar.peek(), grammar.peek(1), grammar.peek(2)];
  const hasLooseLimits = second?.kind !== "sign" && third?.kind === "number" && third.spaced;
  if (token?.kind !== "word")
    return isSign(token, "∫") || (hasLooseLimits && grammar.source.text[token?.position ?? 0] === "ˆ");
  if (grammar.isDeclared(token.text)) return false;
  // Many PDFs give the letter Z or R, or a circumflex, for the integral sign, and its limits as two more words.
  if (isWord(token, "Z", "R")) return hasLooseLimits;
  return (
    /^(?:int|integral|integrate)$/i.test(token.text) &&
    (isSign(second, "_", "^") || isWord(second, "from") || isWord(third, "to") || limitsFollow(grammar, 1))
  );
}

/** Whether a differential stands between here and the next integral. */
function differentialFollows(grammar: Grammar, ahead: number): boolean {
  for (let k = ahead; k < FARTHEST_LIMITS && grammar.peek(k); k++) {
    if (isSign(grammar.peek(k), "∫", ...SIDE_ENDS) || isWord(grammar.peek(k), "int", "integral")) return false;
    if (pastDifferential(grammar, k) !== undefined) return true;
  }
  return false;
}

const wordsBetween = (grammar: Grammar, start: number, end: number): Token[] =>
  Array.from({ length: end - start }, (_, k) => grammar.peek(start + k)!).filter((word) => word?.kind === "word");

const variableAmong = (grammar: Grammar, words: Token[]): Token | undefined =>
  words.find(({ text }) => !grammar.isDeclared(text) && !standardFunction(text) && text !== "e") ?? words[0];

/** Reads d(s^2), or d_s F(t, s), which names its variable. Either must end its term. */
function takeWholeMeasure(grammar: Grammar, open: OpenIntegral): boolean {
  if (!isWord(grammar.peek(), "d") || grammar.isDeclared("d")) return false;
  const named = isSign(grammar.peek(1), "_") && grammar.peek(3)?.kind === "word" ? grammar.peek(2) : undefined;
  const start = named ? 4 : 1;
  if (!isSign(grammar.peek(start), "(", "[") || (named && named.kind !== "word")) return false;
  const end = grammar.pastGroup(start);
  const variable = named ?? variableAmong(grammar, wordsBetween(grammar, start, end));
  if (!variable || differentialFollows(grammar, end)) return false;
  for (let k = 0; k < (named ? 3 : 1); k++) grammar.next();
  open.variable = variable.text;
  open.against = named ? [grammar.word(), grammar.group()] : [grammar.group()];
  return true;
}

/** Reads the dF(s) or F(ds) of a Stieltjes integral, if one starts here. */
function takeMeasure(grammar: Grammar, open: OpenIntegral, token: Token): boolean {
  const inner = isSign(grammar.peek(1), "(") ? pastDifferential(grammar, 2) : undefined;
  if (inner !== undefined && isSign(grammar.peek(inner), ")") && !grammar.isDeclared(grammar.peek(2)?.text ?? "")) {
    const [name] = [grammar.word(), grammar.next()];
    const text = (open.variable = readDifferential(grammar));
    open.against = [name, groupAt({ ...grammar.next(), spaced: false }, "(", [{ ...token, kind: "word", text }])];
    return true;
  }
  if (takeWholeMeasure(grammar, open)) return true;
  const start = pastDifferential(grammar, 0) ?? 0;
  const end = isSign(grammar.peek(start), "(", "[") ? grammar.pastGroup(start) : 0;
  const isLast = !grammar.peek(end) || isSign(grammar.peek(end), ...TERM_ENDS, ...SIDE_ENDS, ")", "]", "}", ",");
  const isNested = grammar.integrals.length > 1;
  if (start === 0 || end === 0 || !(isNested ? isLast : !differentialFollows(grammar, end))) return false;
  const words = wordsBetween(grammar, start, end);
  const variable = variableAmong(grammar, words);
  const name = start === 1 ? token.text.slice(1) : grammar.peek(1)?.text;
  // In ∫ ds(1 + s), the bracket is the integrand.
  if (!variable || words.some((word) => word?.text === name)) return false;
  skipD(grammar);
  open.variable = variable.text;
  open.against = [grammar.word(), grammar.group()];
  return true;
}

/** Takes the differential of an open integral, wherever in the integrand it stands, and leaves a factor 1 or nothing. */
export function takeDifferential(grammar: Grammar, before: Row): Row | undefined {
  const open = grammar.integrals.findLast((integral) => integral.variable === undefined);
  const token = grammar.peek();
  if (!open || token?.kind !== "word" || grammar.isDeclared(token.text.length > 1 ? token.text : "")) return undefined;
  if (takeMeasure(grammar, open, token)) {
    open.closedIn = before;
    return [];
  }
  if (
    !token.style &&
    !GREEK_NAMES.has(token.text.replace(/^d(?=[lL]ambda)|\d+$/, "")) &&
    !isSign(grammar.peek(1), "(")
  ) {
    // Without spaces, the differential shares a word with its neighbours: sds, dsdt, sd\tau.
    const tail = (grammar.peek(1)?.style === "greek" ? /d$/ : /(?:d[a-z])+$/).exec(token.text);
    if (tail && token.text !== "d") grammar.cut(tail.index || 2);
  }
  const end = pastDifferential(grammar, 0);
  if (end === undefined) return undefined;
  const looseD = isWord(grammar.peek(), "d") && token.style !== "standard" && grammar.peek(1)?.spaced;
  const applied = isSign(grammar.peek(end), "(") && !grammar.peek(end)?.spaced;
  if (looseD ? applied || grammar.isDeclared("d") : applied && before.length > 0) return undefined;
  open.variable = readDifferential(grammar);
  if (before.length === 0) {
    const stands = grammar.accept("*") || (grammar.peek() && !isSign(grammar.peek(), "/", "}", ")", ...TERM_ENDS));
    return stands ? [] : [numberAt(token, 1)];
  }
  open.closedIn = before;
  return isSign(before.at(-1), "+", "-") ? [numberAt(token, 1)] : [];
}

/** Outside TeX a limit without brackets runs on to the next space, as in int_t-1^2t. */
function limit(grammar: Grammar): Row {
  const first = grammar.peek() ?? grammar.next();
  const next = grammar.peek(1);
  if (grammar.source.isTex && /^\d[1-9]/.test(first.text)) {
    // TeX raises one digit, but in \int_0^12 y the writer has forgotten the braces.
    if (next && !next.spaced && !isSign(next, "^")) grammar.cut(1);
  }
  const row = grammar.argument();
  if (isSign(first, "{", "(")) return row;
  if (grammar.source.isTex) {
    if (/^\d\d/.test(first.text))
      grammar.source.note(`A limit without braces was read as ${grammar.source.quote(row[0])}.`);
    return row;
  }
  const joins = (token?: Token): boolean =>
    !!token && !token.spaced && (token.kind !== "sign" || isSign(token, "+", "-", "*", "/"));
  let count = 0;
  while (joins(grammar.peek(count))) count++;
  const after = grammar.peek(count);
  if (count === 0 || !(after?.spaced || isSign(after, "^", "_"))) return row;
  for (let k = 0; k < count; k++) row.push({ ...grammar.next() } as Piece);
  grammar.source.note(`All of ${grammar.source.quote(grammar.since(first))} was read as a limit of the integral.`);
  return row;
}

/** The limits as a PDF gives them: ∫ t 0, ∫ 0 t, ∫t0 or ∫0t. */
function looseLimits(grammar: Grammar): Limits | undefined {
  const ends: Row[] = [];
  for (let token = grammar.peek(); token && token.kind !== "sign" && ends.length < 2; token = grammar.peek()) {
    if (token.kind === "word" && !token.style && !grammar.isDeclared(token.text)) grammar.cut(1);
    if (/^0\d/.test(token.text)) grammar.cut(1);
    if (grammar.peek()?.kind === "word" && isSign(grammar.peek(1), "(") && ends.length === 0) return undefined;
    ends.push(limit(grammar));
  }
  return ends.length === 2 ? { to: ends[0], from: ends[1], unordered: true } : undefined;
}

/** "from 0 to t of", "(0 to t)" and "[0, t]". */
function wordedLimits(grammar: Grammar): Limits | undefined {
  const bracketed = grammar.accept("(", "[");
  if (isWord(grammar.peek(), "from")) grammar.next();
  const from =
    splitRow(
      grammar.row((_, token) => isWord(token, "to")),
      "=",
    ).at(-1) ?? [];
  if (!isWord(grammar.peek(), "to") && !isSign(grammar.peek(), ",")) return undefined;
  grammar.next();
  const to = bracketed ? grammar.row() : limit(grammar);
  if (bracketed && !grammar.accept(")", "]")) return undefined;
  return { from, to, unordered: false };
}

function limits(grammar: Grammar): Limits | undefined {
  if (isWord(grammar.peek(), "from") || isWord(grammar.peek(1), "to") || isSign(grammar.peek(), "(", "["))
    return wordedLimits(grammar);
  const scripts = new Map<string, Row>();
  while (isSign(grammar.peek(), "_", "^") && !scripts.has(grammar.peek()?.text ?? "")) {
    const sign = grammar.next().text;
    scripts.set(sign, splitRow(limit(grammar), "=").at(-1) ?? []);
  }
  if (scripts.size === 0) return looseLimits(grammar);
  const interval = listIn(scripts.get("_"));
  const [from, to] = interval?.length === 2 ? interval : [scripts.get("_"), scripts.get("^")];
  return from && to && { from, to, unordered: false };
}

function integrand(grammar: Grammar, open: OpenIntegral): Row {
  const endsTerm = (row: Row, token: Token): boolean =>
    isSign(token, ...TERM_ENDS) && row.length > 0 && !isSign(row.at(-1), "^", "*", "/");
  let divided = false;
  return grammar.row((row, token) => {
    if (isSign(token, ...SIDE_ENDS)) return true;
    if (open.variable === undefined) return false;
    // After the differential, only a divisor still belongs to the integrand: y(s) ds/sqrt(t-s).
    divided ||= isSign(token, "/") && !row.some((piece, k) => k > 0 && isSign(piece, "+", "-"));
    return open.closedIn === row && !divided ? true : endsTerm(row, token);
  });
}

/** Reads an integral that is written with a sign, limits and a differential. */
export function readIntegral(grammar: Grammar): Piece {
  const sign = grammar.next();
  const readLimits = (): Limits => {
    const found = limits(grammar);
    if (!found) throw grammar.source.error(sign, "This integral needs both its limits, as in ∫_0^t y(s) ds.");
    return found;
  };
  const ends = limitsFollow(grammar, 0) ? undefined : readLimits();
  if (isWord(grammar.peek(), "of")) grammar.next();
  const open: OpenIntegral = {};
  grammar.integrals.push(open);
  const row = integrand(grammar, open);
  grammar.integrals.pop();
  if (open.variable === undefined) {
    throw grammar.source.error(
      sign,
      "This integral has no differential. End it with ds, or whichever variable it runs over.",
    );
  }
  const body = row.length > 0 ? row : [numberAt(sign, 1)];
  return {
    ...(ends ?? readLimits()),
    ...grammar.since(sign),
    kind: "integral",
    integrand: body,
    variable: open.variable,
    against: open.against,
  };
}

/** Reads the sign of a sum or a product with its range, if one starts here. */
export function readSeriesSign(grammar: Grammar): Row | undefined {
  const sign = grammar.peek();
  const isNamed = isWord(sign, "sum", "Sigma", "prod") && !grammar.isDeclared(sign?.text ?? "");
  const hasRange = isSign(grammar.peek(1), "_") && isSign(grammar.peek(4), "=");
  if (!sign || !(isSign(sign, "∑", "∏") || (isNamed && hasRange))) return undefined;
  grammar.next();
  const scripts = new Map<string, Row>();
  while (isSign(grammar.peek(), "_", "^") && scripts.size < 2) scripts.set(grammar.next().text, grammar.argument());
  const below = scripts.get("_") ?? [];
  const between = splitRow(below, "<=");
  const [name, from, to] =
    between.length === 3 ? [between[1], between[0], between[2]] : [...splitRow(below, "="), scripts.get("^")];
  const variable = nameIn(name);
  if (variable === undefined || !from || !to)
    throw grammar.source.error(sign, "This needs its index and both its limits, as in \\sum_{k=1}^{3}.");
  const operator = sign.text === "∏" || sign.text === "prod" ? "*" : "+";
  return [{ ...grammar.since(sign), kind: "series", operator, variable, from, to }];
}
