import { type ReactNode, useMemo, useState } from "react";
import type { PlotWindow } from "../../../engine/analysis/stability/boundary.ts";
import { useProblem } from "../../../store/study.ts";
import { Check } from "../../controls/check.tsx";
import { Notice } from "../../controls/notice.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJob, useJobs } from "../../jobs/use-job.ts";
import type { Trace } from "../../plot/figure.ts";
import { plain } from "../../plot/numbers.ts";
import { slotTrace } from "../../plot/style.ts";
import { extent } from "../common/axes.ts";
import { BoundaryTable } from "./boundary-table.tsx";
import { FocusControls } from "./focus-controls.tsx";
import { PinButton, PinList, withPins } from "./pins.tsx";
import { PlanePlot } from "./plane-plot.tsx";
import { ChosenPoint, ChosenPointFields } from "./point-panel.tsx";
import { RadiusReadout } from "./radius-readout.tsx";
import { equationOutline, regionFigure } from "./region-figure.ts";
import { TESTS } from "./settings.ts";
import { SummaryTable } from "./summary-table.tsx";
import { resultOf, usePacedJobs } from "./use-paced-jobs.ts";
import { useRegions } from "./use-regions.ts";
import type { PanelProps } from "./use-subjects.ts";

/** The least window that holds another and has equal scales in a frame of this shape. */
function filling([left, right, bottom, top]: number[], aspect: number): PlotWindow {
  const half = Math.max(right - left, (top - bottom) / aspect) / 2;
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  return [x - half, x + half, y - aspect * half, y + aspect * half];
}

/** The path of hK(t, t) for each method's own step. */
function useDiagonalTraces({ subjects, diagonal }: PanelProps): Trace[] {
  const problem = useProblem();
  const { data } = useJob(
    "stabilitySteps",
    diagonal?.length ? { problem, methods: subjects.map(({ method }) => method) } : undefined,
  );
  return useMemo(
    () =>
      subjects.flatMap(({ slot }, k): Trace[] => {
        const step = data?.[k];
        if (!step || !diagonal?.length) return [];
        const [x, y] = (["re", "im"] as const).map((part) => diagonal.map((value) => step * value[part]));
        const marker = { ...slotTrace(slot).marker, size: 5 };
        return [{ x, y, mode: "markers", marker, name: `$h K(t, t)$ with h = ${plain(step, 3)}` }];
      }),
    [subjects, diagonal, data],
  );
}

export function RegionPanel(props: PanelProps): ReactNode {
  const { subjects, focus, test, settings, update } = props;
  const { point, heat: showsHeat } = settings;
  // The bounds hold still under a point that is being dragged, so that it is the region which is seen to move.
  const [dragging, setDragging] = useState(false);
  const [aspect, setAspect] = useState<number>();
  const drawn = withPins(props);
  const extra = useDiagonalTraces(props);
  const isChosen = settings.window.length > 0;
  const cases = drawn.map(({ method, test }) => ({ method, test }));
  const reals = extent(extra.flatMap(({ x }) => x as number[]));
  const fitted = usePacedJobs("stabilityWindow", [isChosen || dragging ? undefined : { cases, test, reals }]);
  const [left, right, bottom, top] = isChosen ? settings.window : (fitted.jobs[0].data ?? []);
  const window = useMemo((): PlotWindow | undefined => {
    if (left === undefined) return undefined;
    return aspect && test.id !== "convolution"
      ? filling([left, right, bottom, top], aspect)
      : [left, right, bottom, top];
  }, [left, right, bottom, top, aspect, test.id]);

  const { regions, sketches, drawings } = useRegions(
    "stabilityRegion",
    drawn,
    cases.map((each) => window && { ...each, window, fine: false }),
    fitted.upToDate ? { fine: true } : undefined,
  );
  const atRest = sketches.upToDate && fitted.upToDate ? window : undefined;
  const heat = useJob(
    "stabilityHeat",
    showsHeat && atRest ? { method: focus.method, test, window: atRest } : undefined,
  );
  const summaries = useJobs(
    "stabilitySummary",
    subjects.map(({ method }) => (atRest && !dragging ? { method, test } : undefined)),
  );

  const equation = useMemo(() => window && equationOutline(test, window), [test, window]);
  const heatData = showsHeat ? resultOf(heat) : undefined;
  const figure = useMemo(
    () => window && equation && regionFigure({ test, window, equation, regions, heat: heatData, point, extra }),
    [test, window, equation, regions, heatData, point, extra],
  );
  const jobs = [...fitted.jobs, ...sketches.jobs, ...drawings, heat, ...summaries];
  const refusal = sketches.jobs.find(({ error }) => error?.kind === "limit")?.error;

  return (
    <>
      <div className="stability-room">
        <div className="stability-layout">
          {figure && (
            <PlanePlot
              name={`Stability regions on the ${TESTS[test.id].name} test`}
              figure={figure}
              centre={point}
              canFit={isChosen}
              onWindow={(next) => update({ window: next })}
              onClick={(place) => update({ point: place })}
              onAspect={setAspect}
              readout={(z) => <RadiusReadout {...props} z={z} />}
            />
          )}
          {point.length > 0 && (
            <div className="stability-side">
              <ChosenPoint {...props} />
              <button type="button" className="link" onClick={() => update({ point: [] })}>
                Close this point
              </button>
            </div>
          )}
        </div>
        <div className="stability-tools">
          <FocusControls {...props} onDrag={setDragging} />
          <ChosenPointFields {...props} />
          <Check label="Heat map" checked={showsHeat} onChange={(checked) => update({ heat: checked })} />
          <PinButton {...props} />
        </div>
        <PinList {...props} />
      </div>
      <JobStatus jobs={jobs} />
      <p className="muted stability-hint">
        A method is stable where the plane has its colour. Click a point to see its eigenvalues and a run on that
        equation. Drag to pan; pinch, or scroll with Ctrl held, to zoom.
      </p>
      {refusal && <Notice tone="warning">{refusal.message}</Notice>}
      <SummaryTable subjects={subjects} test={test} jobs={summaries} />
      <BoundaryTable regions={regions} axes={TESTS[test.id].axes} />
    </>
  );
}
