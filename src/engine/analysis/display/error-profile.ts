/** One unknown's error along the domain, as plain numbers. */
import { LineResult, valueOnCurve } from "../../contract/solution.ts";
import type { MethodInput, Norm, ProblemInput } from "../../format.ts";
import { plan } from "../../planning/plan.ts";
import { prepare } from "../../problem/prepare.ts";
import { checkedReference, type Provenance } from "../checked-reference.ts";
import { chosenUnknown, stepsOf, stopsShort } from "../error-measurer.ts";
import { besideNode } from "../error-points.ts";
import { errorOf, modulus, truthFor } from "../errors.ts";
import { covers, ranOutOfTime } from "../reference.ts";
import { cachedSolve, holds } from "../run-cache.ts";
import { type PartialReader, watchGrowth } from "./growing-curve.ts";
import { axesFor, type Framing, type SampleGrid, tabulate, type Traced, traceResult } from "./sampling.ts";
import { meshesOf, type ProblemOutline, problemOutline } from "./solution-view-data.ts";

export interface ProfileRequest extends Framing {
  problem: ProblemInput;
  method: MethodInput;
  unknown?: string;
  /** "signed" is the computed value less the true one; in a complex problem, the real part of that. */
  form: "absolute" | "relative" | "signed";
  /** The time allowed to the automatic reference. */
  seconds?: number;
}

export interface ErrorProfile extends ProblemOutline {
  label: string;
  unknown: string;
  form: ProfileRequest["form"];
  line?: Traced & { nodesOnly: boolean };
  map?: SampleGrid & { meshes?: number[][] };
  table: SampleGrid;
  steps: number;
  /** Absolute errors. Absent where the run or the reference ends early. */
  norms: Partial<Record<Norm, number>>;
  provenance: Provenance;
  /** An absolute error below this cannot be told from the reference's own. */
  floor: number;
  /** The solution's largest modulus. */
  size: number;
  warnings: string[];
  isOutOfTime?: boolean;
  /** The run is still going. There are no norms and no table yet. */
  isProvisional?: boolean;
}

/** Beyond this the norms that look inside each step would take longer than the run. */
const MOST_STEPS_SAMPLED = 20_000;

export function profileError(
  request: ProfileRequest,
  listen?: (fraction: number, soFar?: ErrorProfile) => void,
): ErrorProfile {
  const { form } = request;
  const problem = prepare(request.problem);
  const { label, declined } = plan(problem, request.method).status();
  // A method that declines says so before the reference is sought.
  if (declined) cachedSolve(problem, request.method);
  const unknown = chosenUnknown(problem, request.unknown);
  const { reference, provenance, floor } = checkedReference(problem, unknown, request.seconds);
  const { size } = reference.survey();

  const errorAt = (point: number[], value: number[], beside?: number[]): number[] => {
    if (reference.result && !covers(reference, point)) return [NaN];
    const truth = truthFor(reference, point, value, beside);
    const gap = [value[0] - truth[0], value[1] - truth[1]];
    return [form === "signed" ? gap[0] : modulus(gap) / (form === "relative" ? modulus(truth) : 1)];
  };
  const common = {
    ...problemOutline(problem),
    label,
    unknown: problem.unknowns[unknown],
    form,
    provenance,
    floor: floor * size,
    size,
  };
  const readPartial: PartialReader = (curve) => (step, time) =>
    errorAt([curve.problem.toUser(time)], valueOnCurve(problem, curve, step, unknown, time));
  const watch = watchGrowth(problem, request, 1, readPartial, (fraction, { curve, steps }) =>
    listen?.(fraction, {
      ...common,
      line: { curve, nodes: curve, sparse: false, nodesOnly: false },
      table: tabulate([[]], 1, () => undefined),
      steps,
      norms: {},
      warnings: [],
      isProvisional: true,
    }),
  );
  const { result } = cachedSolve(problem, request.method, listen, listen && watch);
  const read = (point: number[]): number[] | undefined =>
    holds(result, point) ? errorAt(point, result.value(unknown, point)) : undefined;
  const traceLine = (line: LineResult): ErrorProfile["line"] => ({
    ...traceResult(line, request, 1, (step, time) =>
      errorAt([line.model.toUser(time)], line.valueIn(step, unknown, time), besideNode(line, step, time)),
    ),
    nodesOnly: line.run.drawAs === "markers",
  });

  const steps = stepsOf(result);
  const isWhole = !stopsShort(problem, result) && !(reference.result && stopsShort(problem, reference.result));
  const isSampled = steps ** problem.variables.length <= MOST_STEPS_SAMPLED;
  const norms: Norm[] = !isWhole ? [] : isSampled ? ["nodes", "sup", "l2"] : ["nodes"];
  return {
    ...common,
    ...(result instanceof LineResult
      ? { line: traceLine(result) }
      : { map: { ...tabulate(axesFor(problem.variables, "map"), 1, read), meshes: meshesOf(result) } }),
    table: tabulate(axesFor(problem.variables, "table"), 1, read),
    steps,
    norms: Object.fromEntries(norms.map((error) => [error, errorOf(result, unknown, { error }, () => reference)])),
    warnings: result.warnings,
    isOutOfTime: ranOutOfTime(result),
  };
}
