/** Where a formula switches because the unknown passes a value, as |y| does at y = 0, or a delay passes a break. Steps end there. */
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { signChanges } from "../../numerics/roots.ts";
import { collect, distinct, hasUnknown, type Node, S, T, UNKNOWN, unknownsIn } from "../../problem/tree/node.ts";
import { switchOf } from "../../problem/tree/nonsmooth-points.ts";
import { StateDelays } from "./state-delays.ts";

const SCAN_CELLS = 24;
/** A switch this near an end of a step, as a share of its time, is at that end. */
const AT_AN_END = 4e-13;
/** A solution that slides along a switch passes it endlessly. After this many passes the error test is left to cope. */
const MOST_PASSES = 3000;
/** A step longer than this share of its time shows that the solution is not sliding. */
const SLIDING = 1e-5;

export class Events {
  private readonly switches: ((step: number, t: number) => number)[];
  private passes = 0;
  private readonly delays?: StateDelays;
  /** The event that was found last, and how sharp a break it makes, if a delay is its cause. */
  private last: { time: number; derivative?: number } = { time: NaN };

  constructor(pieces: PiecewiseSolution, breaks: readonly number[]) {
    const { equations, terms, channels, source } = pieces.problem;
    const within = (roots: Node[], time: Node): Events["switches"] =>
      distinct(collect(roots, hasUnknown).flatMap((node) => switchOf(node) ?? [])).flatMap((tree) => {
        const values = unknownsIn(tree);
        const isLocal = values.every(({ args }) => args[0]?.id === time.id) && !(tree.free & ~(UNKNOWN | time.free));
        if (values.length === 0 || !isLocal) return [];
        const f = source.compiler.function(tree, [time, ...values]);
        return (step: number, t: number) =>
          f(t, ...values.map(({ value, order }) => pieces.valueIn(step, channels.of(value, order), t)));
      });
    if (equations.stateTimes.length > 0) this.delays = new StateDelays(pieces, breaks);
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
    if ((this.switches.length === 0 && !this.delays) || this.passes > MOST_PASSES) return undefined;
    const [a, b] = [from + AT_AN_END * to, to * (1 - AT_AN_END)];
    if (!(a < b)) return undefined;
    const switches = this.switches.flatMap((at) => signChanges((t) => at(step, t), a, b, SCAN_CELLS));
    const found = [...switches.map((time) => ({ time })), ...(this.delays?.crossings(step, a, b) ?? [])];
    if (found.length === 0) return undefined;
    this.passes++;
    this.last = found.reduce((first, other) => (other.time < first.time ? other : first));
    return this.last.time;
  }

  /** The event that was found last is at this time. */
  isAt(t: number): boolean {
    return t === this.last.time;
  }

  /** A delay meets a break at this time, so the solution may jump there. */
  breaksAt(t: number): boolean {
    return this.isAt(t) && this.last.derivative !== undefined;
  }

  /** For a march that cannot go on from this step. */
  checkEnd(step: number): void {
    this.delays?.check(step, [1], true);
  }

  /** Takes note of a finished step with these points. */
  finish(step: number, points: readonly number[], from: number, to: number): void {
    if (to - from > SLIDING * to) this.passes = 0;
    this.delays?.check(step, points);
    if (this.breaksAt(to)) this.delays!.add({ time: to, derivative: this.last.derivative! });
  }
}
