/** The order of collocation on each class of equation, with smooth data and a smooth solution. */
import { STABLE_POINTS } from "../../contract/points.ts";
import { ruleOrder } from "../../numerics/basis.ts";
import { cancels, dot } from "../../numerics/linear.ts";
import type { Problem } from "../../problem/problem.ts";
import { polynomialStepBasis } from "../../solvers/collocation/step-basis.ts";
import { isOnCircle } from "../../stability/growth.ts";
import { isHidden } from "../leading.ts";
import { diagonalPower } from "../powers.ts";
import { amplifiesUndamped, carriedShare, errorGrowth } from "./error-growth.ts";
import type { Limit, Remedy } from "./orders.ts";
import type { OrderSetting } from "./setting.ts";
import { contraction } from "./singular.ts";

interface SmoothOrder {
  textbook: number;
  limits: Limit[];
}

/** A step that misses a monomial by less than this share of its terms is exact on it, for points typed to ten digits. */
const EXACT = 1e-9;

const ADDS_UP =
  "With these points an error passes from each step to the next undamped and with the same sign, so the errors add up.";

function radauRemedy(setting: OrderSetting): Remedy | undefined {
  const { points, back } = setting.scheme;
  const stable = back > 0 && setting.hasConstraint ? STABLE_POINTS[points.length - 1] : undefined;
  if (stable) return setting.remedy(`Use points ${stable.join(", ")}`, { points: stable });
  return setting.remedy("Use Radau points", { points: "radau", stages: points.length });
}

function weakStart(setting: OrderSetting, order: number): Limit[] {
  if (!setting.scheme.weakStart) return [];
  const reason = "The one-step start has a lower order than the steps that follow it.";
  return [{ order, reason, remedy: setting.remedy("Compute a start of full order", { start: "computed" }) }];
}

/** Whether errors add up or alternate, where they are never damped; undefined for a recurrence of several terms. */
function undamped({ problem, scheme }: OrderSetting): "no" | "adds" | "alternates" | undefined {
  if (!isOnCircle(errorGrowth(problem, scheme)!)) return "no";
  if (scheme.back > (problem.traits.kind === "second" || problem.traits.kind === "third" ? 1 : 0)) return undefined;
  return carriedShare(scheme.points) > 0 ? "adds" : "alternates";
}

/** The order of one-step collocation at its first few mesh points, if they are collocation points. */
function atFirstNodes({ problem, scheme }: OrderSetting): number {
  const { kind, cordial, singularity, singularAtStart } = problem.traits;
  if (kind === "third" || cordial || singularity || singularAtStart) return scheme.points.length + contraction(problem);
  return ruleOrder(scheme.points) + 1;
}

/** The power of the lag that every kernel holds: each such factor hides the current step's error by one order more. */
function vanishingOnDiagonal({ terms }: Problem): number {
  const powers = terms.map((term) => (term.isVolterra ? diagonalPower(term) : 0));
  return Math.max(0, Math.ceil(Math.min(...powers))) || 0;
}

function secondKind(setting: OrderSetting): SmoothOrder | undefined {
  const { problem, scheme, query, base, quadrature, atNodes, isShielded } = setting;
  const errors = undamped(setting);
  if (!errors || (errors !== "no" && amplifiesUndamped(problem))) return undefined;
  const m = scheme.points.length;
  const near = m + (isShielded ? contraction(problem) : 0);
  const limits = weakStart(
    setting,
    query.measure === "at" ? ruleOrder(scheme.points) + 1 : atNodes && isShielded ? atFirstNodes(setting) : near,
  );
  if (errors === "adds" && !isShielded) limits.push({ order: base - 1, reason: ADDS_UP, remedy: radauRemedy(setting) });
  if (isShielded) {
    // An integral over whole steps only is as accurate anywhere as a Volterra integral is at a mesh point.
    const isWhole =
      atNodes ||
      problem.terms.every((term) => !term.trees.to.free && !term.trees.from.free && term.nonsmoothPoints.isEmpty);
    return { textbook: isWhole ? quadrature : Math.min(quadrature, base + 1 + vanishingOnDiagonal(problem)), limits };
  }
  const remedy = setting.remedy("Iterate", { iterated: true });
  if (!atNodes || !remedy) return { textbook: base, limits };
  const reason =
    "The mesh points are not collocation points, so the higher order is there only in the iterated solution.";
  return { textbook: quadrature, limits: [...limits, { order: base, reason, remedy }] };
}

/** Whether y_{n+1} is exact when y is a polynomial of one degree more than the step's. */
function gainsAnOrder({ problem, scheme, base, derivative }: OrderSetting): boolean {
  if (derivative !== 1 || scheme.back < 2) return false;
  const { elements, atEnd, points } = polynomialStepBasis(scheme.points, problem.channels, scheme.back);
  const { carried, columns } = elements![1];
  const degree = base + 1;
  const inputs = [...carried.map(({ back }) => (-back) ** degree), ...points.map((c) => degree * c ** base)];
  const terms = [-1, ...inputs.map((input, j) => input * dot(atEnd, columns[0][j]))];
  return cancels(terms, EXACT);
}

function differential(setting: OrderSetting): SmoothOrder | undefined {
  const { scheme, base, derivative, atNodes } = setting;
  if (undamped(setting) !== "no") return undefined;
  const atMesh = Math.max(setting.quadrature, base + Number(gainsAnOrder(setting)));
  const m = scheme.points.length;
  const between = derivative === 1 ? 1 : 2;
  return {
    textbook: atNodes ? atMesh : Math.min(atMesh, base + between),
    limits: weakStart(setting, Math.min(ruleOrder(scheme.points) + 1, atNodes ? Infinity : m + between)),
  };
}

/** Equations of the first kind, and systems that have one among them. */
function constrained(setting: OrderSetting): SmoothOrder | undefined {
  const { problem, scheme, query, base, quadrature, atNodes } = setting;
  const { index, singularity } = problem.traits;
  const errors = singularity ? "no" : undamped(setting);
  if (!errors || (index === 2 && errors !== "no")) return undefined;
  const hidden = isHidden(problem, query.unknown);
  const loss = Number(index === 2 && hidden);
  const limits = weakStart(setting, query.measure === "at" ? scheme.points.length + 1 : scheme.points.length - loss);
  if (hidden && errors === "adds") limits.push({ order: base - 1, reason: ADDS_UP, remedy: radauRemedy(setting) });
  if (index !== 1 || hidden || !setting.isShielded) return { textbook: base - loss, limits };
  return { textbook: atNodes ? quadrature : Math.min(quadrature, base + 1), limits };
}

export function smoothOrder(setting: OrderSetting): SmoothOrder | undefined {
  if (setting.hasConstraint) return constrained(setting);
  return setting.derivative > 0 ? differential(setting) : secondKind(setting);
}
