import { VolterraError } from "../errors.ts";
import type { Complex } from "../format.ts";
import { canonicalName } from "../notation/names.ts";
import { didYouMeanKey } from "../notation/suggest.ts";
import { locate } from "../numerics/mesh.ts";
import { hasNoise } from "../numerics/samples/precision.ts";
import type { Model } from "../problem/model.ts";
import type { Problem } from "../problem/problem.ts";
import type { Curve, Run, TwoVariableRun } from "./run.ts";

/** The library's view of a result. */
export interface Solution {
  /** The value at a point: a number, or { re, im } in a complex problem. In two variables the point is [x, y]. */
  at(point: number | readonly number[], unknown?: string): number | Complex;
  /** Half the width of the 95 % band that noise in the samples leaves at a point; 0 if there is no noise. */
  band(point: number | readonly number[], unknown?: string): number;
  /** The mesh points, increasing; in two variables, those of the first axis. */
  readonly mesh: number[];
  /** The domain's far end, or where the solution blew up or the method gave out. */
  readonly reached: number;
  readonly warnings: string[];
  /** Those of `warnings` that only say how the text was read. */
  readonly notes: string[];
  /** Of max|error| / max|y|, the largest over the unknowns. Only `automatic` gives one. */
  readonly estimate?: number;
}

/** A point this close to a mesh point or an end, relative to the coordinates' size, is taken to be that point. */
const ROUNDING = 8 * Number.EPSILON;

/** The step that owns a time. Rounding must not move a mesh point into the step on its other side. */
function owner(mesh: Float64Array, t: number, slack: number, closedOnLeft = false): number {
  const step = locate(mesh, mesh.length - 1, t);
  const near = Math.min(slack, 1e-6 * (mesh[step + 1] - mesh[step]));
  if (closedOnLeft) return step + 2 < mesh.length && mesh[step + 1] - t <= near ? step + 1 : step;
  return step > 0 && t - mesh[step] <= near ? step - 1 : step;
}

const partsOf = ({ traits }: Model, unknown: number, component: (index: number) => number): [number, number] =>
  traits.complex ? [component(2 * unknown), component(2 * unknown + 1)] : [component(unknown), 0];

/** An unknown on a step of a curve, as [re, im]. */
export const valueOnCurve = (
  model: Model,
  curve: Curve,
  step: number,
  unknown: number,
  time: number,
): [number, number] => partsOf(model, unknown, (component) => curve.valueIn(step, component, time));

/** A method's result on a problem, in the user's coordinates and unknowns. */
export abstract class Result implements Solution {
  abstract readonly model: Model;
  abstract readonly mesh: number[];
  abstract readonly reached: number;
  readonly warnings: string[];
  readonly notes: string[];
  /** The rest of `warnings`: those that cast doubt on the result. */
  readonly doubts: string[];
  readonly remarks: string[];
  readonly estimate?: number;
  /** Evaluations of the kernel that the run took. */
  readonly evaluations: number;

  constructor({ source }: Model, run: Run | TwoVariableRun, evaluations: number) {
    this.notes = [...source.notes];
    this.doubts = [...source.doubts, ...(run.warnings ?? [])];
    this.warnings = [...this.notes, ...this.doubts];
    this.remarks = run.remarks ?? [];
    this.estimate = run.estimate && Math.max(run.estimate, source.loss);
    this.evaluations = evaluations;
  }

  /** An unknown at a point of the part that was solved, as [re, im]. */
  abstract value(unknown: number, point: readonly number[]): [number, number];

  /** The interval of an axis on which there is a solution. */
  abstract span(axis: number): [number, number];

  unknownIndex(name: string | undefined): number {
    const { unknowns } = this.model;
    const index = name === undefined ? 0 : unknowns.indexOf(canonicalName(String(name)));
    if (index >= 0) return index;
    const hint = didYouMeanKey(String(name), unknowns, ` The unknowns are ${unknowns.join(", ")}.`);
    throw new VolterraError("input", `There is no unknown "${name}".${hint}`, { field: "unknown" });
  }

