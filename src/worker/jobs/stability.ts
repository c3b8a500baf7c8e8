import { kernelPicture, type KernelPicture } from "../../engine/analysis/display/kernel.ts";
import {
  type Boundary,
  type PlotWindow,
  REGION_DRAWING,
  type Resolution,
  traceBoundary,
} from "../../engine/analysis/stability/boundary.ts";
import { chooseWindow } from "../../engine/analysis/stability/bounds.ts";
import {
  type ChartRegion,
  chartRegion,
  type RegionRequest,
  type StepLimit,
  stepLimit,
  type Threshold,
  thresholds,
} from "../../engine/analysis/stability/chart.ts";
import { type ChartLayout, chartLayout } from "../../engine/analysis/stability/chart-layout.ts";
import type { ChartPlane } from "../../engine/analysis/stability/chart-plane.ts";
import { findParameters } from "../../engine/analysis/stability/find-parameters.ts";
import { diagonalValues } from "../../engine/analysis/stability/frozen-kernel.ts";
import { fixedStepsOf } from "../../engine/analysis/stability/growth-rate.ts";
import { prepareMarching } from "../../engine/analysis/stability/linearise.ts";
import { ALPHA_KEY, type OptionParameter } from "../../engine/analysis/stability/option-parameter.ts";
import {
  type MapAxis,
  mapProperty,
  type ParameterPlane,
  type Property,
  propertyAt,
} from "../../engine/analysis/stability/parameter-map.ts";
import { periodicity, type Periodicity } from "../../engine/analysis/stability/periodicity.ts";
import { describe, growthFor } from "../../engine/analysis/stability/radius.ts";
import { rootPaths, type RootPaths } from "../../engine/analysis/stability/root-paths.ts";
import { summarise, type Summary } from "../../engine/analysis/stability/summary.ts";
import { exactCurve, type TestCurve, testRun, type TestRun } from "../../engine/analysis/stability/test-run.ts";
import { type GrowthVerdict, growthVerdict } from "../../engine/analysis/stability/verdict.ts";
import { unlessRefused } from "../../engine/errors.ts";
import type { Complex, MethodInput, ProblemInput, StabilityTest } from "../../engine/format.ts";
import { configure, labelOf, plan, recurrenceOf } from "../../engine/planning/plan.ts";
import { prepare } from "../../engine/problem/prepare.ts";
import { whyNot } from "../../engine/stability/growth.ts";
import type { Report } from "../protocol.ts";

interface OnTest {
  method: MethodInput;
  test: StabilityTest;
}

export interface StabilityFacts {
  label: string;
  /** Why the test does not apply. */
  declined?: string;
  parameters: OptionParameter[];
}

/** Without a test, a method is declined only if it has no recurrence at all. */
export function stabilityFacts({
  method: input,
  test,
  alpha,
}: {
  method: MethodInput;
  test?: StabilityTest;
  alpha?: number;
}): StabilityFacts {
  const { method, options } = configure(input);
  const label = labelOf(method, options);
  const description = recurrenceOf(method, options);
  if (typeof description === "string") return { label, declined: description, parameters: [] };
  return {
    label,
    declined: test && whyNot(description, test),
    parameters: findParameters(input, test ? test.alpha : alpha),
  };
}

const SKETCH: Resolution = { columns: 28, rows: 20, refinement: 2, bisections: 3 };

export const stabilityRegion = ({
  method,
  test,
  window,
  fine,
}: OnTest & { window: PlotWindow; fine: boolean }): Boundary =>
  traceBoundary(growthFor(method, test).stable, window, fine ? REGION_DRAWING : SKETCH);

/** `reals` are further points of the real axis that must be in view. */
export const stabilityWindow = ({
  cases,
  test,
  reals,
}: {
  cases: OnTest[];
  test: StabilityTest;
  reals?: number[];
}): PlotWindow =>
  chooseWindow(
    cases.flatMap((each) => unlessRefused(() => growthFor(each.method, each.test)) ?? []),
    test,
    reals,
  );

export interface Heat {
  x: number[];
  y: number[];
  /** By rows. */
  radii: number[][];
}

/** Columns of the heat map: it is refined in these stages for as long as the next should take less than the budget. */
const HEAT_COLUMNS = [16, 32, 64, 128];
const HEAT_BUDGET_MS = 2500;

