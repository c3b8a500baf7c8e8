import { GENERIC } from "../../problem/normal/term.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { atTypicalValues } from "../../problem/two-variables/form.ts";
import type { TwoVariableProblem } from "../../problem/two-variables/problem.ts";
import { wholeKernel } from "../../problem/two-variables/traits.ts";
import { OUTER, valueHere, valueInside } from "../../problem/two-variables/variables.ts";

/**
 * For one linear equation. A double integral with a kernel k makes the solution grow or turn at the rate 2 √(|k| x y),
 * so a cell's polynomial cannot follow once |k| times the cell's area passes the square of the stages.
 */
export function stiffWarnings(
  { source, form, traits, lengths }: TwoVariableProblem,
  points: readonly number[],
  { steps, grading }: { steps: number; grading: number },
): string[] {
  const doubles = form.terms
    .filter(({ sweeps }) => !sweeps.includes(undefined))
    .map((term) => ({ ...term, rest: differentiate(term.rest, valueInside(0)) }));
  if (!traits.linear || traits.fredholm || source.components > 1 || doubles.length === 0) return [];
  const [residual] = form.residuals;
  const kernel = wholeKernel(source, residual, doubles);
  const local = source.compiler.function(atTypicalValues(differentiate(residual, valueHere(0))), OUTER);
  const sizes = [1, GENERIC, GENERIC ** 3].map((share) => {
    const [x, y] = lengths.map((length) => share * length);
    const cell = share * (1 - (1 - 1 / steps) ** grading);
    const [width, height] = lengths.map((length) => length * Math.min(share, cell / share));
    return Math.abs((width * height * kernel(x, y, x - width / 2, y - height / 2)) / local(x, y));
  });
  return sizes.some((size) => size > points.length ** 2)
    ? [
        "These cells are too large for so strong a kernel: errors may grow from cell to cell. Take more steps or stages.",
      ]
    : [];
}
