import { type ReactNode, useLayoutEffect, useMemo, useState } from "react";
import { widthOf } from "../../../engine/analysis/stability/boundary.ts";
import { axisFor, STEP_KEY, valuesAt, withValues } from "../../../engine/analysis/stability/chart-axis.ts";
import type { MethodFinding } from "../../../engine/analysis/stability/verdict.ts";
import type { Complex, MethodInput, ProblemInput, Study } from "../../../engine/format.ts";
import type { ListedMethod } from "../../../store/methods.ts";
import { useProblem, useStudy, withoutUndefined } from "../../../store/study.ts";
import { Notice } from "../../controls/notice.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJob } from "../../jobs/use-job.ts";
import { withSteps } from "../../methods/steps.ts";
import { Label } from "../../plot/label.tsx";
import { plain } from "../../plot/numbers.ts";
import { EXACT_SLOT } from "../../plot/style.ts";
import { Swatch } from "../../plot/swatch.tsx";
import { BoundaryTable } from "./boundary-table.tsx";
import { axisName, chartFigure } from "./chart-figure.ts";
import { ChartPoint } from "./chart-point.tsx";
import { ChartVerdict } from "./chart-verdict.tsx";
import { PlanePlot } from "./plane-plot.tsx";
import type { ModeProps } from "./settings.ts";
import { AxisSelect } from "./test-controls.tsx";
import { type Chart, type ChartState, useChart } from "./use-chart.ts";
import { resultOf } from "./use-paced-jobs.ts";
import { useRegions } from "./use-regions.ts";

/** The regions together may take about this many milliseconds of computing. */
const DRAWING_BUDGET = 1200;
/** Within this share of the window's height of the real axis, the mark snaps to it. */
const SNAP = 0.012;

export const LeftOut = ({ methods }: { methods: { slot: number; label?: string; declined?: string }[] }): ReactNode =>
  methods.map(({ slot, label, declined }) => (
    <Notice key={slot}>
      <Swatch slot={slot} /> {label} is left out. {declined}
    </Notice>
  ));

const placeInWords = (keys: string[], place: number[]): string =>
  keys.map((key, k) => `${axisName(key, keys)} = ${plain(place[k], 4)}`).join(", ");

