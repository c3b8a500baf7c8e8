import type { NonlinearSystem } from "../../numerics/newton.ts";
import type { TwoVariableProblem } from "../../problem/two-variables/problem.ts";
import type { AxisTarget } from "./axis.ts";
import type { Block, Field } from "./field.ts";
import { pointEquations } from "./point-equations.ts";
import type { TermSum } from "./term-sum.ts";

/** The collocation equations of one block after another. Unknowns and rows run by component, then by point. */
export class BlockSystem implements NonlinearSystem {
  readonly linear: boolean;
  /** The collocation points of the block. */
  points: AxisTarget[][] = [];
  /** How often the equations of any block have been evaluated. */
  evaluations = 0;
  private readonly slopes: Float64Array;
  /** What the equations give at each point. */
  private readonly outputs: Float64Array[];
  private block!: Block;
  private inputs: Float64Array[] = [];
  private pasts: Float64Array[] = [];

  constructor(
    private readonly problem: TwoVariableProblem,
    private readonly field: Field,
    private readonly sums: TermSum[],
    size: number,
  ) {
    const length = problem.source.components * pointEquations(problem).rowLength;
    this.linear = problem.traits.linear;
    this.slopes = new Float64Array(size * size);
    this.outputs = Array.from({ length: size }, () => new Float64Array(length));
  }

  moveTo(block: Block): void {
    const equations = pointEquations(this.problem);
    const [across, up] = this.field.axes.map(({ targets, stages }, axis) =>
      targets.slice(block[axis].first * stages, block[axis].end * stages),
    );
    this.block = block;
    this.points = across.flatMap((x) => up.map((y) => [x, y]));
    this.inputs = this.points.map(([x, y]) => equations.inputsAt(x.place, y.place));
    this.pasts = this.sums.map((sum) => sum.past(block));
  }

  /** A point of the block at which the data have no finite value. */
  undefinedPoint(): AxisTarget[] | undefined {
    const { firstDatum } = pointEquations(this.problem);
    return this.points.find((_, point) => !this.inputs[point].subarray(firstDatum).every(Number.isFinite));
  }

  evaluate(x: Float64Array, residual: Float64Array, noise: Float64Array, jacobian: Float64Array): void {
    const { block, inputs, outputs } = this;
    const { components } = this.problem.source;
    const equations = pointEquations(this.problem);
    const size = inputs.length;
    this.evaluations++;
    this.field.store(block, x);
    this.sums.forEach((sum, k) => {
      const values = this.pasts[k].slice();
      sum.addOwn(block, values);
      for (let point = 0; point < size; point++) inputs[point][components + k] = values[point];
    });
    for (let point = 0; point < size; point++) {
      const out = outputs[point];
      for (let c = 0; c < components; c++) inputs[point][c] = x[c * size + point];
      equations.evaluate(inputs[point], out);
      for (let row = point, at = 0; row < x.length; row += size, at += equations.rowLength) {
        residual[row] = out[at];
        noise[row] = out[at + 1];
        for (let c = 0; c < components; c++) jacobian[row * x.length + c * size + point] = out[at + 2 + c];
      }
    }
    this.sums.forEach((_, k) => this.addTermSlopes(k, jacobian));
  }

  private addTermSlopes(term: number, jacobian: Float64Array): void {
    const { slopes, outputs, problem } = this;
    const { components } = problem.source;
    const { rowLength } = pointEquations(problem);
    const size = outputs.length;
    problem.form.terms[term].components.forEach((component, k) => {
      this.sums[term].addSlopes(this.block, k, slopes.fill(0));
      for (let equation = 0; equation < components; equation++) {
        for (let point = 0; point < size; point++) {
          const factor = outputs[point][equation * rowLength + 2 + components + term];
          const at = ((equation * size + point) * components + component) * size;
          if (factor !== 0) for (let j = 0; j < size; j++) jacobian[at + j] += factor * slopes[point * size + j];
        }
      }
    });
  }
}
