/** What a step's functions are, and how its stage values and the values carried into it fix them. */
import { range, unitVector } from "../../numerics/arrays.ts";
import { type Basis, basisSums, basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { dot, solveRows } from "../../numerics/linear.ts";
import { memoize } from "../../numerics/memoize.ts";
import { factorial } from "../../numerics/numbers.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import type { Channels } from "../../problem/normal/channels.ts";

/** A derivative at the mesh point `back` steps before the step's start. */
interface Carried {
  derivative: number;
  back: number;
}

/** A component whose highest derivative has some order. That derivative, at the points, is its stage values. */
interface Element {
  carried: Carried[];
  /**
   * For each derivative, with a step of length 1: columns that give its coefficients in the basis, one for each carried
   * value and then one for each stage.
   */
  columns: Float64Array[][];
}

export class StepBasis {
  /** The basis at each point, and at the two ends. */
  readonly rows: Float64Array[];
  readonly atStart: Float64Array;
  readonly atEnd: Float64Array;

  /** Without elements, the basis must be 1 at its own point and 0 at the others. */
  constructor(
    /** The collocation points, as fractions of the step. */
    readonly points: readonly number[],
    readonly basis: Basis,
    /** By order. Absent where there are no derivatives and the stage values are the coefficients themselves. */
    readonly elements?: Element[],
  ) {
    this.rows = points.map((c) => basisValues(basis, c));
    this.atStart = basisValues(basis, 0);
    this.atEnd = basisValues(basis, 1);
  }
}

/** Each basis function integrated `times` times from 0, at x. */
function integrated(basis: Basis, times: number, x: number): Float64Array {
  if (times === 0) return basisValues(basis, x);
  const factor = (node: number, weight: number): number =>
    (x * weight * (x * (1 - node)) ** (times - 1)) / factorial(times - 1);
  return basisSums(basis, basis.size + times, (node, weight) => [x * node, factor(node, weight)]);
}

/**
 * y = Taylor part + order-fold integral of the polynomial through the stage values. With past values to meet, that
 * polynomial has further nodes at those mesh points, where its values follow from them.
 */
function polynomialElement(points: readonly number[], back: number, order: number, sites: Float64Array): Element {
  const past = range(back).slice(order > 0 ? 1 : 0);
  const highest = lagrangeBasis([...points, ...past.map((k) => -k)]);
  const free = order + points.length;
  /** A derivative at x, from the Taylor coefficients, the stage values and the further nodes' values. */
  const row = (derivative: number, x: number): number[] => [
    ...range(order).map((k) => (k < derivative ? 0 : x ** (k - derivative) / factorial(k - derivative))),
    ...integrated(highest, order - derivative, x),
  ];
  const conditions = past.map((k) => row(0, -k));
  const square = conditions.map((entries) => entries.slice(free));
  const further = (right: number[]): number[] => [...solveRows(square, right)!];
  const ofFree = (j: number): number[] => [
    ...unitVector(free, j),
    ...further(conditions.map((entries) => -entries[j])),
  ];
  const ofPast = (j: number): number[] => [...range(free).fill(0), ...further([...unitVector(past.length, j)])];
  const inputs = [
    ...range(order).map(ofFree),
    ...past.map((_, j) => ofPast(j)),
    ...points.map((_, j) => ofFree(order + j)),
  ];
  return {
    carried: [
      ...range(order).map((derivative) => ({ derivative, back: 0 })),
      ...past.map((k) => ({ derivative: 0, back: k })),
    ],
    columns: range(order + 1).map((derivative) => {
      const rows = Array.from(sites, (x) => row(derivative, x));
      return inputs.map((input) => Float64Array.from(rows, (entries) => dot(entries, input)));
    }),
  };
}

const shapeFor = memoize(64, (points: readonly number[], back: number, highestOrder: number): StepBasis => {
  if (back === 0 && highestOrder === 0) return new StepBasis(points, lagrangeBasis(points));
  const size = points.length + (highestOrder > 0 ? highestOrder + Math.max(0, back - 1) : back);
  const { nodes } = gaussLegendre(size);
  const elements = range(highestOrder + 1).map((order) => polynomialElement(points, back, order, nodes));
  return new StepBasis(points, lagrangeBasis(nodes), elements);
});

/**
 * Polynomials through the stage values and `back` mesh values on a uniform mesh, the step's own start among them. A
 * component with derivatives always carries its start, so for it 0 and 1 are the same.
 */
export const polynomialStepBasis = (points: readonly number[], channels: Channels, back = 0): StepBasis =>
  shapeFor(points, back, channels.highestOrder);

/**
 * For problems with no derivative: the coefficients in the basis are the `back` mesh values, the latest first, and then
 * the step's unknowns.
 */
export function coefficientStepBasis(points: readonly number[], basis: Basis, back = 0): StepBasis {
  const identity = range(basis.size).map((j) => unitVector(basis.size, j));
  const carried = range(back).map((k) => ({ derivative: 0, back: k }));
  return new StepBasis(points, basis, [{ carried, columns: [identity] }]);
}
