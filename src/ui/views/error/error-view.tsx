import { type ReactElement, useMemo } from "react";
import type { ErrorProfile } from "../../../engine/analysis/display/error-profile.ts";
import { useShownMethods } from "../../../store/methods.ts";
import { useProblem } from "../../../store/study.ts";
import { useViewSettings } from "../../../store/view-settings.ts";
import { Select } from "../../controls/select.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJobs } from "../../jobs/use-job.ts";
import { type Column, DataTable } from "../../plot/data-table.tsx";
import { scientific } from "../../plot/numbers.ts";
import { Plot } from "../../plot/plot.tsx";
import { mapped, MapSelect, NORM_NAMES, UnknownSelect } from "../common/choosers.tsx";
import { goOnWith, useReferenceSeconds } from "../common/go-on.ts";
import { gridRows } from "../common/grid-table.ts";
import { useFinished, useHeldAxes } from "../common/provisional.ts";
import { failureRemarks, referenceRemarks, Remarks, remarksFrom } from "../common/remarks.tsx";
import { type Answer, useLabelledAnswers } from "../common/use-answers.ts";
import { useWindow } from "../common/use-window.ts";
import { errorFigure, errorTitle } from "./error-figure.ts";

interface Settings {
  form: ErrorProfile["form"];
  unknown: string;
  /** The slot of the method that a heat map shows. */
  map?: number;
}

const FORMS = ["absolute", "relative", "signed"] as const;
const DEFAULTS: Settings = { form: "absolute", unknown: "", map: undefined };
const NORMS = ["nodes", "sup", "l2"] as const;

function ErrorTables({ answers }: { answers: Answer<ErrorProfile>[] }): ReactElement {
  const { summary, along } = useMemo(() => {
    const { floor, variables } = answers[0].data;
    const measured = (error: number): string => (error < floor ? `< ${scientific(floor, 1)}` : scientific(error));
    const norms = NORMS.map((norm): Column => ({ name: `error ${NORM_NAMES[norm]}`, format: measured }));
    const errors = answers.map(({ slot, data }): Column => ({
      name: errorTitle(data),
      format: (error) => scientific(error),
      group: { slot, label: data.label },
    }));
    return {
      summary: {
        columns: [{ name: "method" }, { name: "steps" }, ...norms],
        rows: answers.map(({ data }) => [data.label, data.steps, ...NORMS.map((norm) => data.norms[norm] ?? "—")]),
        slots: answers.map(({ slot }) => slot),
      },
      along: {
        columns: [...variables.map(({ name }) => ({ name })), ...errors],
        rows: gridRows(answers.map(({ data }) => data.table)),
      },
    };
  }, [answers]);
  return (
    <>
      <DataTable name="Absolute errors" {...summary} />
      <DataTable name="Table of errors" folded {...along} />
    </>
  );
}

export function ErrorView(): ReactElement {
  const problem = useProblem();
  const methods = useShownMethods();
  const [{ form, unknown, map }, update] = useViewSettings("error", DEFAULTS, { form: FORMS, map: Number.isInteger });
  const { window, revision, onZoom } = useWindow(`${form} ${unknown}`);
  const seconds = useReferenceSeconds();
  const jobs = useJobs(
    "errorProfile",
    methods.map(({ method }) => ({ problem, method, unknown, form, window, seconds })),
  );
  const { answers, stale, failures } = useLabelledAnswers(methods, jobs);
  const first = answers.at(0)?.data;
  const fitted = useMemo(() => errorFigure(answers[0]?.data.map ? [mapped(answers, map)] : answers), [answers, map]);
  const figure = useHeldAxes(fitted, answers, ["yaxis"], revision);
  const finished = useFinished(answers);
  const isNews = (warning: string): boolean => !first?.provenance.warnings.includes(warning);
  const remarks = [
    ...failureRemarks(failures),
    ...referenceRemarks(first?.provenance, first?.floor),
    ...answers.flatMap(({ slot, data }) =>
      remarksFrom(data.warnings.filter(isNews), "warning", slot, data.isOutOfTime ? goOnWith(slot) : undefined),
    ),
  ];
  return (
    <>
      <div className="toolbar view-toolbar">
        {first?.map && <MapSelect answers={answers} value={map} onChange={(value) => update({ map: value })} />}
        <Select label="Error" options={FORMS} value={form} onChange={(value) => update({ form: value })} />
        <UnknownSelect value={unknown} onChange={(value) => update({ unknown: value })} />
      </div>
      <JobStatus jobs={jobs} />
      <Plot name="Error" figure={figure} stale={stale} revision={revision} onZoom={onZoom} />
      <Remarks remarks={remarks} stale={stale}>
        {finished.length > 0 && <ErrorTables answers={finished} />}
      </Remarks>
    </>
  );
}
