/** Arithmetic on vectors and matrices whose entries are formulas. */
import { LIMITS } from "../../limits.ts";
import type { ArrayFunction, Operator, Syntax } from "../syntax.ts";
import { binary, builtIn, number, total } from "../tree.ts";

export type Tensor = Syntax | Tensor[];
/** [] for a number, [n] for a vector, and [rows, columns] for a matrix. */
export type Shape = number[];

/** Sizes that do not fit. It is caught where the place and the unknowns involved are known. */
export class Mismatch extends Error {}

export const shapeOf = (x: Tensor): Shape => (Array.isArray(x) ? [x.length, ...shapeOf(x[0])] : []);
export const entriesOf = (x: Tensor): Syntax[] => (Array.isArray(x) ? x.flatMap(entriesOf) : [x]);

export function described(x: Tensor): string {
  const [rows, columns] = shapeOf(x);
  return !rows ? "a number" : columns ? `a ${rows} × ${columns} matrix` : `a vector of ${rows}`;
}

export function scalar(x: Tensor, role: string): Syntax {
  if (Array.isArray(x)) throw new Mismatch(`${role} must be a number, and this one is ${described(x)}.`);
  return x;
}

/** `entry` gets each place as it is written after a name: "[1]", "[2,1]", or "" for a number. */
export function filled(shape: Shape, entry: (place: string) => Syntax, before: number[] = []): Tensor {
  if (before.length === shape.length) return entry(before.length === 0 ? "" : `[${before.join()}]`);
  return Array.from({ length: shape[before.length] }, (_, k) => filled(shape, entry, [...before, k + 1]));
}

/** Joins tensors of one shape entry by entry. A number goes with every entry. */
export function zipped(parts: Tensor[], join: (...entries: Syntax[]) => Syntax): Tensor {
  const [first, ...others] = parts.filter((part) => Array.isArray(part));
  if (!first) return join(...(parts as Syntax[]));
  const unlike = others.find((other) => described(other) !== described(first));
  if (unlike) throw new Mismatch(`The sizes do not match: ${described(first)} meets ${described(unlike)}.`);
  return first.map((_, k) =>
    zipped(
      parts.map((part) => (Array.isArray(part) ? part[k] : part)),
      join,
    ),
  );
}

const transposed = (x: Tensor): Tensor =>
  shapeOf(x).length < 2 ? x : (x as Tensor[][])[0].map((_, column) => (x as Tensor[][]).map((row) => row[column]));

/** The product of math.js: of matrices, of a matrix and a vector, or the dot product of two vectors. */
export function multiplied(a: Tensor, b: Tensor, times: (x: Syntax, y: Syntax) => Syntax): Tensor {
  if (!Array.isArray(a) || !Array.isArray(b)) return zipped([a, b], times);
  if (shapeOf(a).at(-1) !== b.length)
    throw new Mismatch(`The sizes do not match: ${described(a)} cannot multiply ${described(b)}.`);
  if (Array.isArray(a[0])) return a.map((row) => multiplied(row, b, times));
  if (Array.isArray(b[0])) return (transposed(b) as Tensor[]).map((column) => multiplied(a, column, times));
  return total(entriesOf(zipped([a, b], times)));
}

const by =
  (operator: Operator) =>
  (x: Syntax, y: Syntax): Syntax =>
    binary(operator, x, y);

function vector(x: Tensor, name: string, length?: number): Syntax[] {
  const [rows, columns] = shapeOf(x);
  if (rows && !columns && rows === (length ?? rows)) return x as Syntax[];
  throw new Mismatch(`${name} takes a vector${length ? ` of ${length}` : ""}, and this is ${described(x)}.`);
}

const diagonal = (entries: Syntax[]): Tensor =>
  entries.map((entry, row) => entries.map((_, column) => (row === column ? entry : number(0))));

export const OF_ARRAYS: Record<ArrayFunction, (...args: Tensor[]) => Tensor> = {
  transpose: transposed,
  sum: (x) => total(entriesOf(x)),
  dot: (a, b) => multiplied(a, b, by("*")),
  diag: (x) => diagonal(vector(x, "diag")),
  norm(x) {
    if (!Array.isArray(x)) return builtIn("abs", x);
    const squares = vector(x, "norm").flatMap((z) => [builtIn("re", z), builtIn("im", z)]);
    return builtIn("sqrt", total(squares.map((part) => binary("^", part, number(2)))));
  },
  trace(x) {
    const [rows, columns] = shapeOf(x);
    if (!columns || rows !== columns) throw new Mismatch(`trace takes a square matrix, and this is ${described(x)}.`);
    return total((x as Syntax[][]).map((row, k) => row[k]));
  },
  identity(size) {
    const { value = 0 } = { value: 0, ...scalar(size, "A size") };
    if (Number.isInteger(value) && value > 1 && value <= LIMITS.unknowns) return diagonal(Array(value).fill(number(1)));
    throw new Mismatch(`The size of an identity matrix must be written as a number, from 2 to ${LIMITS.unknowns}.`);
  },
  cross(...args) {
    const [a, b] = args.map((x) => vector(x, "cross", 3));
    const term = (i: number, j: number): Syntax => binary("*", a[i % 3], b[j % 3]);
    return a.map((_, k) => binary("-", term(k + 1, k + 2), term(k + 2, k + 1)));
  },
};
