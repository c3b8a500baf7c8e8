import { type ReactElement, useMemo } from "react";
import type { Cost } from "../../../engine/analysis/cost.ts";
import type { Norm } from "../../../engine/format.ts";
import { useShownMethods } from "../../../store/methods.ts";
import { useProblem } from "../../../store/study.ts";
import { useViewSettings } from "../../../store/view-settings.ts";
import { Select } from "../../controls/select.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJob } from "../../jobs/use-job.ts";
import { type Column, DataTable } from "../../plot/data-table.tsx";
import { duration, fixed, scientific } from "../../plot/numbers.ts";
import { Plot } from "../../plot/plot.tsx";
import { NormSelect, UnknownSelect } from "../common/choosers.tsx";
import { useReferenceSeconds } from "../common/go-on.ts";
import { failureRemarks, referenceRemarks, Remarks, remarksFrom, withoutMethodName } from "../common/remarks.tsx";
import { useAnswers } from "../common/use-answers.ts";
import { costFigure, type CostPlot, PLOTS } from "./cost-figure.ts";

interface Settings {
  plot: CostPlot;
  measure: Norm;
  unknown: string;
  /** In seconds: methods are refined until one run takes about this long. */
  longest: number;
}

const DEFAULTS: Settings = { plot: "time", measure: "nodes", unknown: "", longest: 0.1 };
const ALLOWED = {
  plot: Object.keys(PLOTS) as CostPlot[],
  measure: ["nodes", "sup"] as Norm[],
  longest: [0.1, 0.5, 2, 10],
};

/** One job times them all, so its answer belongs to no one slot. */
const ALL_METHODS = Infinity;

/** The automatic solution differs from itself by 0, which is not its error. */
const levelColumns = ({ provenance, floor }: Cost): Column[] => [
  { name: "steps" },
  {
    name: "error",
    format: (error) =>
      provenance.kind === "automatic" && error < floor ? `< ${scientific(floor, 1)}` : scientific(error),
  },
  { name: "kernel evaluations" },
  { name: "time", unit: "s", format: (seconds) => duration(1000 * seconds) },
];
const GROWTH_COLUMN: Column = { name: "time grows like N to the", format: (power) => fixed(power, 1) };

function CostTables({ cost }: { cost: Cost }): ReactElement {
  const { summary, slots, all, summaryColumns, allColumns } = useMemo(() => {
    const rowsOf = ({ label, levels }: Cost["methods"][number]): (string | number)[][] =>
      levels.map(({ steps, error, evaluations, milliseconds }) => [
        label,
        steps,
        error,
        evaluations,
        milliseconds / 1000,
      ]);
    const timed = cost.methods.filter(({ levels }) => levels.length > 0);
    return {
      summaryColumns: [{ name: "method" }, ...levelColumns(cost), GROWTH_COLUMN],
      allColumns: [{ name: "method" }, ...levelColumns(cost), { name: "steady" }],
      summary: timed.map((method) => [...rowsOf(method).at(-1)!, method.growth ?? "—"]),
      slots: timed.map(({ key }) => key),
      all: cost.methods.flatMap((method) =>
        rowsOf(method).map((row, k) => [...row, method.levels[k].steady ? "yes" : "no"]),
      ),
    };
  }, [cost]);
  const note = "Each time is the best of its repeats, on this device. It is steady when two repeats agree within 5 %.";
  return (
    <>
      <DataTable name="The longest runs" columns={summaryColumns} rows={summary} slots={slots} />
      <DataTable name="Table of costs" folded columns={allColumns} rows={all} note={note} />
    </>
  );
}

export function CostView(): ReactElement {
  const problem = useProblem();
  const methods = useShownMethods();
  const [{ plot, measure, unknown, longest }, update] = useViewSettings("cost", DEFAULTS, ALLOWED);
  const seconds = useReferenceSeconds();
  const job = useJob("cost", {
    problem,
    // The study sets the steps itself, so the steps slider need not start it again.
    methods: methods.map(({ method, slot }) => ({ key: slot, method: { ...method, steps: undefined } })),
    measure: { norm: measure, unknown, seconds },
    longestMs: 1000 * longest,
  });
  const { answers, stale, failures } = useAnswers([ALL_METHODS], [job]);
  const cost = answers.at(0)?.data;
  const figure = useMemo(() => (cost ? costFigure(cost, plot) : { traces: [] }), [cost, plot]);
  const remarks = [
    ...failureRemarks(failures),
    ...(cost?.methods ?? []).flatMap(({ key, failure }) =>
      remarksFrom([failure && withoutMethodName(failure)], "warning", key),
    ),
    ...referenceRemarks(cost?.provenance, cost?.floor),
  ];
  return (
    <>
      <div className="toolbar view-toolbar">
        <Select
          label="Plot"
          options={ALLOWED.plot.map((value) => ({ value, label: PLOTS[value].label }))}
          value={plot}
          onChange={(value) => update({ plot: value })}
        />
        <NormSelect norms={ALLOWED.measure} value={measure} onChange={(value) => update({ measure: value })} />
        <UnknownSelect value={unknown} onChange={(value) => update({ unknown: value })} />
        <Select
          label="Longest run"
          options={ALLOWED.longest.map((value) => ({ value, label: `${value} s` }))}
          value={longest}
          onChange={(value) => update({ longest: value })}
        />
        <button type="button" disabled={job.running} onClick={() => job.retry()}>
          Time again
        </button>
      </div>
      <JobStatus jobs={job} />
      <Plot name={`Cost: ${PLOTS[plot].label}`} figure={figure} stale={stale} revision={plot} />
      <Remarks remarks={remarks} stale={stale}>
        {cost && <CostTables cost={cost} />}
      </Remarks>
    </>
  );
}
