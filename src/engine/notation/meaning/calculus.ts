import { LIMITS } from "../../limits.ts";
import {
  type Group,
  groupAt,
  isArguments,
  isSign,
  isWord,
  listIn,
  nameIn,
  type Row,
  splitRow,
  type Word,
} from "../spelling/pieces.ts";
import type { Span } from "../spelling/source.ts";
import type { DerivativeKind, Syntax } from "../syntax.ts";
import { conditional, number, substitute } from "../tree.ts";
import { convolved } from "./convolution.ts";
import { derivativeOf, type Differentiation } from "./derivatives.ts";
import { type Form, integral } from "./integral-calls.ts";
import { evaluatedAt } from "./operands.ts";
import type { Reader } from "./reader.ts";
import { isValue, type Scope } from "./scope.ts";
import { seriesForm } from "./series.ts";

/** What follows the function in diff(y, t), diff(y, t, 2), diff(y, t, t), diff(y, t$2), D[y, {t, 2}] or diff(y, 2). */
export function readDifferentiation(reader: Reader, items: Row[], at: Span): Differentiation {
  const parts = items.flatMap((item) => listIn(item) ?? splitRow(item, "$")).filter((part) => part.length > 0);
  const isCount = (part: Row): boolean =>
    nameIn(part) === undefined ||
    reader.scope.names.parameters.has(nameIn(part) ?? "") ||
    reader.scope.indices.includes(nameIn(part) ?? "");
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
    const [first, second, third] = (rest.length === 1 && listIn(rest[0])) || [];
    // Any other list gives each entry of a vector its own order.
    const namesVariable =
      second && !third && nameIn(first) !== undefined && !reader.scope.names.parameters.has(nameIn(first)!);
    const parts = namesVariable ? [first, second] : rest;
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
  const name = nameIn(first);
  const ofName = !second && scope.names.variables.length > 0 && name !== undefined && !isValue(scope, name);
  if (word.text === "D") {
    const ofCall = first.some((piece) => piece.kind === "group");
    const isOperator = args.bracket === "[" ? second !== undefined : ofName;
    return isOperator || (ofCall && second) ? derivative : undefined;
  }
  if (word.text === "at" || word.text === "eval") return second && isSign(second[1], "=") ? evaluation : undefined;
  if (word.text === "conv" && !second) return undefined;
  return seriesForm(word, args) ?? FORM_OF.get(word.text.toLowerCase());
}
