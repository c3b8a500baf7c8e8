import { freshName } from "../names.ts";
import {
  type Group,
  holdsBare,
  isArguments,
  isSign,
  isWord,
  nameIn,
  type Piece,
  splitRow,
} from "../spelling/pieces.ts";
import type { Syntax } from "../syntax.ts";
import {
  binary,
  builtIn,
  conditional,
  dependsOn,
  isInfinite,
  isNumber,
  number,
  sameTree,
  stieltjes,
  substitute,
  variable,
} from "../tree.ts";
import { piecewise, readDifferentiation } from "./calculus.ts";
import { derivativeOf } from "./derivatives.ts";
import { readArrayMark, readList } from "./lists.ts";
import type { Reader } from "./reader.ts";
import { isFunction, isUsersName, type Scope, withIntegrationVariable } from "./scope.ts";
import { series } from "./series.ts";
import { withinLimits } from "./size.ts";
import { readWord } from "./words.ts";

type PieceOf<Kind> = Extract<Piece, { kind: Kind }>;

/** Orders the limits of a PDF's integral: the interval's start, then a variable, then the interval's end. */
function standsHigher(a: Syntax, b: Syntax, { names }: Scope): boolean {
  if (a.type === "number" && b.type === "number") return a.value > b.value;
  const rank = (limit: Syntax): number =>
    isInfinite(limit)
      ? limit.type === "negate"
        ? -1
        : 3
      : dependsOn(limit)
        ? 1
        : names.interval && sameTree(limit, names.interval.to)
          ? 2
          : 0;
  return rank(a) > rank(b) || (isNumber(b, 0) && rank(a) === 0);
}

function integral(reader: Reader, piece: PieceOf<"integral">): Syntax {
  const { scope } = reader;
  let ends = [piece.from, piece.to].map((row) => ({ row, limit: reader.read(row, piece) }));
  if (piece.unordered) {
    if (standsHigher(ends[0].limit, ends[1].limit, scope)) ends = ends.toReversed();
    const [from, to] = ends.map(({ row }) => scope.source.quote(row[0], row.at(-1)));
    scope.source.note(`The integral was read as running from ${from} to ${to}.`);
  }
  const inside = withIntegrationVariable(scope, piece.variable);
  const integrand = reader.read(piece.integrand, piece, inside);
  if (piece.against)
    return stieltjes(
      integrand,
      reader.read(piece.against, piece, { ...inside, measures: true }),
      piece.variable,
      ends[0].limit,
      ends[1].limit,
    );
  return { type: "integral", integrand, variable: piece.variable, from: ends[0].limit, to: ends[1].limit };
}

function derivative(reader: Reader, piece: PieceOf<"derivative">): Syntax {
  const { source, names, uses } = reader.scope;
  if (piece.from && names.interval && !uses) {
    const from = reader.read(piece.from, piece);
    if (!sameTree(from, names.interval.from))
      throw source.error(piece, "A fractional derivative or integral must start at the domain's left end.");
  }
  const how = { at: piece, name: piece.variable, order: reader.read(piece.order, piece), kind: piece.operator };
  // In D[y](t), the point belongs to the operator's result.
  const [target, point] = [reader.peek(), reader.peek(1)];
  const isPointed = target?.kind === "group" && isArguments(point) && !point.spaced && point.items.flat().length === 1;
  const read = (): Syntax => (isPointed ? reader.read([reader.next()], piece) : reader.factor());
  let node = derivativeOf((scope) => reader.within(scope, read), how, reader.scope);
  if (isPointed)
    node = substitute(node, piece.variable ?? reader.scope.here[0], reader.read(point.items[0], reader.next()));
  const after = reader.peek();
  if (after && (after.kind !== "sign" || isSign(after, "*", "/"))) {
    source.note(`${source.quote(piece)} was applied only to the factor right after it.`);
  }
  return node;
}

/** (k * y)(t), where both are functions, is their convolution. */
function convolution(reader: Reader, group: Group): Syntax | undefined {
  const { scope } = reader;
  const [factors, point] = [splitRow(group.items[0], "*"), reader.peek()];
  const isCallable = (name?: string): boolean =>
    name !== undefined && (isFunction(scope, name.replaceAll("'", "")) || (!!scope.uses && !isUsersName(scope, name)));
  if (factors.length !== 2 || !factors.map(nameIn).every(isCallable) || !isArguments(point) || point.items.length > 1)
    return undefined;
  const to = reader.read(point.items[0], reader.next());
  const name = freshName(["s", "u", "v"], (wish) => isUsersName(scope, wish));
  const [kernel, density] = factors.map((row): Syntax => {
    const argument: Group = { ...point, items: [[{ ...point, kind: "word", text: name }]] };
    return reader.read([...row, argument], group, withIntegrationVariable(scope, name));
  });
  const lagged = substitute(kernel, name, binary("-", to, variable(name)));
  scope.source.note(`${scope.source.quote(group, point)} was read as a convolution, an integral from 0.`);
  return { type: "integral", integrand: binary("*", lagged, density), variable: name, from: number(0), to };
}

