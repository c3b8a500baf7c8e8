import { NODES } from "../../numerics/quadrature/panel.ts";
import { isImproper } from "./algebra.ts";
import { withoutCancellation } from "./cancellation.ts";
import { DataIntegral } from "./data-integral.ts";
import { type Batch, Emitter, type Helper, type TreeCompiler } from "./emit.ts";
import { type Node, variable } from "./node.ts";
import { TailIntegral } from "./tail-integral.ts";

/** Reads its inputs from x, and writes one output after another. */
export type Rows = (x: Float64Array, out: Float64Array) => void;
export type Sampled = (x: number, order: number) => number;

const freeVariables = (free: number): Node[] =>
  Array.from({ length: 28 }, (_, index) => index)
    .filter((index) => free & (1 << index))
    .map(variable);

/** Turns trees into fast functions. Any subtree may be an input; integrals that are not are computed to rounding error. */
export class Compiler implements TreeCompiler {
  private readonly integrals = new Map<number, DataIntegral | TailIntegral>();

  constructor(private readonly sampled: readonly Sampled[]) {}

  /** The largest share of any integral in the data that could not be resolved. */
  get doubt(): number {
    return Math.max(0, ...[...this.integrals.values()].map((integral) => integral.doubt));
  }

  function(node: Node, inputs: readonly Node[]): Helper {
    if (node.type === "constant") return () => node.value;
    const emitter = this.emitter();
    inputs.forEach((input, k) => emitter.bind(input, `a${k}`));
    emitter.write(`return ${emitter.value(withoutCancellation(node))}`);
    return emitter.build(inputs.map((_, k) => `a${k}`).join());
  }

  rows(outputs: readonly Node[], inputs: readonly Node[]): Rows {
    const emitter = this.emitter();
    inputs.forEach((input, k) => emitter.bind(input, `x[${k}]`));
    const names = outputs.map((output) => emitter.value(withoutCancellation(output)));
    names.forEach((name, k) => emitter.write(`out[${k}]=${name};`));
    return emitter.build("x,out");
  }

  batch(outputs: readonly Node[], inputs: readonly Node[], columns: readonly Node[]): Batch {
    const emitter = this.emitter();
    const sharpened = outputs.map(withoutCancellation);
    const varying = columns.reduce((all, column) => all | column.free, 0) & ~inputs.reduce((all, x) => all | x.free, 0);
    inputs.forEach((input, k) => emitter.bind(input, `x[${k}]`));
    sharpened.forEach((output) => emitter.hoist(output, varying));
    emitter.write("for(let q=0;q<count;q++){");
    columns.forEach((column, k) => emitter.bind(column, `columns[${k * NODES}+q]`));
    sharpened.forEach((output, k) => emitter.write(`out[${k * NODES}+q]=${emitter.value(output)};`));
    emitter.write("}");
    return emitter.build("x,columns,out,count");
  }

  private emitter(): Emitter {
    return new Emitter((node) => {
      if (node.type === "sampled") {
        const sampled = this.sampled[node.value];
        return [(x) => sampled(x, node.order), node.args];
      }
      const outer = freeVariables(node.free);
      const Integral = isImproper(node) ? TailIntegral : DataIntegral;
      if (!this.integrals.has(node.id)) this.integrals.set(node.id, new Integral(node, outer, this));
      return [this.integrals.get(node.id)!.value, outer];
    });
  }
}
