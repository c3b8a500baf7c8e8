/** An integral over an infinite past is one over a finite past, plus a known forcing that the history gives. */
import { VolterraError } from "../../errors.ts";
import { wholeName } from "../../notation/names.ts";
import type { LoweredProblem } from "../source.ts";
import { call, divide, infiniteSide, integral, negate, scale, sum, termsOf, times } from "../tree/algebra.ts";
import { asAffine } from "../tree/differentiate.ts";
import { sifted } from "../tree/impulses.ts";
import {
  collect,
  constant,
  dependsOn,
  distinct,
  hasUnknown,
  INFINITY,
  isConstant,
  type Node,
  T,
  variable,
} from "../tree/node.ts";
import { replace, substitute } from "../tree/rewrite.ts";
import { frequenciesOf } from "../tree/tail-integral.ts";
import { WholeDerivative } from "../tree/whole-derivative.ts";
import { separate } from "./separate.ts";

/** Shares of the domain at which the ends of the far past are compared. */
const TRIED = Array.from({ length: 33 }, (_, k) => k / 32);

const notApplicable = (message: string): VolterraError =>
  new VolterraError("not-applicable", message, { field: "equations" });

function historyOf(source: LoweredProblem, { value, order, args }: Node): Node {
  const name = wholeName(source.nameOf(value));
  if (!name) throw notApplicable("An integral over an infinite past cannot hold another integral of the unknown.");
  const history = source.given("history", value);
  if (!history) {
    const message = `The equation needs ${name} over the whole past, before the domain. Give a history for ${name}.`;
    throw new VolterraError("input", message, { field: `history.${name}` });
  }
  const { from, to } = source.variables[0];
  const slopes = new WholeDerivative(from, to);
  let tree = history;
  for (let k = 0; k < order; k++) tree = slopes.of(tree, T, [constant(0)]);
  return substitute(tree, [T, args[0]]);
}

/** Of some functions of t, the one that lies furthest to a side throughout, or else a bound on them all. */
function furthest(candidates: Node[], side: number, source: LoweredProblem): Node {
  const values = candidates.map((node) => {
    const f = source.compiler.function(node, [T]);
    return TRIED.map((share) => side * f(share * source.length));
  });
  const leading = values.findIndex((own) => values.every((other) => other.every((value, k) => value <= own[k])));
  if (leading >= 0) return candidates[leading];
  if (candidates.slice(1).every((node) => isConstant(node))) return constant(side * Math.max(...values.flat()));
  return candidates.reduce((a, b) => call(side > 0 ? "max" : "min", a, b));
}

/** Takes an integral of the unknowns that has an infinite limit. */
export function withFinitePast(node: Node, source: LoweredProblem): Node {
  const [integrand, from, to] = node.args;
  const s = variable(node.value);
  const [end, side] = infiniteSide(to) ? [from, infiniteSide(to)] : [to, infiniteSide(from)];
  const sign = infiniteSide(to) ? side : -side;
  const values = collect([integrand], (x) => x.type === "unknown" && dependsOn(x, s));
  // Where along s each value passes into the history.
  const crossings = values.map(({ args: [time] }) => {
    const line = asAffine(time, s);
    if (!infiniteSide(end) && line && isConstant(line.slope) && line.slope.value * side < 0)
      return negate(divide(line.rest, line.slope));
    throw notApplicable(
      "An integral of the unknown may reach into the infinite past, or from the variable up to infinity, but not as this one does.",
    );
  });
  const cut = furthest(distinct(hasUnknown(end) ? crossings : [end, ...crossings]), side, source);
  const between = (body: Node, near: Node, far: Node): Node =>
    side > 0 ? integral(s, body, near, far) : integral(s, body, far, near);
  const known = replace(integrand, (x) => (values.some(({ id }) => id === x.id) ? historyOf(source, x) : undefined));
  const tails = separate(known, s).flatMap(({ outside, kernel, density }) => {
    if (hasUnknown(density))
      throw notApplicable("Over an infinite past, the present value of the unknown may only be a factor.");
    // A wave and a level part of the history each have a quick way to their tail, and their sum has none.
    const parts = frequenciesOf([density], s).length > 0 ? termsOf(density) : [density];
    return parts.map((part) =>
      times(outside, sifted(between(times(kernel, part), cut, scale(side, INFINITY)), source.length)),
    );
  });
  return scale(sign, sum([between(integrand, end, cut), ...tails]));
}
