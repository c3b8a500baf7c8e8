import { Newton, type NonlinearSystem } from "../../numerics/newton.ts";
import type { Equations } from "./equations.ts";

/** Solves equations at one time for some of their probes, with everything else held fixed. */
export class Pointwise implements NonlinearSystem {
  readonly linear: boolean;
  private readonly newton: Newton;
  private readonly out: Float64Array;
  private inputs: Float64Array = new Float64Array(0);

  /** `columns` gives each probe's place among the values, or −1. By default they are each component's highest derivative. */
  constructor(
    private readonly equations: Equations,
    private readonly columns = equations.probes.map(({ component, isHighest }) => (isHighest ? component : -1)),
  ) {
    this.linear = equations.linear;
    this.newton = new Newton(equations.count);
    this.out = new Float64Array(equations.outputs);
  }

  /** `inputs` are those of `Equations.evaluate`. The values start as a guess, and are the solution if it returns true. */
  solve(inputs: Float64Array, values: Float64Array): boolean {
    this.inputs = inputs;
    return this.newton.solve(values, this);
  }

  evaluate(x: Float64Array, residual: Float64Array, noise: Float64Array, jacobian: Float64Array): void {
    const { equations, columns, inputs, out } = this;
    const { count, entries } = equations;
    for (let slot = 0; slot < columns.length; slot++) if (columns[slot] >= 0) inputs[slot] = x[columns[slot]];
    equations.evaluate(inputs, out);
    for (let row = 0; row < count; row++) {
      residual[row] = out[row];
      noise[row] = out[count + row];
    }
    for (let k = 0; k < entries.length; k++) {
      const column = columns[entries[k].slot];
      if (column >= 0) jacobian[entries[k].row * count + column] += out[2 * count + k];
    }
  }
}
