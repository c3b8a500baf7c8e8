import { VolterraError } from "../../../errors.ts";
import { GENERIC } from "../../../problem/normal/term.ts";
import { mentions, ZERO } from "../../../problem/tree/node.ts";
import { withUnknownsAt } from "../../../problem/tree/rewrite.ts";
import { marches, type TwoVariableTerm } from "../../../problem/two-variables/form.ts";
import type { TwoVariableProblem } from "../../../problem/two-variables/problem.ts";
import { isFirstKind } from "../../../problem/two-variables/traits.ts";
import { AXES } from "../../../problem/two-variables/variables.ts";

/** Data this small on an edge, beside their size inside, vanish there but for rounding or the digits typed. */
const VANISHING = 1e-7;

/** The equations of the first kind, by row, each with its terms. */
const constraintsOf = ({ source, form }: TwoVariableProblem): { row: number; terms: TwoVariableTerm[] }[] =>
  form.residuals
    .map((residual, row) => ({
      row,
      terms: form.terms.filter(({ symbol }) => mentions(residual, symbol)),
    }))
    .filter(({ row }) => isFirstKind(source.equations[row]));

/** An equation of the first kind has only integrals between fixed limits along some axis. */
export const isIllPosed = (problem: TwoVariableProblem): boolean =>
  constraintsOf(problem).some(({ terms }) =>
    AXES.some((axis) => terms.every(({ sweeps }) => sweeps[axis] && !(sweeps[axis].from.free | sweeps[axis].to.free))),
  );

/** On a lower edge the integrals of an equation of the first kind vanish, so its data must too. */
export function checkEdges(problem: TwoVariableProblem): void {
  const { source, form, lengths, traits } = problem;
  if (traits.cordial || traits.singularAtStart) return;
  for (const { row, terms } of constraintsOf(problem)) {
    const data = source.limiting(withUnknownsAt(form.residuals[row], ZERO));
    const points = [1, GENERIC, GENERIC ** 3].map((share) => lengths.map((length) => share * length));
    const allowed =
      Math.max(VANISHING, 100 * source.precision) * Math.max(...points.map((point) => Math.abs(data(...point))));
    for (const axis of AXES) {
      if (!terms.every(({ sweeps }) => sweeps[axis] && marches(sweeps[axis]))) continue;
      if (!points.some((point) => Math.abs(data(...point.with(axis, 0))) > allowed)) continue;
      const message = `No bounded function solves this equation: on the edge ${problem.place(axis, 0)} its integrals vanish, but its other terms do not.`;
      throw new VolterraError("input", message, { field: source.fieldOf("equations", row) });
    }
  }
}