  /** Checks that a point has a coordinate for each variable, and lies where there is a solution. */
  checked(point: number | readonly number[]): readonly number[] {
    const coordinates = typeof point === "number" ? [point] : point;
    const { variables } = this.model;
    if (coordinates?.length !== variables.length) {
      const names = variables.map(({ name }) => name).join(" and ");
      throw new VolterraError("input", `A point needs a value for ${names}.`, { field: "point" });
    }
    return coordinates.map((x, axis) => {
      const [from, to] = this.span(axis);
      const slack = ROUNDING * Math.max(Math.abs(from), Math.abs(to));
      if (x >= from - slack && x <= to + slack) return Math.min(to, Math.max(from, x));
      const message = `${variables[axis].name} = ${x} lies outside [${from}, ${to}], where the solution is known.`;
      throw new VolterraError("input", message, { field: "point" });
    });
  }

  readonly at = (point: number | readonly number[], unknown?: string): number | Complex => {
    const [re, im] = this.value(this.unknownIndex(unknown), this.checked(point));
    return this.model.traits.complex ? { re, im } : re;
  };

  /** Undefined if the run has no band. */
  halfWidth?(unknown: number, point: readonly number[]): number | undefined;

  readonly band = (point: number | readonly number[], unknown?: string): number => {
    const [index, checked] = [this.unknownIndex(unknown), this.checked(point)];
    const halfWidth = this.halfWidth?.(index, checked);
    if (halfWidth !== undefined || !hasNoise(this.model.input)) return halfWidth ?? 0;
    throw new VolterraError(
      "not-applicable",
      "Only automatic gives a band, in one variable, for samples with a noise.",
    );
  };
}

/** A result in one variable. Steps are numbered, and `time` runs, in the direction in which they were solved. */
export class LineResult extends Result {
  readonly model: Problem;
  readonly run: Run;
  readonly reached: number;
  private meshPoints?: number[];

  constructor(problem: Problem, run: Run, evaluations: number) {
    super(problem, run, evaluations);
    this.model = problem;
    this.run = run;
    this.reached = problem.toUser(run.curve.mesh[run.curve.mesh.length - 1]);
  }

  get mesh(): number[] {
    if (!this.meshPoints) {
      this.meshPoints = Array.from(this.run.curve.mesh, (time) => this.model.toUser(time));
      if (this.model.traits.backward) this.meshPoints.reverse();
    }
    return this.meshPoints;
  }

  span(): [number, number] {
    const start = this.model.toUser(this.run.curve.mesh[0]);
    return [Math.min(start, this.reached), Math.max(start, this.reached)];
  }

  valueIn(step: number, unknown: number, time: number): [number, number] {
    return valueOnCurve(this.model, this.run.curve, step, unknown, time);
  }

  halfWidth(unknown: number, [point]: readonly number[]): number | undefined {
    const { band } = this.run;
    return (
      band && Math.hypot(...partsOf(this.model, unknown, (component) => band(component, this.model.toTime(point))))
    );
  }

  value(unknown: number, [point]: readonly number[]): [number, number] {
    const time = this.model.toTime(point);
    const slack = ROUNDING * Math.max(Math.abs(point), time);
    return this.valueIn(owner(this.run.curve.mesh, time, slack, this.run.closedOnLeft), unknown, time);
  }
}

/** A result in two variables. */
export class TwoVariableResult extends Result {
  readonly model: Model;
  readonly run: TwoVariableRun;
  readonly mesh: number[];
  readonly reached: number;

  constructor(model: Model, run: TwoVariableRun, evaluations: number) {
    super(model, run, evaluations);
    this.model = model;
    this.run = run;
    this.mesh = Array.from(run.surface.meshes[0]);
    this.reached = this.mesh[this.mesh.length - 1];
  }

  span(axis: number): [number, number] {
    const mesh = this.run.surface.meshes[axis];
    return [mesh[0], mesh[mesh.length - 1]];
  }

  valueIn(column: number, row: number, unknown: number, [x, y]: readonly number[]): [number, number] {
    return partsOf(this.model, unknown, (component) => this.run.surface.valueIn(column, row, component, x, y));
  }

  value(unknown: number, point: readonly number[]): [number, number] {
    const [column, row] = this.run.surface.meshes.map((mesh, axis) =>
      owner(mesh, point[axis], ROUNDING * Math.abs(point[axis])),
    );
    return this.valueIn(column, row, unknown, point);
  }
}
