/** How rough the solution is at its start, which bounds the order of most methods. */
import { leadingPower } from "../numerics/leading-power.ts";
import type { AnyProblem } from "../problem/prepare.ts";
import { checkedReference } from "./checked-reference.ts";

/** Enough for τ^0.1 to stand clear of τ^0.2. */
const MOST_HALVINGS = 300;

/** Powers of two, which can be added to the start without rounding. */
function distances(start: number, length: number): number[] {
  const first = 2 ** Math.floor(Math.log2(length) - 1);
  const all = Array.from({ length: MOST_HALVINGS }, (_, k) => first / 2 ** k);
  return all.filter((distance) => distance > 4 * Number.EPSILON * Math.abs(start));
}

/** The least σ over the unknowns and the variables, or Infinity for a solution that is smooth at its start. */
export function roughness(problem: AnyProblem): number {
  const { variables, unknowns, traits } = problem;
  const middle = variables.map(({ from, to }) => (from + to) / 2);
  const powers = unknowns.flatMap((_, unknown) => {
    const { reference, noise } = checkedReference(problem, unknown);
    const { size } = reference.survey();
    return variables.flatMap((variable, axis) => {
      const [from, to] = reference.result?.span(axis) ?? [variable.from, variable.to];
      const [start, direction] = traits.backward ? [to, -1] : [from, 1];
      const values = distances(start, to - from).map((distance) =>
        reference.value(middle.with(axis, start + direction * distance)),
      );
      const parts = [values.map(([re]) => re), values.map(([, im]) => im)];
      return parts.map((part) => leadingPower(part, noise * size, size));
    });
  });
  return Math.min(...powers);
}
