/** The sums in one step's stage equations, read from a march that has just solved it. */
import {
  type IntegralAccount,
  MOST_ITEMISED_STEPS,
  type Part,
  type RulePanel,
  spanPart,
  type StageAccount,
  type StepAccount,
} from "../../contract/steps.ts";
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import { range } from "../../numerics/arrays.ts";
import { interpolatoryWeights } from "../../numerics/basis.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { timeAt } from "../../numerics/mesh.ts";
import type { Problem } from "../../problem/problem.ts";
import { Density, slopesOf } from "../density.ts";
import { kernelOf } from "./integrals.ts";
import { combination } from "./node-values.ts";
import type { StageEquations } from "./stage-equations.ts";
import type { StageHistory, StageScheme } from "./stage-history.ts";

/** What a march holds once a step is solved, and before it joins the past. */
export interface SolvedStep {
  history: StageHistory;
  equations: StageEquations;
  /** Of every step so far, by target and then by component. */
  values: Float64Array[];
}

/** Sums that agree to this share of their terms are one, taken in another order. */
const SAME_SUM = 1e-9;

/** The panel of a rule whose weights are those of the polynomial through its samples. */
function panelOf(parts: Part[], from: number, to: number): RulePanel | undefined {
  const through = parts.map(({ s }) => s);
  if (parts.length === 0) return { from, to: from, through };
  const weights = interpolatoryWeights(through.map((s) => (s - from) / (to - from)));
  const fits = parts.every(({ weight }, k) => Math.abs(weight / (to - from) - weights[k]) < SAME_SUM);
  return fits ? { from, to, through } : undefined;
}

export function stageAccount(
  problem: Problem,
  { rule, mesh, weigh }: StageScheme,
  { history, equations, values }: SolvedStep,
): StepAccount {
  const size = problem.channels.components;
  const step = values.length - 1;
  const unknownsOf = (r: number, j: number): number[] => [...values[r].subarray(j * size, (j + 1) * size)];
  const stages = rule.targets.map((fraction, target): StageAccount => {
    const t = timeAt(mesh, step, fraction);
    const integrals = history.parts.map((past, p): IntegralAccount => {
      const { integral } = past;
      const density = new Density(integral.term);
      const sample = (s: number, weight: number, kernel: number, unknowns: number[], isOpen: boolean): Part => {
        const value = kernel * density.at(t, s, t - s || OFF_DIAGONAL * (t || 1), Float64Array.from(unknowns), 0);
        const slopes = slopesOf(integral.term, kernel, (probe) => density.partials[probe]);
        return { kind: "sample", s, weight, value, slopes, unknowns, isOpen };
      };
      const current = rule.samples.flatMap(({ target: own, fraction: place, weight, mix }, k) => {
        const held = equations.parts[p].weights[k];
        if (own !== target) return [];
        const ofRule = weigh ? held : weight * (mesh[step + 1] - mesh[step]);
        const unknowns = [...combination(mix, values[step], size)];
        return ofRule === 0 ? [] : sample(timeAt(mesh, step, place), ofRule, held / ofRule, unknowns, true);
      });
      const itemised = range(weigh || step > MOST_ITEMISED_STEPS ? 0 : step).map((r) =>
        rule.c.flatMap((c, j) => {
          const [s, weight] = [timeAt(mesh, r, c), rule.b[j] * (mesh[r + 1] - mesh[r])];
          return weight === 0 ? [] : sample(s, weight, kernelOf(integral, t, s, t - s), unknownsOf(r, j), false);
        }),
      );
      const total = past.at(t, target);
      const shares = itemised.flat().map(({ weight, value }) => weight * value);
      const term = problem.terms.indexOf(integral.term);
      if (
        weigh ||
        !(Math.abs(shares.reduce((all, share) => all - share, total)) <= SAME_SUM * maxAbs(shares) * shares.length)
      ) {
        const inHand = current.reduce((all, { weight, value }) => all + weight * value, 0);
        const before = step > 0 ? [spanPart(0, mesh[step], total, false)] : [];
        return { term, parts: [...before, spanPart(mesh[step], t, inHand, true)] };
      }
      const panels = [
        ...itemised.map((parts, r) => panelOf(parts, mesh[r], mesh[r + 1])),
        panelOf(current, mesh[step], t),
      ];
      return {
        term,
        parts: [...itemised.flat(), ...current],
        panels: panels.every((panel) => panel !== undefined) ? panels : undefined,
      };
    });
    const iterates = equations.newton.iterates?.map((x) => [...x.subarray(target * size, (target + 1) * size)]);
    const stage = target < rule.c.length ? target : undefined;
    return {
      t,
      stage,
      values: unknownsOf(step, target),
      integrals,
      iterates: iterates?.filter(({ length }) => length > 0),
    };
  });
  return { problem, stages };
}
