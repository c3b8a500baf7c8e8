import type { ReactNode } from "react";
import { agreementOf, isMet } from "../../gallery/agreement.ts";
import type { PublishedFigure, PublishedRow } from "../../gallery/case-types.ts";
import { findExample } from "../../gallery/cases.ts";
import { noteOn } from "../../gallery/notes.ts";
import { studyOfRow } from "../../gallery/rows.ts";
import { useDisplay } from "../../store/display.ts";
import type { RowResult } from "../../worker/jobs/papers.ts";
import { openExample } from "../examples/open-example.ts";
import { JobStatus } from "../jobs/job-status.tsx";
import { useJobs } from "../jobs/use-job.ts";
import { scientific } from "../plot/numbers.ts";
import { AGREEMENT_NAMES, columnName, measureName, rowName } from "./wording.ts";

const COLUMNS = ["Run", "Published", "Computed now", "Agreement", "Check"];

function openRow(figure: PublishedFigure, row: PublishedRow): void {
  openExample(studyOfRow(findExample(figure.example).problem, figure, row));
  if (!figure.measure.weight) return;
  useDisplay
    .getState()
    .notify({ text: "The paper's table uses a weighted norm. Convergence shows the plain L² norm." });
}

function Errors({ error, steps }: { error: number | null; steps?: number }): ReactNode {
  return (
    <>
      {error === null ? "—" : scientific(error)}
      {steps !== undefined && <span className="muted row-aside">in {steps} steps</span>}
    </>
  );
}

function Outcome({ row, result }: { row: PublishedRow; result?: RowResult }): ReactNode {
  if (!result) return <td colSpan={2}>…</td>;
  if ("failure" in result) {
    return (
      <td colSpan={2} className="mistake row-prose">
        {result.failure}
      </td>
    );
  }
  const agreement = agreementOf(row.published, result.error);
  return (
    <>
      <td>
        <Errors error={result.error} steps={row.tolerance === undefined ? undefined : result.steps} />
      </td>
      <td className={`agreement-${agreement}`}>
        {AGREEMENT_NAMES[agreement]}
        {!isMet(row, result) && <span className="mistake row-aside">misses the check</span>}
      </td>
    </>
  );
}

function FigureRows({
  figure,
  results,
  note,
}: {
  figure: PublishedFigure;
  results?: RowResult[];
  note?: string;
}): ReactNode {
  return (
    <tbody>
      <tr>
        <th scope="rowgroup" colSpan={COLUMNS.length} className="row-prose figure-name">
          {columnName(figure) && <span>{columnName(figure)}</span>}
          <span className="muted">
            {findExample(figure.example).title}: {measureName(figure)}
          </span>
        </th>
      </tr>
      {figure.rows.map((row, k) => (
        <tr key={k} className="figure-row">
          <th scope="row">
            <button type="button" className="link" title="Open as a study" onClick={() => openRow(figure, row)}>
              {rowName(row)}
            </button>
          </th>
          <td>
            <Errors error={row.published} steps={row.publishedSteps ?? undefined} />
          </td>
          <Outcome row={row} result={results?.[k]} />
          <td className="muted">
            <Errors error={row.recomputed} steps={row.recomputedSteps} />
          </td>
        </tr>
      ))}
      {note && (
        <tr>
          <td colSpan={COLUMNS.length} className="row-prose figure-note">
            {note}
          </td>
        </tr>
      )}
    </tbody>
  );
}

/** One of a paper's tables, computed as it is read. */
export function PaperTable({ name, figures }: { name: string; figures: PublishedFigure[] }): ReactNode {
  const jobs = useJobs(
    "recomputeFigure",
    figures.map((figure) => ({ problem: findExample(figure.example).problem, figure })),
  );
  const notes = figures.map(noteOn);
  return (
    <>
      <div className="paper-table" role="group" aria-label={name} tabIndex={0}>
        <table aria-label={name}>
          <thead>
            <tr>
              {COLUMNS.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          {figures.map((figure, k) => (
            <FigureRows
              key={k}
              figure={figure}
              results={jobs[k].data}
              note={notes[k] && notes[k] === notes[k - 1] ? "The note above holds here too." : notes[k]}
            />
          ))}
        </table>
      </div>
      <JobStatus jobs={jobs} />
    </>
  );
}
