import { type ReactNode, useMemo } from "react";
import { useShownMethods } from "../../../store/methods.ts";
import { useProblem } from "../../../store/study.ts";
import { Notice } from "../../controls/notice.tsx";
import { NumberField } from "../../controls/number-field.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJobs } from "../../jobs/use-job.ts";
import { useStatuses } from "../../methods/use-statuses.ts";
import { DataTable } from "../../plot/data-table.tsx";
import type { Figure } from "../../plot/figure.ts";
import { plain, scientific } from "../../plot/numbers.ts";
import { Plot } from "../../plot/plot.tsx";
import { slotTrace } from "../../plot/style.ts";
import { Swatch } from "../../plot/swatch.tsx";
import type { ModeProps } from "./settings.ts";
import { resultOf } from "./use-paced-jobs.ts";

const COLUMNS = [{ name: "method" }, { name: "t" }, { name: "|y(t) − y(t − period)|", format: scientific }];
const UNALIGNED = "The period is not a whole number of its steps, so the curve levels off at the method's own error.";

/** How far each method's solution of the study's own problem is from repeating itself. */
export function PeriodicityPanel({ chooser, settings: { period }, update }: ModeProps): ReactNode {
  const problem = useProblem();
  const shown = useShownMethods();
  const statuses = useStatuses(shown.map(({ method }) => method));
  const jobs = useJobs(
    "stabilityPeriodicity",
    shown.map(({ method }) => ({ problem, method, period })),
  );
  const runs = useMemo(
    () =>
      shown.map(({ method, slot }, k) => ({
        slot,
        label: statuses[k].data?.label ?? method.id,
        isAdaptive: statuses[k].data?.driver === "tolerance",
        error: jobs[k].error,
        result: resultOf(jobs[k]),
      })),
    [shown, statuses, jobs],
  );
  const figure = useMemo(
    (): Figure => ({
      traces: runs.flatMap(({ label, slot, result }) =>
        result ? [{ x: result.t, y: result.gaps, name: label, mode: "lines", line: slotTrace(slot).line }] : [],
      ),
      layout: {
        xaxis: { title: { text: "t" } },
        yaxis: { title: { text: `|y(t) − y(t − ${plain(period)})|` }, type: "log" },
      },
    }),
    [runs, period],
  );
  const rows = useMemo(
    () => runs.flatMap(({ label, result }) => result?.t.map((t, k) => [label, t, result.gaps[k]]) ?? []),
    [runs],
  );
  return (
    <>
      <div className="toolbar">
        {chooser}
        <NumberField
          label="Period"
          value={period}
          min={0}
          onChange={(value) => value > 0 && update({ period: value })}
        />
        <span className="muted">
          A curve that keeps falling belongs to a solution that tends to a periodic function.
        </span>
      </div>
      <JobStatus jobs={jobs} />
      <Plot name="Distance from periodicity" figure={figure} stale={jobs.some(({ stale }) => stale)} />
      {runs.map(({ slot, label, isAdaptive, error, result }) => {
        const remark = error?.message ?? (result?.aligned === false && !isAdaptive && UNALIGNED);
        return (
          remark && (
            <Notice key={slot}>
              <Swatch slot={slot} /> {label}: {remark}
            </Notice>
          )
        );
      })}
      <DataTable name="Distance from periodicity" columns={COLUMNS} rows={rows} folded />
    </>
  );
}
