/** A problem's stability at each point of a plane of two of its parameters, or of one and the step. */
import { unlessRefused } from "../../errors.ts";
import type { ProblemInput } from "../../format.ts";
import { LruCache, memoizeWeak } from "../../numerics/memoize.ts";
import type { Problem } from "../../problem/problem.ts";
import { isImproper } from "../../problem/tree/algebra.ts";
import { contains, hasUnknown } from "../../problem/tree/node.ts";
import { hasFiniteMass } from "../../stability/linearised/lag-kernel.ts";
import { type Coupling, keyOf, type Linearisation } from "../../stability/linearised/linearisation.ts";
import { placeIn, type PlotWindow } from "./boundary.ts";
import { type ParameterValues, STEP_KEY, valuesAt } from "./chart-axis.ts";
import { type FixedSteps, lineariseFor, staysBounded } from "./growth-rate.ts";
import { linearise, prepareMarching } from "./linearise.ts";

export interface ChartPlane {
  problem: ProblemInput;
  keys: string[];
  /** Of the parameters on the axes. Only a part that no axis moves matters. */
  values: ParameterValues;
  /** For a nonlinear problem: the steady state to follow. */
  near?: number[];
}

/** Undefined where there is no such equation, or no steady state. */
type Family = (point: readonly number[]) => Linearisation | undefined;

/** Shares of an axis at which the weights are seen to lie on a line, and of the other axis at which that is tried. */
const TRIED = { along: [0.013, 0.987, 0.27, 0.53, 0.79], across: [0.19, 0.83] };
const ON_THE_LINE = 1e-9;

/** A complex value's parts become parameters of their own, so that no point has to be parsed. */
function problemAt({ problem, keys, values }: ChartPlane, point: readonly number[]): ProblemInput {
  const parameters = { ...problem.parameters };
  Object.entries(valuesAt(values, keys, point)).forEach(([name, [re, im]], k) => {
    const parts = { [`chartRe${k}`]: re, [`chartIm${k}`]: im, [name]: `chartRe${k} + chartIm${k} * %i` };
    Object.assign(parameters, im === 0 ? { [name]: re } : parts);
  });
  return { ...problem, parameters };
}

const stepsAt = ({ keys }: ChartPlane, method: FixedSteps, point: readonly number[]): FixedSteps => ({
  ...method,
  step: point[keys.indexOf(STEP_KEY)] ?? method.step,
});

/** A history counts as bounded if, so many domains ago, it was at most so many times as large as at the start. */
const BOUNDED_PAST = { ago: 1e60, factor: 1e6 };

/**
 * An integral over an infinite past forces the equation by the history, which costs more than all the rest of a point.
 * A kernel with a finite integral forgets any bounded history, so zero does as well. Undefined where that saves nothing.
 */
const zeroHistory = memoizeWeak((input: ProblemInput): ProblemInput["history"] =>
  unlessRefused(() => {
    const { source, initialFunctions, length } = prepareMarching(input);
    const hasInfinitePast = source.equations.some((root) => contains(root, (x) => isImproper(x) && hasUnknown(x)));
    const isBounded = initialFunctions.every(
      (past) => !past || Math.abs(past(-BOUNDED_PAST.ago * length)) <= BOUNDED_PAST.factor * (1 + Math.abs(past(0))),
    );
    if (!hasInfinitePast || !isBounded) return undefined;
    const history = Object.fromEntries(Object.keys(input.history ?? {}).map((name) => [name, 0]));
    return prepareMarching({ ...input, history }) && history;
  }),
);

export function linearisationAt(plane: ChartPlane, point: readonly number[], method?: FixedSteps): Linearisation {
  const linearised = (problem: Problem): Linearisation =>
    method
      ? lineariseFor(problem, stepsAt(plane, method, point), plane.near)
      : linearise(problem, { near: plane.near });
  const input = problemAt(plane, point);
  const history = zeroHistory(plane.problem);
  const unforced = history && unlessRefused(() => prepareMarching({ ...input, history }));
  const found = unforced && linearised(unforced);
  return found?.couplings.every(({ kernel }) => !kernel || hasFiniteMass(kernel))
    ? found
    : linearised(prepareMarching(input));
}

