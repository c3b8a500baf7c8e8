/** Everything that the page shows of one solution, as plain numbers. */
import type { Curve, Run, SampleFit } from "../../contract/run.ts";
import { LineResult, valueOnCurve } from "../../contract/solution.ts";
import { VolterraError } from "../../errors.ts";
import type { MethodInput, ProblemInput } from "../../format.ts";
import type { Watcher } from "../../history/work-budget.ts";
import { lazy } from "../../numerics/memoize.ts";
import { unstatedNoises } from "../../numerics/samples/precision.ts";
import { plan } from "../../planning/plan.ts";
import type { Model } from "../../problem/model.ts";
import { type AnyProblem, prepare } from "../../problem/prepare.ts";
import { doubtAboutExact } from "../checked-reference.ts";
import { chosenPoint, stepsOf, stopsShort } from "../error-measurer.ts";
import type { AnyResult } from "../error-points.ts";
import { modulus } from "../errors.ts";
import { trustedSpans } from "../reference.ts";
import { cachedSolve, holds } from "../run-cache.ts";
import type { Series } from "./downsampling.ts";
import { type PartialReader, watchGrowth } from "./growing-curve.ts";
import {
  axesFor,
  type Framing,
  type SampleGrid,
  tabulate,
  type Traced,
  traceFunction,
  traceResult,
  traceShape,
} from "./sampling.ts";

export interface SolutionViewRequest extends Framing {
  problem: ProblemInput;
  /** Without one, the typed exact solution is portrayed. */
  method?: MethodInput;
  point?: (number | null)[];
}

export interface ProblemOutline {
  variables: Model["variables"];
  unknowns: string[];
  complex: boolean;
  /** Its one "unknown" is a typed expression in the unknowns. */
  isExpression?: boolean;
}

/** Its curves are the unknowns in turn. In a complex problem each gives three: real part, imaginary part, modulus. */
export interface SolutionViewData extends ProblemOutline {
  label: string;
  /** In one variable. */
  line?: Pick<Traced, "curve"> &
    Partial<Traced> & {
      drawAs?: Run["drawAs"];
      stepSizes?: Series;
      /** The rest of a chaotic run. It holds no values, and belongs in no table. */
      shape?: Series;
      /** Its mesh is only a means to an accurate curve. */
      hasOwnMesh?: boolean;
    };
  /** With noisy samples: each curve's 95 % band, as its edges along `line.curve`, and as half its width elsewhere. */
  band?: { edges: Float64Array[][]; table: Float64Array[]; atProbe?: number[] };
  /** For a regularised solution. */
  fits?: SampleFit[];
  /** The noise of each set of samples that looks noisy and states none. */
  unstatedNoises?: [string, number][];
  /** In two variables. */
  map?: SampleGrid & { meshes?: number[][] };
  table: SampleGrid;
  /** The curves at the chosen point. `doubtful` where the error estimate does not cover it. */
  probe: { point: number[]; values?: number[]; doubtful?: boolean };
  steps?: number;
  milliseconds?: number;
  estimate?: number;
  /** With an estimate: each unknown's largest modulus, of which the estimate is a share. */
  sizes?: number[];
  /** Where the run ended, if before the domain does. */
  stoppedAt?: number;
  blowUp?: number;
  isOutOfTime?: boolean;
  /** The run is still going, and nothing has checked this curve. There is no table yet. */
  isProvisional?: boolean;
  warnings: string[];
  remarks: string[];
}

export const problemOutline = ({ variables, unknowns, traits }: AnyProblem): ProblemOutline => ({
  variables,
  unknowns,
  complex: traits.complex,
});

const curveCount = ({ unknowns, traits }: AnyProblem): number => unknowns.length * (traits.complex ? 3 : 1);

function curvesOf({ unknowns, traits }: AnyProblem, valueOf: (unknown: number) => [number, number]): number[] {
  const curves: number[] = [];
  for (let unknown = 0; unknown < unknowns.length; unknown++) {
    const value = valueOf(unknown);
    if (traits.complex) curves.push(...value, modulus(value));
    else curves.push(value[0]);
  }
  return curves;
}

const readerOf =
  (problem: AnyProblem, result: AnyResult) =>
  (point: number[]): number[] | undefined =>
    holds(result, point) ? curvesOf(problem, (unknown) => result.value(unknown, point)) : undefined;

const curveReader =
  (problem: AnyProblem) =>
  (curve: Curve) =>
  (step: number, time: number): number[] =>
    curvesOf(problem, (unknown) => valueOnCurve(problem, curve, step, unknown, time));

function portrayExact(problem: AnyProblem, request: SolutionViewRequest): SolutionViewData {
  const doubt = doubtAboutExact(problem);
  if (doubt) throw new VolterraError("failed", `${doubt} It is not drawn.`);
  const { variables, unknowns } = problem;
  const formulas = unknowns.map((_, unknown) => problem.exactSolution(unknown));
  const read = (point: number[]): number[] => curvesOf(problem, (unknown) => formulas[unknown]?.(point) ?? [NaN, NaN]);
  const count = curveCount(problem);
  const point = chosenPoint(problem, request.point);
  const inside = variables.every(({ from, to }, axis) => point[axis] >= from && point[axis] <= to);
  const [{ from, to }] = variables;
  return {
    ...problemOutline(problem),
    ...(variables.length === 1
      ? { line: { curve: traceFunction([from, to], request, count, (t) => read([t])) } }
      : { map: tabulate(axesFor(variables, "map"), count, read) }),
    label: "Exact solution",
    table: tabulate(axesFor(variables, "table"), count, read),
    probe: { point, values: inside ? read(point) : undefined },
    warnings: [],
    remarks: [],
  };
}

