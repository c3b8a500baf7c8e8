/** A kernel sampled for drawing, in the user's coordinates, with the places where it is not smooth. */
import { unlessRefused, VolterraError } from "../../errors.ts";
import { type End, isSingular, probeEnd } from "../../numerics/quadrature/ends.ts";
import { overArgument } from "../../problem/normal/over-argument.ts";
import type { AnyProblem } from "../../problem/prepare.ts";
import { Problem } from "../../problem/problem.ts";
import { LoweredProblem } from "../../problem/source.ts";
import { integral, isImproper } from "../../problem/tree/algebra.ts";
import { collect, hasUnknown, isUnknown, type Node, T, variable, ZERO } from "../../problem/tree/node.ts";
import { replace } from "../../problem/tree/rewrite.ts";
import { type KernelPart, kernelParts } from "./kernel-parts.ts";

interface Points {
  t: number[];
  s: number[];
}

/** Along `t` and `s` the kernel behaves like a power of the distance. "break" is a jump or a kink. */
export interface Singularity extends Points {
  where: "diagonal" | "start" | "corner" | "break";
  power: number;
  logarithmic: boolean;
}

export interface KernelPicture {
  labels: string[];
  /** Which of them this is. */
  index: number;
  variable: string;
  linearised: boolean;
  /** The equations hold earlier values of an unknown, as an impulse in a kernel gives. The picture has none of them. */
  hasDelayedValues: boolean;
  /** A row of values for each s, with NaN outside the limits. */
  grid: Points & { values: number[][] };
  /** The edge of the region of integration. */
  edge: Points;
  singularities: Singularity[];
  /** The kernel against s, at one t. */
  slice: { t: number; s: number[]; values: number[]; marks: number[] };
  /** Present for a kernel that depends on t − s alone. */
  convolution?: { lags: number[]; values: number[]; marks: number[] };
}

const GRID_CELLS = 200;
const CURVE_POINTS = 1200;
/** Shares of an interval with no special place in anyone's equation. */
const GENERIC_SHARES = [0.0731, 0.2113, 0.4142, 0.618, 0.8591];
const SAME_VALUE = 1e-10;
/** Probed exponents that differ by less are the same. */
const SAME_POWER = 0.01;

const centres = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, k) => from + ((to - from) * (k + 0.5)) / count);

function limitsAt({ terms: [term] }: KernelPart, t: number): [number, number] {
  const ends = [term.from(t), term.to(t)];
  return [Math.min(...ends), Math.max(...ends)];
}

const pointsAt = (part: KernelPart, t: number, which: "breaks" | "cuts"): number[] =>
  part.terms.flatMap(({ nonsmoothPoints }) => nonsmoothPoints[which]([t], ...limitsAt(part, t)));

const strongest = (ends: End[]): End | undefined =>
  ends.filter(isSingular).sort((a, b) => a.power - b.power || Number(b.logarithmic) - Number(a.logarithmic))[0];

/** In the normal form's time. */
function singularitiesOf(part: KernelPart, times: number[], length: number): Singularity[] {
  const found: Singularity[] = [];
  const mark = (
    where: Singularity["where"],
    { power, logarithmic }: Pick<End, "power" | "logarithmic">,
    places: (t: number) => number[],
    at = times,
  ): void => {
    const points = at.flatMap((t) => {
      const [from, to] = limitsAt(part, t);
      return places(t).flatMap((s) => (s >= from && s <= to ? [[t, s]] : []));
    });
    if (points.length > 0)
      found.push({ where, power, logarithmic, t: points.map(([t]) => t), s: points.map(([, s]) => s) });
  };
  const diagonal = strongest(part.terms.map((term) => term.diagonal));
  const start = strongest(part.terms.map((term) => term.start));
  if (diagonal) mark("diagonal", diagonal, (t) => [part.terms[0].anchor(t)]);
  if (start) mark("start", start, () => [0]);
  if (limitsAt(part, 0).every((limit) => limit === 0) && !part.linearised) {
    const corner = probeEnd((t) => {
      const [from, to] = limitsAt(part, t);
      const s = from + GENERIC_SHARES[2] * (to - from);
      return part.value(t, s, t - s);
    }, length);
    if (corner.power < Math.min(0, (diagonal?.power ?? 0) + (start?.power ?? 0)) - SAME_POWER)
      mark("corner", corner, () => [0], [0]);
  }
  mark("break", { power: 0, logarithmic: false }, (t) => pointsAt(part, t, "breaks"));
  return found;
}

/** Points across an interval, with more beside each mark, so that a jump or a narrow peak is drawn as it is. */
function curvePoints(from: number, to: number, marks: number[]): number[] {
  const gap = (to - from) * 1e-9;
  const beside = [from, to, ...marks].flatMap((mark) => [mark - gap, mark + gap]).filter((x) => x > from && x < to);
  return [...centres(from, to, CURVE_POINTS), ...beside].sort((a, b) => a - b);
}

function marksAt(part: KernelPart, t: number, singularities: Singularity[]): number[] {
  const [from, to] = limitsAt(part, t);
  const ends = singularities.flatMap(({ where }) =>
    where === "diagonal" ? [part.terms[0].anchor(t)] : where === "start" ? [0] : [],
  );
  return [...ends.filter((s) => s >= from && s <= to), ...pointsAt(part, t, "breaks")];
}

