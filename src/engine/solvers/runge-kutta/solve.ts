/** The march of a one-step method whose unknowns are the values at its stages. */
import type { Run } from "../../contract/run.ts";
import type { StepAccount } from "../../contract/steps.ts";
import { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { WorkBudget } from "../../history/work-budget.ts";
import { lagrangeBasis } from "../../numerics/basis.ts";
import { timeAt } from "../../numerics/mesh.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm, type StandardForm } from "../../problem/standard-form.ts";
import { stoppedWarning } from "../failures.ts";
import { instabilityWarnings, zigzagWarnings } from "../instability-checks.ts";
import { meshCurve } from "../quadrature/curve.ts";
import { type SolvedStep, stageAccount } from "./account.ts";
import { appendPiece } from "./node-values.ts";
import { StageEquations } from "./stage-equations.ts";
import { historyOnMesh, type StageScheme } from "./stage-history.ts";

/** Hands each step's values, by target and then by component, to `keep`, which may end the march. Returns the warnings. */
function march(
  problem: Problem,
  scheme: StageScheme,
  budget: WorkBudget,
  keep: (step: number, values: Float64Array, solver: Omit<SolvedStep, "values">) => boolean | void,
  iterates?: Float64Array[],
): string[] {
  const { rule, mesh } = scheme;
  const { size, forcing } = standardForm(problem) as StandardForm;
  const history = historyOnMesh(problem, scheme, budget);
  const values = new Float64Array(rule.targets.length * size).map((_, k) => forcing[k % size](0));
  const equations = new StageEquations(problem, rule, budget, values, history);
  const step = new Float64Array(2);
  const solver = { history, equations };
  equations.newton.iterates = iterates;
  for (let n = 0, steps = mesh.length - 1; n < steps; n++) {
    step[0] = mesh[n];
    step[1] = mesh[n + 1];
    if (!history.at(step, rule.targets, equations.known) || !equations.solve(step)) {
      const state = { linear: equations.linear || equations.explicit, undefinedAt: history.undefinedAt };
      return [...history.warnings, stoppedWarning(problem, mesh[n], state)];
    }
    if (keep(n, values, solver) === false) break;
    history.finish(step, values);
    budget.progress(n / steps);
  }
  return history.warnings;
}

/** The stage values are not kept, so the march is repeated up to the step. */
function accountOf(problem: Problem, scheme: StageScheme, wanted: number): StepAccount {
  const values: Float64Array[] = [];
  let solved!: SolvedStep;
  const keep = (step: number, own: Float64Array, solver: Omit<SolvedStep, "values">): boolean => {
    values.push(own.slice());
    solved = { ...solver, values };
    return step < wanted;
  };
  march(problem, scheme, new WorkBudget(), keep, []);
  return stageAccount(problem, scheme, solved);
}

function atNodes(problem: Problem, scheme: StageScheme, order: number, budget: WorkBudget): Run {
  const { size, forcing } = standardForm(problem) as StandardForm;
  budget.reserve(scheme.mesh.length * size);
  const nodes = new Float64Array(scheme.mesh.length * size);
  nodes.set(forcing.map((f) => f(0)));
  let count = 0;
  budget.soFar = () => ({ problem, ...meshCurve(scheme.mesh.subarray(0, count + 1), nodes, size, 1) });
  const warnings = march(problem, scheme, budget, (step, values) => {
    count = step + 1;
    for (let k = 0; k < size; k++) nodes[count * size + k] = values[values.length - size + k];
  });
  const reached = scheme.mesh.subarray(0, count + 1);
  return {
    curve: meshCurve(reached, nodes, size, order),
    warnings: [...warnings, ...zigzagWarnings(problem, reached, nodes, "Take more steps, or Radau points.")],
    drawAs: "markers",
  };
}

/**
 * Solves a second-kind equation by a rule on a mesh. The curve is the polynomial through each step's targets. With
 * `nodeOrder` it is the mesh values alone, joined to that order.
 */
export function solveRungeKutta(
  problem: Problem,
  scheme: StageScheme & { nodeOrder?: number },
  budget: WorkBudget,
): Run {
  const { rule, mesh, nodeOrder } = scheme;
  const account = (step: number): StepAccount => accountOf(problem, scheme, step);
  if (nodeOrder !== undefined) return { ...atNodes(problem, scheme, nodeOrder, budget), account };
  const basis = lagrangeBasis(rule.targets);
  const { components } = problem.channels;
  budget.reserve((mesh.length - 1) * basis.size * components);
  const pieces = new PiecewiseSolution(problem, mesh.length - 1, basis.size * components);
  budget.soFar = () => pieces;
  const warnings = march(problem, scheme, budget, (step, values) => appendPiece(pieces, mesh[step + 1], basis, values));
  const shape = { points: rule.c, basis };
  if (pieces.count === mesh.length - 1) warnings.push(...instabilityWarnings(pieces, () => shape));
  return { curve: pieces, warnings, account, collocationPoints: (step) => rule.c.map((c) => timeAt(mesh, step, c)) };
}
