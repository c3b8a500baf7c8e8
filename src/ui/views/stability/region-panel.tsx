import { type ReactNode, useMemo, useState } from "react";
import type { PlotWindow } from "../../../engine/analysis/stability/boundary.ts";
import { Check } from "../../controls/check.tsx";
import { Notice } from "../../controls/notice.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJob, useJobs } from "../../jobs/use-job.ts";
import { BoundaryTable } from "./boundary-table.tsx";
import { FocusControls } from "./focus-controls.tsx";
import { PointPanel } from "./point-panel.tsx";
import { equationOutline, regionFigure } from "./region-figure.ts";
import { RegionPlot } from "./region-plot.tsx";
import { TESTS } from "./settings.ts";
import { SummaryTable } from "./summary-table.tsx";
import { resultOf, usePacedJobs } from "./use-paced-jobs.ts";
import { useRegions } from "./use-regions.ts";
import type { PanelProps } from "./use-subjects.ts";

export function RegionPanel(props: PanelProps): ReactNode {
  const { subjects, focus, test, settings, update } = props;
  const { point, heat: showsHeat } = settings;
  // The bounds hold still under a point that is being dragged, so that it is the region which is seen to move.
  const [dragging, setDragging] = useState(false);
  const methods = subjects.map(({ method }) => method);
  const isChosen = settings.window.length > 0;
  const fitted = usePacedJobs("stabilityWindow", [isChosen || dragging ? undefined : { methods, test }]);
  const [left, right, bottom, top] = isChosen ? settings.window : (fitted.jobs[0].data ?? []);
  const window = useMemo(
    (): PlotWindow | undefined => (left === undefined ? undefined : [left, right, bottom, top]),
    [left, right, bottom, top],
  );

  const sketches = usePacedJobs(
    "stabilityRegion",
    methods.map((method) => window && { method, test, window, fine: false }),
  );
  const atRest = sketches.upToDate && fitted.upToDate && window ? { test, window } : undefined;
  const drawings = useJobs(
    "stabilityRegion",
    methods.map((method) => atRest && { method, ...atRest, fine: true }),
  );
  const heat = useJob("stabilityHeat", showsHeat && atRest ? { method: focus.method, ...atRest } : undefined);
  const summaries = useJobs(
    "stabilitySummary",
    methods.map((method) => (atRest && !dragging ? { method, test } : undefined)),
  );

  const regions = useRegions(subjects, sketches.jobs, drawings);
  const equation = useMemo(() => window && equationOutline(test, window), [test, window]);
  const heatData = showsHeat ? resultOf(heat) : undefined;
  const figure = useMemo(
    () => window && equation && regionFigure({ test, window, equation, regions, heat: heatData, point }),
    [test, window, equation, regions, heatData, point],
  );
  const jobs = [...fitted.jobs, ...sketches.jobs, ...drawings, heat, ...summaries];
  const refusal = sketches.jobs.find(({ error }) => error?.kind === "limit")?.error;

  return (
    <>
      <JobStatus jobs={jobs} />
      <div className="stability-layout">
        <div className="stability-main">
          {figure && window && (
            <RegionPlot {...props} figure={figure} window={window}>
              <Check label="Heat map" checked={showsHeat} onChange={(checked) => update({ heat: checked })} />
            </RegionPlot>
          )}
        </div>
        <div className="stability-side">
          <FocusControls {...props} onDrag={setDragging} />
          {!dragging && point.length === 0 && (
            <p className="muted">
              A method is stable where the plane has its colour. Click a point to see its eigenvalues and a run on that
              equation. Drag to pan; pinch, or scroll with Ctrl held, to zoom.
            </p>
          )}
          <PointPanel {...props} />
        </div>
      </div>
      {refusal && <Notice tone="warning">{refusal.message}</Notice>}
      <SummaryTable subjects={subjects} test={test} jobs={summaries} />
      <BoundaryTable regions={regions} axes={TESTS[test.id].axes} />
    </>
  );
}
