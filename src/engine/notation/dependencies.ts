import { VolterraError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import type { DefinitionSyntax, Syntax } from "./syntax.ts";
import { children, descendants } from "./tree.ts";

interface Dependent {
  name: string;
  field: string;
  body?: Syntax;
}

/** Puts each item after those it uses, and refuses a circle. */
export function inOrderOfUse<Item extends Dependent>(items: Item[], kinds: Syntax["type"][]): Item[] {
  const byName = new Map(items.map((item) => [item.name, item]));
  const ordered = new Set<Item>();
  const visit = (item: Item, path: string[]): void => {
    if (ordered.has(item)) return;
    for (const node of item.body ? descendants(item.body) : []) {
      const used = kinds.includes(node.type) && "name" in node ? byName.get(node.name) : undefined;
      if (!used) continue;
      if (path.includes(used.name)) {
        const others = path.slice(path.indexOf(used.name), -1);
        const message = `${item.name} is defined by itself${others.length > 0 ? `, through ${others.join(" and ")}` : ""}.`;
        throw new VolterraError("input", message, {
          field: item.field,
          position: node.position,
          length: used.name.length,
        });
      }
      visit(used, [...path, used.name]);
    }
    ordered.add(item);
  };
  for (const item of items) visit(item, [item.name]);
  return [...ordered];
}

/** An expression once its definitions are written out. */
interface Expansion {
  nodes: number;
  depth: number;
  integrals: number;
  /** How often each variable occurs, which is how often an argument put in its place would. */
  counts: Map<string, number>;
}

/** Written-out definitions nest deeper than one text may, but must stay well within the call stack. */
const DEEPEST_EXPANSION = 4 * LIMITS.nesting;

/** About how many times larger a formula is once it has been differentiated. */
const DERIVATIVE_GROWTH = 2;

export const isIntegral = (node: Syntax): boolean =>
  node.type === "integral" || node.type === "convolution" || (node.type === "derivative" && node.kind !== "diff");

/** Measures expressions as they would be with their definitions written out, without writing them out. */
export class ExpansionMeter {
  private readonly known = new Map<string, { args: string[]; body: Expansion }>();

  /** Definitions must be added in order of use. */
  add({ name, args, body }: DefinitionSyntax, field: string): void {
    this.known.set(name, { args, body: this.check(body, field) });
  }

  check(node: Syntax, field: string): Expansion {
    const expansion = this.measure(node);
    const refuse = (excess: string): Error =>
      new VolterraError("limit", `With its definitions written out, this formula ${excess}.`, { field });
    if (!(expansion.nodes <= LIMITS.expandedSize)) throw refuse(`has more than ${LIMITS.expandedSize} parts`);
    if (expansion.depth > DEEPEST_EXPANSION) throw refuse(`is nested more than ${DEEPEST_EXPANSION} deep`);
    if (expansion.integrals > LIMITS.integralNesting) {
      throw new VolterraError("limit", `Integrals are nested more than ${LIMITS.integralNesting} deep.`, { field });
    }
    return expansion;
  }

  private measure(node: Syntax): Expansion {
    const called = node.type === "defined" ? this.known.get(node.name) : undefined;
    const counts = new Map(node.type === "variable" ? [[node.name, 1]] : []);
    const total = { nodes: called?.body.nodes ?? 1, depth: 0, integrals: 0, counts };
    children(node).forEach((child, k) => {
      const part = this.measure(child);
      const argument = called?.args[k];
      const copies = Math.max(1, called?.body.counts.get(argument ?? "") ?? 1);
      total.nodes += copies * (called ? part.nodes - 1 : part.nodes);
      total.depth = Math.max(total.depth, part.depth);
      total.integrals = Math.max(total.integrals, part.integrals);
      for (const [name, count] of part.counts) counts.set(name, (counts.get(name) ?? 0) + copies * count);
    });
    if (node.type === "derivative" && node.kind === "diff" && node.order.type === "number")
      total.nodes *= DERIVATIVE_GROWTH ** node.order.value;
    total.depth += called?.body.depth ?? 1;
    total.integrals += (called?.body.integrals ?? 0) + (isIntegral(node) ? 1 : 0);
    return total;
  }
}
