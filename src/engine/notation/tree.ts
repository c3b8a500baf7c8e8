import type { BuiltIn, Operator, Syntax } from "./syntax.ts";

export const number = (value: number): Syntax => ({ type: "number", value });
export const variable = (name: string): Syntax => ({ type: "variable", name });
export const negate = (operand: Syntax): Syntax => ({ type: "negate", operand });
export const builtIn = (name: BuiltIn, ...args: Syntax[]): Syntax => ({ type: "builtIn", name, args });

export function conditional(test: Syntax, then: Syntax, otherwise: Syntax): Syntax {
  return { type: "conditional", test, then, otherwise };
}

/** A power of e becomes exp, so that the two spellings give one tree. */
export function binary(operator: Operator, left: Syntax, right: Syntax): Syntax {
  const { position } = left;
  if (operator === "^" && left.type === "constant" && left.name === "e") return { ...builtIn("exp", right), position };
  return { type: "binary", operator, left, right, position };
}

export const isNumber = (node: Syntax, value: number): boolean => node.type === "number" && node.value === value;

export function children(node: Syntax): Syntax[] {
  switch (node.type) {
    case "builtIn":
    case "defined":
    case "unknown":
      return node.args;
    case "caputo":
      return [node.order, node.argument];
    case "negate":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "conditional":
      return [node.test, node.then, node.otherwise];
    case "integral":
      return [node.integrand, node.from, node.to];
    default:
      return [];
  }
}

export function mapChildren(node: Syntax, change: (child: Syntax) => Syntax): Syntax {
  switch (node.type) {
    case "builtIn":
    case "defined":
    case "unknown":
      return { ...node, args: node.args.map(change) };
    case "caputo":
      return { ...node, order: change(node.order), argument: change(node.argument) };
    case "negate":
      return { ...node, operand: change(node.operand) };
    case "binary":
      return { ...node, left: change(node.left), right: change(node.right) };
    case "conditional":
      return conditional(change(node.test), change(node.then), change(node.otherwise));
    case "integral":
      return { ...node, integrand: change(node.integrand), from: change(node.from), to: change(node.to) };
    default:
      return node;
  }
}

/** The node and all below it, in reading order. */
export function descendants(root: Syntax): Syntax[] {
  const found: Syntax[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    pending.push(...children(node).toReversed());
  }
  return found;
}

/** Whether the variable occurs free in the expression; without a name, whether any variable does. */
export function dependsOn(node: Syntax, name?: string): boolean {
  if (node.type === "variable") return name === undefined || node.name === name;
  const parts = node.type === "integral" && node.variable === name ? [node.from, node.to] : children(node);
  return parts.some((part) => dependsOn(part, name));
}

/** Whether two trees are the same but for where they stood in their texts. */
export function sameTree(a: Syntax, b: Syntax): boolean {
  const [left, right] = [children(a), children(b)];
  const label = (node: Syntax): string =>
    JSON.stringify(
      Object.entries(node)
        .filter(([key, value]) => key !== "position" && typeof value !== "object")
        .sort(),
    );
  return label(a) === label(b) && left.length === right.length && left.every((child, k) => sameTree(child, right[k]));
}
