import type { Surface } from "../../contract/run.ts";
import { Newton, type NonlinearSystem } from "../../numerics/newton.ts";
import type { TwoVariableProblem } from "../../problem/two-variables/problem.ts";
import { pointEquations } from "./point-equations.ts";
import type { Marched } from "./sweep.ts";

/** The values that satisfy the equations at a point when the integrals are those of the collocation solution. */
export function iteratedValues(problem: TwoVariableProblem, { field, sums }: Marched): Surface["valueIn"] {
  const { components } = problem.source;
  const equations = pointEquations(problem);
  const { rowLength } = equations;
  const newton = new Newton(components);
  const out = new Float64Array(components * rowLength);

  const solveAt = (column: number, row: number, x: number, y: number): Float64Array => {
    const inputs = equations.inputsAt(x, y);
    sums.forEach((sum, k) => (inputs[components + k] = sum.at({ cell: column, place: x }, { cell: row, place: y })));
    const system: NonlinearSystem = {
      linear: problem.traits.linear,
      evaluate(values, residual, noise, jacobian) {
        inputs.set(values);
        equations.evaluate(inputs, out);
        for (let k = 0; k < components; k++) {
          residual[k] = out[k * rowLength];
          noise[k] = out[k * rowLength + 1];
          for (let c = 0; c < components; c++) jacobian[k * components + c] = out[k * rowLength + 2 + c];
        }
      },
    };
    const plain = Float64Array.from({ length: components }, (_, c) => field.valueIn(column, row, c, x, y));
    const values = plain.slice();
    // Where the equation has no value, as on an edge where it is 0/0, the polynomial's own stands.
    return newton.solve(values, system) ? values : plain;
  };
  return (column, row, component, x, y) => solveAt(column, row, x, y)[component];
}
