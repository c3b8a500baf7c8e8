/** Runge-Kutta methods for integral equations, with the classical sum over the past and with the fast ones. */
import type { Meter } from "../../history/meter.ts";
import { ruleOrder } from "../../numerics/basis.ts";
import { gradedMesh } from "../../numerics/mesh.ts";
import type { Problem } from "../../problem/problem.ts";
import { type StandardForm, standardForm } from "../../problem/standard-form.ts";
import type { Expectation } from "../description.ts";
import { zigzagWarnings } from "../drivers/zigzag.ts";
import { meshCurve } from "../mesh-values/curve.ts";
import { defineMethod, type OrderQuery } from "../method.ts";
import { choice, grading, type Option, optionError, steps, type Tableau, type Values } from "../options.ts";
import { abscissae, points, pointsInWords, settlePoints, stages } from "../points.ts";
import type { Run } from "../run.ts";
import { collocationStability } from "../stability/collocation.ts";
import { declining, type StabilityDescription } from "../stability/description.ts";
import { SMOOTH_SECOND_KIND_ONLY, tableauStability } from "../stability/runge-kutta.ts";
import { lagMemories } from "../stages/lag-memory.ts";
import { sampledKernel } from "../stages/lag-schemes.ts";
import { plainMemories } from "../stages/plain-memory.ts";
import { marchStages, type Memory } from "../stages/stage-march.ts";
import { deHoogWeissRule, pouzetRule, type StageRule } from "../stages/stage-rule.ts";
import { collocationTableau, tableauOrder, TABLEAUS } from "../stages/tableaus.ts";
import { isIrregular, roughOrder } from "../theory/orders.ts";
import { lagPower } from "../theory/powers.ts";
import { fastDeclines, samplingDeclines, startCautions } from "./declines.ts";
import { HISTORY_NAMES, historyOptions, settleHistory, uniformOnly } from "./history-options.ts";

/** Pouzet's variant takes a typed tableau too, since that may be implicit. */
const usesTableau = ({ variant, tableau }: Readonly<Record<string, unknown>>): boolean =>
  variant === "explicit" || (variant === "pouzet" && typeof tableau === "object");

const tableau: Option<keyof typeof TABLEAUS | Tableau> = {
  label: "Tableau",
  help: "Euler's method, one of third order, the classical one of fourth order, or your own, which may be implicit.",
  forms: [{ type: "choice", values: Object.keys(TABLEAUS) }, { type: "tableau" }],
  default: "rk4",
  applies: usesTableau,
};

const OPTIONS = {
  steps,
  variant: choice(["de-hoog-weiss", "pouzet", "explicit"], {
    label: "Variant",
    help: "How a stage integrates over its own step: by the rule shrunk to its part, by the stages themselves, or by a tableau.",
    default: "de-hoog-weiss",
  }),
  stages: { ...stages(3, 1, 8), applies: (options: Record<string, unknown>) => !usesTableau(options) },
  points: { ...points("radau", 8), applies: (options: Record<string, unknown>) => !usesTableau(options) },
  tableau,
  grading,
};
type Chosen = Values<typeof OPTIONS>;

function settle<V extends Chosen>(asked: V, given: Readonly<Record<string, unknown>>): V {
  const options: V = given.tableau !== undefined && !given.variant ? { ...asked, variant: "explicit" } : asked;
  if (!usesTableau(options)) return settlePoints(options);
  if (tableauOf(options).c.every((c) => c >= 0 && c <= 1)) return options;
  throw optionError("tableau", "Each abscissa c of the tableau must lie from 0 to 1.");
}

function tableauOf(options: Chosen): Tableau {
  if (!usesTableau(options)) return collocationTableau(abscissae(options));
  return typeof options.tableau === "string" ? TABLEAUS[options.tableau] : options.tableau;
}

function ruleOf(options: Chosen): StageRule {
  const hasEnd = usesTableau(options) || abscissae(options).at(-1) !== 1;
  if (options.variant === "de-hoog-weiss") return deHoogWeissRule(abscissae(options), hasEnd);
  return pouzetRule(tableauOf(options), hasEnd);
}

const orderOf = (options: Chosen): number =>
  usesTableau(options) ? tableauOrder(tableauOf(options)) : ruleOrder(abscissae(options));

function inWords(options: Chosen): string {
  if (!usesTableau(options)) return `${options.variant === "pouzet" ? "Pouzet, " : ""}${pointsInWords(options)}`;
  const names = { euler: "Euler", explicit3: "explicit, order 3", rk4: "classical, order 4" };
  return typeof options.tableau === "string" ? names[options.tableau] : `own tableau, order ${orderOf(options)}`;
}

