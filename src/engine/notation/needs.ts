import { LIMITS } from "../limits.ts";
import { isIntegral } from "./dependencies.ts";
import type { DefinitionSyntax, EquationSyntax, Syntax } from "./syntax.ts";
import { children, descendants } from "./tree.ts";

type Point = ReadonlyMap<string, number>;

/** Enough for any delay, and an end to definitions that call themselves or multiply without bound. */
const MOST_STEPS = 20_000;
const DEEPEST_CALL = 8;
/** Where in its interval a variable is tried. A delay shows at the start, if anywhere; a growing one at the end. */
const PROBES = [0, 0.01, 0.5, 1];
const ROUNDING = 1e-12;

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

/** Values of limits, delays and orders, good enough to tell what a problem lacks. NaN stands for "cannot tell". */
export class Estimator {
  private readonly parameters: ReadonlyMap<string, Syntax>;
  private readonly definitions: ReadonlyMap<string, DefinitionSyntax>;
  private steps = 0;

  constructor(parameters: ReadonlyMap<string, Syntax>, definitions: DefinitionSyntax[]) {
    this.parameters = parameters;
    this.definitions = new Map(definitions.map((definition) => [definition.name, definition]));
  }

  /** A parameter that has no value yet counts as 1. */
  value(node: Syntax, point: Point = new Map(), calls = 0): number {
    if (++this.steps > MOST_STEPS || calls > DEEPEST_CALL) return NaN;
    if (node.type === "number") return node.value;
    if (node.type === "variable") return point.get(node.name) ?? NaN;
    if (node.type === "constant") return { pi: Math.PI, e: Math.E, i: NaN, Infinity }[node.name];
    if (node.type === "parameter")
      return this.value(this.parameters.get(node.name) ?? { type: "number", value: 1 }, point, calls + 1);
    const values = children(node).map((child) => this.value(child, point, calls));
    if (node.type === "negate") return -values[0];
    if (node.type === "binary") return ARITHMETIC[node.operator]?.(values[0], values[1]) ?? NaN;
    if (node.type === "builtIn" && node.name in Math) return Math[node.name as "max"](...values);
    const definition = node.type === "defined" && node.order === 0 ? this.definitions.get(node.name) : undefined;
    return definition
      ? this.value(definition.body, new Map(definition.args.map((arg, k) => [arg, values[k]])), calls + 1)
      : NaN;
  }

  /** The unknowns that the expressions take left of the interval. */
  delayed(nodes: Syntax[], variable: string, from: number, to: number): Set<string> {
    const found = new Set<string>();
    // A time that depends on an unknown may lie anywhere in the past.
    const timeOf = (node: Syntax, point: Point): number =>
      descendants(node).some(({ type }) => type === "unknown") ? -Infinity : this.value(node, point);
    const visit = (node: Syntax, point: Point): void => {
      if (this.steps > MOST_STEPS) return;
      if (node.type === "unknown" && timeOf(node.args[0], point) < from - ROUNDING * (1 + Math.abs(from)))
        found.add(node.name);
      if (node.type !== "integral" && node.type !== "series")
        return children(node).forEach((child) => visit(child, point));
      for (const limit of [node.from, node.to])
        visit(children(node)[0], new Map([...point, [node.variable, timeOf(limit, point)]]));
    };
    for (const probe of PROBES)
      for (const node of nodes) visit(node, new Map([[variable, from + probe * (to - from)]]));
    return found;
  }

  /** The parameters g1, g2, … that the g_k in a sum stands for. */
  members(nodes: Syntax[]): string[] {
    const sums = nodes.flatMap(descendants).filter((node) => node.type === "series");
    const names = sums.flatMap(({ term, variable, from, to }) => {
      const first = this.value(from);
      const length = Math.min(LIMITS.names, this.value(to) - first + 1) || 0;
      return descendants(term).flatMap((node) => {
        if (node.type !== "index" || node.operand.type !== "parameter" || this.parameters.has(node.operand.name))
          return [];
        const { name } = node.operand;
        return Array.from({ length }, (_, k) => name + this.value(node.indices[0], new Map([[variable, first + k]])));
      });
    });
    return [...new Set(names)].filter((name) => /^\p{L}+\d+$/u.test(name));
  }

  /** For each unknown, the orders of the initial values that are needed beyond the given conditions. */
  missingOrders(nodes: Syntax[], conditions: EquationSyntax[], unknown: string): number[] {
    const ordersIn = (node: Syntax): number[] => {
      if (node.type === "unknown") return node.name === unknown ? [node.order] : [];
      const inner = children(node).flatMap(ordersIn);
      if (node.type !== "derivative" || node.kind === "fractionalIntegral") return inner;
      const added = Math.min(LIMITS.derivativeOrder, Math.ceil(this.value(node.order)) || 1);
      // Differentiating an integral undoes it, and needs no condition.
      const undone = node.kind === "diff" && descendants(node).some(isIntegral) ? 1 : 0;
      return inner.map((order) => order + added - undone);
    };
    const orders = (trees: Syntax[]): number[] => trees.flatMap(ordersIn);
    const needed = orders(nodes).reduce((highest, order) => Math.max(highest, order), 0);
    const given = conditions.flatMap(({ left, right }) => orders([left, right]).slice(0, 1));
    const free = Array.from({ length: needed }, (_, order) => order).filter((order) => !given.includes(order));
    return free.slice(0, Math.max(0, needed - given.length));
  }
}
