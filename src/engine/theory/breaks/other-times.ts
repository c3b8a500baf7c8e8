import { memoizeWeak } from "../../numerics/memoize.ts";
import { firstKindRows } from "../../problem/find-traits.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import type { Problem } from "../../problem/problem.ts";
import { dependsOn, T } from "../../problem/tree/node.ts";

/** A time other than t at which the equation takes the unknown. */
export interface OtherTime {
  at: TimeFunction;
  /** It is a limit of an integral, and not an argument. */
  isLimit: boolean;
  /** How many derivatives smoother the solution is at t than it was at that time. */
  gain: number;
}

export const otherTimes = memoizeWeak((problem: Problem): OtherTime[] => {
  const { equations, channels, source } = problem;
  const { highestOrder } = channels;
  const lift = firstKindRows(problem).length > 0 ? highestOrder - 1 : highestOrder;
  const limits = equations.terms.flatMap(({ trees, from, to }) =>
    [trees.from, trees.to].flatMap((limit, k) =>
      limit.id === T.id ? [] : { tree: limit, at: k === 0 ? from : to, isLimit: true, gain: lift + 1 },
    ),
  );
  const values = equations.probes.flatMap(({ tree, time, order }) =>
    time ? { tree: tree.args[0], at: time, isLimit: false, gain: lift - order } : [],
  );
  return [...limits, ...values].filter(({ tree }) => dependsOn(tree, T) || source.compiler.function(tree, [])() > 0);
});
