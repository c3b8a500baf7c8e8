import { type ReactNode, useMemo } from "react";
import type { RootCondition, Summary } from "../../../engine/analysis/stability/summary.ts";
import type { StabilityTestId } from "../../../engine/format.ts";
import type { JobState } from "../../jobs/use-job.ts";
import { DataTable } from "../../plot/data-table.tsx";
import { fixed, plain } from "../../plot/numbers.ts";
import { resultOf } from "./use-paced-jobs.ts";
import type { PanelProps } from "./use-subjects.ts";

export const ROOT_CONDITIONS: Record<RootCondition, string> = { strong: "yes", weak: "weakly", violated: "no" };

const VERDICTS: Partial<Record<StabilityTestId, string>> = {
  basic: "A-stable",
  convolution: "whole quadrant",
  abel: "equation's sector",
  "two-delay": "holds the disc",
};

function verdict({ sector, covers }: Summary, id: StabilityTestId): string {
  if (!sector) return covers ? "yes" : "no";
  const { angle, whole } = sector;
  if (angle === undefined) return "no";
  if (angle === whole) return "yes";
  // An angle that falls just short must not be rounded up to the whole.
  const decimals = Math.max(1, Math.min(4, Math.ceil(-Math.log10(whole - angle))));
  const degrees = `${fixed(Math.min(angle, whole - 10 ** -decimals), decimals)}°`;
  return id === "basic" ? `no: A(${degrees})` : `no: ${degrees} of ${plain(whole, 4)}°`;
}

function cells(summary: Summary | undefined, id: StabilityTestId): (string | number | undefined)[] {
  if (!summary?.interval) return ["…", "…", "…", "…"];
  const [from, to] = summary.interval;
  const interval = from === to ? "none" : `(${plain(from, 4)}, ${plain(to, 4)})`;
  return [ROOT_CONDITIONS[summary.roots], verdict(summary, id), interval, summary.atInfinity];
}

type Props = Pick<PanelProps, "subjects" | "test"> & { jobs: JobState<Summary>[] };

export function SummaryTable({ subjects, test: { id }, jobs }: Props): ReactNode {
  const columns = useMemo(
    () => [
      ...["method", "zero-stable", VERDICTS[id]!, id === "convolution" ? "interval at μ = 0" : "real interval"].map(
        (name) => ({ name }),
      ),
      { name: "radius at −∞", format: (radius: number) => plain(radius, 4) },
    ],
    [id],
  );
  const rows = useMemo(
    () => subjects.map(({ label }, k) => [label, ...cells(resultOf(jobs[k]), id)]),
    [subjects, jobs, id],
  );
  return (
    <div className={jobs.some(({ stale }) => stale) ? "stale" : undefined}>
      <DataTable
        name="Stability summary"
        columns={columns}
        rows={rows}
        slots={subjects.map(({ slot }) => slot)}
        note="These come from a numerical scan on a uniform mesh, not from a proof."
      />
    </div>
  );
}
