/** The integrals of one step's collocation equations, taken again over the finished pieces by the run's own rule. */
import {
  type IntegralAccount,
  MOST_ITEMISED_STEPS,
  type Part,
  type RulePanel,
  spanPart,
  type StageAccount,
} from "../../contract/steps.ts";
import type { Integration, Target } from "../../history/history.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { TermIntegrator } from "../../history/term-integrator.ts";
import type { TermSampler } from "../../history/term-sampler.ts";
import { WorkBudget } from "../../history/work-budget.ts";
import { range } from "../../numerics/arrays.ts";
import { timeAt } from "../../numerics/mesh.ts";
import { NODES, type Quadrature } from "../../numerics/quadrature/panel.ts";
import type { Term } from "../../problem/normal/term.ts";
import { slopesOf } from "../density.ts";
import type { StepBasis } from "./step-basis.ts";

/** A rule that also writes down its samples. A product rule's power of the lag goes with the weights. */
function recording(
  rule: Quadrature,
  term: Term,
  into: Required<Pick<IntegralAccount, "parts" | "panels">>,
  pieces: PiecewiseSolution,
  openStep: number,
): Quadrature {
  const power = Math.min(0, term.diagonal.power);
  const components = range(pieces.problem.channels.components);
  return {
    restart: (beside) => rule.restart(beside),
    integrate(integrand, span) {
      const { panel, kernels, densities, step } = integrand as TermSampler;
      const through: number[] = [];
      const accept = (): void => {
        for (let q = 0; q < panel.count; q++) {
          const [s, factor] = [panel.columns[q], Math.abs(panel.columns[NODES + q]) ** power];
          const kernel = kernels[q] / factor;
          const unknowns = components.map((component) => pieces.valueIn(step, component, s));
          const slopes = slopesOf(term, kernel, (probe) => densities[(2 + probe) * NODES + q]);
          const weight = panel.weights[q] * factor;
          into.parts.push({
            kind: "sample",
            s,
            weight,
            value: kernel * densities[q],
            slopes,
            unknowns,
            isOpen: step >= openStep,
          });
          through.push(s);
        }
        integrand.accept();
      };
      rule.integrate({ panel, sample: () => integrand.sample(), accept }, span);
      const from = span.origin + span.offset;
      into.panels.push({ from, to: from + span.width, through });
    },
  };
}

function bySamples(
  term: Term,
  pieces: PiecewiseSolution,
  integration: Integration,
  target: Target,
): Omit<IntegralAccount, "term"> {
  const found = { parts: [] as Part[], panels: [] as RulePanel[] };
  const rule = (): Quadrature => recording(integration.rule!(term)!, term, found, pieces, target.step);
  // With no step counted as finished, no density is taken from a store that lacks its derivatives.
  new TermIntegrator(term, pieces, new WorkBudget(), { ...integration, rule }).over(target, 0, [0, pieces.count]);
  const power = Math.min(0, term.diagonal.power);
  return { ...found, parts: found.parts.sort((a, b) => a.s - b.s), factor: (s) => Math.abs(target.t - s) ** power };
}

/** Where the density is an unknown itself, the step in hand is a combination of its stage values. */
function bySpans(
  term: Term,
  pieces: PiecewiseSolution,
  integration: Integration,
  target: Target,
  shape: StepBasis,
): Part[] {
  const { step, t } = target;
  const integrator = new TermIntegrator(term, pieces, new WorkBudget(), integration);
  const span = (first: number, end: number): Part => {
    const [s, to] = [first < 0 ? term.from(t) : pieces.times[first], Math.min(pieces.times[end], term.to(t))];
    return spanPart(s, to, integrator.over(target, pieces.count, [first, end]), first === step);
  };
  const stride = Math.ceil(step / MOST_ITEMISED_STEPS);
  const past = range(step && Math.ceil(step / stride)).map((k) => span(k * stride, Math.min(step, (k + 1) * stride)));
  const outer = term.isVolterra ? [[], []] : [[span(-1, 0)], [span(step + 1, pieces.count)]];
  const [before, after] = outer.map((parts) => parts.filter(({ value }) => value !== 0));
  if (!term.bare || !term.isVolterra || shape.elements || pieces.bases[step] !== shape.basis) {
    return [...before, ...past, span(step, step + 1), ...after];
  }
  const gradient = new Float64Array(pieces.offsets[step + 1] - pieces.offsets[step]);
  integrator.open(target, step, gradient);
  const offset = pieces.offsetOf(step, term.probes[0].channel);
  const moments = shape.points.map((point, index): Part => {
    const weight = gradient[offset - pieces.offsets[step] + index];
    return {
      kind: "moment",
      s: timeAt(pieces.times, step, point),
      index,
      weight,
      value: pieces.values[offset + index],
      isOpen: true,
    };
  });
  return [...past, ...moments];
}

export function collocationStage(
  pieces: PiecewiseSolution,
  integration: Integration,
  shape: StepBasis,
  step: number,
  stage: number,
): StageAccount {
  const { equations, terms, channels } = pieces.problem;
  const fraction = shape.points[stage];
  const t = timeAt(pieces.times, step, fraction);
  const target = { step, fraction, stage, t };
  const isSampled = (term: Term): boolean =>
    !!integration.rule?.(term) && step <= MOST_ITEMISED_STEPS && term.from(t) >= 0;
  return {
    t,
    stage,
    values: range(channels.components).map((component) => pieces.at(step, component, fraction)),
    probes: equations.probes.map(({ channel, time }) =>
      time ? pieces.valueAt(channel, time(t)) : pieces.at(step, channel, fraction),
    ),
    integrals: terms.map((term, index) => ({
      term: index,
      ...(isSampled(term)
        ? bySamples(term, pieces, integration, target)
        : { parts: bySpans(term, pieces, integration, target, shape) }),
    })),
  };
}
