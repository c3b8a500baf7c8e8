/** A run's account of a step, as equations that a reader can check: one summand for each place, whatever the terms. */
import type { StageAccount } from "../../contract/steps.ts";
import { nameToTex } from "../../notation/tex-symbols.ts";
import { maxAbs } from "../../numerics/linear.ts";
import type { Problem } from "../../problem/problem.ts";
import { SAME_TIME } from "../../problem/reach.ts";
import { meaningOf } from "../../solvers/quadrature/integral-system.ts";
import { type Balance, balanceAt, type Layout, leadOf, nameOf, withoutLeads } from "./layout.ts";
import { folded, joined, plus, type Quantity, type Summand } from "./summands.ts";

export interface StepEquation {
  /** In TeX: what the equation gives, the y of its products K y, and all the unknowns. */
  name: string;
  integrand: string;
  unknowns: string;
  t: number;
  stage?: number;
  node?: number;
  role?: StageAccount["role"];
  isFirstKind: boolean;
  hasLocalTerms: boolean;
  /** left = outside + Σ shares. */
  left: Quantity;
  outside: Quantity;
  summands: Summand[];
  /** The unknown that was found. */
  value: Quantity;
  iterates: Quantity[];
}

/** An equation holds if it does so to this share of its terms. Integrals to rounding error do far better. */
const HOLDS = 1e-7;
/** A moment is read from the integrand's product K y only if that is right to this share. */
const SAME_PRODUCT = 1e-10;
/** The diagonal is sampled from just beside it, so a kernel that vanishes there leaves less than this share of the others. */
const SLIVER = 1e-13;
/** A sum with more summands is folded in the middle. */
const MOST_SUMMANDS = 200;

const product = ([a, b = 0]: Quantity, [c, d = 0]: Quantity): Quantity => [a * c - b * d, a * d + b * c];

/** The component that an equation's integrals hold, with its imaginary part, if they hold just that one and at s. */
function soleComponent({ terms, channels }: Problem, { factors, outside }: Balance): number | undefined {
  const probes = terms.flatMap((term, k) => (factors[k].some((part) => part !== 0) ? term.probes : []));
  const firsts = new Set(
    probes.map(({ channel, time }) =>
      time || channel >= channels.components ? NaN : channel - (channel % outside.length),
    ),
  );
  const [first] = firsts;
  return firsts.size === 1 && first >= 0 ? first : undefined;
}

function summandsOf(
  problem: Problem,
  stage: StageAccount,
  { factors, outside }: Balance,
  sole: number | undefined,
): Summand[] {
  const size = outside.length;
  const first = sole ?? 0;
  const isSingle =
    sole !== undefined && problem.terms.every(({ linear }, k) => linear || factors[k].every((part) => part === 0));
  const places = new Map<string, Summand>();
  for (const { term, parts } of stage.integrals) {
    const factor = factors[term];
    if (factor.every((part) => part === 0)) continue;
    const channel = problem.terms[term].probes[0]?.channel;
    for (const { kind, s, to, index, weight, value, slopes, unknowns, isOpen } of parts) {
      const zero = factor.map(() => 0);
      const key = [kind, s, to, kind === "sample" ? [weight, unknowns] : ""].join();
      const fresh = {
        kind,
        s,
        to,
        index,
        weight,
        isOpen,
        value: zero,
        share: zero,
        kernel: zero,
        unknown: unknowns?.slice(first, first + size) ?? zero,
      };
      const sum = places.get(key) ?? places.set(key, fresh).get(key)!;
      sum.value = plus(sum.value, factor, value);
      sum.share = plus(sum.share, factor, weight * value);
      sum.kernel = plus(
        sum.kernel!,
        factor,
        kind === "moment" ? weight * Number(channel === first) : (slopes?.[first] ?? 0),
      );
      if (kind === "moment" && isSingle) sum.unknown = sum.unknown!.with(channel - first, value);
    }
  }
  const all = [...places.values()];
  const diagonal = all.filter(
    ({ kind, s }) => kind === "sample" && Math.abs(s - stage.t) <= SAME_TIME * problem.length,
  );
  for (const part of ["value", "kernel", "share"] as const) {
    const sliver = SLIVER * Math.min(1, maxAbs(all.flatMap((summand) => summand[part]!)));
    for (const summand of diagonal) summand[part] = summand[part]!.map((x) => (Math.abs(x) < sliver ? 0 : x));
  }
  const summands = all.sort((a, b) => Number(a.isOpen) - Number(b.isOpen) || a.s - b.s);
  const isProduct = ({ kind, kernel, unknown, value, share }: Summand): boolean => {
    const whole = kind === "moment" ? share : value;
    return kind === "span" || maxAbs(plus(whole, product(kernel!, unknown!), -1)) <= SAME_PRODUCT * maxAbs(whole);
  };
  if (isSingle && summands.every(isProduct)) return summands;
  const moments = summands.filter(({ kind }) => kind === "moment");
  const others = summands
    .filter(({ kind }) => kind !== "moment")
    .map((summand) => ({ ...summand, kernel: undefined, unknown: sole === undefined ? undefined : summand.unknown }));
  if (moments.length === 0) return others;
  const start = Math.max(0, ...others.filter(({ isOpen }) => !isOpen).map(({ to = 0 }) => to));
  const open = [...moments, ...others.filter(({ isOpen }) => isOpen)];
  const inHand: Summand = { ...joined(open), kind: "span", s: start, to: stage.t };
  return [...others.filter(({ isOpen }) => !isOpen), inHand];
}

/** Absent where the equation cannot be written so, or does not hold, as where a method stops short of solving it. */
export function equationOf(problem: Problem, stage: StageAccount, layout: Layout): StepEquation | undefined {
  const balance = balanceAt(problem, layout, stage.t, probesOf(problem, stage));
  const { left, outside } = balance;
  const sole = soleComponent(problem, balance);
  const summands = summandsOf(problem, stage, balance, sole);
  const terms = [outside, ...summands.map(({ share }) => share)];
  const misfit = maxAbs(terms.reduce((all, term) => plus(all, term, -1), left));
  if (!(misfit <= HOLDS * terms.reduce((all, term) => all + maxAbs(term), balance.size))) {
    return layout.leads.length > 0 ? equationOf(problem, stage, withoutLeads(layout)) : undefined;
  }
  const { rows, leads } = layout;
  const lead = leadOf(problem, layout);
  const components = leads.length > 0 ? leads.map((probe) => problem.equations.probes[probe].component) : rows;
  const pick = (values: number[]): Quantity => components.map((component) => values[component]);
  const inUserTime = (summand: Summand): Summand => ({
    ...summand,
    s: problem.toUser(summand.s),
    to: summand.to === undefined ? undefined : problem.toUser(summand.to),
  });
  return {
    name: nameOf(problem, lead, rows.length > 1),
    integrand: nameOf(problem, meaningOf(problem, sole ?? 0), rows.length > 1),
    unknowns: problem.unknowns.map(nameToTex).join(", "),
    t: problem.toUser(stage.t),
    stage: stage.stage,
    node: stage.node,
    role: stage.role,
    isFirstKind: leads.length === 0,
    hasLocalTerms: layout.hasLocalTerms,
    left,
    outside,
    summands: folded(summands, MOST_SUMMANDS / 2, MOST_SUMMANDS / 2).map(inUserTime),
    value: leads.length > 0 ? left : pick(stage.values),
    iterates: (stage.iterates ?? []).map(pick),
  };
}

export const probesOf = ({ equations }: Problem, { probes, values }: StageAccount): number[] =>
  probes ?? equations.probes.map(({ channel }) => values[channel]);
