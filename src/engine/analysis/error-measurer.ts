/** Runs methods on one problem and measures them all alike, for studies of convergence and cost. */
import type { Solution } from "../contract/solution.ts";
import { orRefusal, unlessRefused, VolterraError } from "../errors.ts";
import type { Measure, Norm } from "../format.ts";
import { toDigits } from "../numerics/numbers.ts";
import type { Plan } from "../planning/plan.ts";
import type { AnyProblem } from "../problem/prepare.ts";
import { type CheckedReference, checkedReference, type Provenance } from "./checked-reference.ts";
import type { AnyResult } from "./error-points.ts";
import { errorOf, modulus, solutionEnds } from "./errors.ts";
import type { Level, NoiseBounds } from "./orders.ts";
import { covers, ranOutOfTime } from "./reference.ts";

/** A measure as the page keeps it. What does not fit the problem, after an edit, gives way to a default. */
export interface MeasureChoice {
  norm: Norm;
  unknown?: string;
  point?: (number | null)[];
  relative?: boolean;
  /** The time allowed to the automatic reference. */
  seconds?: number;
}

/** Rounding seldom passes this share of the solution. Kinds other than the second differentiate their data, and it. */
const ROUNDING_CEILING = { second: 1e-10, other: 1e-7 };
const PAST_SAMPLES = 16;

export const chosenUnknown = ({ unknowns }: AnyProblem, name = ""): number => Math.max(0, unknowns.indexOf(name));

const farEnd = ({ variables, traits }: AnyProblem): number[] =>
  variables.map(({ from, to }) => (traits.backward ? from : to));

export const chosenPoint = (problem: AnyProblem, point: (number | null)[] = []): number[] =>
  farEnd(problem).map((end, axis) => point[axis] ?? end);

export function stopsShort(problem: AnyProblem, { reached }: Solution): boolean {
  const { from, to } = problem.variables[0];
  return Math.abs(reached - farEnd(problem)[0]) > 8 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
}

/** Rounding at a point comes from the solution up to there, however large it grows later. */
function sizeUpTo({ variables, traits }: AnyProblem, { reference }: CheckedReference, point: number[]): number {
  const start = variables.map(({ from, to }) => (traits.backward ? to : from));
  const sizes = Array.from({ length: PAST_SAMPLES }, (_, k) =>
    modulus(reference.value(point.map((x, axis) => x + ((start[axis] - x) * k) / PAST_SAMPLES))),
  );
  return Math.max(0, ...sizes.filter(Number.isFinite));
}

function checkPoint(problem: AnyProblem, { reference }: CheckedReference, point: number[]): void {
  problem.variables.forEach(({ name, from, to }, axis) => {
    if (point[axis] >= from && point[axis] <= to) return;
    throw new VolterraError("input", `${name} = ${point[axis]} lies outside [${from}, ${to}].`, { field: "point" });
  });
  if (ranOutOfTime(reference.result) && !covers(reference, point)) throw solutionEnds(reference.result!);
  reference.result?.checked(point);
}

export class ErrorMeasurer {
  readonly unknown: number;
  readonly measure: Measure;
  readonly provenance: Provenance;
  readonly bounds: NoiseBounds;
  /** What the measure gives for an error as large as the solution. */
  readonly scale: number;
  private readonly checked: CheckedReference;

  constructor(
    private readonly problem: AnyProblem,
    { norm, unknown, point, relative, seconds }: MeasureChoice,
  ) {
    this.unknown = chosenUnknown(problem, unknown);
    this.checked = checkedReference(problem, this.unknown, seconds);
    const { reference, provenance, floor } = this.checked;
    this.provenance = provenance;
    this.measure = { error: norm };
    this.scale = reference.survey().size;
    if (norm === "at") {
      const place = chosenPoint(problem, point);
      checkPoint(problem, this.checked, place);
      this.measure = { error: norm, point: place, relative };
      if (!reference.result && !problem.traits.fredholm) this.scale = sizeUpTo(problem, this.checked, place);
      if (relative) this.scale /= modulus(reference.value(place));
    } else if (reference.result && stopsShort(problem, reference.result)) {
      throw solutionEnds(reference.result);
    } else if (norm === "l2") {
      this.scale *= Math.sqrt(problem.variables.reduce((volume, { from, to }) => volume * (to - from), 1));
    }
    const ceiling = ROUNDING_CEILING[problem.traits.kind === "second" ? "second" : "other"];
    this.bounds = { floor: floor * this.scale, ceiling: ceiling * this.scale };
  }

  /** A run that fails, or gives out early, makes a level with the reason in place of an error. */
  level(x: number, planned: Plan, onProgress?: (fraction: number) => void): { level: Level; result?: AnyResult } {
    const result = orRefusal(() => planned.run(onProgress));
    if (result instanceof VolterraError) return { level: { x, failure: result.message } };
    const steps = stepsOf(result);
    if (!this.reaches(result)) {
      const end = `${this.problem.variables[0].name} = ${toDigits(result.reached, 4)}`;
      return { level: { x, steps, failure: `The method gave out at ${end}.` } };
    }
    const error = errorOf(result, this.unknown, this.measure, () => this.checked.reference);
    const atEnd = (): number =>
      errorOf(result, this.unknown, { error: "at", point: [result.reached] }, () => this.checked.reference);
    const peaksAtEnd =
      this.measure.error === "nodes" && this.problem.traits.dimensions === 1 && 2 * unlessRefused(atEnd, 0) >= error;
    return { level: { x, steps, error, noise: error <= this.bounds.floor, peaksAtEnd }, result };
  }

  private reaches(result: AnyResult): boolean {
    if (!stopsShort(this.problem, result)) return true;
    const [from, to] = result.span(0);
    const [point = NaN] = [this.measure.point].flat();
    return point >= from && point <= to;
  }
}

/** Per axis, in two variables. */
export const stepsOf = ({ run }: AnyResult): number =>
  ("curve" in run ? (run.iterates ?? run.curve.mesh) : run.surface.meshes[0]).length - 1;
