/** Finds the noisy samples that a first-kind problem is to be fitted to. */
import { maxAbs } from "../../numerics/linear.ts";
import { memoizeWeak } from "../../numerics/memoize.ts";
import { locate } from "../../numerics/mesh.ts";
import { apparentNoise, noiseOf } from "../../numerics/samples/precision.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import { GENERIC } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { collect, hasUnknown, type Node, T } from "../../problem/tree/node.ts";

/** Fewer samples than this cannot tell a signal from its noise. */
const FEWEST_SAMPLES = 8;
/** Times that differ by less than this share of the domain are one, as where the points were rounded. */
const SAME_PLACE = 1e-9;
/** Below this share of their size, noise costs an exact solve fewer digits than cubic splines would. */
const NEARLY_EXACT = 1e-8;
/** The samples may stop short of an end of the domain by this many of their spacings there, or this share of it. */
const LONGEST_GAP = { spacings: 2.5, share: 0.05 };

/** Values with independent errors, at increasing times. Each weighs as much as `counts` samples. */
export interface Observations {
  times: number[];
  values: number[];
  counts: number[];
}

/** A sampled function that stands outside the integrals of one equation, which therefore predicts it. */
export interface Measurement extends Observations {
  name: string;
  /** It, or its first derivative, in the equation. */
  node: Node;
  /** The equation's derivative by `node`. */
  factor: Node;
  /** Its argument at a time. */
  argument: TimeFunction;
  noise: number;
  isNoiseGiven: boolean;
  /** The noise that its differences show. */
  roughness: number;
}

/** The time at which an argument has a given value, if it is a sloping line in the user's variable. */
function inverseOf(problem: Problem, argument: TimeFunction): TimeFunction | undefined {
  const [first, middle, last] = [0, GENERIC, 1].map((share) => share * problem.length);
  const [start, origin] = [problem.toUser(first), argument(first)];
  const slope = (argument(last) - origin) / (problem.toUser(last) - start);
  const inverse = (x: number): number => problem.toTime(start + (x - origin) / slope);
  return Math.abs(inverse(argument(middle)) - middle) <= SAME_PLACE * problem.length ? inverse : undefined;
}

function measurementAt(problem: Problem, equation: Node, node: Node): Measurement | undefined {
  const { input, syntax, source, length } = problem;
  const { name, key } = syntax.sampled[node.value];
  const samples = input.samples![key];
  const noise = noiseOf(samples);
  if (!noise || node.order > 1 || hasUnknown(node)) return undefined;
  const argument = source.compiler.function(node.args[0], [T]);
  const timeOf = inverseOf(problem, argument);
  const factor = differentiate(equation, node);
  if (!timeOf || hasUnknown(factor)) return undefined;
  const [times, values]: number[][] = [[], []];
  samples.at.forEach((x, k) => {
    const t = timeOf(x);
    if (t < -SAME_PLACE * length || t > (1 + SAME_PLACE) * length) return;
    times.push(Math.min(length, Math.max(0, t)));
    values.push(samples.values[k]);
  });
  if (times[0] > times[1]) for (const list of [times, values]) list.reverse();
  const last = times.length - 1;
  const reaches = (end: number, k: number, next: number): boolean =>
    Math.abs(end - times[k]) <=
    Math.max(LONGEST_GAP.spacings * Math.abs(times[next] - times[k]), LONGEST_GAP.share * length);
  const isCovered = reaches(0, 0, 1) && reaches(length, last, last - 1);
  if (times.length < FEWEST_SAMPLES || !isCovered) return undefined;
  const [isNoiseGiven, roughness] = [samples.noise !== undefined, apparentNoise(samples)];
  if (Math.max(noise, roughness) < NEARLY_EXACT * maxAbs(values)) return undefined;
  const counts = times.map(() => 1);
  return { name, node, factor, argument, noise, isNoiseGiven, roughness, times, values, counts };
}

/** One for each equation; or none, if the problem is not one of deconvolving noisy samples. */
export const measurementsOf = memoizeWeak((problem: Problem): Measurement[] | undefined => {
  const { syntax, system, channels } = problem;
  if (syntax.sampled.length === 0 || problem.traits.kind !== "first") return undefined;
  if (channels.highestOrder > 0 || system.conditions.length > 0) return undefined;
  const found = system.equations.flatMap((equation) =>
    collect([equation], ({ type }) => type === "sampled" || type === "integral", false)
      .flatMap((node) => (node.type === "sampled" && measurementAt(problem, equation, node)) || [])
      .sort((a, b) => b.node.order - a.node.order || b.noise - a.noise)
      .slice(0, 1),
  );
  return found.length === system.equations.length ? found : undefined;
});

/**
 * Replaces the samples on each half of a step by two values of the line that fits them, at the Gauss points of their
 * times. To third order in the step, that tells a fit all that they do, so many samples cost only this one pass.
 */
export function condensed({ times, values }: Observations, mesh: Float64Array): Observations {
  const result: Observations = { times: [], values: [], counts: [] };
  const add = (t: number, value: number, count: number): void => {
    result.times.push(t);
    result.values.push(value);
    result.counts.push(count);
  };
  for (let first = 0, last: number; first < times.length; first = last) {
    const step = locate(mesh, mesh.length - 1, times[first]);
    const middle = (mesh[step] + mesh[step + 1]) / 2;
    const end = times[first] <= middle ? middle : mesh[step + 1];
    for (last = first + 1; times[last] <= end;) last++;
    const count = last - first;
    if (count <= 2) {
      for (let k = first; k < last; k++) add(times[k], values[k], 1);
      continue;
    }
    const mean = (f: (k: number) => number): number => {
      let sum = 0;
      for (let k = first; k < last; k++) sum += f(k);
      return sum / count;
    };
    const [centre, level] = [mean((k) => times[k]), mean((k) => values[k])];
    const spread = Math.sqrt(mean((k) => (times[k] - centre) ** 2));
    const rise = mean((k) => (times[k] - centre) * (values[k] - level)) / spread;
    const skew = mean((k) => ((times[k] - centre) / spread) ** 3) / 2;
    for (const side of [-1, 1]) {
      const x = skew + side * Math.hypot(1, skew);
      add(centre + x * spread, level + x * rise, count / (1 + x * x));
    }
  }
  return result;
}
