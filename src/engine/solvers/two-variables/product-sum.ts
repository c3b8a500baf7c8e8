/** A term whose rest is free of x and y. It is sampled once on each cell, and summed one axis at a time: n³ work, not n⁴. */
import { basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { fastDot } from "../../numerics/linear.ts";
import type { Rows } from "../../problem/tree/compile.ts";
import type { TwoVariableTerm } from "../../problem/two-variables/form.ts";
import type { AxisMesh, AxisTarget } from "./axis.ts";
import type { Block } from "./field.ts";
import type { CellPart } from "./sweep-rule.ts";
import { compiledRests, FIRST_VALUE, rulesOf, type SumSetting, type TermSum } from "./term-sum.ts";

/** A weight for each node of the axis. */
function alongAxis(parts: CellPart[], { nodes, cells }: AxisMesh): Float64Array {
  const all = new Float64Array(cells * nodes.length);
  for (const part of parts) {
    const weights = part.nodes === nodes ? part.weights : basisValues(lagrangeBasis(nodes), part.nodes[0]);
    weights.forEach((weight, a) => (all[part.cell * nodes.length + a] += weight));
  }
  return all;
}

export class ProductSum implements TermSum {
  private readonly rests: Rows[];
  private readonly rules: ReturnType<typeof rulesOf<Float64Array>>;
  /** The nodes on each side of a cell. */
  private readonly count: number;
  /** For each node of the first axis, the rest at each node of the second; 0 on unfinished cells. */
  private readonly samples: Float64Array[];
  /** For each collocation point up the current row of blocks, its sum along the second axis at each node of the first. */
  private columnSums: Float64Array[] = [];
  private lastAcross?: { weights: Float64Array; sums: Float64Array };
  private readonly values: Float64Array[];
  private readonly onCell: Float64Array;

  constructor(
    private readonly term: TwoVariableTerm,
    private readonly setting: SumSetting,
  ) {
    const { axes } = setting.field;
    const count = (this.count = axes[0].nodes.length);
    this.rests = compiledRests(term, setting.problem);
    this.rules = rulesOf(term, setting, { wholeCells: true, byRule: false }, (parts, k) => alongAxis(parts, axes[k]));
    this.samples = Array.from({ length: axes[0].cells * count }, () => new Float64Array(axes[1].cells * count));
    this.values = term.components.map(() => new Float64Array(count * count));
    this.onCell = new Float64Array(count * count);
  }

  past(block: Block): Float64Array {
    const [across, up] = this.weightsIn(block);
    const [left, below] = block.map(({ end }) => end * this.count);
    if (block[0].first === 0) {
      this.columnSums = up.map((weights) =>
        Float64Array.from(this.samples, (line) => fastDot(weights, line, 0, 0, below)),
      );
    }
    const sums = new Float64Array(across.length * up.length);
    across.forEach((weights, i) => {
      for (let j = 0; j < up.length; j++) sums[i * up.length + j] = fastDot(weights, this.columnSums[j], 0, 0, left);
    });
    return sums;
  }

  addOwn(block: Block, sums: Float64Array): void {
    const { count, onCell } = this;
    const [across, up] = this.weightsIn(block);
    const line = new Float64Array(count);
    this.eachCell(block, this.rests[0], (column, row) => {
      up.forEach((weights, j) => {
        for (let a = 0; a < count; a++) line[a] = fastDot(weights, onCell, row * count, a * count, count);
        for (let i = 0; i < across.length; i++)
          sums[i * up.length + j] += fastDot(across[i], line, column * count, 0, count);
      });
    });
  }

  // ∂z(i, j)/∂U(k, l) = Σ_a w(i, a) L_k(a) Σ_b w(j, b) L_l(b) rest′(a, b).
  addSlopes(block: Block, component: number, slopes: Float64Array): void {
    const { count, onCell } = this;
    const { stages } = this.setting.field.axes[0];
    const [across, up] = this.weightsIn(block);
    const size = across.length * up.length;
    const inner = new Float64Array(stages * count);
    this.eachCell(block, this.rests[1 + component], (column, row) => {
      const corner = ((column - block[0].first) * up.length + row - block[1].first) * stages;
      const outer = across.map((weights) => this.weightedBasis(weights, 0, column));
      up.forEach((weights, j) => {
        const weighted = this.weightedBasis(weights, 1, row);
        for (let l = 0; l < stages; l++) {
          for (let a = 0; a < count; a++) inner[l * count + a] = fastDot(weighted, onCell, l * count, a * count, count);
        }
        for (let i = 0; i < across.length; i++) {
          for (let k = 0, at = (i * up.length + j) * size + corner; k < stages; k++, at += up.length) {
            for (let l = 0; l < stages; l++) slopes[at + l] += fastDot(outer[i], inner, k * count, l * count, count);
          }
        }
      });
    });
  }

  finish(block: Block): void {
    const { count, onCell } = this;
    const [, up] = this.weightsIn(block);
    this.eachCell(block, this.rests[0], (column, row) => {
      for (let a = 0; a < count; a++) {
        const node = column * count + a;
        for (let b = 0; b < count; b++) this.samples[node][row * count + b] = onCell[a * count + b];
        for (let j = 0; j < up.length; j++)
          this.columnSums[j][node] += fastDot(up[j], onCell, row * count, a * count, count);
      }
    });
  }

  at(x: AxisTarget, y: AxisTarget): number {
    const [across, up] = [this.rules[0].at(x), this.rules[1].at(y)];
    if (this.lastAcross?.weights !== across) {
      const sums = new Float64Array(up.length);
      this.samples.forEach((line, a) => {
        if (across[a] !== 0) for (let b = 0; b < sums.length; b++) sums[b] += across[a] * line[b];
      });
      this.lastAcross = { weights: across, sums };
    }
    return fastDot(up, this.lastAcross.sums, 0, 0, up.length);
  }

  private weightsIn(block: Block): Float64Array[][] {
    const { stages } = this.setting.field.axes[0];
    return block.map(({ first, end }, axis) => this.rules[axis].atTargets.slice(first * stages, end * stages));
  }

  /** w(a) L_k(a) over the nodes a of a cell, a row for each k. */
  private weightedBasis(weights: Float64Array, axis: number, cell: number): Float64Array {
    const { count } = this;
    const { stages, atNodes } = this.setting.field.axes[axis];
    const table = new Float64Array(stages * count);
    for (let k = 0; k < stages; k++) {
      for (let a = 0; a < count; a++) table[k * count + a] = weights[cell * count + a] * atNodes[a * stages + k];
    }
    return table;
  }

  /** Visits the block's cells, each with a function's values at its nodes in `onCell`. */
  private eachCell([columns, rows]: Block, rest: Rows, visit: (column: number, row: number) => void): void {
    const { count, values, onCell } = this;
    const { field, budget } = this.setting;
    const [across, up] = field.axes;
    const inputs = new Float64Array(FIRST_VALUE + values.length);
    const out = new Float64Array(1);
    for (let column = columns.first; column < columns.end; column++) {
      for (let row = rows.first; row < rows.end; row++) {
        this.term.components.forEach((c, k) => field.sample(c, column, row, across.atNodes, up.atNodes, values[k]));
        const heights = up.nodes.map((node) => up.place(row, node));
        for (let a = 0, node = 0; a < count; a++) {
          inputs[2] = across.place(column, across.nodes[a]);
          for (let b = 0; b < count; b++, node++) {
            inputs[3] = heights[b];
            for (let k = 0; k < values.length; k++) inputs[FIRST_VALUE + k] = values[k][node];
            rest(inputs, out);
            onCell[node] = out[0];
          }
        }
        budget.count(count * count);
        visit(column, row);
      }
    }
  }
}
