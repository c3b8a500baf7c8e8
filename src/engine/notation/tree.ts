import type { BuiltIn, Operator, Syntax, SyntaxOf } from "./syntax.ts";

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

export const isInfinite = (node: Syntax): boolean =>
  node.type === "negate" ? isInfinite(node.operand) : node.type === "constant" && node.name === "Infinity";

/** Joins operands in halves, or the tree would be as deep as the list is long. */
export function joined(operands: Syntax[], join: (left: Syntax, right: Syntax) => Syntax): Syntax {
  const half = Math.ceil(operands.length / 2);
  if (operands.length === 1) return operands[0];
  return join(joined(operands.slice(0, half), join), joined(operands.slice(half), join));
}

export const total = (terms: Syntax[]): Syntax => joined(terms, (a, b) => binary("+", a, b));

/** The integral of a function against dF. */
export function stieltjes(integrand: Syntax, F: Syntax, name: string, from: Syntax, to: Syntax): Syntax {
  const slope: Syntax = { type: "derivative", kind: "diff", operand: F, order: number(1), variable: name };
  return { type: "integral", integrand: binary("*", integrand, slope), variable: name, from, to, stieltjes: true };
}

/** The two parts that `stieltjes` joined. */
export function stieltjesParts({ integrand, stieltjes }: SyntaxOf<"integral">): [Syntax, Syntax?] {
  const [left, slope] = children(integrand);
  return stieltjes ? [left, children(slope)[0]] : [integrand];
}

export function children(node: Syntax): Syntax[] {
  switch (node.type) {
    case "builtIn":
    case "defined":
    case "unknown":
    case "ofArrays":
      return node.args;
    case "derivative":
      return [node.operand, node.order];
    case "at":
      return [node.operand, node.point];
    case "negate":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "conditional":
      return [node.test, node.then, node.otherwise];
    case "integral":
      return [node.integrand, node.from, node.to];
    case "convolution":
      return [node.kernel, node.density];
    case "series":
      return [node.term, node.from, node.to];
    case "list":
      return node.items;
    case "index":
      return [node.operand, ...node.indices];
    default:
      return [];
  }
}

export function mapChildren(node: Syntax, change: (child: Syntax) => Syntax): Syntax {
  switch (node.type) {
    case "builtIn":
    case "defined":
    case "unknown":
    case "ofArrays":
      return { ...node, args: node.args.map(change) };
    case "derivative":
      return { ...node, operand: change(node.operand), order: change(node.order) };
    case "at":
      return { ...node, operand: change(node.operand), point: change(node.point) };
    case "negate":
      return { ...node, operand: change(node.operand) };
    case "binary":
      return { ...node, left: change(node.left), right: change(node.right) };
    case "conditional":
      return conditional(change(node.test), change(node.then), change(node.otherwise));
    case "integral":
      return { ...node, integrand: change(node.integrand), from: change(node.from), to: change(node.to) };
    case "convolution":
      return { ...node, kernel: change(node.kernel), density: change(node.density) };
    case "series":
      return { ...node, term: change(node.term), from: change(node.from), to: change(node.to) };
    case "list":
      return { ...node, items: node.items.map(change) };
    case "index":
      return { ...node, operand: change(node.operand), indices: node.indices.map(change) };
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

/** The variable that a node binds in its first child. */
export const boundIn = (node: Syntax): string | undefined =>
  node.type === "integral" || node.type === "series" || node.type === "at" ? node.variable : undefined;

/** Whether the variable occurs free in the expression; without a name, whether any variable does. */
export function dependsOn(node: Syntax, name?: string): boolean {
  if (node.type === "variable") return name === undefined || node.name === name;
  const actsIn = "variable" in node && !boundIn(node) ? node.variable : undefined;
  if (actsIn !== undefined && actsIn === (name ?? actsIn)) return true;
  const parts = children(node).slice(name !== undefined && boundIn(node) === name ? 1 : 0);
  return parts.some((part) => dependsOn(part, name));
}

/** The expression at a value of a variable. An operator that acts in a variable or binds one must act first. */
export function substitute(node: Syntax, name: string, point: Syntax): Syntax {
  if (!dependsOn(node, name) || (point.type === "variable" && point.name === name)) return node;
  if (node.type === "variable") return point;
  const own = "variable" in node ? node.variable : undefined;
  if (own !== undefined && (own === name || dependsOn(point, own)))
    return { type: "at", operand: node, variable: name, point };
  return mapChildren(node, (child) => substitute(child, name, point));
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