/** The kernel against the lag, if it is the same along every diagonal that meets the region of integration. */
function againstLag(part: KernelPart, length: number, singularities: Singularity[]): KernelPicture["convolution"] {
  const ends = [0, length];
  const lagRanges = ends.map((t) =>
    limitsAt(part, t)
      .map((s) => t - s)
      .reverse(),
  );
  const [least, most] = [Math.min(...lagRanges.flat()), Math.max(...lagRanges.flat())];
  const at = (lag: number): number => {
    const t = lag >= lagRanges[1][0] && lag <= lagRanges[1][1] ? length : 0;
    return part.value(t, t - lag, lag);
  };
  const isShiftInvariant = centres(0, length, GRID_CELLS / 8).every((t) => {
    const [from, to] = limitsAt(part, t);
    return GENERIC_SHARES.map((share) => from + share * (to - from)).every((s) => {
      const [here, there] = [part.value(t, s, t - s), at(t - s)];
      return (
        Math.abs(here - there) <=
        SAME_VALUE * (Math.abs(here) + Math.abs(at(most * GENERIC_SHARES[2] + least * (1 - GENERIC_SHARES[2]))))
      );
    });
  });
  if (part.linearised || !isShiftInvariant) return undefined;
  const marks = [...new Set(ends.flatMap((t) => marksAt(part, t, singularities).map((s) => t - s)))];
  const lags = curvePoints(least, most, [
    ...marks,
    ...ends.flatMap((t) => pointsAt(part, t, "cuts").map((s) => t - s)),
  ]);
  return { lags, values: lags.map(at), marks };
}

/** A problem whose integrals run up to infinity, with those ending at the domain's right end, and time as usual. */
function withinDomain({ input, syntax, terms }: Problem): Problem {
  const source = new LoweredProblem(input, syntax, { backward: true });
  const shortened = (node: Node): Node | undefined => {
    if (!isImproper(node) || !hasUnknown(node)) return undefined;
    const { args, value } = overArgument(node);
    return integral(variable(value), args[0], ZERO, args[2]);
  };
  const equations = source.equations.map((equation) => replace(equation, shortened));
  // An integrand that does not split is drawn along the solution, which the shorter integrals would change.
  const splits = terms.every((term) => term.separable || term.linear);
  const problem = splits ? unlessRefused(() => new Problem(source, { equations, conditions: [] })) : undefined;
  if (problem) return problem;
  throw new VolterraError(
    "not-applicable",
    "This kernel reaches to infinity, and cannot be drawn on the domain alone.",
  );
}

/** `sliceAt` is the slice's t, as a share of the way through the domain. */
export function kernelPicture(problem: AnyProblem, wanted: number, sliceAt: number): KernelPicture {
  if (!(problem instanceof Problem)) {
    throw new VolterraError(
      "not-applicable",
      "The kernel of an equation in two variables has four arguments, and does not fit on a plane.",
    );
  }
  if (problem.source.variation.cut) return kernelPicture(withinDomain(problem), wanted, sliceAt);
  const parts = kernelParts(problem);
  if (parts.length === 0)
    throw new VolterraError("not-applicable", "This problem has no integral of an unknown, and so no kernel.");
  const index = parts[wanted] ? wanted : 0;
  const part = parts[index];
  const { length } = problem;
  const toUser = (times: number[]): number[] => times.map((time) => problem.toUser(time));
  const times = centres(0, length, GRID_CELLS);
  const withEnds = [0, ...times, length];
  const limits = withEnds.map((t) => limitsAt(part, t));
  const rows = centres(Math.min(...limits.flat()), Math.max(...limits.flat()), GRID_CELLS + 1);
  const values = rows.map((s) =>
    times.map((t, k) => (s > limits[k + 1][0] && s < limits[k + 1][1] ? part.value(t, s, t - s) : NaN)),
  );
  const singularities = singularitiesOf(part, withEnds, length);

  const t = sliceAt * length;
  const marks = marksAt(part, t, singularities);
  const along = curvePoints(...limitsAt(part, t), [...marks, ...pointsAt(part, t, "cuts")]);
  const convolution = againstLag(part, length, singularities);
  const signed = (lags: number[]): number[] => (problem.traits.backward ? lags.map((lag) => -lag) : lags);
  return {
    labels: parts.map(({ label }) => label),
    index,
    variable: problem.variables[0].name,
    linearised: part.linearised,
    hasDelayedValues: collect(
      problem.source.equations,
      (node) => isUnknown(node) || node.type === "integral",
      false,
    ).some((node) => isUnknown(node) && node.args[0].id !== T.id),
    grid: { t: toUser(times), s: toUser(rows), values },
    edge: {
      t: toUser([...withEnds, ...withEnds.toReversed(), 0]),
      s: toUser([...limits.map(([from]) => from), ...limits.map(([, to]) => to).reverse(), limits[0][0]]),
    },
    singularities: singularities.map((mark) => ({ ...mark, t: toUser(mark.t), s: toUser(mark.s) })),
    slice: {
      t: problem.toUser(t),
      s: toUser(along),
      values: along.map((s) => part.value(t, s, t - s)),
      marks: toUser(marks),
    },
    convolution: convolution && { ...convolution, lags: signed(convolution.lags), marks: signed(convolution.marks) },
  };
}
