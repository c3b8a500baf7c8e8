/** Everything that the page shows of one step of one method, as plain numbers. */
import type { LineResult } from "../../contract/solution.ts";
import type { StepAccount } from "../../contract/steps.ts";
import { unlessRefused, VolterraError } from "../../errors.ts";
import type { MethodInput, ProblemInput } from "../../format.ts";
import { nameToTex } from "../../notation/tex-symbols.ts";
import { range } from "../../numerics/arrays.ts";
import { timeAt, uniformTail } from "../../numerics/mesh.ts";
import type { Model } from "../../problem/model.ts";
import { prepare } from "../../problem/prepare.ts";
import { Problem } from "../../problem/problem.ts";
import { type ChannelReader, channelReader } from "../display/channels.ts";
import { automaticReference } from "../reference.ts";
import { cachedSolve } from "../run-cache.ts";
import { equationOf, probesOf, type StepEquation } from "./equations.ts";
import {
  edgesOf,
  integrandAlong,
  limitsAt,
  type Polyline,
  type RulePicture,
  rulePicture,
  shaded,
  traced,
} from "./integrand.ts";
import { type IteratesPicture, iteratesPicture } from "./iterates.ts";
import { balanceAt, layoutOf } from "./layout.ts";
import type { Quantity } from "./summands.ts";

export interface StepRequest {
  problem: ProblemInput;
  method: MethodInput;
  /** From 1. Beyond the last step, the last is taken. */
  n: number;
  unknown?: string;
  /** In a complex problem the pictures show one part. */
  imaginary?: boolean;
}

export interface StepNumbers {
  n: number;
  from: number;
  to: number;
  /** None where the method gives no account of its steps, or has given values here. */
  equations: StepEquation[];
  isGiven: boolean;
  /** The method has one polynomial, whose points stand for the steps. */
  isOnePiece?: boolean;
  /** The step, where the mesh is uniform. */
  width?: number;
}

/** A mesh point, or for successive approximations an iterate at the far end. */
export interface StepValue {
  n: number;
  t: number;
  value: Quantity;
  truth?: Quantity;
}

export interface StepViewData extends StepNumbers {
  label: string;
  steps: number;
  variable: Model["variables"][number] & { tex: string };
  /** The chosen unknown, plainly and in TeX. */
  unknown: string;
  name: string;
  isComplex: boolean;
  /** All steps are solved together. */
  isGlobal: boolean;
  values: StepValue[];
  truth?: Polyline;
  /** The method's curve up to the step's end, its earlier nodes, and the values that this step finds. */
  soFar?: { curve: Polyline; nodes: Polyline; found: Polyline };
  /** Absent where the equation has no integral. */
  integrand?: { t: number; truth?: Polyline; kind: RulePicture["kind"] | "curve"; area: Polyline; samples?: Polyline };
  iterates?: IteratesPicture;
  warnings: string[];
}

/** The rows of a table of values, and the nodes that get markers. */
const MOST_VALUES = 100;
/** The stages whose equations are written out. */
const MOST_STAGES = 8;

function solved(
  { problem: input, method, unknown: name = "" }: StepRequest,
  onProgress?: (fraction: number) => void,
): { problem: Problem; result: LineResult; label: string; rows: number[] } {
  const problem = prepare(input);
  if (!(problem instanceof Problem)) {
    throw new VolterraError("not-applicable", "Steps are shown for equations in one variable, and this one has two.");
  }
  if (problem.source.variation.cut) {
    const message =
      "These steps come in from infinity, and most lie outside the domain. To see them, end the integrals at the domain's right end.";
    throw new VolterraError("not-applicable", message);
  }
  const { result, status } = cachedSolve(problem, method, onProgress);
  const unknown = Math.max(0, problem.unknowns.indexOf(name));
  return {
    problem,
    result: result as LineResult,
    label: status.label,
    rows: problem.traits.complex ? [2 * unknown, 2 * unknown + 1] : [unknown],
  };
}

/** The chosen equation at each stage, and then those that the normal form added. */
function numbersOf({ run, model }: LineResult, n: number, row: number, account = run.account?.(n - 1)): StepNumbers {
  const { mesh } = run.curve;
  const rows = account ? [row, ...range(account.problem.equations.count).slice(model.source.components)] : [];
  const equations = (account?.stages ?? [])
    .slice(0, MOST_STAGES)
    .flatMap((stage) => rows.map((each) => equationOf(account!.problem, stage, layoutOf(account!.problem, each))));
  return {
    n,
    from: model.toUser(mesh[n - 1]),
    to: model.toUser(mesh[n]),
    equations: equations.every((equation) => equation !== undefined) ? equations : [],
    isGiven: account?.stages.length === 0,
    isOnePiece: account?.stages.length === 1 && account.stages[0].stage === n,
    width: uniformTail(mesh) === 0 ? mesh[1] : undefined,
  };
}

