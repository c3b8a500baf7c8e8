/** The order of a rule that interpolates the integrand k(t, s, y(s)), which is limited by how that starts in s. */
import type { Expectation } from "../../contract/description.ts";
import type { OrderQuery } from "../../contract/method.ts";
import { unlessRefused } from "../../errors.ts";
import type { MethodInput } from "../../format.ts";
import { WorkBudget } from "../../history/work-budget.ts";
import { range } from "../../numerics/arrays.ts";
import { leadingPower } from "../../numerics/leading-power.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { memoizeWeak } from "../../numerics/memoize.ts";
import { GENERIC, type Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { asIntegralSystem } from "../../solvers/quadrature/integral-system.ts";
import { breaksOf } from "../breaks/breaks.ts";
import { hasVaryingPower } from "../powers.ts";
import { accurateStart } from "../start/first-values.ts";
import {
  hasNoLeadingPower,
  isIrregular,
  type Limit,
  lowest,
  radauFor,
  remedyByGrading,
  roughStartReason,
} from "./orders.ts";

/** The solution is followed over so many halvings of s. The nearest are left out, which feel the first step's error. */
const HALVINGS = { solved: 60, read: 44 };
/** Of the integrand's size: the error of that solution. */
const NOISE = 1e-13;

/** The lowest power of s in any integrand, along the solution, that is not a whole number. */
export const integrandRoughness = memoizeWeak((problem: Problem): number =>
  unlessRefused(() => {
    const system = asIntegralSystem(problem);
    const { length, terms } = system;
    const pieces = accurateStart(system, Float64Array.of(0, length / 4), HALVINGS.solved, new WorkBudget());
    const t = GENERIC * length;
    const powers = terms.map((term) => {
      const values = range(HALVINGS.read).map((k) => {
        const s = pieces.end * 2 ** -k;
        const probes = term.probes.map(({ channel }) => pieces.valueAt(channel, s));
        return term.kernel(t, s, t - s) * term.density(t, s, t - s, probes);
      });
      return leadingPower(values, NOISE * maxAbs(values), maxAbs(values));
    });
    return Math.min(...powers);
  }, Infinity),
);

export interface RuleTheory {
  method: MethodInput;
  /** On a smooth integrand. */
  textbook: number;
  grading?: number;
  /** The lowest power that the rule does not follow, given the integrand's lowest. */
  missed?(power: number): number;
  /** On the first kind, errors made at the start stay. */
  isUndamped?: boolean;
  /** It integrates a singular factor at the start exactly. */
  integratesStart?: boolean;
  limits?: Limit[];
}

/** The β of the most singular factor (t − s)^(β−1), and 1 for a smooth kernel. */
export const betaOf = ({ terms }: Problem): number =>
  1 + Math.min(...terms.map(({ diagonal }) => diagonal.power), terms.length ? Infinity : 0);

/** A limit that grading lifts: `power` is the order that is left on a uniform mesh. */
export function gradedLimit({ method, textbook, grading = 1 }: RuleTheory, power: number, reason: string): Limit {
  const needed = Math.ceil((10 * textbook) / power) / 10;
  const remedy =
    "grading" in method ? { label: `Grade the mesh by ${needed}`, change: { grading: needed } } : undefined;
  return { order: grading * power, reason, remedy };
}

/** Between the nodes, the polynomials that join them cannot follow a rough start either. */
export function joiningLimits(rule: RuleTheory, { measure, roughness }: OrderQuery): Limit[] {
  if (measure !== "sup" && measure !== "l2") return [];
  return [gradedLimit(rule, roughness + (measure === "l2" ? 1 / 2 : 0), roughStartReason(roughness))];
}

/**
 * A rule has one value at a node, so even a jump that lies on the mesh costs it order. A kink there may not. What it
 * integrates is the highest derivative, which is that much rougher than the solution.
 */
function breakLimits(problem: Problem, { measure }: OrderQuery): Limit[] {
  const gain = measure === "sup" ? 0 : measure === "l2" ? 1 / 2 : 1;
  return breaksOf(problem).map(({ time, derivative }) => ({
    order: Math.min(derivative + gain, Math.max(0, derivative - problem.channels.highestOrder) + 1),
    reason: `The solution is not smooth at ${problem.place(time)}, and the rule reaches across that point.`,
  }));
}

/**
 * A term s^ρ errs by h^(ρ + 1) t^(β−1), which is h^(ρ + β) at the first nodes. In the first kind it errs by h^ρ there,
 * and that is damped to h^(ρ + 1 + β).
 */
export function quadratureOrder(problem: Problem, rule: RuleTheory, query: OrderQuery): Expectation | undefined {
  const isFirstKind = problem.traits.kind === "first";
  const hasNoOrder = (term: Term): boolean =>
    term.start.logarithmic || hasNoLeadingPower(term) || hasVaryingPower(term);
  if (problem.terms.some(hasNoOrder) || (isFirstKind && isIrregular(problem))) return undefined;
  const { method, textbook, missed = (power) => power } = rule;
  const limits = [...(rule.limits ?? []), ...breakLimits(problem, query)];
  const atStart = Math.min(0, ...problem.terms.map(({ start }) => start.power));
  const beta = betaOf(asIntegralSystem(problem));
  const lowestPower = isFirstKind
    ? query.roughness
    : atStart < 0
      ? atStart + (rule.integratesStart ? query.roughness : 0)
      : integrandRoughness(problem);
  const power = missed(lowestPower);
  const [near, far] = isFirstKind ? [0, rule.isUndamped ? 0 : 1 + beta] : [Math.min(beta, 1), 1];
  const gain = query.measure === "at" ? far : query.measure === "l2" ? Math.min(far, near + 1 / 2) : near;
  const reason = `The integrand starts with a power ${shown(power)} of the distance from the left end, which the rule does not follow.`;
  const expected = lowest(
    textbook,
    [...limits, gradedLimit(rule, power + gain, reason), ...joiningLimits(rule, query)],
    method,
  );
  const { orderReduction: lost } = expected;
  if (!lost || lost.remedy || limits.some((limit) => limit.reason === lost.reason)) return expected;
  const options = radauFor(Math.ceil(textbook), query.roughness);
  return { ...expected, orderReduction: remedyByGrading(textbook, lost.reason, options) };
}
