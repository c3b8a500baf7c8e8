/** What the classical and the fast Runge-Kutta method have in common: options, rule, order and stability. */
import type { Expectation } from "../../contract/description.ts";
import type { OrderQuery } from "../../contract/method.ts";
import { choice, grading, type Option, optionError, steps, type Values } from "../../contract/options.ts";
import { abscissae, points, pointsInWords, settlePoints, stages } from "../../contract/points.ts";
import type { Run } from "../../contract/run.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { ruleOrder } from "../../numerics/basis.ts";
import { gradedMesh } from "../../numerics/mesh.ts";
import type { Tableau } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { solveRungeKutta } from "../../solvers/runge-kutta/solve.ts";
import type { StageScheme } from "../../solvers/runge-kutta/stage-history.ts";
import { deHoogWeissRule, pouzetRule, type StageRule } from "../../solvers/runge-kutta/stage-rule.ts";
import { collocationTableau, tableauOrder, TABLEAUS } from "../../solvers/runge-kutta/tableaus.ts";
import { collocationStability } from "../../stability/collocation.ts";
import { declining, type StabilityDescription } from "../../stability/description.ts";
import { SMOOTH_SECOND_KIND_ONLY, tableauStability } from "../../stability/runge-kutta.ts";
import { startWarnings } from "../applicability/runge-kutta.ts";
import { isIrregular, roughOrder } from "../orders/orders.ts";
import { lagPower } from "../powers.ts";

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

export const OPTIONS = {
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

export function settle<V extends Chosen>(asked: V, given: Readonly<Record<string, unknown>>): V {
  const options: V = given.tableau !== undefined && !given.variant ? { ...asked, variant: "explicit" } : asked;
  if (!usesTableau(options)) return settlePoints(options);
  if (tableauOf(options).c.every((c) => c >= 0 && c <= 1)) return options;
  throw optionError("tableau", "Each abscissa c of the tableau must lie from 0 to 1.");
}

function tableauOf(options: Chosen): Tableau {
  if (!usesTableau(options)) return collocationTableau(abscissae(options));
  return typeof options.tableau === "string" ? TABLEAUS[options.tableau] : options.tableau;
}

export function ruleOf(options: Chosen): StageRule {
  const hasEnd = usesTableau(options) || abscissae(options).at(-1) !== 1;
  if (options.variant === "de-hoog-weiss") return deHoogWeissRule(abscissae(options), hasEnd);
  return pouzetRule(tableauOf(options), hasEnd);
}

const orderOf = (options: Chosen): number =>
  usesTableau(options) ? tableauOrder(tableauOf(options)) : ruleOrder(abscissae(options));

export function inWords(options: Chosen): string {
  if (!usesTableau(options)) return `${options.variant === "pouzet" ? "Pouzet, " : ""}${pointsInWords(options)}`;
  const names = { euler: "Euler", explicit3: "explicit, order 3", rk4: "classical, order 4" };
  return typeof options.tableau === "string" ? names[options.tableau] : `own tableau, order ${orderOf(options)}`;
}

export const solveBy = (
  problem: Problem,
  options: Chosen,
  summation: StageScheme["summation"],
  budget: WorkBudget,
): Run =>
  solveRungeKutta(
    problem,
    {
      rule: ruleOf(options),
      mesh: gradedMesh(problem.length, options.steps, options.grading),
      summation,
      nodeOrder: orderOf(options),
    },
    budget,
  );

export const SHARED = {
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
  preRunWarnings: (problem: Problem, options: Chosen): string[] =>
    orderOf(options) > 0
      ? startWarnings(problem)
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
