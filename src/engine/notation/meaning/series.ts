/** Finite sums and products, in the calls of each program. */
import { LIMITS } from "../../limits.ts";
import { type Group, isArguments, isWord, listIn, numberAt, type Row, signAt, type Word } from "../spelling/pieces.ts";
import type { Span } from "../spelling/source.ts";
import type { Syntax } from "../syntax.ts";
import { isInfinite } from "../tree.ts";
import { type Form, packedRange, type IntegralRange, rangeOf } from "./integral-calls.ts";
import type { Reader } from "./reader.ts";

export function series(reader: Reader, operator: "+" | "*", term: Row, range: IntegralRange, at: Span): Syntax {
  const { scope } = reader;
  const { variable: name } = range;
  const [from, to] = [range.from, range.to].map((row) => reader.read(row, at));
  if (isInfinite(from) || isInfinite(to))
    throw scope.source.error(at, `A sum must be finite, with at most ${LIMITS.terms} terms.`);
  const inside = { ...scope, variables: [...scope.variables, name], indices: [...scope.indices, name] };
  return { type: "series", operator, term: reader.read(term, at, inside), variable: name, from, to };
}

const SERIES = new Map<string, "+" | "*">([
  ...["sum", "nsum", "symsum", "summation", "add"].map((name) => [name, "+"] as const),
  ...["prod", "product", "symprod", "mul"].map((name) => [name, "*"] as const),
]);

/** Python's "term for k in range(a, b)", which stops short of b. */
function comprehension(row: Row): { term: Row; range: IntegralRange } | undefined {
  const [keyword, name, , call, ends] = row.slice(-5);
  if (!isWord(keyword, "for") || !isWord(call, "range") || !isArguments(ends) || ends.items.length > 2)
    return undefined;
  const [from, past] = [[numberAt(ends, 0)], ...ends.items].slice(-2);
  const range = rangeOf([name], [from, [...past, signAt(ends, "-"), numberAt(ends, 1)]]);
  return range && { term: row.slice(0, -5), range };
}

function seriesParts({ items: [term, ...rest] }: Group): { term: Row; range: IntegralRange } | undefined {
  if (rest.length === 0) return comprehension(listIn(term)?.[0] ?? term);
  // Mathematica's {k, n} starts at 1.
  const short = rest.length === 1 ? listIn(rest[0]) : undefined;
  const counted = short?.length === 2 ? rangeOf(short[0], [[numberAt(rest[0][0], 1)], short[1]]) : undefined;
  const range = rest.length === 1 ? (counted ?? packedRange(rest[0])) : rangeOf(rest[0], rest.slice(1));
  return range && { term, range };
}

/** The form that reads a call such as sum(term, k, 1, n), if this is one. */
export function seriesForm(word: Word, args: Group): Form | undefined {
  const operator = SERIES.get(word.text.toLowerCase());
  const parts = operator && seriesParts(args);
  return parts && ((reader) => series(reader, operator, parts.term, parts.range, args));
}
