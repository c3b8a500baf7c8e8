import { LIMITS } from "../../limits.ts";
import { anonymousFunction } from "../spelling/definitions.ts";
import {
  type Group,
  groupAt,
  isArguments,
  isSign,
  isWord,
  listIn,
  nameIn,
  numberAt,
  type Row,
  rowsIn,
  signAt,
  splitRow,
  type Word,
} from "../spelling/pieces.ts";
import type { Span } from "../spelling/source.ts";
import type { DerivativeKind, Syntax } from "../syntax.ts";
import { conditional, isInfinite, number, stieltjes, substitute } from "../tree.ts";
import { convolved } from "./convolution.ts";
import { derivativeOf, type Differentiation } from "./derivatives.ts";
import { evaluatedAt } from "./operands.ts";
import type { Reader } from "./reader.ts";
import { isUsersName, isValue, type Scope, withIntegrationVariable } from "./scope.ts";

/** A call whose arguments are not all values: it binds a variable, or takes a function or a list. */
type Form = (reader: Reader, word: Word, args: Group) => Syntax;

interface Range {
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

function rangeOf(name: Row | undefined, rest: Row[]): Range | undefined {
  const [variable, ends] = [nameIn(name), endsIn(rest)];
  return variable !== undefined && ends.length === 2 ? { variable, from: ends[0], to: ends[1] } : undefined;
}

/** A range as one argument: {s, 0, t}, (s, 0, t) or s = 0..t. */
function packedRange(row: Row): Range | undefined {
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
): { body: Row; ranges: (Range | undefined)[] } {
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

const integral: Form = (reader, word, args) => {
  const measured = againstFunction(reader, args);
  if (measured) return measured;
  const { body, ranges } = integralParts(word, args, reader.scope);
  const nest = ([range, ...inner]: (Range | undefined)[], scope: Scope): Syntax => {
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

/** What follows the function in diff(y, t), diff(y, t, 2), diff(y, t, t), diff(y, t$2), D[y, {t, 2}] or diff(y, 2). */
export function readDifferentiation(reader: Reader, items: Row[], at: Span): Differentiation {
  const parts = items.flatMap((item) => listIn(item) ?? splitRow(item, "$")).filter((part) => part.length > 0);
  const isCount = (part: Row): boolean =>
    nameIn(part) === undefined || reader.scope.names.parameters.has(nameIn(part) ?? "");
  const count = parts.length > 0 && isCount(parts[parts.length - 1]) ? parts.pop() : undefined;
  const names = new Set(parts.map(nameIn));
  if (names.size > 1 || names.has(undefined) || (count && parts.length > 1)) {
    throw reader.scope.source.error(at, "Write this derivative in one variable, as diff(y(t), t, 2) or y''(t).");
  }
  return { at, name: [...names][0], order: count ? reader.read(count, at) : number(Math.max(1, parts.length)) };
}

/** Reads a function's name together with the point that follows the operator, as in D(y)(0) or caputo(y, a)(s). */
function pointed(reader: Reader, target: Row, at: Span): (scope: Scope) => Syntax {
  const point = reader.peek();
  const applies = nameIn(target) !== undefined && isArguments(point) && !point.spaced && point.items[0].length === 1;
  if (!applies && isArguments(point) && nameIn(target) !== undefined) {
    const { source } = reader.scope;
    if (point.spaced) source.note(`${source.quote(point)} after a derivative was read as a factor.`);
    else source.note(`${source.quote(point)} was read as the point at which the derivative is taken.`);
  }
  const row = nameIn(target) !== undefined && isArguments(point) && !point.spaced ? [...target, reader.next()] : target;
  return (scope) => reader.read(row, at, scope);
}

const derivative: Form = (reader, word, args) => {
  const [target, ...rest] = args.items;
  const [operand, at] = [reader.peek(), reader.since(word)];
  if (word.text === "Derivative" && target[0]?.kind === "number" && rest.length === 0 && isArguments(operand)) {
    if (operand.items.length > 1) throw reader.scope.source.error(operand, "A derivative acts on one function.");
    reader.next();
    return derivativeOf(pointed(reader, operand.items[0], at), { at, order: reader.read(target, args) }, reader.scope);
  }
  return derivativeOf(pointed(reader, target, at), readDifferentiation(reader, rest, at), reader.scope);
};

/** caputo(y, a), or with the variable named: CaputoD[y[t], {t, a}] and fracdiff(y(t), t, a). */
const fractional =
  (kind: DerivativeKind): Form =>
  (reader, word, args) => {
    const [target, ...rest] = args.items;
    const at = reader.since(word);
    const parts = rest.length === 1 && listIn(rest[0])?.length === 2 ? (listIn(rest[0]) ?? rest) : rest;
    const name = parts.length === 2 ? nameIn(parts[0]) : undefined;
    if (parts.length !== (name === undefined ? 1 : 2))
      throw reader.scope.source.error(at, `${word.text} takes a function and an order, as in ${kind}(y, 0.5).`);
    const order = reader.read(parts[parts.length - 1], args);
    return derivativeOf(pointed(reader, target, at), { at, name, order, kind }, reader.scope);
  };

/** conv(k, y) and conv(k, y)(s). Mathematica's Convolve, with its four arguments, runs over the whole line. */
const convolution: Form = (reader, word, args) => {
  const { scope } = reader;
  const [name = scope.names.variables[0] ?? "t", other] = scope.here;
  if (args.items.length !== 2 || other)
    throw scope.source.error(word, "conv takes two functions of one variable, as in conv(k, y).");
  const inner = { ...scope, inIntegral: false, here: [name], variables: [...scope.variables, name] };
  const sides = args.items.map((row) => {
    const [first] = row;
    const point = groupAt(first ?? word, "(", [{ ...word, text: name, style: undefined }]);
    const isBare = first?.kind === "word" && nameIn(row) !== undefined && !isValue(inner, first.text);
    return reader.read(isBare ? [...row, point] : row, args, inner);
  });
  scope.source.note(`${scope.source.quote(reader.since(word))} was read as an integral from the left end.`);
  const [node, point] = [convolved(sides, name, scope), reader.peek()];
  if (!isArguments(point) || point.spaced || point.items.length > 1) return node;
  if (point.items[0].length > 1) scope.source.note(`${scope.source.quote(point)} was read as a point, not a factor.`);
  return substitute(node, name, reader.read(point.items[0], reader.next()));
};

export function series(reader: Reader, operator: "+" | "*", term: Row, range: Range, at: Span): Syntax {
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
function comprehension(row: Row): { term: Row; range: Range } | undefined {
  const [keyword, name, , call, ends] = row.slice(-5);
  if (!isWord(keyword, "for") || !isWord(call, "range") || !isArguments(ends) || ends.items.length > 2)
    return undefined;
  const [from, past] = [[numberAt(ends, 0)], ...ends.items].slice(-2);
  const range = rangeOf([name], [from, [...past, signAt(ends, "-"), numberAt(ends, 1)]]);
  return range && { term: row.slice(0, -5), range };
}

function seriesParts({ items: [term, ...rest] }: Group): { term: Row; range: Range } | undefined {
  if (rest.length === 0) return comprehension(listIn(term)?.[0] ?? term);
  // Mathematica's {k, n} starts at 1.
  const short = rest.length === 1 ? listIn(rest[0]) : undefined;
  const counted = short?.length === 2 ? rangeOf(short[0], [[numberAt(rest[0][0], 1)], short[1]]) : undefined;
  const range = rest.length === 1 ? (counted ?? packedRange(rest[0])) : rangeOf(rest[0], rest.slice(1));
  return range && { term, range };
}

/** Cases in order. Where `rest` is not given, the last case serves wherever no other does. */
export function piecewise(reader: Reader, cases: { value: Row; test?: Row }[], at: Span, rest?: Syntax): Syntax {
  const { source } = reader.scope;
  const always = cases.findIndex(({ test }) => !test || (test.length === 1 && isWord(test[0], "True", "true")));
  if (always < 0 && !rest) {
    if (cases.length < 2) throw source.error(at, "Say what the value is where the condition does not hold.");
    source.note("The last of the cases was taken to hold wherever the others do not.");
  }
  const tested = always >= 0 ? always : rest ? cases.length : cases.length - 1;
  const equalsAsComparison = (row: Row): Row =>
    row.map((piece) => (isSign(piece, "=") ? { ...piece, text: "==" } : piece));
  if (tested > LIMITS.nesting) throw source.tooDeep(at);
  return cases
    .slice(0, tested)
    .reduceRight(
      (otherwise, { value, test = [] }) =>
        conditional(reader.read(equalsAsComparison(test), at), reader.read(value, at), otherwise),
      tested < cases.length || !rest ? reader.read(cases[tested].value, at) : rest,
    );
}

/** Mathematica lists {value, test} pairs, SymPy passes them one by one, and Maple and MATLAB alternate test and value. */
const cases: Form = (reader, word, args) => {
  const { items, bracket } = args;
  const listed = bracket === "[" && word.text === "Piecewise";
  const pairs = (listed ? (listIn(items[0]) ?? [items[0]]) : items).map(listIn);
  if (listed && items.length > 2) throw reader.scope.source.error(word, "Piecewise takes its cases and one default.");
  if (pairs.every((pair) => pair?.length === 2)) {
    const rest = listed ? (items[1] ? reader.read(items[1], args) : number(0)) : undefined;
    return piecewise(
      reader,
      pairs.map((pair = []) => ({ value: pair[0], test: pair[1] })),
      args,
      rest,
    );
  }
  if (listed || items.length < 2 || word.style === "standard") {
    throw reader.scope.source.error(word, "Write these cases as t < 1 ? a : b.");
  }
  const alternating = items.flatMap((row, k) =>
    k % 2 === 1 ? [] : [items[k + 1] ? { test: row, value: items[k + 1] } : { value: row }],
  );
  return piecewise(reader, alternating, args, number(0));
};

/** eval(f, t = 0), at(f, t = 0), subs(f, t, 0) and Maple's subs(t = 0, f). */
const evaluation: Form = (reader, _, args) => {
  const items = isSign(args.items[0][1], "=") ? args.items.toReversed() : args.items;
  const { variables, names } = reader.scope;
  const named = items.length > 1 ? nameIn(splitRow(items[1], "=", "->")[0]) : undefined;
  const own = named === undefined || names.parameters.has(named) ? [] : [named];
  const node = reader.read(items[0], args, { ...reader.scope, variables: [...variables, ...names.variables, ...own] });
  return items.length > 1 ? evaluatedAt(reader, node, { ...args, items: items.slice(1) }) : node;
};

const FORMS: Record<string, Form> = {
  "integral integral2 integrate nintegrate int defint quad quadgk quadl vpaintegral": integral,
  "diff derivative": derivative,
  "caputo caputod fracdiff": fractional("caputo"),
  "riemannliouville fractionald": fractional("riemannLiouville"),
  fractionalintegral: fractional("fractionalIntegral"),
  "conv convolve convolution": convolution,
  "piecewise which if": cases,
  subs: evaluation,
};
const FORM_OF = new Map(Object.entries(FORMS).flatMap(([names, form]) => names.split(" ").map((name) => [name, form])));

/** The form that a call of this name is, if any. D and at are forms only where they cannot be an unknown or a product. */
export function formOf(word: Word, args: Group, scope: Scope): Form | undefined {
  const [first, second] = args.items;
  if (word.text === "D") {
    const ofCall = first.some((piece) => piece.kind === "group");
    const ofName = !second && scope.names.variables.length > 0 && !isValue(scope, nameIn(first) ?? "");
    const isOperator = args.bracket === "[" ? second !== undefined : ofName && nameIn(first) !== undefined;
    return isOperator || (ofCall && second) ? derivative : undefined;
  }
  if (word.text === "at" || word.text === "eval") return second && isSign(second[1], "=") ? evaluation : undefined;
  const operator = SERIES.get(word.text.toLowerCase());
  const summed = operator && seriesParts(args);
  if (summed) return (reader) => series(reader, operator, summed.term, summed.range, args);
  return FORM_OF.get(word.text.toLowerCase());
}
