import { asPower, call, choice, multiply, raise, subtract, sum, times } from "./algebra.ts";
import { differentiate } from "./differentiate.ts";
import { constant, hasUnknown, type Node } from "./node.ts";
import { rewriter } from "./rewrite.ts";

/**
 * The size of what is added and subtracted to compute a tree: its rounding error is about ε times this. `given` supplies
 * that size for the tree's inputs.
 */
export const magnitude = (root: Node, given: (node: Node) => Node | undefined = () => undefined): Node =>
  rewriter((node, visit) => {
    const known = given(node);
    if (known) return known;
    const { args } = node;
    const size = call("abs", node);
    if (node.type === "sum") return sum(args.map(visit));
    if (node.type === "product") return multiply([constant(Math.abs(node.value)), ...args.map(visit)]);
    if (node.type === "choice") return choice(node.name, args[0], visit(args[1]), visit(args[2]));
    if (node.name === "steadier") return call("min", args[1], args[3]);
    if (node.name === "max" || node.name === "min") {
      const lead = node.name === "max" ? subtract(args[0], args[1]) : subtract(args[1], args[0]);
      return choice(">=", lead, visit(args[0]), visit(args[1]));
    }
    const [base, exponent] = asPower(node);
    if (exponent > 1) return times(raise(call("abs", base), exponent - 1), visit(base));
    // A function of an unknown passes on the rounding of its argument, even where its own value is small.
    if (node.type === "call" && args.length === 1 && hasUnknown(node) && args[0].type === "unknown") {
      return sum([size, times(call("abs", differentiate(node, args[0])), visit(args[0]))]);
    }
    return size;
  })(root);
