/**
 * With w = Pu and d = w − P(g + 𝒦w), the method is w = P(g + 𝒦g + 𝒦d + 𝒦𝒦w), and its solution is u = g + 𝒦w + d.
 * Both w and d are piecewise polynomials, so each step is one small linear system.
 */
import { ruleOn } from "../../contract/points.ts";
import type { Run } from "../../contract/run.ts";
import { historyOf } from "../../history/choose-history.ts";
import type { Integration, Target } from "../../history/history.ts";
import { InterpolatoryRule } from "../../history/interpolatory.ts";
import { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { lagrangeBasis } from "../../numerics/basis.ts";
import { dot, solveRows } from "../../numerics/linear.ts";
import { gradedMesh, locate, timeAt } from "../../numerics/mesh.ts";
import { familyPoints } from "../../numerics/rules.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { integral, sum, times } from "../../problem/tree/algebra.ts";
import { S, T, unknown, ZERO } from "../../problem/tree/node.ts";
import { substitute } from "../../problem/tree/rewrite.ts";
import { uniformMarch } from "../../solvers/collocation/collocate.ts";
import { iterated } from "../../solvers/collocation/iterated.ts";
import { polynomialStepBasis } from "../../solvers/collocation/step-basis.ts";
import { stoppedWarning } from "../../solvers/failures.ts";
import { appendPiece } from "../../solvers/runge-kutta/node-values.ts";
import { alphaOf } from "../../theory/powers.ts";
import { type OperatorEntry, type Operators, operatorsOf } from "./kernels.ts";

interface Projection {
  points: readonly number[];
  mesh: Float64Array;
  /** Integrals are taken by the product rule on the points. */
  byRule: boolean;
}

/** The fully discrete method takes 𝒦𝒦 by this Gauss rule where it has one point and the composed kernel vanishes on the diagonal. */
const PLAIN_POINTS = 4;
/** The first cell of the auxiliary mesh is no shorter than this share of the domain, lest its powers underflow. */
const SHORTEST_CELL = 1e-100;

/** An operator applied to a piecewise polynomial. */
class Applied {
  private readonly parts;

  constructor(
    entries: OperatorEntry[],
    pieces: PiecewiseSolution,
    budget: WorkBudget,
    integrationOf: (entry: OperatorEntry) => Integration,
  ) {
    const { source, channels, length } = pieces.problem;
    this.parts = entries.map((entry) => {
      const trees = { kernel: entry.kernel, density: unknown(entry.column, 0, [S]), from: ZERO, to: T, anchor: T };
      const term = new Term(trees, { compiler: source.compiler, channels, length });
      return { row: entry.row, history: historyOf(term, pieces, budget, integrationOf(entry)) };
    });
  }

  cost(steps: number, stages: number): number {
    return this.parts.reduce((all, { history }) => all + history.cost(steps, stages), 0);
  }

  /** One component of the part on the steps before `firstOpen`. */
  closed(component: number, target: Target, firstOpen: number): number {
    return this.parts.reduce(
      (all, { row, history }) => (row === component ? all + history.closed(target, firstOpen) : all),
      0,
    );
  }

  /** Its weights on the target's own step, by component and then by stage. */
  weights(component: number, target: Target, size: number): Float64Array {
    const weights = new Float64Array(size);
    for (const { row, history } of this.parts) if (row === component) history.open(target, target.step, weights);
    return weights;
  }
}

const accurateImage = ({ source }: Problem, { forcing, once }: Operators): TimeFunction[] =>
  forcing.map((_, component) => {
    const parts = once
      .filter(({ row }) => row === component)
      .map(({ kernel, column }) => integral(S, times(kernel, substitute(forcing[column], [T, S])), ZERO, T));
    return source.compiler.function(sum(parts), [T]);
  });

/** 𝒦g by the product rule, on a mesh of one tiny cell and then equal ones. */
function discreteImage(
  problem: Problem,
  g: TimeFunction[],
  once: OperatorEntry[],
  { points, mesh }: Projection,
  budget: WorkBudget,
): TimeFunction[] {
  const { length } = problem;
  const steps = mesh.length - 1;
  const tiny = length * Math.max(SHORTEST_CELL, steps ** (-points.length / (1 - alphaOf(problem))));
  const cells = Float64Array.from([0, ...gradedMesh(length - tiny, steps - 1).map((t) => tiny + t)]);
  const pieces = new PiecewiseSolution(problem);
  for (let cell = 0; cell < steps; cell++) {
    const values = points.flatMap((c) => g.map((f) => f(Math.min(length, timeAt(cells, cell, c)))));
    appendPiece(pieces, cells[cell + 1], lagrangeBasis(points), Float64Array.from(values));
  }
  const applied = new Applied(once, pieces, budget, () => ({ rule: ruleOn(points) }));
  budget.expect(applied.cost(steps, points.length));
  return g.map((_, component) => (t) => {
    const step = locate(cells, steps, t);
    return applied.closed(component, { step, stage: -1, t, fraction: (t - cells[step]) / pieces.width(step) }, steps);
  });
}

function composedRule(points: readonly number[], { power }: OperatorEntry): Integration["rule"] {
  const isPlain = points.length === 1 && power > 0;
  return () =>
    isPlain ? new InterpolatoryRule(familyPoints("gauss", PLAIN_POINTS)) : new InterpolatoryRule(points, power);
}

export function multiproject(problem: Problem, projection: Projection, budget: WorkBudget): Run {
  const { points, mesh, byRule } = projection;
  const operators = operatorsOf(problem)!;
  const steps = mesh.length - 1;
  const shape = polynomialStepBasis(points, problem.channels);
  const size = points.length * problem.channels.components;
  budget.reserve(2 * steps * size);
  const [w, d] = [0, 1].map(() => new PiecewiseSolution(problem, steps, size));
  const rule = byRule ? ruleOn(points) : undefined;
  const uniform = uniformMarch({ mesh, shapeOf: () => shape });
  const [onW, onD] = [w, d].map((pieces) => new Applied(operators.once, pieces, budget, () => ({ rule, uniform })));
  const twiceOnW = new Applied(operators.twice, w, budget, (entry) => ({
    rule: rule && composedRule(points, entry),
    uniform,
  }));
  budget.expect([onW, onD, twiceOnW].reduce((all, applied) => all + applied.cost(steps, points.length), 0));
  const g = operators.forcing.map((tree) => problem.source.limiting(tree));
  const image = byRule
    ? discreteImage(problem, g, operators.once, projection, budget)
    : accurateImage(problem, operators);
  let undefinedAt: number | undefined;

  const solveStep = (step: number): boolean => {
    const targets = points.map((fraction, stage) => ({ step, stage, fraction, t: timeAt(mesh, step, fraction) }));
    const rows = g.flatMap((f, component) =>
      targets.map((target) => {
        const forcing = f(target.t);
        const integrated = image[component](target.t);
        if (!Number.isFinite(forcing + integrated)) undefinedAt ??= target.t;
        const pasts = onD.closed(component, target, step) + twiceOnW.closed(component, target, step);
        return {
          lag: forcing + onW.closed(component, target, step),
          known: forcing + integrated + pasts,
          once: onW.weights(component, target, size),
          twice: twiceOnW.weights(component, target, size),
        };
      }),
    );
    // With d = w − lag − Bw on this step: (I − B − B₂ + B B) w = known − B lag.
    const lags = rows.map(({ lag }) => lag);
    const matrix = rows.map(({ once, twice }, i) =>
      once.map((weight, j) =>
        rows.reduce((all, row, k) => all + once[k] * row.once[j], Number(i === j) - weight - twice[j]),
      ),
    );
    const values = solveRows(
      matrix,
      rows.map(({ known, once }) => known - dot(once, lags)),
    );
    if (!values?.every(Number.isFinite)) return false;
    w.values.set(values, w.offsets[step]);
    d.values.set(
      rows.map(({ lag, once }, i) => values[i] - lag - dot(once, values)),
      d.offsets[step],
    );
    return true;
  };

  const warnings: string[] = [];
  budget.soFar = () => w;
  for (let step = 0; step < steps; step++) {
    for (const pieces of [w, d]) pieces.append(mesh[step + 1], shape.basis);
    if (!solveStep(step)) {
      w.count = d.count = step;
      warnings.push(stoppedWarning(problem, mesh[step], { linear: true, undefinedAt }));
      break;
    }
    budget.progress(step / steps);
  }
  const smooth = iterated(w, { rule });
  return {
    curve: {
      mesh: w.mesh,
      valueIn: (step, component, t) => smooth.valueIn(step, component, t) + d.valueIn(step, component, t),
    },
    warnings,
    collocationPoints: (step) => points.map((c) => timeAt(mesh, step, c)),
  };
}
