import { memoizeWeak } from "../../numerics/memoize.ts";
import { firstKindRows } from "../../problem/find-traits.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import type { Problem } from "../../problem/problem.ts";
import { dependsOn, type Node, T, unknownsIn } from "../../problem/tree/node.ts";

/** A time other than t at which the equation takes the unknown. */
export interface OtherTime {
  tree: Node;
  at: TimeFunction;
  /** The values of the unknowns that are taken there. */
  taken: Node[];
  /** It is a limit of an integral, and not an argument. */
  isLimit: boolean;
  /** How many derivatives smoother the solution is at t than it was at that time. */
  gain: number;
}

/** The derivatives that the solution gains over its equation's data. */
export const liftOf = (problem: Problem, order = problem.channels.highestOrder): number =>
  order - Number(firstKindRows(problem).length > 0);

export const otherTimes = memoizeWeak((problem: Problem): OtherTime[] => {
  const { equations, channels, source } = problem;
  const gain = liftOf(problem, Math.min(...channels.orders)) + 1;
  const limits = equations.terms.flatMap(({ trees, from, to }) => {
    const taken = unknownsIn(trees.density);
    return [trees.from, trees.to].flatMap((tree, k) =>
      tree.id === T.id ? [] : { tree, at: k === 0 ? from : to, taken, isLimit: true, gain },
    );
  });
  const values = equations.probes.flatMap(({ tree, time, component, order }) =>
    time
      ? {
          tree: tree.args[0],
          at: time,
          taken: [tree],
          isLimit: false,
          gain: liftOf(problem, channels.orders[component]) - order,
        }
      : [],
  );
  return [...limits, ...values].filter(({ tree }) => dependsOn(tree, T) || source.compiler.function(tree, [])() > 0);
});
