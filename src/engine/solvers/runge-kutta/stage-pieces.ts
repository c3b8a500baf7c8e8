import type { Run } from "../../contract/run.ts";
import { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { lagrangeBasis } from "../../numerics/basis.ts";
import type { Problem } from "../../problem/problem.ts";
import { instabilityWarnings } from "../instability-checks.ts";
import { appendPiece } from "./node-values.ts";
import { marchStages, type Memory, timeAt } from "./stage-march.ts";
import type { StageRule } from "./stage-rule.ts";

/** Marches, and gives on each step the polynomial through the values at the rule's targets. */
export function marchPieces(
  problem: Problem,
  scheme: { rule: StageRule; mesh: Float64Array; memories: Memory[]; warnings?: string[] },
  budget: WorkBudget,
): Run {
  const { rule, mesh } = scheme;
  const basis = lagrangeBasis(rule.targets);
  const { components } = problem.channels;
  budget.reserve((mesh.length - 1) * basis.size * components);
  const pieces = new PiecewiseSolution(problem, mesh.length - 1, basis.size * components);
  const warnings = marchStages(problem, scheme, budget, (step, values) =>
    appendPiece(pieces, mesh[step + 1], basis, values),
  );
  const shape = { points: rule.c, basis };
  if (pieces.count === mesh.length - 1) warnings.push(...instabilityWarnings(pieces, () => shape));
  return {
    curve: pieces,
    warnings: [...(scheme.warnings ?? []), ...warnings],
    collocationPoints: (step) => rule.c.map((c) => timeAt(mesh, step, c)),
  };
}
