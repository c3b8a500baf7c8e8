/** What is integrated at one time: along a solution, and as a rule sees it. */
import type { IntegralAccount, Part, StageAccount } from "../../contract/steps.ts";
import { range } from "../../numerics/arrays.ts";
import { basisValues, LagrangeBasis } from "../../numerics/basis.ts";
import { dot } from "../../numerics/linear.ts";
import { separated } from "../../numerics/roots.ts";
import type { Problem } from "../../problem/problem.ts";
import { SAME_TIME } from "../../problem/reach.ts";
import { type Derivative, meaningOf } from "../../solvers/quadrature/integral-system.ts";
import type { ChannelReader } from "../display/channels.ts";

/** Points of the plane, with NaN between the shapes. */
export interface Polyline {
  x: number[];
  y: number[];
}

const SAMPLES = 400;
/** A rule with more panels is drawn as the curve that they follow. */
const MOST_PANELS = 300;

/** Times across a stretch, which crowd towards its ends without meeting them: a kernel may be infinite there. */
function across(from: number, to: number, whole: number): number[] {
  const count = Math.max(8, Math.ceil((SAMPLES * (to - from)) / whole));
  return range(count).map((k) => from + (to - from) * Math.sin((Math.PI * (k + 1 / 2)) / (2 * count)) ** 2);
}

/** The sum of the terms' integrands, each times its factor, with the unknowns from `read`. */
export function integrandAlong(
  problem: Problem,
  t: number,
  factors: number[],
  read: ChannelReader,
): (s: number) => number {
  const { channels } = problem;
  const owners: Derivative[] = [];
  channels.orders.forEach((highest, k) => {
    const { component, order } = meaningOf(problem, k);
    for (let own = 0; own <= highest; own++) owners[channels.of(k, own)] = { component, order: order + own };
  });
  const terms = problem.terms.map((term, k) => ({ term, factor: factors[k], from: term.from(t), to: term.to(t) }));
  return (s) =>
    terms.reduce((all, { term, factor, from, to }) => {
      if (factor === 0 || (s - from) * (s - to) > 0) return all;
      const lag = term.anchor(t) - s;
      const values = term.probes.map(({ channel, time }) =>
        read(owners[channel].component, owners[channel].order, time?.(t, s, lag) ?? s),
      );
      return all + Math.sign(to - from) * factor * term.kernel(t, s, lag) * term.density(t, s, lag, values);
    }, 0);
}

/** Where the integrals run. A past without end is shown as far back as the domain is long. */
export function limitsAt({ terms, length }: Problem, t: number, factors: number[]): [number, number] {
  const limits = terms.flatMap((term, k) => (factors[k] === 0 ? [] : [term.from(t), term.to(t)]));
  return limits.length === 0 ? [0, t] : [Math.max(-length, Math.min(...limits)), Math.min(length, Math.max(...limits))];
}

export function traced(f: (s: number) => number, [from, to]: number[]): Polyline {
  const x = across(from, to, to - from);
  return { x, y: x.map(f) };
}

/** The area under a function, cut into a closed shape between each two edges. */
export function shaded(f: (s: number, cell: number) => number, edges: number[]): Polyline {
  const shapes = edges.slice(1).map((to, cell) => {
    const times = across(edges[cell], to, edges[edges.length - 1] - edges[0]);
    const heights = times.map((s) => f(s, cell));
    return {
      x: [edges[cell], edges[cell], ...times, to, to, edges[cell], NaN],
      y: [0, heights[0], ...heights, heights[heights.length - 1], 0, 0, NaN],
    };
  });
  return { x: shapes.flatMap(({ x }) => x), y: shapes.flatMap(({ y }) => y) };
}

/** Some of the increasing times, with the ends of the interval, as the edges of cells. */
export function edgesOf(times: ArrayLike<number>, [from, to]: number[]): number[] {
  const inside = separated(Array.from(times), SAME_TIME * (to - from)).filter(
    (s) => s > from && s < to - SAME_TIME * (to - from),
  );
  return [from, ...(inside.length > MOST_PANELS ? [] : inside), to];
}

export interface RulePicture {
  kind: "panels" | "bars";
  area: Polyline;
  samples: Polyline;
}

/** The rule's polynomials times their exact factor. A rule that has none gets a bar at each sample, with the area that it adds. */
export function rulePicture(stage: StageAccount, factors: number[], limits: number[]): RulePicture | undefined {
  const integrals = stage.integrals.filter(({ term }) => factors[term] !== 0);
  const parts = integrals.flatMap((integral) => integral.parts);
  const times = [...new Set(parts.map(({ s }) => s))].sort((a, b) => a - b);
  if (times.length === 0 || times.length > MOST_PANELS || parts.some(({ kind }) => kind !== "sample")) return undefined;
  const total = (of: (integral: IntegralAccount) => number): number =>
    integrals.reduce((all, integral) => all + factors[integral.term] * of(integral), 0);
  const samplesAt = ({ parts: own }: IntegralAccount, s: number): Part[] => own.filter((part) => part.s === s);
  const heightAt = (s: number): number =>
    total((integral) => (samplesAt(integral, s)[0]?.value ?? 0) * (integral.factor?.(s) ?? 1));
  const samples = { x: times, y: times.map(heightAt) };
  if (integrals.every(({ panels }) => panels)) {
    const edges = edgesOf(
      integrals.flatMap(({ panels }) => panels!.map(({ from }) => from)),
      limits,
    );
    const polynomial = (integral: IntegralAccount, s: number): number => {
      const panel = integral.panels!.find(({ from, to }) => s >= from && s <= to);
      if (!panel) return 0;
      // Two panels that meet may each have a sample of their own there.
      const values = panel.through.map(
        (node) => samplesAt(integral, node).at(node === panel.from ? -1 : 0)?.value ?? 0,
      );
      return dot(basisValues(new LagrangeBasis(panel.through), s), values) * (integral.factor?.(s) ?? 1);
    };
    return { kind: "panels", area: shaded((s) => total((integral) => polynomial(integral, s)), edges), samples };
  }
  const edges = [
    Math.min(limits[0], times[0]),
    ...times.slice(1).map((s, k) => (s + times[k]) / 2),
    Math.max(limits[1], times[times.length - 1]),
  ];
  const heights = times.map(
    (s, k) =>
      total((integral) => samplesAt(integral, s).reduce((all, { weight, value }) => all + weight * value, 0)) /
      (edges[k + 1] - edges[k]),
  );
  return { kind: "bars", area: shaded((_, cell) => heights[cell], edges), samples };
}
