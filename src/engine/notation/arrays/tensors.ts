/** Arithmetic on vectors and matrices whose entries are formulas. */
import { LIMITS } from "../../limits.ts";
import type { ArrayFunction, Operator, Syntax } from "../syntax.ts";
import { binary, builtIn, negate, number, total } from "../tree.ts";

export type Tensor = Syntax | Tensor[];
/** [] for a number, [n] for a vector, and [rows, columns] for a matrix. */
export type Shape = number[];

/** Sizes that do not fit. It is caught where the place and the unknowns involved are known. */
export class Mismatch extends Error {}

export const shapeOf = (x: Tensor): Shape => (Array.isArray(x) ? [x.length, ...shapeOf(x[0])] : []);
export const entriesOf = (x: Tensor): Syntax[] => (Array.isArray(x) ? x.flatMap(entriesOf) : [x]);

/** The vectors that lie on their side, as a transposed one does. Only a product tells them from the others. */
const lying = new WeakSet<Tensor[]>();
export const isRow = (x: Tensor): boolean => Array.isArray(x) && lying.has(x);

/** Marks a new vector as a row, if the test holds. */
export function rowIf(test: boolean, x: Tensor): Tensor {
  if (test && shapeOf(x).length === 1) lying.add(x as Tensor[]);
  return x;
}

export const isOuterProduct = (a: Tensor, b: Tensor): boolean => shapeOf(a).length === 1 && !isRow(a) && isRow(b);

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
  const entryOf = (k: number): Tensor[] => parts.map((part) => (Array.isArray(part) ? part[k] : part));
  return rowIf(
    [first, ...others].every(isRow),
    first.map((_, k) => zipped(entryOf(k), join)),
  );
}

function transposed(x: Tensor): Tensor {
  if (!Array.isArray(x)) return x;
  if (!Array.isArray(x[0])) return rowIf(!isRow(x), [...x]);
  return x[0].map((_, column) => (x as Tensor[][]).map((row) => row[column]));
}

/** The product of matrices, or of a matrix and a vector. Two vectors give their dot product, unless only the second is a row. */
export function multiplied(a: Tensor, b: Tensor, times: (x: Syntax, y: Syntax) => Syntax): Tensor {
  if (!Array.isArray(a) || !Array.isArray(b)) return zipped([a, b], times);
  if (isOuterProduct(a, b)) return a.map((entry) => zipped([entry, [...b]], times));
  if (isRow(a) && isRow(b))
    throw new Mismatch("A row cannot multiply a row. Transpose one, or part the rows of a matrix with commas.");
  if (shapeOf(a).at(-1) !== b.length)
    throw new Mismatch(`The sizes do not match: ${described(a)} cannot multiply ${described(b)}.`);
  if (Array.isArray(a[0])) return a.map((row) => multiplied(row, [...b], times));
  if (!Array.isArray(b[0])) return total(entriesOf(zipped([a, b], times)));
  return rowIf(
    isRow(a),
    (transposed(b) as Tensor[]).map((column) => multiplied(a, column, times)),
  );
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

const conjugated = (x: Tensor): Tensor => zipped([x], (entry) => builtIn("conj", entry));

const diagonal = (entries: Syntax[]): Tensor =>
  entries.map((entry, row) => entries.map((_, column) => (row === column ? entry : number(0))));

/** A determinant of this size is written out in 120 products. */
const LARGEST_INVERTED = 5;
/** Each entry of a higher power has too many parts to walk. */
const HIGHEST_POWER = 8;

function square(x: Tensor, operation: string): Syntax[][] {
  const [rows, columns] = shapeOf(x);
  if (columns && rows === columns) return x as Syntax[][];
  throw new Mismatch(`${operation} takes a square matrix, and this is ${described(x)}.`);
}

function cofactor(matrix: Syntax[][], row: number, column: number): Syntax {
  const minor = determinant(matrix.toSpliced(row, 1).map((entries) => entries.toSpliced(column, 1)));
  return (row + column) % 2 ? negate(minor) : minor;
}

function determinant(matrix: Syntax[][]): Syntax {
  if (matrix.length > LARGEST_INVERTED)
    throw new Mismatch(`Inverses and determinants are worked out for up to ${LARGEST_INVERTED} rows.`);
  if (matrix.length < 2) return matrix[0]?.[0] ?? number(1);
  return total(matrix[0].map((entry, k) => binary("*", entry, cofactor(matrix, 0, k))));
}

function inverse(matrix: Syntax[][]): Tensor {
  const divisor = determinant(matrix);
  return matrix.map((entries, row) => entries.map((_, column) => binary("/", cofactor(matrix, column, row), divisor)));
}

export function matrixPower(x: Tensor, exponent: Tensor): Tensor {
  const matrix = square(x, "A power");
  const written = scalar(exponent, "An exponent");
  const size = written.type === "negate" ? written.operand : written;
  if (size.type !== "number" || !Number.isInteger(size.value))
    throw new Mismatch("The power of a matrix must be written as a whole number.");
  const raised = (base: Tensor, count: number): Tensor => {
    if (count < 2) return count ? base : diagonal(matrix.map(() => number(1)));
    const even = raised(multiplied(base, base, by("*")), Math.floor(count / 2));
    return count % 2 ? multiplied(even, base, by("*")) : even;
  };
  if (size.value > HIGHEST_POWER) throw new Mismatch(`Powers of a matrix go up to ${HIGHEST_POWER}.`);
  return raised(size === written ? matrix : inverse(matrix), size.value);
}

export const OF_ARRAYS: Record<ArrayFunction, (...args: Tensor[]) => Tensor> = {
  transpose: transposed,
  ctranspose: (x) => conjugated(transposed(x)),
  inv: (x) => (Array.isArray(x) ? inverse(square(x, "inv")) : binary("/", number(1), x)),
  det: (x) => determinant(square(x, "det")),
  sum: (x) => total(entriesOf(x)),
  matmul: (a, b) => multiplied(a, isRow(b) ? transposed(b) : b, by("*")),
  // As in math.js and MATLAB, the first of two vectors is conjugated.
  dot: (a, b) => OF_ARRAYS.matmul(shapeOf(a).length === 1 && shapeOf(b).length === 1 ? conjugated(a) : a, b),
  outer: (a, b) => multiplied([...vector(a, "outer")], transposed([...vector(b, "outer")]), by("*")),
  diag: (x) => diagonal(vector(x, "diag")),
  norm(x) {
    if (!Array.isArray(x)) return builtIn("abs", x);
    const squares = vector(x, "norm").flatMap((z) => [builtIn("re", z), builtIn("im", z)]);
    return builtIn("sqrt", total(squares.map((part) => binary("^", part, number(2)))));
  },
  trace: (x) => total(square(x, "trace").map((row, k) => row[k])),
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
