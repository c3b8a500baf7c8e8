import { lazy } from "../numerics/memoize.ts";
import { type End, isUnbounded } from "../numerics/quadrature/ends.ts";
import type { Conditions } from "./conditions.ts";
import type { NormalForm } from "./normal-form.ts";
import { type Equations, integralSlot } from "./normal/equations.ts";
import { GENERIC } from "./normal/term.ts";
import type { LoweredProblem } from "./source.ts";
import type { Traits } from "./traits.ts";
import { asAffine, differentiate } from "./tree/differentiate.ts";
import { constant, dependsOn, isConstant, type Node, S, T, unknownsIn } from "./tree/node.ts";
import { withUnknownsAt } from "./tree/rewrite.ts";

/** Two times near the start, as shares of the domain. How a quantity changes between them shows its limit. */
const NEAR_START = [2 ** -30, 2 ** -60];

/** The residuals' derivatives by their slots at a time, with a typical value in each slot. */
export const typicalEntries = (equations: Equations, t: number): Float64Array =>
  equations.at(t, GENERIC).subarray(2 * equations.count);

/** The rows that hold no unknown at t outside their integrals. */
export function firstKindRows({ equations }: NormalForm): number[] {
  const isLocal = (slot: number): boolean => slot < equations.probes.length && !equations.probes[slot].time;
  const rows = equations.trees.map((_, row) => row);
  return rows.filter((row) => !equations.entries.some((entry) => entry.row === row && isLocal(entry.slot)));
}

/** For each row: the size of its coefficient of the highest derivatives at t, and that of its integrals of y = 1. */
export function balance({ equations }: NormalForm, t: number): { local: number; integral: number }[] {
  const rows = equations.trees.map(() => ({ local: 0, integral: 0 }));
  const values = typicalEntries(equations, t);
  equations.entries.forEach(({ row, slot }, k) => {
    const probe = equations.probes[slot];
    if (probe?.isHighest) rows[row].local += Math.abs(values[k]);
    const term = equations.terms[slot - equations.probes.length];
    if (!term?.isVolterra) return;
    const [s, lag] = [GENERIC * t, (1 - GENERIC) * t];
    rows[row].integral += Math.abs(
      values[k] * t * term.kernel(t, s, lag) * Math.hypot(...term.typical(t, s, lag).slopes),
    );
  });
  return rows;
}

function kindOf(problem: NormalForm): Pick<Traits, "kind" | "index" | "cordial"> {
  const { equations, channels } = problem;
  const constraints = firstKindRows(problem);
  if (constraints.length === equations.count) return { kind: "first", cordial: false };
  const outside = new Set(equations.probes.filter(({ time }) => !time).map(({ component }) => component));
  if (constraints.length > 0 || outside.size < channels.components) {
    const seesHidden = (row: number): boolean =>
      equations.entries.some(
        (entry) =>
          entry.row === row &&
          equations.terms[entry.slot - equations.probes.length]?.probes.some(
            ({ channel }) => channel < channels.components && !outside.has(channel),
          ),
      );
    const index = constraints.length > 0 && !constraints.every(seesHidden) ? 2 : 1;
    return { kind: "mixed", index, cordial: false };
  }
  const isRegular = equations.constantEntries && equations.terms.every(({ trees }) => !dependsOn(trees.kernel, T));
  if (isRegular && equations.terms.every(({ start }) => start.power === 0)) return { kind: "second", cordial: false };
  const [near, nearer] = NEAR_START.map((share) => balance(problem, share * problem.length));
  const vanishes = near.some(({ local }, row) => nearer[row].local < 0.5 * local);
  const persists = ({ local, integral }: (typeof near)[number], row: number): boolean =>
    integral > 0 && nearer[row].integral / nearer[row].local > (0.9 * integral) / local;
  return { kind: vanishes ? "third" : "second", cordial: channels.highestOrder === 0 && near.some(persists) };
}

function delayOf({ terms, equations }: NormalForm): Traits["delay"] {
  const limits = terms.flatMap(({ trees }) => [trees.from, trees.to]);
  const moving = [...limits, ...equations.probes.map(({ tree }) => tree.args[0])].filter(
    (time) => dependsOn(time, T) && time.id !== T.id,
  );
  const sortOf = (time: Node): Traits["delay"] => {
    const inner = time.name === "max" && time.args.find((arg) => dependsOn(arg, T));
    const line = asAffine(inner || time, T);
    if (!line) return "variable";
    return isConstant(line.slope, 1) ? "constant" : isConstant(line.rest, 0) ? "proportional" : "variable";
  };
  const sorts = new Set(moving.map(sortOf));
  return sorts.size > 1 ? "variable" : [...sorts][0];
}

/** A factor in t outside an integral, or in s beside a linear unknown, is part of the kernel as the user sees it. */
function isConvolution({ terms, equations }: NormalForm): boolean {
  const isSteady = (root: Node, along: Node): boolean => !dependsOn(withUnknownsAt(root, constant(GENERIC)), along);
  return (
    terms.length > 0 &&
    terms.every(({ convolution, linear, trees }, k) => {
      const slopes = unknownsIn(trees.density).map((value) => differentiate(trees.density, value));
      const factors = equations.trees.map((tree) => differentiate(tree, integralSlot(k)));
      return (
        convolution &&
        factors.every((factor) => isSteady(factor, T)) &&
        (!linear || slopes.every((slope) => isSteady(slope, S)))
      );
    })
  );
}

export function findTraits(problem: NormalForm, conditions: Conditions): Traits {
  const { source, terms, equations } = problem;
  const convolution = lazy(() => isConvolution(problem));
  return {
    dimensions: 1,
    ...kindOf(problem),
    linear: equations.linear && (conditions.equations?.linear ?? true),
    ...commonTraits(source, terms),
    // No solver asks for this one, so it is found only when it is shown.
    get convolution() {
      return convolution();
    },
    delay: delayOf(problem),
    stateDependent: equations.stateTimes.length > 0,
    integralFree: terms.length === 0,
    fredholm: problem.reach.ahead,
    boundaryValues: !conditions.areInitial,
    backward: source.variation.backward ?? false,
  };
}

/** The traits that are found alike in one variable and in two: from the equations as typed, and the ends of their integrals. */
export function commonTraits(
  { equations, syntax, complex }: LoweredProblem,
  integrals: readonly { start: End; diagonal: End }[],
): Pick<Traits, "system" | "complex" | "singularity" | "singularAtStart" | "derivatives" | "fractional"> {
  const orders = unknownsIn(...equations).map(({ order }) => order);
  const ends = integrals.map(({ diagonal }) => diagonal).filter(isUnbounded);
  const power = Math.min(...ends.map((end) => end.power));
  const logarithmic = ends.some((end) => end.power === power && end.logarithmic);
  return {
    system: syntax.unknowns.length > 1,
    complex,
    singularity: ends.length > 0 ? { alpha: 0 - power, logarithmic } : undefined,
    singularAtStart: integrals.some(({ start }) => isUnbounded(start)),
    derivatives: Math.max(0, ...orders.filter(Number.isInteger)),
    fractional: !orders.every(Number.isInteger),
  };
}