export function stabilityHeat({ method, test, window }: OnTest & { window: PlotWindow }, report: Report<Heat>): Heat {
  const { radius } = growthFor(method, test);
  const centres = (from: number, to: number, count: number): number[] =>
    Array.from({ length: count }, (_, k) => from + ((to - from) * (k + 0.5)) / count);
  for (let stage = 0; ; stage++) {
    const started = performance.now();
    const x = centres(window[0], window[1], HEAT_COLUMNS[stage]);
    const y = centres(window[2], window[3], 0.75 * HEAT_COLUMNS[stage]);
    const heat = { x, y, radii: y.map((im) => x.map((re) => radius(re, im))) };
    if (stage === HEAT_COLUMNS.length - 1 || 4 * (performance.now() - started) > HEAT_BUDGET_MS) return heat;
    report(4 ** (stage + 1 - HEAT_COLUMNS.length), heat);
  }
}

export interface PointGrowth {
  radius: number;
  stable: boolean;
  roots: Complex[];
  ahead: number;
  infiniteMemory: boolean;
}

export function stabilityAt({ method, test }: OnTest): PointGrowth {
  const { radius, stable, roots, ahead, infiniteMemory } = growthFor(method, test);
  const [x, y] = test.z ?? [0, 0];
  return { radius: radius(x, y), stable: stable(x, y), roots: roots(x, y), ahead, infiniteMemory };
}

export const stabilitySummary = ({ method, test }: OnTest): Summary =>
  summarise(describe(method, test), growthFor(method, test), test);

export const stabilityTrial = ({ method, test, steps }: OnTest & { steps: number }): TestRun =>
  testRun(method, test, steps);

export const stabilityExact = ({ problem, steps }: { problem: ProblemInput; steps: number }): TestCurve =>
  exactCurve(problem, steps);

const MAP_SKETCH: Resolution = { columns: 10, rows: 10, refinement: 2, bisections: 1 };
const MAP_DRAWING: Resolution = { columns: 32, rows: 32, refinement: 4, bisections: 2 };

/** With α > 0 a point of the first-kind test costs several times as much. */
const SINGULAR_MAP_DRAWING: Resolution = { columns: 12, rows: 12, refinement: 3, bisections: 3 };

export function stabilityMap(
  { plane, property, fine }: { plane: ParameterPlane; property: Property; fine: boolean },
  report: Report,
): Boundary {
  const isSingular = property === "first-kind" && (plane.alpha > 0 || plane.axes.some(({ key }) => key === ALPHA_KEY));
  const drawing = isSingular ? SINGULAR_MAP_DRAWING : MAP_DRAWING;
  return mapProperty(plane, property, fine ? drawing : MAP_SKETCH, report);
}

export function stabilityProperties({
  plane,
  point,
}: {
  plane: ParameterPlane;
  point: number[];
}): Record<Property, boolean | undefined> {
  const at = (property: Property): boolean | undefined => propertyAt(plane, property, point);
  return { "zero-stable": at("zero-stable"), "a-stable": at("a-stable"), "first-kind": at("first-kind") };
}

export const stabilityRootPaths = ({
  method,
  axis,
  alpha,
}: {
  method: MethodInput;
  axis: MapAxis;
  alpha: number;
}): RootPaths => rootPaths(method, axis, alpha);

export function stabilityPeriodicity(
  { problem, method, period }: { problem: ProblemInput; method: MethodInput; period: number },
  report: Report,
): Periodicity {
  return periodicity(plan(prepare(problem), method).run(report), period);
}

export const drawKernel = ({
  problem,
  part,
  sliceAt,
}: {
  problem: ProblemInput;
  part: number;
  sliceAt: number;
}): KernelPicture => kernelPicture(prepare(problem), part, sliceAt);

interface OnProblem {
  problem: ProblemInput;
  /** For a nonlinear problem: the steady state to follow. */
  near?: number[];
}

export const stabilityLayout = ({
  problem,
  methods,
  keys,
}: OnProblem & { methods: MethodInput[]; keys: string[] }): ChartLayout => chartLayout(problem, methods, keys);

export const stabilityChart = (request: RegionRequest, report: Report): ChartRegion => chartRegion(request, report);

export const stabilityVerdict = ({ problem, methods, near }: OnProblem & { methods: MethodInput[] }): GrowthVerdict =>
  growthVerdict(problem, methods, near);

export const stabilityThresholds = ({
  plane,
  window,
  point,
}: {
  plane: ChartPlane;
  window: PlotWindow;
  point: number[];
}): Threshold[] => thresholds(plane, window, point);

export const stabilityStepLimit = ({ problem, method, near }: OnProblem & { method: MethodInput }): StepLimit =>
  stepLimit(problem, method, near);

export const stabilityDiagonal = ({ problem }: OnProblem): Complex[] => diagonalValues(prepare(problem));

/** The step of each method that has a fixed one. */
export const stabilitySteps = ({ problem, methods }: OnProblem & { methods: MethodInput[] }): (number | undefined)[] =>
  methods.map((method) => unlessRefused(() => fixedStepsOf(prepareMarching(problem), method).step));