function integrandOf(
  { run, model }: LineResult,
  n: number,
  component: number,
  account?: StepAccount,
  truth?: ChannelReader,
): StepViewData["integrand"] {
  const stage = account?.stages.at(-1);
  const problem = stage ? account!.problem : model;
  const t = stage?.t ?? run.curve.mesh[n];
  const read = channelReader(model, run.curve);
  const layout = layoutOf(problem, component);
  const probes = stage
    ? probesOf(problem, stage)
    : problem.equations.probes.map((probe) => read(probe.component, probe.order, probe.time?.(t) ?? t));
  const part = layout.rows.indexOf(component);
  const factors = balanceAt(problem, layout, t, probes).factors.map((factor) => factor[part]);
  // Where the equation cannot be turned round, its integrals are shown as they stand.
  if (!factors.every(Number.isFinite)) factors.fill(1);
  if (factors.every((factor) => factor === 0)) return undefined;
  const limits = limitsAt(problem, t, factors);
  const rule = stage && rulePicture(stage, factors, limits);
  const shown = ({ x, y }: Polyline): Polyline => ({ x: x.map((s) => model.toUser(s)), y });
  const area = rule?.area ?? shaded(integrandAlong(problem, t, factors, read), edgesOf(run.curve.mesh, limits));
  return {
    t: model.toUser(t),
    truth: truth && shown(traced(integrandAlong(problem, t, factors, truth), limits)),
    kind: rule?.kind ?? "curve",
    area: shown(area),
    samples: rule && shown(rule.samples),
  };
}

/** The places of a rule's values up to a step, in steps and as times: the nodes, or else one on each step. */
function placesOf(mesh: Float64Array, n: number, account?: StepAccount): { index: number; t: number }[] {
  const fraction = (account?.stages.at(-1)?.node ?? n) - (n - 1);
  const steps = range(Math.min(n, MOST_VALUES)).map((k, _, { length }) => n - length + k);
  const own = steps.map((step) => ({ index: step + fraction, t: timeAt(mesh, step, fraction) }));
  return fraction === 1 && steps[0] === 0 ? [{ index: 0, t: 0 }, ...own] : own;
}

function soFarOf(
  { run, model }: LineResult,
  n: number,
  component: number,
  account?: StepAccount,
): StepViewData["soFar"] {
  const { mesh } = run.curve;
  const read = channelReader(model, run.curve);
  const points = (times: number[], y: number[]): Polyline => ({ x: times.map((t) => model.toUser(t)), y });
  const nodes =
    n <= MOST_VALUES
      ? placesOf(mesh, n, account)
          .slice(0, -1)
          .map(({ t }) => t)
      : [];
  const curve = run.drawAs === "markers" && n <= MOST_VALUES ? [...nodes, mesh[n]] : traced((t) => t, [0, mesh[n]]).x;
  const along = (times: number[]): Polyline =>
    points(
      times,
      times.map((t) => read(component, 0, t)),
    );
  const stages = account?.stages.filter(({ role }) => role !== "predictor") ?? [];
  const found = run.collocationPoints?.(n - 1) ?? [mesh[n]];
  return {
    curve: along(curve),
    nodes: along(nodes),
    found:
      stages.length > 1
        ? points(
            stages.map(({ t }) => t),
            stages.map(({ values }) => values[component]),
          )
        : along(found),
  };
}

export function stepViewData(request: StepRequest, onProgress?: (fraction: number) => void): StepViewData {
  const { problem, result, label, rows } = solved(request, onProgress);
  const { curve, iterates } = result.run;
  const steps = iterates ? iterates.length - 1 : curve.mesh.length - 1;
  const n = Math.max(1, Math.min(steps, Math.round(request.n)));
  const component = rows[request.imaginary ? rows.length - 1 : 0];
  const reference = unlessRefused(() => automaticReference(problem, 0).result as LineResult);
  const truth = reference && channelReader(problem, reference.run.curve);
  const unknown = problem.unknowns[problem.source.ownerOf(component)];
  const valueOf = (index: number, t: number, read: ChannelReader): StepValue => ({
    n: index,
    t: problem.toUser(t),
    value: rows.map((row) => read(row, 0, t)),
    truth: truth && rows.map((row) => truth(row, 0, t)),
  });
  const whole =
    truth && traced((t) => truth(component, 0, t), [0, reference.run.trusted?.[1] ?? reference.run.curve.mesh.at(-1)!]);
  const shared = {
    label,
    steps,
    variable: { ...problem.variables[0], tex: nameToTex(problem.variables[0].name) },
    unknown,
    name: nameToTex(unknown),
    isComplex: problem.traits.complex,
    isGlobal: !problem.marches,
    truth: whole && { x: whole.x.map((t) => problem.toUser(t)), y: whole.y },
    warnings: result.doubts,
  };
  if (iterates) {
    const readers = iterates.slice(0, n + 1).map((iterate) => channelReader(problem, iterate));
    const values = readers.map((read, m) => valueOf(m, problem.length, read));
    const numbers = { n, from: problem.toUser(0), to: problem.toUser(problem.length), equations: [], isGiven: false };
    return { ...shared, ...numbers, values, iterates: iteratesPicture(problem, readers, component, truth) };
  }
  const account = result.run.account?.(n - 1);
  const read = channelReader(problem, curve);
  return {
    ...shared,
    ...numbersOf(result, n, rows[0], account),
    values: placesOf(curve.mesh, n, account).map(({ index, t }) => valueOf(index, t, read)),
    soFar: soFarOf(result, n, component, account),
    integrand: integrandOf(result, n, component, account, truth),
  };
}

/** The equations of each of some steps, for a worked solution. */
export function stepsInFull({ steps, ...request }: Omit<StepRequest, "n"> & { steps: number[] }): StepNumbers[] {
  const { result, rows } = solved({ ...request, n: 1 });
  return result.run.iterates ? [] : steps.map((n) => numbersOf(result, n, rows[0]));
}
