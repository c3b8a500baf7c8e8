/** Any term, by the tensor product of the two axes' rules, with its rest evaluated afresh for every point. */
import type { Rows } from "../../problem/tree/compile.ts";
import type { TwoVariableTerm } from "../../problem/two-variables/form.ts";
import type { AxisMesh, AxisTarget } from "./axis.ts";
import { type Block, holds } from "./field.ts";
import type { CellPart } from "./sweep-rule.ts";
import { compiledRests, FIRST_VALUE, rulesOf, type SumSetting, type TermSum } from "./term-sum.ts";

interface PlacedPart extends CellPart {
  places: Float64Array;
  /** The basis at the nodes. */
  table: Float64Array;
}

/** Whole cells share their places and tables. */
function placer(axis: AxisMesh): (part: CellPart) => PlacedPart {
  const placesOf = (cell: number, nodes: readonly number[]): Float64Array =>
    Float64Array.from(nodes, (node) => axis.place(cell, node));
  const whole = Array.from({ length: axis.cells }, (_, cell) => placesOf(cell, axis.nodes));
  return ({ cell, nodes, weights }) =>
    nodes === axis.nodes
      ? { cell, nodes, weights, places: whole[cell], table: axis.atNodes }
      : { cell, nodes, weights, places: placesOf(cell, nodes), table: axis.tabulate(nodes) };
}

export class DirectSum implements TermSum {
  private readonly rests: Rows[];
  private readonly rules: ReturnType<typeof rulesOf<PlacedPart[]>>;
  /** For each finished cell, the components at its nodes. */
  private readonly finished: (Float64Array[] | undefined)[];
  private readonly values: Float64Array[];
  /** The weighted values of the rest on the last pair of parts. */
  private readonly weighted: Float64Array;
  private readonly inputs: Float64Array;
  private readonly out = new Float64Array(1);
  private evaluations = 0;

  constructor(
    private readonly term: TwoVariableTerm,
    private readonly setting: SumSetting,
  ) {
    const { axes } = setting.field;
    const placers = axes.map(placer);
    this.rests = compiledRests(term, setting.problem);
    this.rules = rulesOf(term, setting, { wholeCells: false, byRule: setting.byRule }, (parts, k) =>
      parts.map(placers[k]),
    );
    this.finished = Array(axes[0].cells * axes[1].cells).fill(undefined);
    this.weighted = new Float64Array(axes[0].nodes.length * axes[1].nodes.length);
    this.values = term.components.map(() => this.weighted.slice());
    this.inputs = new Float64Array(FIRST_VALUE + term.components.length);
  }

  past(block: Block): Float64Array {
    const [width, height] = this.setting.field.sizeOf(block);
    const sums = new Float64Array(width * height);
    this.eachPair(block, false, (point, across, up) => (sums[point] += this.over(across, up, this.rests[0])));
    return sums;
  }

  addOwn(block: Block, sums: Float64Array): void {
    this.eachPair(block, true, (point, across, up) => (sums[point] += this.over(across, up, this.rests[0])));
  }

  addSlopes(block: Block, component: number, slopes: Float64Array): void {
    const { field } = this.setting;
    const { stages } = field.axes[0];
    const [width, height] = field.sizeOf(block);
    const { weighted } = this;
    this.eachPair(block, true, (point, across, up) => {
      this.over(across, up, this.rests[1 + component]);
      const corner =
        point * width * height + ((across.cell - block[0].first) * height + up.cell - block[1].first) * stages;
      const count = up.places.length;
      for (let a = 0; a < across.places.length; a++) {
        for (let l = 0; l < stages; l++) {
          let sum = 0;
          for (let b = 0; b < count; b++) sum += weighted[a * count + b] * up.table[b * stages + l];
          for (let k = 0; k < stages; k++) slopes[corner + k * height + l] += sum * across.table[a * stages + k];
        }
      }
    });
  }

  finish([columns, rows]: Block): void {
    const { field } = this.setting;
    const [across, up] = field.axes;
    if (this.term.sweeps.includes(undefined)) return;
    for (let column = columns.first; column < columns.end; column++) {
      for (let row = rows.first; row < rows.end; row++) {
        this.finished[column * up.cells + row] = this.term.components.map((component) => {
          const values = new Float64Array(this.weighted.length);
          field.sample(component, column, row, across.atNodes, up.atNodes, values);
          return values;
        });
      }
    }
  }

  at(x: AxisTarget, y: AxisTarget): number {
    const ups = this.rules[1].at(y);
    let sum = 0;
    this.inputs.set([x.place, y.place]);
    for (const across of this.rules[0].at(x)) for (const up of ups) sum += this.over(across, up, this.rests[0]);
    return sum;
  }

  /** For each collocation point of a block, visits the pairs of parts that lie in that block, or those that do not. */
  private eachPair(
    block: Block,
    own: boolean,
    visit: (point: number, across: PlacedPart, up: PlacedPart) => void,
  ): void {
    const [columns, rows] = block;
    const { field, budget } = this.setting;
    const { stages } = field.axes[0];
    this.evaluations = 0;
    for (let i = columns.first * stages, point = 0; i < columns.end * stages; i++) {
      this.inputs[0] = field.axes[0].targets[i].place;
      for (let j = rows.first * stages; j < rows.end * stages; j++, point++) {
        this.inputs[1] = field.axes[1].targets[j].place;
        for (const across of this.rules[0].atTargets[i]) {
          const isLevel = holds(columns, across.cell);
          if (own && !isLevel) continue;
          for (const up of this.rules[1].atTargets[j])
            if ((isLevel && holds(rows, up.cell)) === own) visit(point, across, up);
        }
      }
    }
    budget.count(this.evaluations);
  }

  private over(across: PlacedPart, up: PlacedPart, rest: Rows): number {
    const { inputs, out, weighted } = this;
    const values = this.valuesOn(across, up);
    let sum = 0;
    for (let a = 0, node = 0; a < across.places.length; a++) {
      inputs[2] = across.places[a];
      for (let b = 0; b < up.places.length; b++, node++) {
        inputs[3] = up.places[b];
        for (let k = 0; k < values.length; k++) inputs[FIRST_VALUE + k] = values[k][node];
        rest(inputs, out);
        sum += weighted[node] = across.weights[a] * up.weights[b] * out[0];
      }
    }
    this.evaluations += across.places.length * up.places.length;
    return sum;
  }

  private valuesOn(across: PlacedPart, up: PlacedPart): Float64Array[] {
    const { field } = this.setting;
    const { axes } = field;
    const isWhole = across.table === axes[0].atNodes && up.table === axes[1].atNodes;
    const kept = isWhole && this.finished[across.cell * axes[1].cells + up.cell];
    if (kept) return kept;
    const { components } = this.term;
    for (let k = 0; k < components.length; k++) {
      field.sample(components[k], across.cell, up.cell, across.table, up.table, this.values[k]);
    }
    return this.values;
  }
}
