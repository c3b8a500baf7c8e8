import { type ReactNode, useState } from "react";
import { useProblem } from "../../../store/study.ts";
import type { DataReading } from "../../../worker/jobs/data.ts";
import { Dialog } from "../../controls/dialog.tsx";
import { Notice } from "../../controls/notice.tsx";
import { Select } from "../../controls/select.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJob } from "../../jobs/use-job.ts";
import { ColumnChoice } from "./column-choice.tsx";
import "./data-dialog.css";

function Preview({ data: { columns, numeric, preview, rowCount } }: { data: DataReading }): ReactNode {
  return (
    <div className="data-preview" role="region" aria-label="Preview" tabIndex={0}>
      <table>
        <caption className="muted">
          {rowCount > preview.length ? `The first ${preview.length} of ${rowCount} rows` : `${rowCount} rows`}
        </caption>
        <thead>
          <tr>
            {numeric.map((column) => (
              <th key={column} scope="col">
                {columns[column]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {preview.map((cells, row) => (
            <tr key={row}>
              {numeric.map((column) => (
                <td key={column}>{cells[column]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function DataDialog({ onClose }: { onClose(): void }): ReactNode {
  const problem = useProblem();
  const [variable] = Object.keys(problem.domain);
  const [cells, setCells] = useState("");
  const [request, setRequest] = useState<{ source: Blob; at?: number }>();
  const job = useJob("readData", request && { ...request, problem });
  const data = job.error || !request ? undefined : job.data;
  return (
    <Dialog title="Measured data" onClose={onClose}>
      <div className="data-dialog">
        <p>
          A kernel or a forcing function can come from a table: one column of points, on any grid, and one for each
          function.
        </p>
        <label className="field">
          CSV or TSV file
          <input
            type="file"
            accept=".csv,.tsv,.txt,.dat,.xvg,text/*"
            onChange={({ target }) => {
              if (!target.files?.[0]) return;
              setCells("");
              setRequest({ source: target.files[0] });
            }}
          />
        </label>
        <textarea
          className="code"
          rows={3}
          aria-label="Pasted cells"
          placeholder="or paste cells from a spreadsheet"
          spellCheck={false}
          value={cells}
          onChange={({ target: { value } }) => {
            setCells(value);
            setRequest(value.trim() === "" ? undefined : { source: new Blob([value]) });
          }}
        />
        {job.error && job.error.kind !== "crashed" && job.error.kind !== "cancelled" && (
          <Notice tone="error">{job.error.message}</Notice>
        )}
        <JobStatus jobs={job} />
        {data && request && (
          <>
            <Preview data={data} />
            {data.notes.map((note) => (
              <Notice key={note}>{note}</Notice>
            ))}
            <Select
              label={`Points (${variable})`}
              value={request.at ?? data.at}
              options={data.numeric.map((value) => ({ value, label: data.columns[value] }))}
              onChange={(at) => setRequest({ ...request, at })}
            />
            <ColumnChoice key={`${data.at} ${data.columns}`} data={data} ready={!job.stale} onDone={onClose} />
          </>
        )}
      </div>
    </Dialog>
  );
}