function ChartBody({ chart, state, settings, update }: ModeProps & { chart: Chart; state: ChartState }): ReactNode {
  const { shown, verdict, isFresh, dragging, onDrag, hasPicture, onPicture, refit } = state;
  const { problem, layout, plane, window, values, place } = chart;
  const { keys } = layout;
  const stepAxis = keys.indexOf(STEP_KEY);
  const [held, setHeld] = useState<number[]>();
  const fixed = shown.filter(({ method }) => method.id !== "automatic");
  const subjects = [
    undefined,
    ...fixed.map(({ method }) => (stepAxis < 0 ? method : withoutUndefined({ ...method, steps: undefined }))),
  ];
  const findingOf = (listed: ListedMethod): MethodFinding | undefined => verdict?.methods[shown.indexOf(listed)];
  const labelOf = (listed: ListedMethod): string => {
    const { label = listed.method.id, step } = findingOf(listed) ?? {};
    return step && stepAxis < 0 ? `${label}, h = ${plain(step, 3)}` : label;
  };
  const names = [
    { label: "your equation", slot: EXACT_SLOT },
    ...fixed.map((listed) => ({ label: labelOf(listed), slot: listed.slot })),
  ];
  const budget = Math.round(DRAWING_BUDGET / subjects.length);
  const { regions, sketches, drawings } = useRegions(
    "stabilityChart",
    names,
    subjects.map((method) => (hasPicture || !method ? { plane, window, method, budget: 0 } : undefined)),
    hasPicture ? { budget } : undefined,
  );
  const isFirstDone = !hasPicture && sketches.upToDate;
  useLayoutEffect(() => void (isFirstDone && onPicture()), [isFirstDone, onPicture]);

  const [x, y] = (dragging && held) || place;
  const point = settings.chartPoint;
  const figure = useMemo(
    () => chartFigure({ keys, window, equation: regions[0].outline, methods: regions.slice(1), place: [x, y], point }),
    [keys, window, regions, x, y, point],
  );
  const problemAt = (at: number[]): ProblemInput => withValues(problem, valuesAt(values, keys, at));
  const hasSteps = (listed: ListedMethod): boolean => findingOf(listed)?.step !== undefined;
  const stepsAt = (at: number[]): number =>
    Math.round(verdict!.length / Math.max(at[stepAxis], widthOf(window, stepAxis) * SNAP));
  const methodAt = (listed: ListedMethod, at: number[]): MethodInput =>
    stepAxis >= 0 && hasSteps(listed) ? withSteps(listed.method, stepsAt(at), undefined) : listed.method;
  const snapped = (at: number[]): number[] =>
    at.map((value, k) => (axisFor(keys[k]).isImaginary && Math.abs(value) < SNAP * widthOf(window, k) ? 0 : value));
  const adopt = (at: number[]): void => {
    setHeld(at);
    const methodsOf = (study: Study): MethodInput[] =>
      study.methods.map((method, index) => {
        const listed = shown.find((each) => each.index === index);
        return listed ? methodAt(listed, at) : method;
      });
    useStudy.getState().edit((study) => ({ ...study, problem: problemAt(at), methods: methodsOf(study) }), "chart");
    if (layout.factor) update({ chartAxes: keys, chartWindow: window });
  };
  const leftOut = fixed
    .map((listed) => ({ slot: listed.slot, ...findingOf(listed) }))
    .filter(({ declined, step }) => declined && !step);

  return (
    <>
      <div className="stability-room">
        <div className="stability-layout">
          <PlanePlot
            name="Stability of your equation"
            figure={figure}
            centre={place}
            canFit={settings.chartWindow.length > 0}
            onWindow={(next) => {
              update({ chartAxes: keys, chartWindow: next });
              if (next.length === 0) refit();
            }}
            onClick={(at) => update({ chartAxes: keys, chartPoint: snapped(at) })}
            readout={(at) => <Label text={placeInWords(keys, at)} />}
            mark={{
              place: [x, y],
              label: `Your values: ${placeInWords(keys, place)}`,
              // Putting the factor into the equation begins a new chart, which must wait for the end of the drag.
              onMove: (at) => (layout.factor && dragging ? setHeld : adopt)(snapped(at)),
              onDrag: (isDragging) => {
                if (layout.factor && held && !isDragging) adopt(held);
                setHeld(undefined);
                onDrag(isDragging);
              },
            }}
          />
          <div className="stability-side">
            {point.length > 0 ? (
              <ChartPoint
                problem={problemAt(point)}
                methods={shown
                  .filter(hasSteps)
                  .map((listed) => ({ slot: listed.slot, method: methodAt(listed, point) }))}
                near={plane.near}
                heading={placeInWords(keys, point)}
                onAdopt={() => {
                  adopt(point);
                  update({ chartPoint: [] });
                }}
                onClose={() => update({ chartPoint: [] })}
              />
            ) : (
              verdict && (
                <ChartVerdict {...{ chart, verdict, shown }} isIdle={isFresh && !dragging && sketches.upToDate} />
              )
            )}
            {point.length === 0 && (
              <p className="muted">
                {layout.factor && (
                  <Label
                    text={`No parameter bears on the stability, so the chart puts in a factor ${axisName(layout.factor.name)}. `}
                  />
                )}
                Hatching shows where your equation is stable, and colour where a method is. Drag the mark, or click a
                point for its roots and a run.
              </p>
            )}
            <JobStatus jobs={drawings} />
          </div>
        </div>
      </div>
      <LeftOut methods={leftOut} />
      <BoundaryTable regions={regions} axes={keys.map((key) => axisName(key, keys))} />
    </>
  );
}

type Props = ModeProps & {
  /** What to show where the equation has no chart, given the values K(t, t). */
  instead(diagonal: Complex[]): ReactNode;
};

function NoChart({ reason, instead }: Pick<Props, "instead"> & { reason: string }): ReactNode {
  const diagonal = resultOf(useJob("stabilityDiagonal", { problem: useProblem() }));
  return (
    <>
      <Notice>
        {reason} Here instead are the methods' regions on the basic test equation.
        {Boolean(diagonal?.length) && (
          <Label text=" The dots are the path of $h K(t, t)$ over the domain: a heuristic, since it leaves out the kernel's memory." />
        )}
      </Notice>
      {instead(diagonal ?? NONE)}
    </>
  );
}

const NONE: Complex[] = [];

/** The stability of the study's own equation, and of its methods on it. */
export function ChartPanel({ chooser, instead, ...mode }: Props): ReactNode {
  const state = useChart(mode.settings);
  const { chart, layoutJob } = state;
  const { error } = layoutJob;
  const { keys = [], choices = [] } = chart?.layout ?? {};
  const options = choices.map((value) => ({ value, label: value === STEP_KEY ? "the step h" : axisName(value, keys) }));
  const choose = (chartAxes: string[]): void => mode.update({ chartAxes, chartWindow: [], chartPoint: [] });
  return (
    <>
      <div className="toolbar">
        {chooser}
        {keys.map((_, k) => (
          <AxisSelect key={k} axis={k} keys={keys} options={options} onChange={choose} />
        ))}
      </div>
      {chart && <ChartBody key={keys.join()} {...{ chart, state, ...mode }} />}
      {error?.kind === "not-applicable" && <NoChart reason={error.message} instead={instead} />}
      {error && ["input", "limit", "failed"].includes(error.kind) && <Notice tone="warning">{error.message}</Notice>}
      {!chart && <JobStatus jobs={layoutJob} />}
    </>
  );
}
