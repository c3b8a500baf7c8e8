/** Damped Newton's method, with tests that are blind to the units of each equation. */
import { workspace } from "./arrays.ts";
import { LU, maxAbs } from "./linear.ts";

export interface NonlinearSystem {
  readonly linear: boolean;
  /**
   * Writes the residuals, the size of the terms that make each (its rounding error is about ε times that), and the
   * Jacobian by rows, which starts as zeros.
   */
  evaluate(x: Float64Array, residual: Float64Array, noise: Float64Array, jacobian: Float64Array): void;
}

/** After a step from residuals this small beside their terms, only rounding is left. */
const ROUNDING_LEVEL = 1e-14;
/** A step this small, from residuals this small, leaves an error of its square. */
const QUADRATIC = 2e-8;
/** Residuals that stall below this level are noise from the quadrature or the data. */
const STALL_LEVEL = 1e-10;
const ITERATIONS = 100;
/** One step is halved at most this often. Each halving also uses up two of the iterations allowed. */
const HALVINGS = 12;

export class Newton {
  /** The factors of the last Jacobian. */
  readonly lu: LU;
  readonly noise: Float64Array;
  /** Set this to a list, and it holds the iterates of the last nonlinear solve. */
  iterates?: Float64Array[];
  private readonly residual: Float64Array;
  private readonly step: Float64Array;
  private jacobian?: Float64Array;
  private halvings = 0;

  constructor(size: number) {
    this.lu = new LU(size);
    this.noise = workspace(size);
    this.residual = workspace(size);
    this.step = workspace(size);
  }

  /** Overwrites the guess x with the solution, and returns whether it found one. */
  solve(x: Float64Array, system: NonlinearSystem, iterations = ITERATIONS): boolean {
    const { lu, residual, noise, step } = this;
    if (system.linear) {
      system.evaluate(x, residual, noise, lu.matrix.fill(0));
      if (!lu.factor()) return false;
      lu.solve(residual);
      let check = 0;
      for (let k = 0; k < x.length; k++) check += x[k] -= residual[k];
      return Number.isFinite(check);
    }
    const jacobian = (this.jacobian ??= workspace(lu.matrix.length));
    const start = maxAbs(x);
    this.halvings = 0;
    this.iterates?.splice(0);
    system.evaluate(x, residual, noise, jacobian.fill(0));
    for (let iteration = 0, before = Infinity; iteration + 2 * this.halvings < iterations; iteration++) {
      this.iterates?.push(x.slice());
      const misfit = this.misfit();
      if (Number.isNaN(misfit)) return false;
      lu.matrix.set(jacobian);
      if (!lu.factor()) return misfit <= ROUNDING_LEVEL;
      if (misfit <= STALL_LEVEL && misfit > before / 2) return true;
      before = misfit;
      step.set(residual);
      const length = maxAbs(lu.solve(step));
      if (!Number.isFinite(length)) return false;
      for (let k = 0; k < x.length; k++) x[k] -= step[k];
      if (misfit <= ROUNDING_LEVEL || (misfit <= QUADRATIC && length <= QUADRATIC * maxAbs(x))) return true;
      if (iteration > 1 && length <= Number.EPSILON * Math.max(start, maxAbs(x))) return true;
      // A residual with a single term, as in y(0) = 0, never looks small beside itself. Then only the steps tell.
      const isSettled = length <= STALL_LEVEL * maxAbs(x);
      if (!this.damp(x, system, length, isSettled ? 0 : Math.min(HALVINGS, iterations / 4))) return isSettled;
    }
    return false;
  }

  /** The largest residual, relative to the terms that make it. */
  private misfit(): number {
    const { residual, noise } = this;
    let largest = 0;
    for (let k = 0; k < residual.length; k++) {
      if (residual[k] !== 0) largest = Math.max(largest, Math.abs(residual[k]) / (noise[k] || Math.abs(residual[k])));
    }
    return largest;
  }

  /** Shortens the step just taken until the next one, by the same Jacobian, would be shorter than it. */
  private damp(x: Float64Array, system: NonlinearSystem, length: number, halvings: number): boolean {
    const { residual, noise, step, lu } = this;
    for (let halving = 0, share = 1; halving <= halvings; halving++) {
      system.evaluate(x, residual, noise, this.jacobian!.fill(0));
      if (this.misfit() <= STALL_LEVEL || maxAbs(lu.solve(residual.slice())) < length) return true;
      share /= 2;
      this.halvings++;
      for (let k = 0; k < x.length; k++) x[k] += share * step[k];
    }
    return false;
  }
}
