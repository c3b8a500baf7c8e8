/** Rebuilding trees: substitution and rewriting. */
import { call, choice, coefficientOf, factorsOf, integral, multiply, power, sum } from "./algebra.ts";
import { boundBy, constant, freshVariable, isUnknown, lagOf, Node, variable } from "./node.ts";

/** The same operation on other arguments, simplified. */
function withArgs(node: Node, args: Node[]): Node {
  if (args.every((arg, k) => arg === node.args[k])) return node;
  switch (node.type) {
    case "sum":
      return sum(args);
    case "product":
      return multiply([constant(node.value), ...args]);
    case "power":
      return power(args[0], args[1]);
    case "call":
      return call(node.name, ...args);
    case "choice":
      return choice(node.name, args[0], args[1], args[2]);
    case "integral":
      return integral(variable(node.value), args[0], args[1], args[2]);
    default:
      return new Node(node.type, args, node.value, node.name, node.order);
  }
}

export const mapArgs = (node: Node, change: (arg: Node) => Node): Node => withArgs(node, node.args.map(change));

/** A function on trees that handles each distinct subtree once. The rule recurses through its second argument. */
export function rewriter(rule: (node: Node, visit: (node: Node) => Node) => Node): (node: Node) => Node {
  const done = new Map<number, Node>();
  const visit = (node: Node): Node => {
    if (node.args.length === 0) return rule(node, visit);
    let result = done.get(node.id);
    if (!result) done.set(node.id, (result = rule(node, visit)));
    return result;
  };
  return visit;
}

/** The same integral over another variable. */
export function rebind(node: Node, bound: Node): Node {
  if (node.value === bound.value) return node;
  const old = variable(node.value);
  const integrand = substitute(node.args[0], [old, bound], [lagOf(old), lagOf(bound)]);
  return integral(bound, integrand, node.args[1], node.args[2]);
}

/** The same integral, over a variable other than x. */
export const clearOf = (node: Node, x: Node): Node =>
  boundBy(node.value) & x.free ? rebind(node, freshVariable(x.free | node.args[0].free)) : node;

/** Replaces variables, all at once. An integral that would capture a replacement takes another variable. */
export function substitute(root: Node, ...pairs: [Node, Node][]): Node {
  const replaced = pairs.reduce((all, [from]) => all | from.free, 0);
  const brought = pairs.reduce((all, [, to]) => all | to.free, 0);
  if (!(root.free & replaced)) return root;
  return rewriter((node, visit) => {
    if (!(node.free & replaced)) return node;
    if (node.type === "variable") return pairs.find(([from]) => from.value === node.value)![1];
    const clashes = node.type === "integral" && boundBy(node.value) & (replaced | brought);
    return mapArgs(clashes ? rebind(node, freshVariable(replaced | brought | node.args[0].free)) : node, visit);
  })(root);
}

/** Replaces whole subtrees. Where `replacement` gives none, it looks further in. */
export const replace = (root: Node, replacement: (node: Node) => Node | undefined): Node =>
  rewriter((node, visit) => replacement(node) ?? mapArgs(node, visit))(root);

export const withPart = (root: Node, part: Node, value: Node): Node =>
  replace(root, ({ id }) => (id === part.id ? value : undefined));

export const withUnknownsAt = (root: Node, value: Node): Node =>
  replace(root, (node) => (isUnknown(node) ? value : undefined));

/** Multiplies out the sums that `opens` picks among the factors, as long as that adds no more than `room` products. */
export function multipliedOut(
  root: Node,
  factorsIn: (factor: Node) => Node[],
  opens: (factor: Node, product: Node) => boolean,
  room: number,
): Node[][] {
  const expand = (node: Node): Node[][] => {
    const factors = [constant(coefficientOf(node)), ...factorsOf(node).flatMap(factorsIn)];
    const k = factors.findIndex((factor) => factor.type === "sum" && opens(factor, node));
    if (k < 0 || (room -= factors[k].args.length - 1) < 0) return [factors];
    return factors[k].args.flatMap((term) => expand(multiply(factors.with(k, term))));
  };
  return expand(root);
}
