/** The chart of the study's own equation: its axes and bounds, and where the sliders stand in it. */
import { useMemo, useReducer, useState } from "react";
import type { PlotWindow } from "../../../engine/analysis/stability/boundary.ts";
import {
  axisFor,
  type ParameterValues,
  valuesAt,
  withFactor,
  withValues,
} from "../../../engine/analysis/stability/chart-axis.ts";
import type { ChartLayout } from "../../../engine/analysis/stability/chart-layout.ts";
import type { ChartPlane } from "../../../engine/analysis/stability/chart-plane.ts";
import type { GrowthVerdict } from "../../../engine/analysis/stability/verdict.ts";
import type { ProblemInput } from "../../../engine/format.ts";
import { toDigits } from "../../../engine/numerics/numbers.ts";
import { type ListedMethod, useShownMethods } from "../../../store/methods.ts";
import { useProblem, useStudy } from "../../../store/study.ts";
import { jobKey } from "../../../worker/job-key.ts";
import { type JobState, useJob } from "../../jobs/use-job.ts";
import { holds } from "./plane-plot.tsx";
import type { StabilitySettings } from "./settings.ts";
import { resultOf, usePacedJobs } from "./use-paced-jobs.ts";

/** A steady state is followed from so few digits, so that a small move of a slider does not compute the chart again. */
const STATE_DIGITS = 2;

export interface Chart {
  /** With the factor, where one was put in. */
  problem: ProblemInput;
  layout: ChartLayout;
  plane: ChartPlane;
  window: PlotWindow;
  values: ParameterValues;
  /** Where the sliders stand. */
  place: number[];
}

export interface ChartState {
  shown: ListedMethod[];
  chart?: Chart;
  layoutJob: JobState<ChartLayout>;
  verdict?: GrowthVerdict;
  /** The verdict is on the study as it now stands. */
  isFresh: boolean;
  refit(): void;
  dragging: boolean;
  onDrag(dragging: boolean): void;
  /** The equation's sketch goes first and alone. Other jobs would wake a cold worker, and take the cores from it. */
  hasPicture: boolean;
  onPicture(): void;
}

export function useChart({ chartAxes, chartWindow }: StabilitySettings): ChartState {
  const shown = useShownMethods();
  const methods = shown.map(({ method }) => method);
  const [dragging, onDrag] = useState(false);
  const [hasPicture, onPicture] = useReducer(() => true, false);
  const typed = useProblem();
  const opened = useStudy((state) => state.opened);
  // The layout is chosen for the study as it was, and stays while sliders move within it.
  const names = Object.keys(typed.parameters ?? {});
  const shape = jobKey("", [opened, { ...typed, parameters: names }, methods.map(({ id }) => id)]);
  const [anchor, setAnchor] = useState({ shape, problem: typed, methods, keys: chartAxes });
  const layoutJob = useJob(
    "stabilityLayout",
    { problem: anchor.problem, methods: anchor.methods, keys: anchor.keys },
    { urgent: true },
  );
  const layout = layoutJob.stale || anchor.shape !== shape ? undefined : resultOf(layoutJob);
  const problem = useMemo(() => withFactor(typed, layout?.factor), [typed, layout]);
  const [near, setNear] = useState<{ layout?: ChartLayout; state?: number[] }>({});
  const followed = (near.layout === layout && near.state) || layout?.near;
  const verdicts = usePacedJobs("stabilityVerdict", [
    layout && hasPicture ? { problem, methods, near: dragging ? followed : undefined } : undefined,
  ]);
  const verdict = resultOf(verdicts.jobs[0]);
  const isFresh = verdicts.upToDate && layout !== undefined && hasPicture;
  const state = isFresh && !dragging ? verdict?.steady?.components : undefined;
  const rough = (list?: number[]): number[] | undefined => list?.map((x) => toDigits(x, STATE_DIGITS));
  if (state && String(rough(state)) !== String(rough(followed))) setNear({ layout, state });

  const refit = (keys = layout?.keys ?? chartAxes): void => setAnchor({ shape, problem: typed, methods, keys });
  const isRechosen =
    ![anchor.keys, layout?.keys].some((keys) => String(keys) === String(chartAxes)) && chartAxes.length > 0;
  if (anchor.shape !== shape || isRechosen || (layoutJob.error && anchor.problem !== typed)) refit(chartAxes);
  const common = { shown, layoutJob, isFresh, refit, dragging, onDrag, hasPicture, onPicture };
  if (!layout) return common;

  const { keys } = layout;
  const values = Object.fromEntries(
    Object.entries(layout.values).map(([name, last]): [string, [number, number]] => {
      const value = problem.parameters?.[name];
      return [name, typeof value === "number" ? [value, 0] : (verdict?.values[name] ?? last)];
    }),
  );
  const step = verdict?.methods.find((method) => method.step)?.step;
  const place = keys
    .map(axisFor)
    .map(({ parameter, isImaginary }) => (parameter ? values[parameter][isImaginary ? 1 : 0] : (step ?? NaN)));
  const window = (chartWindow.length > 0 ? chartWindow : layout.window) as PlotWindow;
  const hasLeft =
    isFresh && !dragging && chartWindow.length === 0 && !place.some(Number.isNaN) && !holds(window, place);
  if (hasLeft && jobKey("", [anchor.problem, anchor.methods]) !== jobKey("", [typed, methods])) refit();
  // The chart is the same wherever on it the sliders stand, so moving them must not ask for it again.
  const moved = valuesAt(values, keys, [0, 0]);
  const asChosen = Object.fromEntries(Object.keys(moved).map((name) => [name, layout.values[name]]));
  const plane = { problem: withValues(problem, asChosen), keys, values: moved, near: rough(followed) };
  return { ...common, chart: { problem, layout, plane, window, values, place }, verdict };
}