function traceLine(
  problem: AnyProblem,
  result: LineResult,
  framing: Framing,
  adaptive: boolean,
): SolutionViewData["line"] {
  const { mesh } = result.run.curve;
  const traced = traceResult(result, framing, curveCount(problem), curveReader(problem)(result.run.curve));
  const sizes = adaptive ? traceResult(result, framing, 1, (step) => [mesh[step + 1] - mesh[step]]) : undefined;
  return {
    ...traced,
    drawAs: result.run.drawAs,
    hasOwnMesh: result.estimate !== undefined || !!result.run.iterates,
    stepSizes: sizes?.curve,
    shape: traceShape(result, framing, curveCount(problem), curveReader(problem)),
  };
}

function bandOf(result: LineResult, { t, values }: Series, point: number[], floor: number): SolutionViewData["band"] {
  const { unknowns, traits, variables } = result.model;
  if (!result.run.band) return undefined;
  const read = (at: number[]): number[] | undefined =>
    holds(result, at)
      ? unknowns.flatMap((_, unknown) => Array<number>(traits.complex ? 3 : 1).fill(result.halfWidth(unknown, at)!))
      : undefined;
  const [along, table] = [[Array.from(t)], axesFor(variables, "table")].map(
    (axes) => tabulate(axes, values.length, read).values,
  );
  const edges = values.map((curve, index) =>
    [-1, 1].map((side) => curve.map((value, k) => Math.max(floor, value + side * along[index][k]))),
  );
  return { edges, table, atProbe: read(point) };
}

export const meshesOf = ({ run }: AnyResult): number[][] | undefined =>
  "surface" in run ? run.surface.meshes.map((mesh) => Array.from(mesh)) : undefined;

function sizesOf(result: AnyResult): number[] {
  const spans = trustedSpans(result).map(([from, to]) => ({ from, to }));
  const { values } = tabulate(axesFor(spans, "table"), result.model.unknowns.length, (point) =>
    result.model.unknowns.map((_, unknown) => modulus(result.value(unknown, point))),
  );
  return values.map((moduli) => Math.max(0, ...moduli.filter(Number.isFinite)));
}

export type SolutionListener = (fraction: number, soFar?: SolutionViewData) => void;

/** Hands the listener a slow run's curves as they grow. */
export function watchSolution(
  problem: AnyProblem,
  request: SolutionViewRequest,
  outline: ProblemOutline,
  readerOf: PartialReader,
  listen: SolutionListener,
): Watcher {
  const label = lazy(() => plan(problem, request.method!).status().label);
  const count = outline.unknowns.length * (outline.complex ? 3 : 1);
  return watchGrowth(problem, request, count, readerOf, (fraction, { curve, steps, reached }) =>
    listen(fraction, {
      ...outline,
      label: label(),
      line: { curve, hasOwnMesh: request.method!.id === "automatic" },
      table: tabulate([[]], count, () => undefined),
      probe: { point: chosenPoint(problem, request.point) },
      steps,
      stoppedAt: reached,
      isProvisional: true,
      warnings: [],
      remarks: [],
    }),
  );
}

export function solutionViewData(request: SolutionViewRequest, listen?: SolutionListener): SolutionViewData {
  const problem = prepare(request.problem);
  if (!request.method) return portrayExact(problem, request);
  const watch = listen && watchSolution(problem, request, problemOutline(problem), curveReader(problem), listen);
  const { result, status, milliseconds } = cachedSolve(problem, request.method, listen, watch);
  const read = readerOf(problem, result);
  const count = curveCount(problem);
  const asked = chosenPoint(problem, request.point);
  const doubtful = trustedSpans(result).some(([from, to], axis) => asked[axis] < from || asked[axis] > to);
  const { blowUp, fits, isOutOfTime } = result instanceof LineResult ? result.run : {};
  // A regularised solution's steps are its spline's, and were not chosen for an error.
  const isAdaptive = status.driver === "tolerance" && !fits;
  const line = result instanceof LineResult ? traceLine(problem, result, request, isAdaptive) : undefined;
  return {
    ...problemOutline(problem),
    ...(result instanceof LineResult
      ? {
          line,
          band: bandOf(result, line!.curve, asked, fits && status.options.nonnegative ? 0 : -Infinity),
          fits,
          blowUp: blowUp === undefined ? undefined : result.model.toUser(blowUp),
        }
      : { map: { ...tabulate(axesFor(problem.variables, "map"), count, read), meshes: meshesOf(result) } }),
    label: status.label,
    table: tabulate(axesFor(problem.variables, "table"), count, read),
    probe: { point: asked, values: read(asked), doubtful },
    steps: stepsOf(result),
    milliseconds,
    estimate: result.estimate,
    sizes: result.estimate === undefined ? undefined : sizesOf(result),
    stoppedAt: stopsShort(problem, result) ? result.reached : undefined,
    isOutOfTime,
    warnings: result.doubts,
    remarks: result.remarks,
    unstatedNoises: unstatedNoises(problem.input.samples),
  };
}

/** A result at every mesh point. A method that chooses its own few steps is given at even points too. */
export function valuesInFull(input: ProblemInput, method: MethodInput): SampleGrid {
  const problem = prepare(input);
  const { result, status } = cachedSolve(problem, method);
  const even = status.driver === "tolerance" ? axesFor(problem.variables, "table") : [];
  const axes = (meshesOf(result) ?? [result.mesh]).map((mesh, axis) => {
    const [from, to] = result.span(axis);
    const added = (even[axis] ?? []).filter((x) => x > from && x < to && !mesh.includes(x));
    return [...mesh, ...added].sort((a, b) => a - b);
  });
  return tabulate(axes, curveCount(problem), readerOf(problem, result));
}
