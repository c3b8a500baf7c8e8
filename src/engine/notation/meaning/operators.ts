import { LIMITS } from "../../limits.ts";
import { type Source, type Span, spanning } from "../spelling/source.ts";
import { exclusiveOr } from "../standard-functions.ts";
import type { Operator, Syntax } from "../syntax.ts";
import { binary, builtIn, conditional, negate, number } from "../tree.ts";
import { ConditionalNode, OperatorNode, parse, type ParsedNode, RelationalNode } from "./mathjs-parser.ts";

/** An operand that has been read, or a math.js operator. The empty operator is a product that binds tighter than /. */
export type Item = { at: Span } & ({ operand: Syntax } | { operator: string; entrywise?: boolean });

export const PREFIX_OPERATORS = ["+", "-", "not"];
export const INFIX_OPERATORS = "+ - * ∗ / ^ mod < <= > >= == != and or xor ? :".split(" ");
const RELATIONS: Record<string, Operator> = {
  smaller: "<",
  smallerEq: "<=",
  larger: ">",
  largerEq: ">=",
  equal: "==",
  unequal: "!=",
};
/** Longer sums and products are bracketed in halves, or their trees would be as deep as they are long. */
const LONGEST_CHAIN = 40;

type Link = { operator: Operator; operand: Syntax };

function chain(links: Link[]): Syntax {
  if (links.length <= LONGEST_CHAIN) {
    return links.slice(1).reduce((left, { operator, operand }) => binary(operator, left, operand), links[0].operand);
  }
  const half = links.length >> 1;
  const { operator } = links[half];
  const inverse: Partial<Record<Operator, Operator>> = { "+": "-", "-": "+", "*": "/", "/": "*" };
  const inverts = operator === "-" || operator === "/";
  const rest = links
    .slice(half)
    .map((link) => (inverts ? { ...link, operator: inverse[link.operator] ?? operator } : link));
  return binary(operator, chain(links.slice(0, half)), chain(rest));
}

const family = (operator: string): string => ({ "-": "+", "/": "*" })[operator] ?? operator;

function operation(node: OperatorNode, convert: (node: ParsedNode) => Syntax): Syntax {
  const operator = node.op;
  if (node.args.length === 1) {
    const operand = convert(node.args[0]);
    if (operator === "not") return conditional(operand, number(0), number(1));
    return operator === "-" ? { ...negate(operand), position: operand.position } : operand;
  }
  if (operator === "mod") return builtIn("mod", ...node.args.map(convert));
  if (operator === "xor") return exclusiveOr(convert(node.args[0]), convert(node.args[1]));
  const links: Link[] = [];
  let left: ParsedNode = node;
  do {
    const { op, args } = left as OperatorNode;
    links.push({ operator: op as Operator, operand: convert(args[1]) });
    left = args[0];
  } while (
    operator !== "^" &&
    left instanceof OperatorNode &&
    family(left.op) === family(operator) &&
    left.args.length === 2
  );
  return chain([{ operator: "+", operand: convert(left) }, ...links.reverse()]);
}

/** math.js recurses once for each power, sign or condition in a run, so the runs are bounded first. */
function checkRuns(items: Item[], source: Source): void {
  let run = 0;
  let conditions = 0;
  items.forEach((item, k) => {
    if (!("operator" in item)) return;
    run = item.operator === "^" || k === 0 || "operator" in items[k - 1] ? run + 1 : 0;
    if (["?", "mod", "xor", ".*"].includes(item.operator)) conditions++;
    if (run + conditions > LIMITS.nesting) throw source.tooDeep(item.at);
  });
}

function checkConditions(items: Item[], source: Source): void {
  const open: Span[] = [];
  for (const item of items) {
    if (!("operator" in item)) continue;
    if (item.operator === "?") open.push(item.at);
    if (item.operator === ":" && !open.pop()) throw source.error(item.at, 'This ":" has no "?" before it.');
  }
  if (open.length > 0) throw source.error(open[0], 'This "?" needs a ":", as in t < 1 ? 0 : 1.');
}

/**
 * Lets math.js put the operators in order. It sees a stand-in name for each operand, so that every spelling has
 * its rules of precedence, and it never meets the user's text.
 */
export function applyOperators(items: Item[], source: Source): Syntax {
  const [first] = items;
  if (items.length === 1 && "operand" in first) return first.operand;
  checkRuns(items, source);
  checkConditions(items, source);
  const firstItem = (node: ParsedNode): number =>
    node instanceof OperatorNode
      ? firstItem(node.args[0]) - Number(node.args.length === 1)
      : "name" in node
        ? Number(node.name?.slice(1))
        : NaN;
  const isEntrywise = (power: OperatorNode): boolean => {
    const sign = items[firstItem(power.args[1]) - 1];
    return !!sign && "operator" in sign && !!sign.entrywise;
  };
  const convert = (node: ParsedNode): Syntax => {
    if (node instanceof OperatorNode) {
      const result = operation(node, convert);
      return result.type === "binary" && node.op === "^" && isEntrywise(node) ? { ...result, entrywise: true } : result;
    }
    if (node instanceof ConditionalNode) return conditional(...(node.parts.map(convert) as [Syntax, Syntax, Syntax]));
    if (node instanceof RelationalNode) {
      const terms = node.terms.map(convert);
      return chain(
        node.relations.map((name, k) => ({
          operator: "and",
          operand: binary(RELATIONS[name], terms[k], terms[k + 1]),
        })),
      );
    }
    const item = items[Number(node.name?.slice(1))];
    if (item && "operand" in item) return item.operand;
    throw source.error(spanning(first.at, items[items.length - 1].at), "These operators cannot be read. Add brackets.");
  };
  return convert(parse(items.map((item, k) => ("operand" in item ? `x${k}` : item.operator)).join(" ")));
}
