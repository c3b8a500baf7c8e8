/** Collocation at the mesh points by polynomials through nodes on both sides of each step, with exact moments. */
import { defineMethod } from "../../contract/method.ts";
import { choice, integer, steps } from "../../contract/options.ts";
import type { Run } from "../../contract/run.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { memoizeWeak } from "../../numerics/memoize.ts";
import { toDigits } from "../../numerics/numbers.ts";
import { NODES } from "../../numerics/quadrature/panel.ts";
import { GENERIC, type Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { isZero, LAG, ONE, S, T } from "../../problem/tree/node.ts";
import { zigzagWarnings } from "../../solvers/instability-checks.ts";
import { stencilCurve } from "../../solvers/quadrature/curve.ts";
import { factored, variantOf } from "../../solvers/quadrature/factors.ts";
import { gridOf } from "../../solvers/quadrature/mesh-values.ts";
import { MomentTable, momentWarnings } from "../../solvers/quadrature/stencil-weights.ts";
import type { Grid } from "../../solvers/quadrature/sum.ts";
import { stencilStability } from "../../stability/mesh-values.ts";
import { whyNotCollocation, whyNotSecondKind } from "../../theory/applicability/classes.ts";
import { isIrregular, roughOrder } from "../../theory/orders/orders.ts";
import { isUndefinedAt } from "../../theory/probing.ts";
import { FilonMoments, ONE_PANEL, slopeOf } from "./filon.ts";
import { slidingStencils, solveStencils } from "./stencil-solver.ts";
import { wavesOf } from "./waves.ts";

interface Settings {
  steps: number;
  k1: number;
  k2: number;
  quadrature: string;
}

/** The turn of the phase over one step, in radians, beyond which Gauss panels are too dear even when asked for. */
const MOST_GAUSS_TURN = 2000;
/** Shares of the domain at which the phases' slopes are compared. */
const SITES = [GENERIC ** 6, GENERIC, 1 - GENERIC ** 9];

const partsOf = memoizeWeak(factored);
const sizeOf = ({ k1, k2 }: Settings): number => k1 + k2 + 2;

/** The fastest rate at which any recognised phase turns with s. */
const frequencyOf = memoizeWeak((problem: Problem): number => {
  const { length, source } = problem;
  const rates = partsOf(problem)
    .flatMap(({ term }) => wavesOf(term.trees.kernel))
    .map(({ phase }) => source.compiler.function(slopeOf(phase), [T, S, LAG]))
    .flatMap((slope) => SITES.map((share) => Math.abs(slope(length, share * length, (1 - share) * length))));
  return Math.max(0, ...rates.filter(Number.isFinite));
});

function tableOf(problem: Problem, term: Term, options: Settings, grid: Grid): MomentTable {
  const waves = wavesOf(term.trees.kernel);
  const slow = options.quadrature === "filon" ? ONE_PANEL : MOST_GAUSS_TURN;
  const isSlow = options.quadrature === "accurate" && frequencyOf(problem) * grid.width <= slow;
  if (isSlow || waves.every(({ phase }) => isZero(phase))) return new MomentTable(term, sizeOf(options), grid);
  return new MomentTable(term, sizeOf(options), grid, (cell) =>
    waves.map((wave) => new FilonMoments(cell, wave, term, problem.source.compiler, slow)),
  );
}

function solve(problem: Problem, options: Settings, budget: WorkBudget): Run {
  const { k1, k2, steps } = options;
  const grid = gridOf(problem, steps, budget);
  const tables = new Map<number, MomentTable>();
  const parts = partsOf(problem).map((part) => {
    const { id } = part.term.trees.kernel;
    budget.reserve((tables.size + 1) * sizeOf(options) * steps);
    if (!tables.has(id)) tables.set(id, tableOf(problem, part.term, options, grid));
    return { ...part, table: tables.get(id)! };
  });
  budget.expect(([...tables.values()].filter(({ byLag }) => !byLag).length * NODES * steps ** 2) / 2);
  const { values, last, warnings } = solveStencils({ problem, grid, parts, k1, k2 });
  const mesh = grid.mesh.subarray(0, last + 1);
  const zigzag = zigzagWarnings(
    problem,
    mesh,
    values,
    "Take more steps, or one more node after each step than before it.",
  );
  const turn = frequencyOf(problem) * grid.width;
  const note = `The kernel's phase turns by up to ${toDigits(turn, 3)} radians in a step. Ripples of that speed in the solution are not drawn, and the order shows only once the turn is below about 1.`;
  const stencils = slidingStencils(k1, k2, last);
  return {
    curve: stencilCurve(mesh, values, problem.channels.count, stencils.most, (step) => stencils.first(step + 1, step)),
    warnings: [...warnings, ...zigzag, ...momentWarnings([...tables.values()])],
    remarks: turn > 1 ? [note] : [],
    drawAs: "markers",
  };
}

function whyNotApplicable(problem: Problem, options: Settings): string | undefined {
  const declined = whyNotSecondKind(problem, []) ?? whyNotCollocation(problem, [1]);
  if (declined) return declined;
  const cells = sizeOf(options) - 1;
  if (options.steps < cells) return `Its stencil spans ${cells} steps. Take at least that many.`;
  const ahead = ((cells - 1) * problem.length) / options.steps;
  const isDefined = ({ term }: { term: Term }): boolean =>
    term.separable ||
    cells === 1 ||
    !isUndefinedAt(
      variantOf(problem, term, { kernel: ONE }),
      GENERIC * problem.length,
      GENERIC * problem.length + ahead,
    );
  return partsOf(problem).every(isDefined)
    ? undefined
    : "The nonlinear part of the integrand has no value beyond the upper limit, where the stencil has nodes.";
}

export const generalizedMultistep = defineMethod({
  id: "generalized-multistep",
  name: "Generalized multistep collocation",
  family: "Multistep",
  idea: "On each step take the polynomial through some nodes before it and some after it, integrate the kernel against that exactly, and solve for all mesh values together. The faster the kernel oscillates, the smaller the error.",
  formula:
    "y_n = f(t_n) + \\sum_{j<n} \\sum_{m=-k_1}^{k_2+1} y_{j+m} \\int_{t_j}^{t_{j+1}} K(t_n, s)\\,e^{i\\omega g(t_n, s)}\\,\\ell_{j,m}(s)\\,ds",
  orderInWords:
    "k₁ + k₂ + 2 in the step, once the oscillation is resolved. For a fixed step the error falls like 1/ω, or more slowly if the phase has a stationary point.",
  papers: ["016"],
  options: {
    steps,
    k1: integer<number>(0, 5, {
      label: "Nodes before",
      help: "The nodes before a step that its polynomial passes through.",
      default: 1,
    }),
    k2: integer<number>(0, 5, {
      label: "Nodes after",
      help: "The nodes after a step that its polynomial passes through. As many as before, or up to two more, make the method A-stable.",
      default: 2,
    }),
    quadrature: choice(["accurate", "filon"], {
      label: "Moments",
      help: "Gauss panels, whose cost grows with the frequency, or Filon's rule, whose cost does not. The results agree, and Filon's rule takes over anyway at very high frequencies.",
      default: "accurate",
    }),
  },
  presets: [
    { name: "Order 5, A-stable", options: { k1: 1, k2: 2 } },
    { name: "Order 5, Filon moments", options: { k1: 1, k2: 2, quadrature: "filon" } },
    { name: "Product trapezoidal rule", options: { k1: 0, k2: 0 } },
    { name: "Adams-Moulton, order 4", options: { k1: 2, k2: 0 } },
  ],
  label: ({ k1, k2, quadrature }) =>
    `Generalized multistep, ${k1} before, ${k2} after${quadrature === "filon" ? ", Filon" : ""}`,
  whyNotApplicable,
  order: (problem, options, query) =>
    isIrregular(problem) ? undefined : roughOrder(problem, sizeOf(options), query, sizeOf(options)),
  solve,
  stability: ({ k1, k2 }) => stencilStability({ before: k1, after: k2 }),
});
