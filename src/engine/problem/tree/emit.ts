/**
 * Writes trees as JavaScript. The text holds only this file's own names and the library's: numbers and helper functions
 * are passed in beside it. So no user's text can reach it, and a moved slider reuses code that is already optimised.
 */
import { LruCache } from "../../numerics/memoize.ts";
import { FUNCTIONS, isFromMath } from "./functions.ts";
import { isConstant, type Node } from "./node.ts";

export type Helper = (...args: number[]) => number;
/** The function that computes an integral or a sampled function, and the trees of its arguments. */
type HelperSource = (node: Node) => [Helper, readonly Node[]];
type Factory = (numbers: number[], helpers: Helper[]) => unknown;

/** Whole and half powers up to this one are products and roots, which are several times faster than `**`. */
const LARGEST_UNROLLED_POWER = 8;
const TESTS: Record<string, string> = { ">": ">", ">=": ">=", "==": "===" };

const factories = new LruCache<Factory>(400);

export class Emitter {
  private code = "";
  private names = new Map<number, string>();
  private count = 0;
  private readonly numbers: number[] = [];
  private readonly helpers: Helper[] = [];

  constructor(private readonly helperFor: HelperSource) {}

  write(statement: string): void {
    this.code += statement;
  }

  /** Gives a subtree a value from outside. */
  bind(node: Node, source: string): void {
    this.names.set(node.id, this.declare(source));
  }

  /** Writes the statements that compute a tree, and returns the name of its value. */
  value(node: Node): string {
    if (node.type === "constant") return this.number(node.value);
    let name = this.names.get(node.id);
    if (!name)
      this.names.set(node.id, (name = node.type === "choice" ? this.choice(node) : this.declare(this.formula(node))));
    return name;
  }

  /** Computes now the parts of a tree that involve none of the given bits, and that every branch needs. */
  hoist(node: Node, varying: number): void {
    if (!(node.free & varying)) this.value(node);
    else if (node.type === "choice") this.hoist(node.args[0], varying);
    else if (node.type !== "integral" && node.type !== "unknown") node.args.forEach((arg) => this.hoist(arg, varying));
  }

  build<F>(parameters: string): F {
    const key = `${this.numbers.length},${this.helpers.length},${parameters}:${this.code}`;
    const factory = factories.get(key, () => {
      const numbers = this.numbers.map((_, k) => `const c${k}=c[${k}];`).join("");
      const helpers = this.helpers.map((_, k) => `const h${k}=h[${k}];`).join("");
      return new Function(
        "c",
        "h",
        `"use strict";${numbers}${helpers}return function(${parameters}){${this.code}}`,
      ) as Factory;
    });
    return factory(this.numbers, this.helpers) as F;
  }

  private number(value: number): string {
    return `c${this.numbers.push(value) - 1}`;
  }

  private declare(source: string): string {
    const name = `v${this.count++}`;
    this.code += `const ${name}=${source};`;
    return name;
  }

  private apply(helper: Helper, args: readonly Node[]): string {
    return `h${this.helpers.push(helper) - 1}(${args.map((arg) => this.value(arg)).join()})`;
  }

  private formula(node: Node): string {
    const { args } = node;
    switch (node.type) {
      case "sum":
        return args.map((arg) => this.value(arg)).join("+");
      case "product":
        return [this.number(node.value), ...args.map((arg) => this.value(arg))].join("*");
      case "power":
        return this.power(this.value(args[0]), args[1]);
      case "call":
        if (!isFromMath(node.name)) return this.apply(FUNCTIONS[node.name], args);
        return `Math.${node.name}(${args.map((arg) => this.value(arg)).join()})`;
      case "integral":
      case "sampled":
        return this.apply(...this.helperFor(node));
      default:
        throw new Error(`No value is bound to this ${node.type}.`);
    }
  }

  private power(base: string, exponent: Node): string {
    const size = Math.abs(exponent.value);
    if (!isConstant(exponent) || !Number.isInteger(2 * size) || size > LARGEST_UNROLLED_POWER) {
      return `${base}**${this.value(exponent)}`;
    }
    const factors: string[] = Array(Math.floor(size)).fill(base);
    if (!Number.isInteger(size)) factors.push(`Math.sqrt(${base})`);
    return `${exponent.value < 0 ? "1/" : ""}(${factors.join("*")})`;
  }

  /** Only the branch that is taken runs. A test that is not a number gives none. */
  private choice({ args, name: test }: Node): string {
    const x = this.value(args[0]);
    const name = `v${this.count++}`;
    const outer = this.names;
    this.write(`let ${name}=NaN;`);
    [`if(${x}${TESTS[test]}0){`, `else if(${x}===${x}){`].forEach((opening, k) => {
      this.names = new Map(outer);
      this.write(opening);
      const result = this.value(args[k + 1]);
      this.write(`${name}=${result}}`);
    });
    this.names = outer;
    return name;
  }
}

/** Evaluates trees at each node of a panel. `columns` and `out` hold NODES entries for each input and output. */
export type Batch = (x: Float64Array, columns: Float64Array, out: Float64Array, count: number) => void;

/** What the parts that a compiler builds need of it in turn. */
export interface TreeCompiler {
  function(node: Node, inputs: readonly Node[]): Helper;
  batch(outputs: readonly Node[], inputs: readonly Node[], columns: readonly Node[]): Batch;
}
