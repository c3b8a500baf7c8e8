import { type ReactNode, useCallback, useMemo } from "react";
import type { ProblemInput } from "../../../engine/format.ts";
import type { ListedMethod } from "../../../store/methods.ts";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJob, useJobs } from "../../jobs/use-job.ts";
import { DataTable } from "../../plot/data-table.tsx";
import { Label } from "../../plot/label.tsx";
import { Plot } from "../../plot/plot.tsx";
import { runsFigure, spectrumFigure } from "./chart-figure.ts";
import { growthInWords } from "./chart-verdict.tsx";
import { resultOf } from "./use-paced-jobs.ts";

/** The run only shows the trend. */
const TRUE_RUN = { id: "automatic", tolerance: 1e-5 };
const ROOT_COLUMNS = ["of", "Re p", "Im p"].map((name) => ({ name }));

interface Props {
  /** The study as it would be at the point. */
  problem: ProblemInput;
  methods: Pick<ListedMethod, "method" | "slot">[];
  near?: number[];
  heading: string;
  onAdopt(): void;
  onClose(): void;
}

/** A point of the chart: its roots, and runs there. */
export function ChartPoint({ problem, methods, near, heading, onAdopt, onClose }: Props): ReactNode {
  const verdictJob = useJob("stabilityVerdict", { problem, methods: methods.map(({ method }) => method), near });
  const jobs = useJobs(
    "solution",
    [TRUE_RUN, ...methods.map(({ method }) => method)].map((method) => ({ problem, method })),
  );
  const verdict = resultOf(verdictJob);
  // As text, since the list of methods is new at each render. The equation comes first, and has no slot.
  const slots = methods.map(({ slot }) => slot).join();
  const slotOf = useCallback((k: number) => (k === 0 ? undefined : Number(slots.split(",")[k - 1])), [slots]);
  const sets = useMemo(() => {
    const findings = [{ ...verdict?.equation, label: "your equation" }, ...(verdict?.methods ?? [])];
    return findings.flatMap(({ label, spectrum }, k) =>
      spectrum ? { label, roots: spectrum.roots, slot: slotOf(k) } : [],
    );
  }, [verdict, slotOf]);
  const roots = useMemo(() => spectrumFigure(sets), [sets]);
  const rows = useMemo(() => sets.flatMap(({ label, roots }) => roots.map(({ re, im }) => [label, re, im])), [sets]);
  const runs = useMemo(() => {
    const done = jobs.flatMap((job, k) =>
      resultOf(job)?.line && !job.stale ? { data: job.data!, slot: slotOf(k) } : [],
    );
    return done.length > 0 ? runsFigure(done) : { traces: [] };
  }, [jobs, slotOf]);
  const { spectrum, declined = verdictJob.error?.message } = verdict?.equation ?? {};
  return (
    <section aria-label="Chosen point" className={verdictJob.stale && !verdictJob.error ? "stale" : undefined}>
      <p className="stability-verdict">
        <Label
          text={
            spectrum ? `At ${heading} perturbations ${growthInWords(spectrum)}.` : `At ${heading}: ${declined ?? "…"}`
          }
        />
      </p>
      {rows.length > 0 && <Plot name="Roots at the chosen point" figure={roots} small />}
      <Plot name="Runs at the chosen point" figure={runs} stale={jobs.some(({ running }) => running)} small />
      <p className="muted">
        {rows.length > 0 && <Label text="Each root p is a mode exp(p t). Rings are the equation's. " />}
        The grey curve is its solution.
      </p>
      <div className="stability-pair">
        <button type="button" onClick={onAdopt}>
          Move the sliders here
        </button>
        <button type="button" className="link" onClick={onClose}>
          Close this point
        </button>
      </div>
      <JobStatus jobs={jobs} />
      {rows.length > 0 && <DataTable name="Roots" columns={ROOT_COLUMNS} rows={rows} folded />}
    </section>
  );
}
