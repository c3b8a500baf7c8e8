/** Integrals as programs write them: integral(f, s, 0, t), Integrate[f, {s, 0, t}], quad(lambda s: f, 0, t). */
import { anonymousFunction } from "../spelling/definitions.ts";
import {
  type Group,
  isArguments,
  isSign,
  isWord,
  listIn,
  nameIn,
  type Row,
  rowsIn,
  signAt,
  splitRow,
  type Word,
} from "../spelling/pieces.ts";
import type { Syntax } from "../syntax.ts";
import { stieltjes } from "../tree.ts";
import type { Reader } from "./reader.ts";
import { isUsersName, type Scope, withIntegrationVariable } from "./scope.ts";

/** A call whose arguments are not all values: it binds a variable, or takes a function or a list. */
export type Form = (reader: Reader, word: Word, args: Group) => Syntax;

export interface IntegralRange {
  variable: string;
  from: Row;
  to: Row;
}

/** The two ends in (a, b), [a b] or a..b. */
function endsIn(rows: Row[]): Row[] {
  if (rows.length !== 1) return rows;
  const list = listIn(rows[0]);
  const ranged = rows[0].map((piece) => (isWord(piece, "to") ? signAt(piece, "..") : piece));
  if (list?.length !== 1) return list ?? splitRow(ranged, "..");
  return list[0].length === 2 && list[0][1].spaced ? list[0].map((piece) => [piece]) : splitRow(list[0], "..");
}

export function rangeOf(name: Row | undefined, rest: Row[]): IntegralRange | undefined {
  const [variable, ends] = [nameIn(name), endsIn(rest)];
  return variable !== undefined && ends.length === 2 ? { variable, from: ends[0], to: ends[1] } : undefined;
}

/** A range as one argument: {s, 0, t}, (s, 0, t) or s = 0..t. */
export function packedRange(row: Row): IntegralRange | undefined {
  const [name, ...rest] = listIn(row) ?? splitRow(row, "=");
  return rangeOf(name, rest);
}

const isOption = (row: Row): boolean =>
  isSign(row[0], "'") ||
  isWord(row[0], "numeric", "continuous") ||
  isSign(row[1], "->") ||
  (isSign(row[1], "=") && !row.some((piece) => isSign(piece, "..")));

/** Options that only steer a program's own quadrature. Any other might change the integral. */
const STEERING =
  /tol|eps|limit|points|goal|precision|digits|method|max|min|assumptions|conditions|numeric|continuous|valued|output|conds/i;

function checkOptions(options: Row[], { source }: Scope): void {
  for (const row of options.filter(isOption)) {
    const name = row.find((piece) => piece.kind === "word");
    if (!name || !STEERING.test(name.text))
      throw source.error(name ?? row[0], "This option of the integral is not understood. Write it into the integrand.");
  }
}

/** MATLAB's int(f, a, b) leaves the variable out. It is the one name in f that means nothing else. */
function onlyFreeName(integrand: Row, scope: Scope): Row | undefined {
  const free = rowsIn(integrand).flatMap((row) =>
    row.filter(
      (piece, k) =>
        piece.kind === "word" &&
        !isArguments(row[k + 1]) &&
        !isUsersName(scope, piece.text) &&
        !isWord(piece, "e", "i", "pi"),
    ),
  );
  if (new Set(free.map((piece) => nameIn([piece]))).size !== 1) return undefined;
  scope.source.note(`The integral names no variable, and was taken over ${scope.source.quote(free[0])}.`);
  return [free[0]];
}

/** The integrand and its ranges, the outermost first. */
function integralParts(
  word: Word,
  { bracket, items }: Group,
  scope: Scope,
): { body: Row; ranges: (IntegralRange | undefined)[] } {
  const options = items.findIndex((row, k) => k > 1 && isOption(row));
  const [first, ...rest] = options < 0 ? items : items.slice(0, options);
  if (options >= 0) checkOptions(items.slice(options), scope);
  const anonymous = anonymousFunction(first);
  if (anonymous) {
    const { args, body } = anonymous;
    if (args.length === 1) return { body, ranges: [rangeOf(args[0], rest)] };
    return {
      body,
      ranges: args.map((name, k) =>
        rest.length === 2 * args.length ? rangeOf(name, rest.slice(2 * k, 2 * k + 2)) : undefined,
      ),
    };
  }
  const listed = rest.length === 1 && !packedRange(rest[0]) ? (listIn(rest[0]) ?? rest) : rest;
  const packed = listed.map(packedRange);
  // Mathematica names the outermost variable first; SymPy and Maple name it last.
  if (packed.length > 0 && packed.every(Boolean))
    return { body: first, ranges: bracket === "[" ? packed : packed.toReversed() };
  const named = rangeOf(rest[0], rest.slice(1));
  const last = first.at(-1);
  if (!named && last?.kind === "word" && /^d.$/.test(last.text)) {
    return {
      body: first.slice(0, isSign(first.at(-2), "*") ? -2 : -1),
      ranges: [rangeOf([{ ...last, text: last.text[1] }], rest)],
    };
  }
  return {
    body: first,
    ranges: [named ?? (word.text === "int" ? rangeOf(onlyFreeName(first, scope), rest) : undefined)],
  };
}

/** integral(f, F(s), 0, t), which is taken against dF(s). */
function againstFunction(reader: Reader, { items, ...at }: Group): Syntax | undefined {
  const [name, point, extra] = items[1] ?? [];
  if (items.length !== 4 || name?.kind !== "word" || !isArguments(point) || extra) return undefined;
  const words = point.items.flat().filter((piece) => piece.kind === "word");
  const bound = words.find(({ text }) => !isUsersName(reader.scope, text)) ?? words.at(0);
  if (!bound) return undefined;
  const inside = withIntegrationVariable(reader.scope, bound.text);
  const [integrand, F, from, to] = items.map((row, k) =>
    reader.read(row, at, k < 2 ? { ...inside, measures: k === 1 } : reader.scope),
  );
  return stieltjes(integrand, F, bound.text, from, to);
}

export const integral: Form = (reader, word, args) => {
  const measured = againstFunction(reader, args);
  if (measured) return measured;
  const { body, ranges } = integralParts(word, args, reader.scope);
  const nest = ([range, ...inner]: (IntegralRange | undefined)[], scope: Scope): Syntax => {
    if (!range) {
      const comma = args.items.length > 4 ? " Write decimals with a point." : "";
      throw scope.source.error(
        word,
        `An integral needs its integrand, variable and limits: integral(f, s, 0, t).${comma}`,
      );
    }
    const [from, to] = [range.from, range.to].map((row) => reader.read(row, args, scope));
    const inside = withIntegrationVariable(scope, range.variable);
    const integrand =
      inner.length > 0 ? reader.within(inside, () => nest(inner, reader.scope)) : reader.read(body, args, inside);
    return { type: "integral", integrand, variable: range.variable, from, to, position: word.position };
  };
  // SciPy's quad gives the value and its error, so the value is written quad(…)[0].
  const index = reader.peek();
  if (/quad/.test(word.text) && index?.kind === "group" && reader.scope.source.quote(index) === '"[0]"') reader.next();
  return nest(ranges, reader.scope);
};
