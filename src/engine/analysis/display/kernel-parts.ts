/** Gathers the normal form's terms into the kernels that a reader sees in the equations. */
import { descendants } from "../../notation/tree.ts";
import { lazy } from "../../numerics/memoize.ts";
import { integralSlot } from "../../problem/normal/equations.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { byUnknowns } from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { isZero, LAG, type Node, S, T, unknownsIn } from "../../problem/tree/node.ts";
import { referenceFor } from "../reference.ts";

/** One kernel: all the terms of an equation that have the same limits and the same function of the unknowns. */
export interface KernelPart {
  label: string;
  terms: Term[];
  /** In the normal form's time. `lag` is t − s, free of cancellation. */
  value(t: number, s: number, lag: number): number;
  /** The integrand does not split, so this is its derivative by the unknown, along the solution. */
  linearised: boolean;
}

type Summand = KernelPart["value"];

/** A residual is left − right, and a kernel keeps the sign that it has on its own side. */
function signOf({ source, syntax }: Problem, row: number): number {
  const equation = syntax.equations[source.ownerOf(row)];
  if (!equation) return -1;
  const isOn = (side: "left" | "right"): boolean =>
    descendants(equation[side]).some(
      (node) => node.type === "integral" && descendants(node).some(({ type }) => type === "unknown"),
    );
  return isOn("left") && !isOn("right") ? 1 : -1;
}

function labelOf(problem: Problem, row: number, ofUnknowns: Node): string {
  const { source, unknowns, syntax } = problem;
  const nameOf = ({ value, order }: Node): string =>
    (unknowns[source.ownerOf(value)] ?? "the inner integral") + "′".repeat(order);
  const names = new Set(unknownsIn(ofUnknowns).map(nameOf));
  const equation = source.ownerOf(row);
  const place =
    equation >= syntax.equations.length
      ? " in an inner integral"
      : syntax.equations.length > 1
        ? ` in equation ${equation + 1}`
        : "";
  const part = source.complex ? (row % 2 === 0 ? ", real part" : ", imaginary part") : "";
  return `${ofUnknowns.type === "unknown" ? "" : "a function of "}${[...names].join(", ")}${place}${part}`;
}

/** Only a real problem in one unknown has a single derivative to show. */
function slopeAlongSolution(problem: Problem, term: Term): Summand | undefined {
  const [probe, ...others] = term.probes;
  if (problem.channels.count > 1 || others.length > 0 || probe.time) return undefined;
  const solution = lazy(() => referenceFor(problem, 0));
  const partials = new Float64Array(1);
  return (t, s, lag) => {
    const { value, spans } = solution();
    const point = problem.toUser(s);
    if (point > spans[0][1] || (s >= 0 && point < spans[0][0])) return NaN;
    term.density(t, s, lag, [s < 0 ? (problem.initialFunctions[0]?.(s) ?? NaN) : value([point])[0]], partials);
    return partials[0];
  };
}

export function kernelParts(problem: Problem): KernelPart[] {
  const { source, equations } = problem;
  const parts = new Map<string, Omit<KernelPart, "value"> & { summands: Summand[] }>();
  equations.trees.forEach((tree, row) => {
    const sign = signOf(problem, row);
    problem.terms.forEach((term, k) => {
      const multiplier = differentiate(tree, integralSlot(k));
      const [known, ofUnknowns] = byUnknowns(term.trees.density);
      // The kernel of the imaginary part of an unknown repeats that of its real part.
      const isRepeat = source.complex && ofUnknowns.type === "unknown" && ofUnknowns.value % 2 === 1;
      if (isZero(multiplier) || isRepeat) return;
      const outside = source.compiler.function(byUnknowns(multiplier)[0], [T]);
      const slope = term.separable || term.linear ? undefined : slopeAlongSolution(problem, term);
      const inside = slope ?? source.compiler.function(known, [T, S, LAG]);
      const key = [row, term.trees.from.id, term.trees.to.id, ofUnknowns.id].join();
      const part = parts.get(key) ?? {
        label: labelOf(problem, row, ofUnknowns),
        terms: [],
        summands: [],
        linearised: slope !== undefined,
      };
      part.terms.push(term);
      part.summands.push((t, s, gap) => {
        const lag = gap + (term.anchor(t) - t);
        return sign * outside(t) * term.kernel(t, s, lag) * inside(t, s, lag);
      });
      parts.set(key, part);
    });
  });
  return [...parts.values()].map(({ summands, label, ...part }, k, all) => {
    const namesakes = all.filter((other) => other.label === label);
    return {
      ...part,
      label: namesakes.length > 1 ? `${label} (${namesakes.indexOf(all[k]) + 1} of ${namesakes.length})` : label,
      value: (t, s, lag) => summands.reduce((sum, summand) => sum + summand(t, s, lag), 0),
    };
  });
}
