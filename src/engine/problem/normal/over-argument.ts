import { divide, integral, negate, subtract } from "../tree/algebra.ts";
import { asAffine } from "../tree/differentiate.ts";
import {
  collect,
  dependsOn,
  distinct,
  freshVariable,
  isConstant,
  isZero,
  type Node,
  T,
  unknown,
  variable,
} from "../tree/node.ts";
import { replace, substitute } from "../tree/rewrite.ts";

/** ∫ k(s) y(t − s) ds becomes ∫ k(t − u) y(u) du, and likewise for any one argument that is a straight line in s. */
export function overArgument(node: Node): Node {
  const [integrand, from, to] = node.args;
  const bound = variable(node.value);
  const values = collect([integrand], (x) => x.type === "unknown" && dependsOn(x, bound));
  const [argument, ...others] = distinct(values.map(({ args }) => args[0]));
  if (!argument || others.length > 0 || argument.id === bound.id || argument.free & ~(bound.free | T.free)) return node;
  const line = asAffine(argument, bound);
  if (!line || isZero(line.slope)) return node;
  const u = freshVariable(integrand.free | node.free | bound.free);
  const marked = replace(integrand, (x) =>
    values.some(({ id }) => id === x.id) ? unknown(x.value, x.order, [u]) : undefined,
  );
  const body = divide(substitute(marked, [bound, divide(subtract(u, line.rest), line.slope)]), line.slope);
  const [a, b] = [from, to].map((limit) => substitute(argument, [bound, limit]));
  return isConstant(line.slope) && line.slope.value < 0 ? integral(u, negate(body), b, a) : integral(u, body, a, b);
}
