/** The terms of a step's equation. The page uses this too, so it needs nothing of the solvers. */
import type { Part } from "../../contract/steps.ts";

/** A complex number as [re, im]; a real one has just its value. */
export type Quantity = number[];

export interface Summand {
  /** As in `Part`. "folded" stands for `count` summands from s to `to`. */
  kind: Part["kind"] | "folded";
  s: number;
  to?: number;
  count?: number;
  index?: number;
  /** A sample is weight · value, and a moment is kernel · unknown. */
  weight: number;
  value: Quantity;
  /** Where the value is K y. */
  kernel?: Quantity;
  unknown?: Quantity;
  /** What it adds to the right side. */
  share: Quantity;
  isOpen: boolean;
}

export const plus = (a: Quantity, b: Quantity, factor = 1): Quantity => a.map((part, k) => part + factor * b[k]);

export function joined(summands: Summand[]): Summand {
  const share = summands.map((summand) => summand.share).reduce((all, each) => plus(all, each));
  const [first, last] = [summands[0], summands[summands.length - 1]];
  const count = summands.reduce((all, summand) => all + (summand.count ?? 1), 0);
  return {
    kind: "folded",
    s: first.s,
    to: last.to ?? last.s,
    count,
    weight: 1,
    value: share,
    share,
    isOpen: last.isOpen,
  };
}

/** All but so many summands at each end become one. */
export const folded = (summands: Summand[], head: number, tail: number): Summand[] =>
  summands.length <= head + tail + 1
    ? summands
    : [...summands.slice(0, head), joined(summands.slice(head, -tail)), ...summands.slice(-tail)];
