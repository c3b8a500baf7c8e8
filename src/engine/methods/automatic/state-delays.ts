/** Delays that depend on the unknown carry breaks to times that only the solution can tell. */
import { VolterraError } from "../../errors.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { range } from "../../numerics/arrays.ts";
import { timeAt } from "../../numerics/mesh.ts";
import { signChanges } from "../../numerics/roots.ts";
import { hasUnknown, T } from "../../problem/tree/node.ts";
import { NonsmoothPoints } from "../../problem/tree/nonsmooth-points.ts";
import { type Break, SMOOTHED_AWAY } from "../../theory/breaks/breaks.ts";
import { otherTimes } from "../../theory/breaks/other-times.ts";

const SCAN_CELLS = 24;
/** A time this far ahead of t or before the start, as a share of the domain, is more than the solution's error. */
const BEYOND = 1e-7;

/** A time at which the equation takes the unknown, on the polynomial of a step. */
interface Delay {
  at(step: number, t: number): number;
  /** How many derivatives smoother a break is once it has come through. */
  gain: number;
  /** A component that is taken there and has no history, if any. */
  lacking?: number;
}

export class StateDelays {
  private readonly pieces: PiecewiseSolution;
  private readonly delays: Delay[];
  private readonly breaks: Break[];
  private readonly inHistory: NonsmoothPoints;
  /** The history has been searched for breaks back to this time. */
  private searched = 0;

  /** `known` are the breaks that the data make. */
  constructor(pieces: PiecewiseSolution, known: readonly number[]) {
    const { source, initialFunctions } = pieces.problem;
    this.pieces = pieces;
    this.delays = otherTimes(pieces.problem).map(({ tree, at, gain, taken }) =>
      hasUnknown(tree)
        ? {
            gain,
            lacking: taken.find(({ value }) => !initialFunctions[value])?.value,
            at: (step, t) => pieces.valueIn(step, tree.value, t),
          }
        : { gain, at: (_, t) => at(t) },
    );
    this.breaks = [0, ...known].map((time) => ({ time, derivative: 0 }));
    const histories = range(source.components).flatMap((component) => source.given("history", component) ?? []);
    this.inHistory = new NonsmoothPoints(histories, T, [], source.compiler);
  }

  /** The times inside (from, to) at which a delayed time passes a break, on the polynomial of a step. */
  crossings(step: number, from: number, to: number): Break[] {
    return this.delays.flatMap(({ at, gain }) => {
      const times = range(SCAN_CELLS + 1).map((cell) => at(step, from + ((to - from) * cell) / SCAN_CELLS));
      const [low, high] = [Math.min(...times), Math.max(...times)];
      this.searchBackTo(low);
      return this.breaks
        .filter(({ time, derivative }) => time > low && time < high && derivative + gain < SMOOTHED_AWAY)
        .flatMap(({ time, derivative }) =>
          signChanges((t) => at(step, t) - time, from, to, SCAN_CELLS).map((echo) => ({
            time: echo,
            derivative: derivative + gain,
          })),
        );
    });
  }

  /** A step has ended on this break, which is now carried on in turn. */
  add(found: Break): void {
    this.breaks.push(found);
  }

  /** Refuses a step on which the equation needs the unknown where nothing gives it. At the last one, a delay of 0 is too little. */
  check(step: number, points: readonly number[], isLast = false): void {
    const { problem, times } = this.pieces;
    const slack = BEYOND * problem.length;
    for (const t of points.map((point) => timeAt(times, step, point))) {
      for (const { at, lacking } of this.delays) {
        const time = at(step, t);
        const needs = (): string =>
          `Near ${problem.place(t < slack ? 0 : t)} the equation needs the unknown at ${problem.place(time)}`;
        if (time > t + (isLast ? -slack : slack)) {
          const message = `${needs()}, ${isLast ? "and from there on at a time that" : "which"} lies ahead. A delay that depends on the unknown must not be negative.`;
          throw new VolterraError("input", message, { field: "equations[0]" });
        }
        if (!(time < -slack) || lacking === undefined) continue;
        const name = problem.unknowns[problem.source.ownerOf(lacking)] ?? problem.unknowns[0];
        throw new VolterraError("input", `${needs()}, outside the domain. Give a history for ${name}.`, {
          field: `history.${name}`,
        });
      }
    }
  }

  private searchBackTo(time: number): void {
    if (!(time < this.searched && time > -Infinity)) return;
    const found = this.inHistory.breaks([], 2 * time, this.searched);
    this.breaks.push(...found.map((at) => ({ time: at, derivative: 0 })));
    this.searched = 2 * time;
  }
}
