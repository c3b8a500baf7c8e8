import { type ReactNode, useMemo } from "react";
import { withParameter } from "../../../engine/analysis/stability/option-parameter.ts";
import type { RootPaths } from "../../../engine/analysis/stability/root-paths.ts";
import { modulus } from "../../../engine/numerics/special/elementary.ts";
import { replaceMethod } from "../../../store/methods.ts";
import { Select } from "../../controls/select.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJob, useJobs } from "../../jobs/use-job.ts";
import { DataTable } from "../../plot/data-table.tsx";
import type { Figure, Trace } from "../../plot/figure.ts";
import { plain, significant } from "../../plot/numbers.ts";
import { Plot } from "../../plot/plot.tsx";
import { currentValue, FocusControls, useSteadyRange } from "./focus-controls.tsx";
import { axisOf } from "./map-axes.ts";
import { INFINITE_MEMORY } from "./point-panel.tsx";
import { cross, SMALL_TYPE } from "./region-figure.ts";
import { rootsFigure } from "./roots-figure.ts";
import { RootsTable } from "./roots-table.tsx";
import { toPixel } from "./settings.ts";
import { ROOT_CONDITIONS } from "./summary-table.tsx";
import { TrialPlot } from "./trial-plot.tsx";
import { resultOf } from "./use-paced-jobs.ts";
import { useRoots } from "./use-roots.ts";
import type { PanelProps } from "./use-subjects.ts";

/** A root at 0 is computed as rounding error, which stays below this. */
const ROUNDING = 1e-13;
const fourDigits = (value: number): string => (value < ROUNDING ? "0" : significant(value, 4));
const COLUMNS = [
  { name: "method" },
  { name: "stable" },
  { name: "radius", format: fourDigits },
  { name: "Σ|root|²", format: fourDigits },
];
/** The curves rise without bound where a leading weight vanishes, and only their low parts matter. */
const HIGHEST_SHOWN = 3;

function sweepFigure({ values, radii, norms, optimum }: RootPaths, label: string, value: number): Figure {
  const line = (y: number[], name: string, style: Trace["line"]): Trace => ({
    x: values,
    y,
    name,
    mode: "lines",
    line: { ...style, width: 1.5 },
  });
  const across = { xref: "paper", x0: 0, x1: 1, y0: 1, y1: 1 } as const;
  const up = { yref: "paper", y0: 0, y1: 1, x0: value, x1: value } as const;
  return {
    traces: [
      line(radii, "radius", { color: "ink" }),
      ...(norms.some(Number.isFinite) ? [line(norms, "Σ|root|²", { color: "muted", dash: "dot" })] : []),
      ...(optimum ? [cross([optimum.value, optimum.norm])] : []),
    ],
    layout: {
      xaxis: { title: { text: label, standoff: 2 } },
      yaxis: { range: [0, Math.max(HIGHEST_SHOWN, 1.5 * (optimum?.norm ?? 0))] },
      shapes: [across, up].map((ends) => ({ type: "line", ...ends, line: { color: "muted", width: 0.75 } })),
      template: SMALL_TYPE,
      margin: { l: 32, r: 12, t: 4, b: 42 },
    },
  };
}

export function FirstKindPanel(props: PanelProps): ReactNode {
  const { subjects, focus, test, settings, update } = props;
  const { roots, upToDate } = useRoots(subjects, test);
  const summaries = useJobs(
    "stabilitySummary",
    subjects.map(({ method }) => (upToDate ? { method, test } : undefined)),
  );
  const parameters = focus.parameters.filter(({ integer }) => !integer);
  const parameter = parameters.find(({ key }) => key === settings.axes[0]) ?? parameters.at(0);
  const range = useSteadyRange(parameter);
  // The paths are the same wherever on them the method is, so moving along them must not ask for them again.
  const sweep = useJob(
    "stabilityRootPaths",
    parameter && {
      method: withParameter(focus.method, parameter, 0),
      axis: axisOf(parameter, range),
      alpha: test.alpha ?? 0,
    },
  );
  const paths = parameter && resultOf(sweep);
  const label = parameter?.label ?? "";
  const value = parameter ? currentValue(focus, parameter) : 0;
  const name = `paths as ${label} goes from ${plain(range[0])} to ${plain(range[1])}`;
  const figure = useMemo(
    () => rootsFigure(roots, { named: true, paths: paths && { name, path: paths.paths } }),
    [roots, paths, name],
  );
  const curves = useMemo(() => paths && sweepFigure(paths, label, value), [paths, label, value]);
  const rows = useMemo(
    () =>
      subjects.map(({ label: name, slot }, k) => {
        const growth = roots.find((entry) => entry.slot === slot)?.growth;
        const summary = resultOf(summaries[k]);
        const norm =
          growth?.infiniteMemory === false
            ? growth.roots.reduce((sum, root) => sum + modulus(root) ** 2, 0)
            : undefined;
        return [name, summary ? ROOT_CONDITIONS[summary.roots] : "…", growth?.radius, norm];
      }),
    [subjects, roots, summaries],
  );
  const sweepTable = useMemo(
    () => ({
      columns: [label, "radius", "Σ|root|²"].map((name) => ({ name })),
      rows: paths?.values.map((at, k) => [at, paths.radii[k], paths.norms[k]]) ?? [],
    }),
    [paths, label],
  );
  const adopt = (to: number): void =>
    parameter && replaceMethod(focus.index, withParameter(focus.method, parameter, to));
  const optimum = paths?.optimum;

  return (
    <>
      <JobStatus jobs={[sweep, ...summaries]} />
      <div className="stability-layout">
        <div className="stability-main">
          <Plot name="Roots of the first-kind test against the unit circle" figure={figure} />
        </div>
        <div className="stability-side">
          <FocusControls {...props} />
          {parameter && parameters.length > 1 && (
            <Select
              label="Paths along"
              value={parameter.key}
              options={parameters.map((entry) => ({ value: entry.key, label: entry.label }))}
              onChange={(key) => update({ axes: [key], ranges: [] })}
            />
          )}
          {curves && (
            <Plot
              name={`Radius against ${label}`}
              figure={curves}
              stale={sweep.stale}
              small
              onClick={({ x }) => adopt(toPixel(x, range[1] - range[0]))}
            />
          )}
          {optimum && (
            <button type="button" className="link" onClick={() => adopt(optimum.value)}>
              Take the least Σ|root|², {fourDigits(optimum.norm)}, at {label} = {plain(optimum.value, 5)}
            </button>
          )}
          <TrialPlot subjects={subjects} test={test} roots={upToDate ? roots : undefined} />
        </div>
      </div>
      <DataTable
        name="Stability summary"
        columns={COLUMNS}
        rows={rows}
        slots={subjects.map(({ slot }) => slot)}
        note={
          test.alpha
            ? INFINITE_MEMORY
            : "The step does not matter here. “Weakly” means a simple root on the circle: errors are never damped."
        }
      />
      <RootsTable name="Roots" methods={roots} />
      {paths && <DataTable name={`Radius against ${label}`} {...sweepTable} folded />}
    </>
  );
}
