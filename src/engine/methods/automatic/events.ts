/** Where a formula switches because the unknown passes a value, as |y| does at y = 0. Steps end there. */
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { signChanges } from "../../numerics/roots.ts";
import { collect, distinct, hasUnknown, type Node, S, T, UNKNOWN } from "../../problem/tree/node.ts";
import { switchOf } from "../../problem/tree/nonsmooth-points.ts";

const SCAN_CELLS = 24;
/** A switch this near an end of a step, as a share of its time, is at that end. */
const AT_AN_END = 4e-13;
/** A solution that slides along a switch passes it endlessly. After this many passes the error test is left to cope. */
const MOST_PASSES = 3000;

export class Events {
  private readonly switches: ((step: number, t: number) => number)[];
  private passes = 0;
  private last = NaN;

  constructor(pieces: PiecewiseSolution) {
    const { equations, terms, channels, source } = pieces.problem;
    const within = (roots: Node[], time: Node): Events["switches"] =>
      distinct(collect(roots, hasUnknown).flatMap((node) => switchOf(node) ?? [])).flatMap((tree) => {
        const values = collect([tree], (node) => node.type === "unknown");
        const isLocal = values.every(({ args }) => args[0]?.id === time.id) && !(tree.free & ~(UNKNOWN | time.free));
        if (values.length === 0 || !isLocal) return [];
        const f = source.compiler.function(tree, [time, ...values]);
        return (step: number, t: number) =>
          f(t, ...values.map(({ value, order }) => pieces.valueIn(step, channels.of(value, order), t)));
      });
    this.switches = equations.linear
      ? []
      : [
          ...within(equations.trees, T),
          ...within(
            terms.map(({ trees }) => trees.density),
            S,
          ),
        ];
  }

  /** The first switch inside (from, to), on the polynomial of a step, which may be carried on beyond that step. */
  first(step: number, from: number, to: number): number | undefined {
    if (this.switches.length === 0 || this.passes > MOST_PASSES) return undefined;
    const [a, b] = [from + AT_AN_END * to, to * (1 - AT_AN_END)];
    const times = a < b ? this.switches.flatMap((at) => signChanges((t) => at(step, t), a, b, SCAN_CELLS)) : [];
    if (times.length === 0) return undefined;
    this.passes++;
    return (this.last = Math.min(...times));
  }

  /** The switch that was found last is at this time. */
  isAt(t: number): boolean {
    return t === this.last;
  }
}
