/** Reads a result's unknowns and their derivatives at any time. */
import type { Curve } from "../../contract/run.ts";
import { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { dot, total } from "../../numerics/linear.ts";
import { lazy } from "../../numerics/memoize.ts";
import { locate } from "../../numerics/mesh.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { SAME_TIME } from "../../problem/reach.ts";

/** A piece is differentiated as the polynomial through this many points, on at most this share of the interval. */
const STENCIL = { points: 12, share: 1 / 16 };

/** From the values at the stencil's points to the derivative's. */
const differentiation = lazy((): number[][] => {
  const { nodes } = gaussLegendre(STENCIL.points);
  const { weights } = lagrangeBasis(nodes);
  return [...nodes].map((x, i) => {
    const row = [...nodes].map((z, j) => (i === j ? 0 : weights[j] / weights[i] / (x - z)));
    return row.with(i, -total(row));
  });
});

function derivativeIn(curve: Curve, step: number, component: number, order: number, t: number): number {
  const channel =
    curve instanceof PiecewiseSolution
      ? order <= curve.problem.channels.orders[component]
        ? curve.problem.channels.of(component, order)
        : undefined
      : curve.channelOf?.(component, order);
  if (order === 0 || channel !== undefined) return curve.valueIn(step, channel ?? component, t);
  const { mesh } = curve;
  const width = Math.min(mesh[step + 1] - mesh[step], STENCIL.share * mesh[mesh.length - 1]);
  const from = Math.max(mesh[step], Math.min(t - width / 2, mesh[step + 1] - width));
  const { nodes } = gaussLegendre(STENCIL.points);
  let values = [...nodes].map((x) => curve.valueIn(step, component, from + x * width));
  for (let k = 0; k < order; k++) {
    const changes = values.map((value) => value - values[0]);
    values = differentiation().map((row) => dot(row, changes) / width);
  }
  return dot(basisValues(lagrangeBasis(nodes), (t - from) / width), values);
}

/** It is NaN where the result has no value. Before the start it is the problem's history. */
export type ChannelReader = (component: number, order: number, t: number, step?: number) => number;

export function channelReader(problem: Problem, curve: Curve): ChannelReader {
  const { mesh } = curve;
  const { channels, initialFunctions } = problem;
  return (component, order, t, step = locate(mesh, mesh.length - 1, t)) => {
    if (t < 0)
      return order <= channels.orders[component] ? (initialFunctions[channels.of(component, order)]?.(t) ?? NaN) : NaN;
    return t > mesh[mesh.length - 1] * (1 + SAME_TIME) ? NaN : derivativeIn(curve, step, component, order, t);
  };
}
