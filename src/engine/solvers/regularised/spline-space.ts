/** Cubic B-splines for the unknowns, on steps that grow by a constant ratio. Every step then has the same basis. */
import { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { range } from "../../numerics/arrays.ts";
import { type Basis, basisValues } from "../../numerics/basis.ts";
import { fastDot } from "../../numerics/linear.ts";
import { locate } from "../../numerics/mesh.ts";
import { raiseDegree } from "../../numerics/samples/spline.ts";
import type { Problem } from "../../problem/problem.ts";

const DEGREE = 3;
const WIDTH = DEGREE + 1;
/** Steps are equal unless half of the samples lie within this share of the domain from one end, as on a log scale. */
const CROWDED = 0.2;

/** The knot with a given index, where knot 0 is at 0 and knot 1 at 1. */
const knot = (ratio: number, index: number): number => (ratio === 1 ? index : (ratio ** index - 1) / (ratio - 1));

function splineBasis(ratio: number): Basis {
  const knots = Float64Array.from(range(2 * WIDTH), (k) => knot(ratio, k - DEGREE));
  const local = new Float64Array(WIDTH);
  const evaluate = (x: number): Float64Array => {
    local[0] = 1;
    for (let degree = 1; degree <= DEGREE; degree++) raiseDegree(local, degree, knots, DEGREE, x);
    return local;
  };
  return {
    size: WIDTH,
    values: (x, out, offset) => out.set(evaluate(x), offset),
    combine: (x, coefficients, offset) => fastDot(evaluate(x), coefficients, 0, offset, WIDTH),
  };
}

/** A vector of coefficients holds each component's in turn. */
export class SplineSpace {
  readonly mesh: Float64Array;
  /** The coefficients of one component, and of all. */
  readonly each: number;
  readonly size: number;
  private readonly basis: Basis;

  /** `median` is the time of the middle sample. */
  constructor(
    readonly problem: Problem,
    readonly steps: number,
    median: number,
  ) {
    const { length, channels } = problem;
    const isCrowded = median > 0 && median < length && Math.min(median, length - median) < CROWDED * length;
    const ratio = isCrowded ? (length / median - 1) ** (2 / steps) : 1;
    this.mesh = Float64Array.from(range(steps + 1), (k) => length * (knot(ratio, k) / knot(ratio, steps)));
    this.each = steps + DEGREE;
    this.size = this.each * channels.components;
    this.basis = splineBasis(ratio);
  }

  /** A function's values at the B-splines' middles, which give a spline near it. */
  near(f: (component: number, t: number) => number): Float64Array {
    return Float64Array.from(range(this.size), (k) => {
      const middle = Math.min(this.steps, Math.max(0, (k % this.each) - 1));
      return f(Math.floor(k / this.each), this.mesh[middle]);
    });
  }

  curve(coefficients: Float64Array, problem = this.problem): PiecewiseSolution {
    const pieces = new PiecewiseSolution(problem);
    for (let step = 0; step < this.steps; step++) {
      pieces.append(this.mesh[step + 1], this.basis);
      for (let first = step, component = 0; first < this.size; first += this.each, component++) {
        pieces.values.set(coefficients.subarray(first, first + WIDTH), pieces.offsetOf(step, component));
      }
    }
    return pieces;
  }

  /** Adds a multiple of a gradient by a curve's values to a gradient by the coefficients. */
  addGradient(row: Float64Array, factor: number, gradient: Float64Array): void {
    for (let step = 0, entry = 0; step < this.steps; step++) {
      for (let first = step; first < this.size; first += this.each) {
        for (let j = 0; j < WIDTH; j++) row[first + j] += factor * gradient[entry++];
      }
    }
  }

  variance(covariance: Float64Array[], component: number, t: number): number {
    const step = locate(this.mesh, this.steps, t);
    const values = basisValues(this.basis, (t - this.mesh[step]) / (this.mesh[step + 1] - this.mesh[step]));
    const first = component * this.each + step;
    return values.reduce((sum, value, j) => sum + value * fastDot(values, covariance[first + j], 0, first, WIDTH), 0);
  }
}
