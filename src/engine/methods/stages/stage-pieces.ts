import type { Meter } from "../../history/meter.ts";
import { Pieces } from "../../history/pieces.ts";
import { lagrangeBasis } from "../../numerics/basis.ts";
import type { Problem } from "../../problem/problem.ts";
import { misbehaviourWarnings } from "../drivers/misbehaviour.ts";
import type { Run } from "../run.ts";
import { appendPiece } from "./node-values.ts";
import { marchStages, type Memory, timeAt } from "./stage-march.ts";
import type { StageRule } from "./stage-rule.ts";

/** Marches, and gives on each step the polynomial through the values at the rule's targets. */
export function marchPieces(
  problem: Problem,
  scheme: { rule: StageRule; mesh: Float64Array; memories: Memory[]; warnings?: string[] },
  meter: Meter,
): Run {
  const { rule, mesh } = scheme;
  const basis = lagrangeBasis(rule.targets);
  const { components } = problem.channels;
  meter.reserve((mesh.length - 1) * basis.size * components);
  const pieces = new Pieces(problem, mesh.length - 1, basis.size * components);
  const warnings = marchStages(problem, scheme, meter, (step, values) =>
    appendPiece(pieces, mesh[step + 1], basis, values),
  );
  const shape = { points: rule.c, basis };
  if (pieces.count === mesh.length - 1) warnings.push(...misbehaviourWarnings(pieces, () => shape));
  return {
    curve: pieces,
    warnings: [...(scheme.warnings ?? []), ...warnings],
    collocationPoints: (step) => rule.c.map((c) => timeAt(mesh, step, c)),
  };
}
