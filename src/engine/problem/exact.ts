/** Checks a typed exact solution by putting it into the equations. */
import { toDigits } from "../numerics/numbers.ts";
import { GENERIC } from "./normal/term.ts";
import type { AnyProblem } from "./prepare.ts";
import { type LoweredProblem, shown } from "./source.ts";
import { call, choice, integral } from "./tree/algebra.ts";
import { differentiate } from "./tree/differentiate.ts";
import { fractionalIntegral } from "./tree/fractional-integral.ts";
import { magnitude } from "./tree/magnitude.ts";
import { type Node, T, variable } from "./tree/node.ts";
import { replace, substitute } from "./tree/rewrite.ts";
import { withDataParted } from "./two-variables/data-integrals.ts";

/** Points, as shares of each axis, at which the residual is taken. */
const CHECKED = [GENERIC ** 6, GENERIC ** 3, GENERIC ** 2, GENERIC, 1 - GENERIC ** 4, 1 - GENERIC ** 9];
/** A residual this small beside the terms that make it is rounding, or constants typed to eight digits. */
const SATISFIED = 1e-7;

function derivativeOf(f: Node, order: number): Node {
  for (let k = 0; k < order; k++) f = differentiate(f, T);
  return fractionalIntegral(f, Math.ceil(order) - order);
}

const withExact = (source: LoweredProblem, root: Node): Node =>
  replace(root, (node) => {
    if (node.type !== "unknown") return undefined;
    const at = (f: Node): Node =>
      substitute(derivativeOf(f, node.order), ...node.args.map((time, k): [Node, Node] => [variable(k), time]));
    const [exact, history] = [source.given("exact", node.value)!, source.given("history", node.value)];
    return history ? choice(">=", node.args[0], at(exact), at(history)) : at(exact);
  });

/** An integral whose parts cancel is still computed only to the rounding of those parts. */
const sizeOf = (root: Node): Node =>
  magnitude(root, (node) => {
    if (node.type !== "integral") return undefined;
    return call("abs", integral(variable(node.value), magnitude(node.args[0]), node.args[1], node.args[2]));
  });

/** A sentence that says where the exact solution fails, or undefined if it holds or is not given for every unknown. */
export function checkExact({ source }: AnyProblem): string | undefined {
  const { syntax, variables, axes, compiler } = source;
  if (!syntax.unknowns.every((name) => syntax.exact.has(name))) return undefined;
  const inputs = axes.map((_, k) => variable(k));
  const tolerance = Math.max(SATISFIED, 100 * source.precision);
  const points = CHECKED.map((_, k) =>
    variables.map(({ from, to }, axis) => {
      const [first, last] = axis === 0 ? [source.firstShown, source.length] : [0, to - from];
      return first + (last - first) * CHECKED[(k + 2 * axis) % CHECKED.length];
    }),
  );
  for (const [what, roots] of [
    ["equation", source.equations],
    ["condition", source.conditions],
  ] as const) {
    for (const [row, root] of roots.entries()) {
      const tree = axes.length === 2 ? withDataParted(withExact(source, root)) : withExact(source, root);
      const residual = source.limiting(tree);
      const size = compiler.function(sizeOf(tree), inputs);
      // A condition's terms may all be constants, which cancel before their size can be taken.
      const floor = what === "condition" ? Math.abs(source.limiting(source.given("exact", 0)!)(...points[3])) : 0;
      const fails = (point: number[]): boolean => {
        const miss = Math.abs(residual(...point));
        return miss !== 0 && !(miss <= tolerance * (floor + size(...point)));
      };
      const point = points.findLast(fails);
      if (!point) continue;
      const many = roots.length > (source.complex ? 2 : 1);
      const which = many ? `${what} ${source.ownerOf(row) + 1}` : `the ${what}`;
      const place = variables.map(
        ({ name }, k) => `${name} = ${shown(k === 0 ? source.toUser(point[k]) : axes[k].origin + point[k])}`,
      );
      const miss = Math.abs(residual(...point));
      const how = Number.isFinite(miss) ? `the two sides differ by ${toDigits(miss, 2)}` : "it has no value";
      return `The exact solution does not satisfy ${which}: ${how}${what === "equation" ? ` at ${place.join(", ")}` : ""}.`;
    }
  }
  return undefined;
}
