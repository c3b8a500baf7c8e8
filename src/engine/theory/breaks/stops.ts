/** The times at which the solution may jump or kink: those of the data, and their echoes through each delay. */
import { layerWidth } from "../../numerics/quadrature/ends.ts";
import { separated } from "../../numerics/roots.ts";
import { balance } from "../../problem/find-traits.ts";
import type { Problem } from "../../problem/problem.ts";
import { SAME_TIME } from "../../problem/reach.ts";
import { call, subtract } from "../../problem/tree/algebra.ts";
import {
  collect,
  contains,
  dependsOn,
  distinct,
  isJump,
  LAG,
  type Node,
  S,
  T,
  variable,
} from "../../problem/tree/node.ts";
import { NonsmoothPoints, switchesOf, zeroFinder } from "../../problem/tree/nonsmooth-points.ts";
import { substitute } from "../../problem/tree/rewrite.ts";

/** A break that has been integrated this often is too smooth for any step to notice. */
const SMOOTHED_AWAY = 14;
/** Functions that can level off after a steep start. */
const LAYERED = ["exp", "tanh", "erf", "erfc", "atan", "log", "mittagLeffler"];
const WAVES = ["sin", "cos", "sinh"];
const MOST_BREAKS = 5000;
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

/** A tree in t and s that vanishes when the equation at t meets a break at s, and the smoothness that this adds. */
type Echo = { crossing: Node; gain: number };

function echoesOf({ terms, equations, channels, traits }: Problem): Echo[] {
  const gain = traits.kind === "second" ? 1 : 0;
  const inTerms = terms.flatMap(({ trees, isVolterra, nonsmoothPoints }) => {
    const limits = isVolterra ? [] : [trees.from, trees.to].map((limit) => subtract(limit, S));
    const parts = nonsmoothPoints.isEmpty ? [] : [trees.kernel, trees.density];
    const switches = switchesOf(
      parts.map((part) => substitute(part, [LAG, subtract(trees.anchor, S)])),
      S,
    );
    return [...limits, ...switches.filter((node) => !(node.free & ~(T.free | S.free)))];
  });
  const outside = equations.probes
    .filter(({ time }) => time)
    .map(({ tree, component, order }) => ({
      crossing: subtract(tree.args[0], S),
      gain: channels.orders[component] - order,
    }));
  return [...distinct(inTerms).map((crossing) => ({ crossing, gain })), ...outside];
}

function echoed(problem: Problem, seeds: number[], echoes: Echo[]): number[] {
  const { length, source } = problem;
  const finders = echoes.map(({ crossing }) => zeroFinder(crossing, T, [S], source.compiler));
  const found = new Map(seeds.map((time) => [Math.round(time / (SAME_TIME * length)), { time, smoothness: 0 }]));
  // The loop also visits the entries that it adds.
  for (const { time, smoothness } of found.values()) {
    echoes.forEach(({ gain }, k) => {
      if (smoothness + gain >= SMOOTHED_AWAY || found.size >= MOST_BREAKS) return;
      for (const echo of finders[k]([time], 0, length)) {
        const key = Math.round(echo / (SAME_TIME * length));
        if (!found.has(key)) found.set(key, { time: echo, smoothness: smoothness + gain });
      }
    });
  }
  return [...found.values()].map(({ time }) => time);
}

/** Trees that switch at the times when a limit of an integral in the data meets a switch of its integrand. */
function switchesAtLimits(roots: readonly Node[]): Node[] {
  return collect(roots, (node) => node.type === "integral" && node.free === T.free).flatMap(({ args, value }) => {
    const bound = variable(value);
    const crossings = switchesOf([args[0]], bound).flatMap((tree) =>
      args.slice(1).map((limit) => substitute(tree, [bound, limit])),
    );
    return crossings.map((crossing) => call("abs", crossing));
  });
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

export function findStops(problem: Problem): Stops {
  const { system, source, length, terms, reach } = problem;
  const { compiler } = source;
  const layer = Math.min(
    stiffLayer(problem),
    ...terms.map(({ start, diagonal }) => Math.min(start.layer, diagonal.layer)),
  );
  if (isFeatureless(problem)) return { breaks: [], hasJumps: false, all: [length], layer };
  const isFunctionOfTime = (node: Node): boolean =>
    node.free === T.free && (LAYERED.includes(node.name) || node.type === "power");
  const inData = new NonsmoothPoints(system.equations, T, [], compiler);
  const densities = terms.filter(({ nonsmoothPoints }) => !nonsmoothPoints.isEmpty).map(({ trees }) => trees.density);
  const inDensities = new NonsmoothPoints(densities, S, [], compiler);
  const atLimits = new NonsmoothPoints(switchesAtLimits(system.equations), T, [], compiler);
  let breaks = [inData, inDensities, atLimits].flatMap((nonsmoothPoints) => nonsmoothPoints.breaks([], 0, length));

  const echoes = echoesOf(problem).filter(({ crossing }) => dependsOn(crossing, T));
  if (echoes.length > 0) {
    const histories = problem.unknowns.flatMap((_, k) => source.given("history", source.complex ? 2 * k : k) ?? []);
    const earlier = new NonsmoothPoints(histories, T, [], compiler).breaks([], reach.earliest, 0);
    breaks = echoed(problem, [0, ...breaks, ...earlier], echoes);
  }
  const gap = 10 * SAME_TIME * length;
  const inside = (times: number[]): number[] =>
    separated(
      times.filter((time) => time > gap && time < length - gap),
      gap,
    );
  const layers = collect(system.equations, isFunctionOfTime).map((node) =>
    layerWidth(compiler.function(node, [T]), length),
  );
  return {
    breaks: inside(breaks),
    hasJumps: system.equations.some((root) => contains(root, isJump)),
    all: [...inside([...breaks, ...inData.cuts([], 0, length), ...inDensities.cuts([], 0, length)]), length],
    layer: Math.min(layer, ...layers),
  };
}
