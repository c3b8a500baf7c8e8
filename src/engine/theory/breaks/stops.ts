/** What a solver that chooses its own steps must not step over: breaks, narrow peaks and layers. */
import { layerWidth } from "../../numerics/quadrature/ends.ts";
import { separated } from "../../numerics/roots.ts";
import { balance } from "../../problem/find-traits.ts";
import type { Problem } from "../../problem/problem.ts";
import { SAME_TIME } from "../../problem/reach.ts";
import { collect, contains, isJump, type Node, S, T } from "../../problem/tree/node.ts";
import { possibleBreaks } from "./breaks.ts";

/** Functions that can level off after a steep start. */
const LAYERED = ["exp", "tanh", "erf", "erfc", "atan", "log", "mittagLeffler"];
const WAVES = ["sin", "cos", "sinh", "cosh"];
/** A stiff layer wider than this share of the domain leaves a tail that any step sees. */
const STIFF = 1e-4;

export interface Stops {
  /** Increasing, inside the domain. */
  breaks: number[];
  /** The breaks, points across narrow peaks in the data, and the end. No step crosses one. */
  all: number[];
  /** Some formula in the equations may jump, so its value at a break depends on the side. */
  hasJumps: boolean;
  /** The width of the narrowest layer that the solution may have at the start or after a break, or Infinity. */
  layer: number;
}

/** The time in which an integral grows as large as the unknown beside it, if that is too short for a step to notice. */
function stiffLayer(problem: Problem): number {
  const t = STIFF * problem.length;
  if (problem.traits.kind !== "second" || problem.traits.cordial) return Infinity;
  return Math.min(
    ...balance(problem, t).map(({ local, integral }) =>
      integral > local && local > 0 ? (t * local) / integral : Infinity,
    ),
  );
}

/** There is no delay, and the data are sums and products of waves and powers of t. */
function isFeatureless({ terms, equations }: Problem): boolean {
  const mayHaveFeature = (node: Node): boolean =>
    node.type === "power"
      ? node.args[0].id !== T.id
      : node.type === "call"
        ? !WAVES.includes(node.name)
        : node.type === "choice" || node.type === "integral";
  return (
    terms.every(({ isVolterra, nonsmoothPoints }) => isVolterra && nonsmoothPoints.isEmpty) &&
    equations.probes.every(({ time }) => !time) &&
    !equations.trees.some((root) => contains(root, mayHaveFeature))
  );
}

/** `poles` are further breaks. */
export function findStops(problem: Problem, poles: number[] = []): Stops {
  const { system, source, length, terms } = problem;
  const layer = Math.min(
    stiffLayer(problem),
    ...terms.map(({ start, diagonal }) => Math.min(start.layer, diagonal.layer)),
  );
  if (isFeatureless(problem)) return { breaks: [], hasJumps: false, all: [length], layer };
  const isFunctionOfTime = (node: Node): boolean =>
    node.free === T.free && (LAYERED.includes(node.name) || node.type === "power");
  const densities = terms.filter(({ nonsmoothPoints }) => !nonsmoothPoints.isEmpty).map(({ trees }) => trees.density);
  const peaks = [...problem.pointsOf("cuts", system.equations), ...problem.pointsOf("cuts", densities, S)];
  const breaks = [...possibleBreaks(problem), ...poles];
  const gap = 10 * SAME_TIME * length;
  const inside = (times: number[]): number[] =>
    separated(
      times.filter((time) => time > gap && time < length - gap),
      gap,
    );
  const layers = collect(system.equations, isFunctionOfTime).map((node) =>
    layerWidth(source.compiler.function(node, [T]), length),
  );
  return {
    breaks: inside(breaks),
    hasJumps: system.equations.some((root) => contains(root, isJump)),
    all: [...inside([...breaks, ...peaks]), length],
    layer: Math.min(layer, ...layers),
  };
}
