/** The orders that delays, fixed limits and breaks leave to collocation on a mesh that does not fit them. */
import { cancels } from "../../numerics/linear.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { breaksOf, breaksUpToEnd } from "../breaks/breaks.ts";
import { SIDE } from "../breaks/jumps.ts";
import { isReachedOver, worstBreak } from "../breaks/on-mesh.ts";
import { type OtherTime, otherTimes } from "../breaks/other-times.ts";
import { exponentOf, fractionOf, type Mesh, nodesOf } from "./discretisation.ts";
import type { Limit, Remedy } from "./orders.ts";
import type { OrderSetting } from "./setting.ts";

/** The mesh points at which a delay is examined. */
const EXAMINED = 48;
/** A step count that lands on the breaks is sought up to this one. */
const MOST_LANDING_STEPS = 1000;
const VANISHING = 1e-9;

/** Where the times that belong to the last mesh points fall. */
function fractionsOf(problem: Problem, mesh: Mesh, { at }: OtherTime): number[] {
  return Array.from({ length: Math.min(mesh.steps, EXAMINED) }, (_, k) =>
    fractionOf(problem, mesh, at(problem.length * (1 - k / mesh.steps) ** exponentOf(mesh))),
  );
}

/** The nearest number of equal steps on which all of this falls on the mesh. */
function landing(setting: OrderSetting, fits: (mesh: Mesh) => boolean): Remedy | undefined {
  const { steps, grading, smoothing } = setting.scheme;
  const counts = Array.from({ length: MOST_LANDING_STEPS }, (_, k) => k + 1);
  const unit = counts.find((count) => [count, 2 * count, 3 * count].every((n) => fits({ steps: n, grading: 1 })));
  if (unit === undefined) return undefined;
  const change = {
    steps: unit * Math.max(1, Math.round(steps / unit)),
    ...(grading > 1 && { grading: 1 }),
    ...(smoothing! > 1 && { smoothing: 1 }),
  };
  const label = unit === 1 ? "Take equal steps" : `Take a multiple of ${unit} steps`;
  return { label, change, stepUnit: unit };
}

function everythingLands(problem: Problem, mesh: Mesh): boolean {
  return (
    breaksOf(problem).every(({ time }) => fractionOf(problem, mesh, time) === 0) &&
    otherTimes(problem).every((other) => fractionsOf(problem, mesh, other).every((fraction) => fraction === 0))
  );
}

/** Whether the leading term of the polynomial's error has the integral 0 up to this fraction of a step. */
function cancelsUpTo(nodes: number[], fraction: number): boolean {
  const rule = gaussLegendre(nodes.length);
  const terms = rule.nodes.map((x, q) => nodes.reduce((all, node) => all * (fraction * x - node), rule.weights[q]));
  return fraction === 0 || cancels(terms, VANISHING);
}

export function delayLimits(setting: OrderSetting): Limit[] {
  const { problem, scheme, base, derivative } = setting;
  return otherTimes(problem).flatMap((other) => {
    const fractions = fractionsOf(problem, scheme, other);
    // A value at a fixed mesh point is no better than the polynomial's end, unless the equation holds there.
    const isFixed = other.at(0) === other.at(problem.length);
    const isLoose = isFixed && !other.isLimit && derivative === 0 && !setting.endsAtOne;
    if (fractions.every((fraction) => fraction === 0) && !isLoose) return [];
    const isExact = other.isLimit && derivative === 0 && fractions.every((x) => cancelsUpTo(nodesOf(scheme), x));
    const gain = derivative > 0 ? Math.min(2, other.gain + Number(!isFixed)) : Number(other.isLimit) + Number(isExact);
    const subject = other.isLimit ? "A limit of an integral" : "A delayed value";
    return {
      order: base + gain,
      reason: `${subject} falls inside a step, where the polynomial is less accurate than at the mesh points.`,
      remedy: isLoose ? undefined : landing(setting, (mesh) => everythingLands(problem, mesh)),
    };
  });
}

export function breakLimits(setting: OrderSetting): Limit[] {
  const { problem, scheme, query, isShielded } = setting;
  const breaks = breaksOf(problem);
  const worst = worstBreak(problem, scheme);
  if (!worst) return [];
  const { time, derivative } = worst;
  // A delayed value carries the error of a step that holds a break, undiminished, to the break's echo.
  const isCarried = breaksUpToEnd(problem).some(
    (echo) => echo.time > problem.length * (1 - SIDE) && echo.derivative <= derivative,
  );
  const isAveraged =
    setting.derivative === 0 && !setting.hasConstraint && !isCarried && (isShielded || query.measure === "at");
  const gain = isAveraged ? 1 : query.measure === "l2" && setting.derivative === 0 ? 1 / 2 : 0;
  const what = ["jumps", "has a kink"][derivative] ?? `has a jump in its derivative of order ${derivative}`;
  if (isReachedOver(worst, scheme.back)) {
    const reason = `The solution ${what} at ${problem.place(time)}, and the polynomials reach back across that.`;
    const remedy = derivative > 0 ? setting.remedy("Take one past value", { back: 1 }) : undefined;
    return [{ order: derivative + gain, reason, remedy }];
  }
  const reason = `The solution ${what} at ${problem.place(time)}, which is inside a step. The error then falls unevenly.`;
  const remedy =
    landing(setting, (mesh) => everythingLands(problem, mesh)) ??
    landing(setting, (mesh) => breaks.every((other) => fractionOf(problem, mesh, other.time) === 0));
  return [{ order: derivative + gain, reason, remedy }];
}
