import { boundaryRows, type PlotWindow, REGION_DRAWING, traceBoundary } from "../engine/analysis/stability/boundary.ts";
import { chooseWindow } from "../engine/analysis/stability/bounds.ts";
import { chartRegion } from "../engine/analysis/stability/chart.ts";
import { axisFor, STEP_KEY, withFactor } from "../engine/analysis/stability/chart-axis.ts";
import { type ChartLayout, chartLayout } from "../engine/analysis/stability/chart-layout.ts";
import { growthFor } from "../engine/analysis/stability/radius.ts";
import { equationIsStable } from "../engine/analysis/stability/test-equation.ts";
import { type Finding, growthVerdict } from "../engine/analysis/stability/verdict.ts";
import { VolterraError } from "../engine/errors.ts";
import { type Cell, toCsv } from "../engine/files/csv.ts";
import type { MethodInput, StabilityTest } from "../engine/format.ts";
import { toDigits } from "../engine/numerics/numbers.ts";
import { type StabilityCommand, UsageError } from "./arguments.ts";
import { eachThatApplies, type LoadedStudy, loadStudy, type ReportLine } from "./study.ts";

const EQUATION = "equation";

function onTest(study: LoadedStudy, test: StabilityTest, given: PlotWindow | undefined, report: ReportLine): Cell[][] {
  const growths = eachThatApplies(study, report, (method, label) => ({ label, growth: growthFor(method, test) }));
  if (growths.length === 0)
    throw new VolterraError("not-applicable", `No method of the study has a region on the ${test.id} test.`);
  const window =
    given ??
    chooseWindow(
      growths.map(({ growth }) => growth),
      test,
    );
  return [
    ["region", "curve", ...(test.id === "convolution" ? ["h*lambda", "h^2*mu"] : ["Re z", "Im z"])],
    ...boundaryRows(
      EQUATION,
      traceBoundary((x, y) => equationIsStable(test, x, y), window, REGION_DRAWING),
    ),
    ...growths.flatMap(({ label, growth }) =>
      boundaryRows(label, traceBoundary(growth.stable, window, REGION_DRAWING)),
    ),
  ];
}

function inWords({ spectrum, declined }: Finding): string {
  if (!spectrum) return declined!;
  const rate = toDigits(spectrum.rate, 7);
  return `${rate > 0 ? "Unstable" : "Stable"}: the growth rate is ${spectrum.isBound ? "at most " : ""}${rate}.`;
}

function onChart(study: LoadedStudy, layout: ChartLayout, window: PlotWindow, report: ReportLine): Cell[][] {
  const { factor, keys, values, near } = layout;
  const problem = withFactor(study.problem, factor);
  if (factor) report(`No parameter bears on the stability, so a factor is put in: ${factor.equations.join("; ")}`);
  const verdict = growthVerdict(problem, study.methods);
  if (verdict.steady)
    report(`${EQUATION}: It is linearised at the steady state ${JSON.stringify(verdict.steady.named)}.`);
  report(`${EQUATION}: ${inWords(verdict.equation)}`);
  const rowsOf = (label: string, method?: MethodInput): Cell[][] => {
    const region = chartRegion({ plane: { problem, keys, values, near }, window, method, budget: Infinity });
    return [...boundaryRows(label, region), ...boundaryRows(`${label} (undecided)`, region.undecided)];
  };
  const methods = eachThatApplies(study, report, (method, label, k) => {
    const rows = rowsOf(label, method);
    report(`${label}: ${inWords(verdict.methods[k])}`);
    return rows;
  });
  const headings = keys.map(axisFor).map(({ key, parameter, isImaginary }) => {
    if (key === STEP_KEY) return "h";
    return isImaginary ? `Im ${parameter}` : keys.includes(`${key}.im`) ? `Re ${parameter}` : key;
  });
  return [["region", "curve", ...headings], ...rowsOf(EQUATION), ...methods.flat()];
}

/** The boundaries of the stable regions as CSV: in the plane of the study's own parameters, or on a test equation. */
export async function stabilityCsv(request: StabilityCommand, report: ReportLine): Promise<string> {
  const { axes = [], window, test } = request;
  const study = await loadStudy(request, report);
  if (test) return toCsv(onTest(study, test, window, report));
  const keys = axes.map((name) => (name === "step" && !study.problem.parameters?.step ? STEP_KEY : name));
  let layout: ChartLayout;
  try {
    layout = chartLayout(study.problem, study.methods, keys);
  } catch (error) {
    if (!(error instanceof VolterraError) || error.kind !== "not-applicable" || axes.length > 0) throw error;
    report(`${error.message} These are the regions on the basic test equation.`);
    return toCsv(onTest(study, { id: "basic" }, window, report));
  }
  if (keys.length > 0 && String(keys) !== String(layout.keys))
    throw new UsageError(`--axes takes two of ${layout.choices.join(", ").replace(STEP_KEY, "step")}.`);
  return toCsv(onChart(study, layout, window ?? layout.window, report));
}
