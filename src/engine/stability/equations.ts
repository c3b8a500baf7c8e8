/** A method's equations on each test, without the forcing term, which does not affect the growth. */
import { type Combination, sitesOf, type StabilityDescription, valueOf, type WeightedValue } from "./description.ts";
import { integrate, integrateLag } from "./moments.ts";

/** What a term is multiplied by: 1, the test's first argument z, or the convolution test's second argument w. */
export type Factor = "one" | "z" | "w";

export interface RecurrenceEntry extends WeightedValue {
  row: number;
  factor: Factor;
}

/** Equations Σ weight · factor · value = 0, one for each value of a step. */
export class RecurrenceEquations {
  private readonly merged = new Map<string, RecurrenceEntry>();

  constructor(readonly size: number) {}

  get entries(): RecurrenceEntry[] {
    return [...this.merged.values()].filter(({ weight }) => weight !== 0);
  }

  /** Adds a multiple of a combination, taken `delay` steps earlier, to a row. */
  add(row: number, factor: Factor, terms: Combination, scale = 1, delay = 0): void {
    for (const { index, back, weight } of terms) {
      const key = `${row} ${factor} ${index} ${back + delay}`;
      const entry = this.merged.get(key) ?? { row, factor, index, back: back + delay, weight: 0 };
      entry.weight += scale * weight;
      this.merged.set(key, entry);
    }
  }
}

/**
 * Everything but the integrals, which is also what is left as the step tends to 0, but for the root 1 that carries the
 * solution itself. A first-kind equation has no value outside them. `extra` rows are left for the caller.
 */
export function localEquations(
  { equations: rows }: StabilityDescription,
  firstKind = false,
  extra = 0,
): RecurrenceEquations {
  const equations = new RecurrenceEquations(rows.length + extra);
  rows.forEach((equation, row) => {
    if ("equals" in equation || !firstKind) equations.add(row, "one", valueOf(row), -1);
    if ("equals" in equation) equations.add(row, equation.timesZ ? "z" : "one", equation.equals);
  });
  return equations;
}

/** The steps by which a method looks ahead. */
export const stepsAhead = ({ past }: StabilityDescription): number =>
  Math.max(0, ...past.values.flat().map(({ back }) => -back));

/**
 * The kernel z + w · lag. The integral over all finished steps is then A + B x at the position x, and A and B join
 * the values. Without w there is no B, whose eigenvalue would idle at 1.
 */
export function polynomialEquations(
  description: StabilityDescription,
  { withLag = false, firstKind = false } = {},
): RecurrenceEquations {
  const { past } = description;
  const a = description.equations.length;
  const b = a + 1;
  const equations = localEquations(description, firstKind, withLag ? 2 : 1);
  for (const { row, at, current } of [...sitesOf(description), { row: a, at: 1, current: past }]) {
    equations.add(row, "one", valueOf(a, 1));
    equations.add(row, "z", integrate(current));
    if (!withLag) continue;
    equations.add(row, "one", valueOf(b, 1), at);
    equations.add(row, "w", integrateLag(current, at));
  }
  equations.add(a, "one", valueOf(a), -1);
  if (withLag) {
    equations.add(b, "one", valueOf(b), -1);
    equations.add(b, "one", valueOf(b, 1));
    equations.add(b, "w", integrate(past));
  }
  return equations;
}

/** The window from `far` to `near` steps before t: its head, the whole steps between, less the part before its start. */
export function delayEquations(description: StabilityDescription, near: number, far: number): RecurrenceEquations {
  const { past } = description;
  const equations = localEquations(description);
  const whole = integrate(past);
  for (const { row, at, current } of sitesOf(description)) {
    const addHead = (delay: number, sign: number): number => {
      const back = Number.isInteger(delay) ? delay : Math.ceil(delay - at);
      const head = back === delay ? current : { ...past, to: at - delay + back };
      equations.add(row, "z", integrate(head), sign, back);
      return back;
    };
    const [first, last] = [addHead(near, 1), addHead(far, -1)];
    for (let back = first + 1; back <= last; back++) equations.add(row, "z", whole, 1, back);
  }
  return equations;
}
