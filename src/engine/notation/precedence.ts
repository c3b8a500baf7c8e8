import type { Operator, Syntax } from "./syntax.ts";

/** How tightly each kind of expression binds, as in math.js. */
export const BINDS = { conditional: 0, or: 1, and: 2, comparison: 3, sum: 4, product: 5, sign: 6, power: 7, atom: 8 };

const OPERATORS: Partial<Record<Operator, number>> = {
  or: BINDS.or,
  and: BINDS.and,
  "+": BINDS.sum,
  "-": BINDS.sum,
  "*": BINDS.product,
  ".*": BINDS.product,
  "/": BINDS.product,
  "^": BINDS.power,
};

export function precedence(node: Syntax): number {
  if (node.type === "binary") return OPERATORS[node.operator] ?? BINDS.comparison;
  if (node.type === "conditional") return BINDS.conditional;
  return node.type === "negate" || (node.type === "number" && node.value < 0) ? BINDS.sign : BINDS.atom;
}

export function startsWithMinus(node: Syntax): boolean {
  if (precedence(node) === BINDS.sign) return true;
  return node.type === "binary" && [BINDS.sum, BINDS.product].includes(precedence(node)) && startsWithMinus(node.left);
}
