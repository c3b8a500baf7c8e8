import { type ReactNode, useLayoutEffect, useMemo, useState } from "react";
import { axisFor, STEP_KEY, valuesAt, withValues } from "../../../engine/analysis/stability/chart-axis.ts";
import type { GrowthVerdict } from "../../../engine/analysis/stability/verdict.ts";
import type { Complex, MethodInput, ProblemInput, Study } from "../../../engine/format.ts";
import { type ListedMethod, useShownMethods } from "../../../store/methods.ts";
import { useProblem, useStudy, withoutUndefined } from "../../../store/study.ts";
import { Notice } from "../../controls/notice.tsx";
import { Select } from "../../controls/select.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJob, useJobs } from "../../jobs/use-job.ts";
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
import { type Chart, useChart } from "./use-chart.ts";
import { resultOf, usePacedJobs } from "./use-paced-jobs.ts";
import { useRegions } from "./use-regions.ts";

/** The regions together may take about this many milliseconds of computing. */
const DRAWING_BUDGET = 1200;
/** Within this share of the window's height of the real axis, the mark snaps to it. */
const SNAP = 0.012;

interface BodyProps extends ModeProps {
  chart: Chart;
  shown: ListedMethod[];
  verdict?: GrowthVerdict;
  isFresh: boolean;
  dragging: boolean;
  onDrag(dragging: boolean): void;
  hasPicture: boolean;
  onPicture(): void;
  refit(): void;
}

const placeInWords = (keys: string[], place: number[]): string =>
  keys.map((key, k) => `${axisName(key, keys)} = ${plain(place[k], 4)}`).join(", ");

function ChartBody({
  chart,
  shown,
  verdict,
  isFresh,
  dragging,
  onDrag,
  hasPicture,
  onPicture,
  refit,
  settings,
  update,
}: BodyProps): ReactNode {
  const { problem, layout, plane, window, values, place } = chart;
  const { keys } = layout;
  const stepAxis = keys.indexOf(STEP_KEY);
  const [held, setHeld] = useState<number[]>();
  const fixed = shown.filter(({ method }) => method.id !== "automatic");
  const subjects = [
    undefined,
    ...fixed.map(({ method }) => (stepAxis < 0 ? method : withoutUndefined({ ...method, steps: undefined }))),
  ];
  const sketches = usePacedJobs(
    "stabilityChart",
    subjects.map((method) => (hasPicture || !method ? { plane, window, method, budget: 0 } : undefined)),
  );
  const isFirstDone = !hasPicture && sketches.upToDate;
  useLayoutEffect(() => void (isFirstDone && onPicture()), [isFirstDone, onPicture]);
  const budget = Math.round(DRAWING_BUDGET / subjects.length);
  const drawings = useJobs(
    "stabilityChart",
    subjects.map((method) => (hasPicture && sketches.upToDate ? { plane, window, method, budget } : undefined)),
    { scan: true },
  );
  const labelOf = (listed: ListedMethod): string => {
    const { label = listed.method.id, step } = verdict?.methods[shown.indexOf(listed)] ?? {};
    return step && stepAxis < 0 ? `${label}, h = ${plain(step, 3)}` : label;
  };
  const names = [
    { label: "your equation", slot: EXACT_SLOT },
    ...fixed.map((listed) => ({ label: labelOf(listed), slot: listed.slot })),
  ];
  const regions = useRegions(names, sketches.jobs, drawings);

  const [x, y] = (dragging && held) || place;
  const point = settings.chartPoint;
  const figure = useMemo(
    () => chartFigure({ keys, window, equation: regions[0].outline, methods: regions.slice(1), place: [x, y], point }),
    [keys, window, regions, x, y, point],
  );
  const problemAt = (at: number[]): ProblemInput => withValues(problem, valuesAt(values, keys, at));
  const hasSteps = (listed: ListedMethod): boolean => verdict?.methods[shown.indexOf(listed)]?.step !== undefined;
  const methodAt = (listed: ListedMethod, at: number[]): MethodInput =>
    stepAxis >= 0 && hasSteps(listed)
      ? withSteps(
          listed.method,
          Math.round(
            verdict!.length / Math.max(at[stepAxis], (window[2 * stepAxis + 1] - window[2 * stepAxis]) * SNAP),
          ),
          undefined,
        )
      : listed.method;
  const snapped = (at: number[]): number[] =>
    at.map((value, k) =>
      axisFor(keys[k]).isImaginary && Math.abs(value) < SNAP * (window[2 * k + 1] - window[2 * k]) ? 0 : value,
    );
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
  const leftOut = shown.flatMap((listed, k) => {
    const { step, label, declined } = verdict?.methods[k] ?? {};
    return declined && !step && fixed.includes(listed) ? [{ slot: listed.slot, label, declined }] : [];
  });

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
      {leftOut.map(({ slot, label, declined }) => (
        <Notice key={slot}>
          <Swatch slot={slot} /> {label} is left out. {declined}
        </Notice>
      ))}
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
  const shown = useShownMethods();
  const [dragging, setDragging] = useState(false);
  // The equation's sketch goes first and alone. Other jobs would wake a cold worker, and take the cores from it.
  const [hasPicture, setHasPicture] = useState(false);
  const { chart, layoutJob, ...state } = useChart(
    mode.settings,
    shown.map(({ method }) => method),
    dragging,
    hasPicture,
  );
  const { error } = layoutJob;
  const { keys = [], choices = [] } = chart?.layout ?? {};
  const choose = (k: number, key: string): void =>
    mode.update({
      chartAxes: keys.includes(key) ? keys.toReversed() : keys.with(k, key),
      chartWindow: [],
      chartPoint: [],
    });
  return (
    <>
      <div className="toolbar">
        {chooser}
        {keys.map((key, k) => (
          <Select
            key={k}
            label={["Across", "Up"][k]}
            value={key}
            options={choices.map((value) => ({
              value,
              label: value === STEP_KEY ? "the step h" : axisName(value, keys),
            }))}
            onChange={(next) => next !== key && choose(k, next)}
          />
        ))}
      </div>
      {chart && (
        <ChartBody
          key={keys.join()}
          {...{ chart, shown, dragging, hasPicture, ...state, ...mode }}
          onDrag={setDragging}
          onPicture={() => setHasPicture(true)}
        />
      )}
      {error?.kind === "not-applicable" && <NoChart reason={error.message} instead={instead} />}
      {error && ["input", "limit", "failed"].includes(error.kind) && <Notice tone="warning">{error.message}</Notice>}
      {!chart && <JobStatus jobs={layoutJob} />}
    </>
  );
}
