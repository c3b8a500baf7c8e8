/** Multiprojection: u = w + (I − P)𝒦w is collocated, where P interpolates at the points and w = Pu. */
import { beta } from "../numerics/special/gamma.ts";
import { collocationStability, evaluated, ruleOn } from "./collocation.ts";
import { combine, NO_DELAYS, NO_FIRST_KIND, valueOf, type StabilityDescription } from "./description.ts";
import { RecurrenceEquations } from "./equations.ts";
import { addPowerIntegral, type EndlessEquations } from "./memory.ts";

export const multiprojectionStability = (points: readonly number[]): StabilityDescription => ({
  ...collocationStability({ points }),
  multiprojection: true,
  whyNotApplicable: {
    convolution:
      "The method composes the kernel with itself, and its recurrence is derived only for a single power of t − s.",
    "two-delay": NO_DELAYS,
    "first-kind": NO_FIRST_KIND,
  },
});

/** Any node serves that is not a collocation point. */
const EXTRA_NODE = -1;

/** With a constant kernel, (I − P)𝒦w is e · Π(x − c), where e is z / m times the leading coefficient of w. */
export function enriched({ past: { nodes: points, values } }: StabilityDescription): StabilityDescription {
  const m = points.length;
  const product = (x: number, skipped = -1): number =>
    points.reduce((all, c, j) => (j === skipped ? all : all * (x - c)), 1);
  const extra = [...evaluated({ nodes: points, values }, EXTRA_NODE), ...combine([valueOf(m)], [product(EXTRA_NODE)])];
  const polynomial = { nodes: [...points, EXTRA_NODE], values: [...values, extra] };
  const leading = combine(
    values,
    points.map((c, j) => 1 / (m * product(c, j))),
  );
  return {
    equations: [...points.map((at) => ({ at, current: ruleOn(polynomial, 0, at) })), { equals: leading, timesZ: true }],
    past: ruleOn(polynomial, 0, 1),
  };
}

/** U = z (BU − BV + S), V = z BU and S = z B₂U, where B₂ has the kernel composed with itself. */
export function multiprojectionEquations(description: StabilityDescription, alpha: number): EndlessEquations {
  const m = description.equations.length;
  const system: EndlessEquations = { equations: new RecurrenceEquations(3 * m), memories: [] };
  for (let row = 0; row < 3 * m; row++) system.equations.add(row, "one", valueOf(row), -1);
  for (let row = 0; row < m; row++) system.equations.add(row, "z", valueOf(2 * m + row));
  addPowerIntegral(system, description, { alpha });
  addPowerIntegral(system, description, { alpha, firstIndex: m, scale: -1 });
  addPowerIntegral(system, description, { alpha, firstRow: m });
  addPowerIntegral(system, description, {
    alpha: 2 * alpha,
    timesLag: true,
    firstRow: 2 * m,
    scale: beta(1 - alpha, 1 - alpha),
  });
  return system;
}
