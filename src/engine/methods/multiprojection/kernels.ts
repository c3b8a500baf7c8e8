/** A linear equation y = g + 𝒦y, as the entries of 𝒦 and of 𝒦𝒦. */
import { total } from "../../numerics/linear.ts";
import { memoizeWeak } from "../../numerics/memoize.ts";
import { gaussJacobi } from "../../numerics/rules.ts";
import { GENERIC } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { type StandardForm, standardForm } from "../../problem/standard-form.ts";
import { add, integral, multiply, scale, sum } from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { isZero, LAG, type Node, S, T, unknown, ZERO } from "../../problem/tree/node.ts";
import { substitute, withUnknownsAt } from "../../problem/tree/rewrite.ts";

/** A part of an operator: it takes one component to another, with a kernel lag^power times a smooth factor. */
export interface OperatorEntry {
  row: number;
  column: number;
  kernel: Node;
  power: number;
}

export interface Operators {
  /** g, by component, with whatever the integrands hold that is free of y. */
  forcing: Node[];
  once: OperatorEntry[];
  twice: OperatorEntry[];
}

/** The sizes of Gauss-Jacobi rule that are tried for the composed kernel. */
const RULE_SIZES = [1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96];
/** Two rules that agree to this share of the kernel's size are both at rounding error. */
const AGREED = 1e-13;
/** They are compared with t and s/t at these shares. */
const TRIED = { times: [1, GENERIC, GENERIC ** 3], ratios: [0, GENERIC ** 3, GENERIC, 0.95] };

/** The terms of the rule for ∫ₛᵗ outer(t, σ) inner(σ, s) dσ, with σ = s + x · lag. */
function composedTerms(outer: OperatorEntry, inner: OperatorEntry, size: number): Node[] {
  const { nodes, weights } = gaussJacobi(size, outer.power, inner.power);
  return Array.from(nodes, (x, q) => {
    const between = add(S, scale(x, LAG));
    const first = substitute(outer.kernel, [S, between], [LAG, scale(1 - x, LAG)]);
    const second = substitute(inner.kernel, [T, between], [LAG, scale(x, LAG)]);
    return scale(weights[q] / ((1 - x) ** outer.power * x ** inner.power), multiply([LAG, first, second]));
  });
}

/** The kernel of one entry after another, by the smallest rule that a larger one confirms. */
function composed({ source, length }: Problem, outer: OperatorEntry, inner: OperatorEntry): Node | undefined {
  const places = TRIED.times.flatMap((time) =>
    TRIED.ratios.map((ratio) => Float64Array.of(time, ratio * time, (1 - ratio) * time).map((x) => x * length)),
  );
  let before: { terms: Node[]; totals: number[] } | undefined;
  for (const size of RULE_SIZES) {
    const terms = composedTerms(outer, inner, size);
    const evaluate = source.compiler.rows(terms, [T, S, LAG]);
    const values = places.map((place) => {
      const out = new Float64Array(size);
      evaluate(place, out);
      return out;
    });
    const totals = values.map(total);
    const largest = Math.max(...values.map((out) => total(out.map(Math.abs))));
    const isAgreed = before?.totals.every((value, k) => Math.abs(value - totals[k]) <= AGREED * size * largest);
    if (before && isAgreed) return sum(before.terms);
    before = { terms, totals };
  }
  return undefined;
}

/** Entries of one place and power, as one. */
function merged(entries: OperatorEntry[]): OperatorEntry[] {
  const byPlace = new Map<string, OperatorEntry>();
  for (const entry of entries) {
    const key = [entry.row, entry.column, entry.power].join();
    byPlace.set(key, { ...entry, kernel: add(byPlace.get(key)?.kernel ?? ZERO, entry.kernel) });
  }
  return [...byPlace.values()].filter(({ kernel }) => !isZero(kernel));
}

/** For a linear problem with a standard form. Undefined if no rule resolves the composed kernel. */
export const operatorsOf = memoizeWeak((problem: Problem): Operators | undefined => {
  const { trees } = standardForm(problem) as StandardForm;
  const forcing = trees.forcing.map((g, row) => {
    const rest = withUnknownsAt(trees.integrands[row], ZERO);
    return isZero(rest) ? g : add(g, integral(S, rest, ZERO, T));
  });
  const once = merged(
    problem.terms.flatMap(({ trees: { kernel, density }, diagonal, probes }, k) =>
      trees.outside[k].flatMap((factor, row) =>
        probes.map(({ channel: column }) => ({
          row,
          column,
          kernel: multiply([factor, kernel, differentiate(density, unknown(column, 0, [S]))]),
          power: diagonal.power,
        })),
      ),
    ),
  );
  const twice: OperatorEntry[] = [];
  for (const outer of once) {
    for (const inner of once.filter(({ row }) => row === outer.column)) {
      const kernel = composed(problem, outer, inner);
      if (!kernel) return undefined;
      twice.push({ row: outer.row, column: inner.column, kernel, power: 1 + outer.power + inner.power });
    }
  }
  return { forcing, once, twice: merged(twice) };
});