function march(problem: Problem, options: Chosen, mesh: Float64Array, memories: Memory[], meter: Meter): Run {
  const { size, forcing } = standardForm(problem) as StandardForm;
  meter.reserve(mesh.length * size);
  const nodes = new Float64Array(mesh.length * size);
  nodes.set(forcing.map((f) => f(0)));
  let count = 0;
  const warnings = marchStages(problem, { rule: ruleOf(options), mesh, memories }, meter, (step, values) => {
    count = step + 1;
    for (let k = 0; k < size; k++) nodes[count * size + k] = values[values.length - size + k];
  });
  const reached = mesh.subarray(0, count + 1);
  return {
    curve: meshCurve(reached, nodes, size, orderOf(options)),
    warnings: [...warnings, ...zigzagWarnings(problem, reached, nodes, "Take more steps, or Radau points.")],
    drawAs: "markers",
  };
}

const SHARED = {
  family: "Runge-Kutta and fast methods" as const,
  orderInWords:
    "That of the rule on the points (2m for Gauss, 2m − 1 for Radau, 2m − 2 for Lobatto), or the tableau's.",
  papers: ["011"],
  presets: [
    { name: "Trapezoidal rule (L2)", options: { variant: "de-hoog-weiss", stages: 2, points: "lobatto" } },
    { name: "Radau, order 5 (R3)", options: { variant: "de-hoog-weiss", stages: 3, points: "radau" } },
    { name: "Gauss, order 6 (G3)", options: { variant: "de-hoog-weiss", stages: 3, points: "gauss" } },
    { name: "Explicit, order 3 (E3)", options: { variant: "explicit", tableau: "explicit3" } },
    { name: "Explicit, order 4 (E4)", options: { variant: "explicit", tableau: "rk4" } },
  ],
  abscissae: (options: Chosen): readonly number[] => tableauOf(options).c,
  cautions: (problem: Problem, options: Chosen): string[] =>
    orderOf(options) > 0
      ? startCautions(problem)
      : ["The weights b of this tableau do not add up to 1, so the method does not converge."],
  order(problem: Problem, options: Chosen, query: OrderQuery): Expectation | undefined {
    if (isIrregular(problem) || query.measure === "collocation") return undefined;
    const roughness = query.roughness * options.grading;
    const textbook = orderOf(options);
    return roughOrder(problem, textbook, { ...query, roughness }, tableauOf(options).c.length, 1 + lagPower(problem));
  },
  stability: (options: Chosen): StabilityDescription =>
    options.variant === "de-hoog-weiss"
      ? declining(
          collocationStability({ points: abscissae(options), quadrature: "collocation" }),
          SMOOTH_SECOND_KIND_ONLY,
        )
      : tableauStability(tableauOf(options)),
};

export const rungeKutta = defineMethod({
  ...SHARED,
  id: "runge-kutta",
  name: "Runge-Kutta",
  idea: "Treat each step as a Runge-Kutta method treats a differential equation, and add up the past with the same weights. Every stage visits every earlier one, so the work grows like N².",
  formula:
    "Y_{n,i} = g(t_{n,i}) + h \\sum_{r<n} \\sum_j b_j\\, k(t_{n,i}, t_{r,j}, Y_{r,j}) + h \\sum_j a_{ij}\\, k(t_{n,i}, t_{n,j}, Y_{n,j})",
  options: OPTIONS,
  settle,
  label: (options) => `Runge-Kutta, ${inWords(options)}`,
  declines: (problem, options) => samplingDeclines(problem, ruleOf(options), options.steps),
  solve(problem, options, meter) {
    const mesh = gradedMesh(problem.length, options.steps, options.grading);
    return march(problem, options, mesh, plainMemories(problem, ruleOf(options), mesh, meter), meter);
  },
});

const FAST_OPTIONS = { ...OPTIONS, grading: uniformOnly, ...historyOptions };

export const fastRungeKutta = defineMethod<typeof FAST_OPTIONS>({
  ...SHARED,
  id: "fast-runge-kutta",
  name: "Fast Runge-Kutta",
  idea: "For a convolution on a uniform mesh, the Runge-Kutta weights depend on the lag alone. The same sums can then be had by FFT, or from the kernel's Laplace transform, in little more than N log N work.",
  formula:
    "F_{n,i} = g(t_{n,i}) + \\sum_{r<n} \\sum_j W_{n-r}^{ij}\\, G(Y_{r,j}), \\quad W_d^{ij} = h\\, b_j\\, k\\bigl((d + c_i - c_j)h\\bigr)",
  options: FAST_OPTIONS,
  settle: (options, given) => settleHistory(settle(options, given)),
  label: (options) => `Fast Runge-Kutta (${HISTORY_NAMES[options.history]}), ${inWords(options)}`,
  declines: (problem, options) =>
    samplingDeclines(problem, ruleOf(options), options.steps) ?? fastDeclines(problem, options),
  solve(problem, options, meter) {
    const mesh = gradedMesh(problem.length, options.steps);
    const scheme = { rule: ruleOf(options), mesh, summation: options };
    const { memories, warnings } = lagMemories(problem, scheme, sampledKernel, meter);
    const run = march(problem, options, mesh, memories, meter);
    return { ...run, warnings: [...warnings, ...run.warnings!] };
  },
});
