/**
 * Parts cos ω(t − s) into cos ωt cos ωs + sin ωt sin ωs. The fast factor then belongs to the density, whose moments are
 * taken once, and the kernel that is left is smooth enough to sum a long past in a few panels.
 */
import { separate } from "../../problem/normal/separate.ts";
import { GENERIC } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import {
  call,
  divide,
  factorsOf,
  integral,
  multiply,
  negate,
  sum,
  termsOf,
  times,
} from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { contains, dependsOn, isUnknownIntegral, type Node, T, variable } from "../../problem/tree/node.ts";
import { replace } from "../../problem/tree/rewrite.ts";

/** Radians over the domain, below which the kernel is cheap as it stands. */
const FAST = 120;

const isWave = (node: Node): boolean => node.name === "sin" || node.name === "cos";

/** The integral with each fast wave parted, or undefined if it has none. */
function parted(node: Node, { source, length }: Problem): Node | undefined {
  const [integrand, from, to] = node.args;
  const s = variable(node.value);
  let isChanged = false;
  const summands = separate(integrand, s).flatMap(({ outside, kernel, density }) => {
    const over = (body: Node): Node => times(outside, integral(s, times(body, density), from, to));
    for (const wave of factorsOf(kernel).filter(isWave)) {
      const [a, b] = [false, true].map((inner) =>
        sum(termsOf(wave.args[0]).filter((term) => dependsOn(term, s) === inner)),
      );
      const rest = divide(kernel, wave);
      if (dependsOn(b, T)) continue;
      if (!(Math.abs(source.compiler.function(differentiate(b, s), [s])(GENERIC * length)) * length > FAST)) continue;
      isChanged = true;
      const [first, second] =
        wave.name === "cos" ? [call("cos", a), negate(call("sin", a))] : [call("sin", a), call("cos", a)];
      return [
        times(first, over(multiply([rest, call("cos", b)]))),
        times(second, over(multiply([rest, call("sin", b)]))),
      ];
    }
    return [over(kernel)];
  });
  return isChanged ? sum(summands) : undefined;
}

export function withWavesParted(problem: Problem): Problem {
  const { terms, system } = problem;
  if (!problem.marches || !terms.some(({ trees }) => contains(trees.kernel, isWave))) return problem;
  const equations = system.equations.map((root) =>
    replace(root, (node) => (isUnknownIntegral(node) ? parted(node, problem) : undefined)),
  );
  const isChanged = equations.some((root, row) => root.id !== system.equations[row].id);
  // A sine may be what keeps a kernel integrable, as in sin ω(t − s) / (t − s). Such a kernel stays whole.
  return (isChanged && problem.restated(equations)) || problem;
}
