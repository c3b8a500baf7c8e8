/** Collocation in two variables: the tensor product of the method in one, with the same options on both axes. */
import type { Expectation } from "../../contract/description.ts";
import type { OrderQuery, Solver } from "../../contract/method.ts";
import { abscissae, type Staged } from "../../contract/points.ts";
import type { TwoVariableRun } from "../../contract/run.ts";
import { VolterraError } from "../../errors.ts";
import { ruleOrder } from "../../numerics/basis.ts";
import { gradedMesh } from "../../numerics/mesh.ts";
import { toDigits } from "../../numerics/numbers.ts";
import { isSingular } from "../../numerics/quadrature/ends.ts";
import { familyPoints } from "../../numerics/rules.ts";
import type { TwoVariableProblem } from "../../problem/two-variables/problem.ts";
import { AXES } from "../../problem/two-variables/variables.ts";
import { AxisMesh } from "../../solvers/two-variables/axis.ts";
import { iteratedValues } from "../../solvers/two-variables/iterated.ts";
import { checkSize, largestRectangle, shownUpTo, surfaceOf, sweep } from "../../solvers/two-variables/sweep.ts";
import { whyNotGrading } from "../../theory/applicability/quadrature-rule.ts";
import { hasSlantedBreak, linesAcross } from "../../theory/breaks/two-variables.ts";
import { lowest } from "../../theory/orders/orders.ts";
import { stiffWarnings } from "./stiffness.ts";

interface Options extends Staged {
  steps: number;
  grading: number;
  quadrature: string;
  iterated: boolean;
  guess: string | number | undefined;
}

/** The Gauss nodes that the "accurate" rule has beyond the stages, which put its error far below the method's own. */
const EXTRA_NODES = 6;
/** A line this near a mesh line, in steps, is on it. */
const ON_MESH = 1e-6;

/** A line on which the data jump or kink that crosses cells, in words. */
function breakInCells(problem: TwoVariableProblem, { steps, grading }: Options): string | undefined {
  for (const axis of AXES) {
    const inside = linesAcross(problem, axis, "breaks").find((place) => {
      const position = steps * (place / problem.lengths[axis]) ** (1 / grading);
      return Math.abs(position - Math.round(position)) > ON_MESH;
    });
    if (inside !== undefined) return `the line ${problem.place(axis, inside)}`;
  }
  return hasSlantedBreak(problem) ? "a slanted or curved line" : undefined;
}

function smoothOrder(problem: TwoVariableProblem, options: Options, { measure }: OrderQuery): number {
  const points = abscissae(options);
  const [plain, best] = [points.length, ruleOrder(points)];
  // A single integral takes the polynomial's own error on its line, which no iteration averages out.
  const iterates = options.iterated && problem.form.terms.every(({ sweeps }) => !sweeps.includes(undefined));
  if (measure === "nodes" || measure === "at") return iterates || points.at(-1) === 1 ? best : plain;
  return iterates || measure === "collocation" ? Math.min(plain + 1, best) : plain;
}

function order(problem: TwoVariableProblem, options: Options, query: OrderQuery): Expectation | undefined {
  const { measure, roughness } = query;
  const { stages, grading } = options;
  if (breakInCells(problem, options)) return undefined;
  const textbook = smoothOrder(problem, options, query);
  const isRoughKernel = problem.form.terms.some(({ sweeps }) =>
    sweeps.some((sweep) => sweep && [sweep.start, sweep.diagonal].some(isSingular)),
  );
  if (!isRoughKernel && roughness >= textbook) return { order: textbook };
  if (options.iterated || (measure !== "sup" && measure !== "l2")) return undefined;
  const power = roughness + (measure === "l2" ? 0.5 : 0);
  const needed = Math.ceil((100 * stages) / power) / 100;
  const limit = {
    order: grading * power,
    reason: `The solution starts like a power ${toDigits(roughness, 3)} of the distance from a lower edge, which polynomials follow badly.`,
    remedy: { label: `Grade the mesh with exponent ${needed}`, change: { grading: needed } },
  };
  return lowest(textbook, [limit], { id: "collocation", ...options });
}

export const twoVariableCollocation: Solver<TwoVariableProblem, Options, TwoVariableRun> = {
  whyNotApplicable({ obstacle, traits }, options) {
    if (obstacle) return obstacle;
    if (traits.kind === "second" && !traits.cordial) return whyNotGrading(options);
    const sort =
      traits.kind === "second"
        ? "cordial"
        : traits.kind === "mixed"
          ? "integral-algebraic"
          : `of the ${traits.kind} kind`;
    return `In two variables it needs an ordinary equation of the second kind, and this one is ${sort}. Choose Automatic.`;
  },
  preRunWarnings(problem, options) {
    const line = breakInCells(problem, options);
    return [
      ...(line ? [`The data jump or kink on ${line}, which runs through cells, so the error is large there.`] : []),
      ...stiffWarnings(problem, abscissae(options), options),
    ];
  },
  order,
  solve(problem, options, budget) {
    const { steps, stages, grading, guess } = options;
    const points = abscissae(options);
    const byRule = options.quadrature === "collocation";
    const nodes = byRule ? points : familyPoints("gauss", stages + EXTRA_NODES);
    checkSize(problem, { cells: [steps, steps], stages, nodes: nodes.length, byRule }, budget);
    const axes = problem.lengths.map(
      (length) => new AxisMesh({ mesh: gradedMesh(length, steps, grading), points, nodes, root: 1 }),
    );
    const marched = sweep(problem, { axes, byRule, guess }, budget, (share) => budget.progress(share));
    const { field, solved, failure } = marched;
    const cells = largestRectangle(axes, solved);
    if (cells[0] === 0) throw new VolterraError("failed", `The method could not take its first step. ${failure}`);
    const valueIn = options.iterated ? iteratedValues(problem, marched) : field.valueIn.bind(field);
    return {
      surface: surfaceOf(problem, axes, cells, valueIn),
      abscissae: points,
      warnings: failure ? [`The method stopped. ${shownUpTo(problem, axes, cells)} ${failure}`] : [],
    };
  },
};