/** The linearisation at any share of the way from one to another. */
function lineThrough(from?: Linearisation, to?: Linearisation): ((share: number) => Linearisation) | undefined {
  if (!from || !to || from.size !== to.size || from.length !== to.length) return undefined;
  const ends = new Map<string, [Coupling, number, number]>(
    from.couplings.map((each) => [keyOf(each), [each, each.weight, 0]]),
  );
  for (const each of to.couplings) ends.set(keyOf(each), [each, ends.get(keyOf(each))?.[1] ?? 0, each.weight]);
  const list = [...ends.values()];
  return (share) => ({
    ...from,
    couplings: list.map(([coupling, a, b]) => ({ ...coupling, weight: a + share * (b - a) })),
  });
}

export function agree(a?: Linearisation, b?: Linearisation): boolean {
  const line = lineThrough(a, b);
  if (!line) return false;
  const [first, second] = [line(0).couplings, line(1).couplings];
  const size = Math.max(...first.map(({ weight }) => Math.abs(weight)));
  return first.every(
    ({ weight }, k) => Math.abs(weight - second[k].weight) <= ON_THE_LINE * (Math.abs(weight) + 1e-5 * size),
  );
}

/** Where an axis enters only the weights, and linearly, two linearisations give all the others along it. */
function shortened(family: Family, window: PlotWindow, axis: number): Family {
  const placeOf = (share: number, k = axis): number => placeIn(window, [share, share])[k];
  const [from, to, ...others] = TRIED.along.map((share) => placeOf(share));
  /** The first place that was asked for on each line. Many lines are asked only once, and then need no second. */
  const firsts = new Map<number, number>();
  const lines = new Map<number, ReturnType<typeof lineThrough>>();
  const onLine: Family = (point) => {
    const [along, across] = [point[axis], point[1 - axis]];
    const start = firsts.get(across) ?? Math.min(to, Math.max(from, along));
    const end = start < (from + to) / 2 ? to : from;
    firsts.set(across, start);
    if (along === start) return family(point);
    if (!lines.has(across))
      lines.set(across, lineThrough(family(point.with(axis, start)), family(point.with(axis, end))));
    return lines.get(across)?.((along - start) / (end - start));
  };
  const isLinear = TRIED.across.every((share) =>
    [from, ...others].every((along) => {
      const point = [along, along].with(1 - axis, placeOf(share, 1 - axis));
      return agree(onLine(point), family(point));
    }),
  );
  return isLinear ? (point) => onLine(point) ?? family(point) : family;
}

/** The equation and all methods that see the same perturbations share them. */
const recentFamilies = new LruCache<Family>(4);

/** Remembers a function of the chart's points. One that does not see the step is the same all along that axis. */
function byPoint<V>({ keys }: ChartPlane, seesStep: boolean, compute: (point: readonly number[]) => V): typeof compute {
  const known = new Map<string, V>();
  return (point) => {
    const key = point.filter((_, k) => seesStep || keys[k] !== STEP_KEY).join();
    if (!known.has(key)) known.set(key, compute(point));
    return known.get(key)!;
  };
}

function familyOf(plane: ChartPlane, window: PlotWindow, method?: FixedSteps): Family {
  const seenBy = method && (plane.near || method.description.onDerivative) ? method : undefined;
  return recentFamilies.get(JSON.stringify([plane, window, seenBy]), () => {
    const direct = byPoint(plane, Boolean(seenBy), (at) => unlessRefused(() => linearisationAt(plane, at, seenBy)));
    return shortened(shortened(direct, window, 0), window, 1);
  });
}

/** Whether the equation, or a method, is stable at a point; undefined where that cannot be told. */
export function stabilityOn(
  plane: ChartPlane,
  window: PlotWindow,
  method?: FixedSteps,
): (point: readonly number[]) => boolean | undefined {
  const family = familyOf(plane, window, method);
  return byPoint(plane, Boolean(method), (point) => {
    const linearisation = family(point);
    return linearisation && unlessRefused(() => staysBounded(linearisation, method && stepsAt(plane, method, point)));
  });
}