/** In (D y)(0) and (f + y)(s), the second bracket holds the point at which the bare functions are taken. */
function takenAtPoint(reader: Reader, group: Group): Syntax | undefined {
  const { scope } = reader;
  const point = reader.peek();
  if (!isArguments(point) || point.spaced) return undefined;
  if (!holdsBare(group.items[0], (name) => isFunction(scope, name))) return undefined;
  const isOperated = group.items[0].some((piece) => piece.kind === "derivative" || isSign(piece, "∗"));
  if (point.items.length > 1 || (point.items[0].length > 1 && !isOperated)) {
    if (!holdsBare(point.items[0], (name) => isFunction(scope, name)))
      scope.source.note(`${scope.source.quote(point)} was read as a factor, not as a point.`);
    return undefined;
  }
  const at = reader.read(point.items[0], reader.next());
  const name = at.type === "variable" ? at.name : scope.names.variables[0];
  const inner = { ...scope, inIntegral: false, here: [name], variables: [...scope.variables, name] };
  return substitute(reader.read(group.items[0], group, inner), name, at);
}

function bracketed(reader: Reader, group: Group): Syntax {
  const list = readList(reader, group);
  if (list) return list;
  if (group.items.length === 1)
    return convolution(reader, group) ?? takenAtPoint(reader, group) ?? reader.read(group.items[0], group);
  const { source } = reader.scope;
  throw source.error(
    group,
    `${source.quote(group)} holds commas but follows no function. Write decimals with a point.`,
  );
}

function primary(reader: Reader): Syntax {
  // Maxima quotes a function to keep it from being worked out.
  if (isSign(reader.peek(), "'") && reader.peek(1)?.kind === "word") reader.next();
  const piece = reader.next();
  switch (piece.kind) {
    case "number": {
      const unit = reader.peek();
      const imaginary = isWord(unit, "j") && !unit?.spaced && !isUsersName(reader.scope, "j");
      if (!imaginary) return number(Number(piece.text));
      reader.next();
      return binary("*", number(Number(piece.text)), { type: "constant", name: "i" });
    }
    case "word":
      return readWord(reader, piece);
    case "group":
      return bracketed(reader, piece);
    case "integral":
      return integral(reader, piece);
    case "derivative":
      return derivative(reader, piece);
    case "series":
      return series(reader, piece.operator, reader.restOfTerm(), piece, piece);
    case "cases":
      return piecewise(reader, piece.rows, piece);
    case "sign":
      throw reader.misplaced(piece);
  }
}

const METHODS = ["diff", "subs", "doit", "dot"];

/** SymPy's .diff(t), .subs(t, 0) and .doit(). */
function method(reader: Reader, node: Syntax): Syntax {
  const [dot, name, args] = [reader.next(), reader.peek(), reader.peek(1)];
  if (!isWord(name, ...METHODS) || !isArguments(args)) throw reader.misplaced(dot);
  reader.next();
  reader.next();
  if (isWord(name, "doit")) return node;
  if (isWord(name, "dot")) return binary("*", node, reader.read(args.items[0], args));
  if (isWord(name, "diff"))
    return derivativeOf(() => node, readDifferentiation(reader, args.items, args), reader.scope);
  return evaluatedAt(reader, node, args);
}

/** The expression at the point that `where` gives as (t = 0), (t, 0) or (0). */
export function evaluatedAt(reader: Reader, node: Syntax, where: Group): Syntax {
  const parts = where.items.flatMap((item) => splitRow(item, "=", "->"));
  const name = parts.length === 1 ? reader.scope.names.variables[0] : nameIn(parts[0]);
  if (name === undefined || parts.length > 2) throw reader.scope.source.error(where, "Give the point as t = 0.");
  if (reader.scope.names.parameters.has(name))
    throw reader.scope.source.error(where, `${name} is a parameter, and takes its value from the parameters alone.`);
  return substitute(node, name, reader.read(parts[parts.length - 1], where));
}

/** A power of it is 0 where x is not positive, whatever the exponent. */
const positivePart = (reader: Reader, x: Syntax): Syntax =>
  reader.accept("^")
    ? conditional(binary(">", x, number(0)), binary("^", x, reader.factor()), number(0))
    : builtIn("max", x, number(0));

/** An operand with the marks that follow it. */
export function readOperand(reader: Reader): Syntax {
  let node = primary(reader);
  for (let mark = reader.peek(); mark; mark = reader.peek()) {
    const before = node;
    const marked = readArrayMark(reader, node);
    const isProduct = reader.scope.names.arrays && isSign(mark, ".") && !isWord(reader.peek(1), ...METHODS);
    if (marked) node = marked;
    else if (isProduct || !isSign(mark, "!", "'", ".", "⁺")) break;
    else if (reader.accept("⁺")) node = positivePart(reader, node);
    else if (reader.accept("!")) {
      if (isSign(reader.peek(), "!")) throw reader.misplaced(reader.next());
      node = builtIn("gamma", binary("+", node, number(1)));
    } else if (reader.accept("'")) {
      if (!reader.scope.uses && !dependsOn(node))
        throw reader.scope.source.error(mark, "This prime follows a constant.");
      node = derivativeOf(() => before, { at: mark, order: number(1), name: reader.scope.here[0] }, reader.scope);
    } else node = method(reader, node);
    withinLimits(node, reader.scope.source, mark);
  }
  return node;
}
