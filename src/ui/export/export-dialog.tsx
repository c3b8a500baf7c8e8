import { type ReactNode, useState } from "react";
import { toCsv } from "../../engine/files/csv.ts";
import { useShownMethods } from "../../store/methods.ts";
import { useProblem } from "../../store/study.ts";
import { Check } from "../controls/check.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { Select } from "../controls/select.tsx";
import { useJob } from "../jobs/use-job.ts";
import { useCatalogue } from "../methods/use-statuses.ts";
import { CopyField } from "../share/copy-field.tsx";
import { bibtex } from "./bibtex.ts";
import { download, downloadText } from "./download.ts";
import { FIGURE_FORMATS, SIZES } from "./figure-formats.ts";
import { ExportRow } from "./export-row.tsx";
import { type PlotExport, type TableExport, useExports } from "./exportable.ts";
import { latexEquations, latexTable } from "./latex.ts";

/** A longer table is data, and belongs in a CSV file. */
const MOST_LATEX_ROWS = 200;
/** Without it, Excel on Windows misreads the Greek letters in labels. */
const BYTE_ORDER_MARK = "\uFEFF";

function Plots({ plots }: { plots: PlotExport[] }): ReactNode {
  const [size, setSize] = useState<keyof typeof SIZES>("Page width");
  const [mono, setMono] = useState(false);
  const formatsOf = ({ figure }: PlotExport): Record<string, (file: string) => Promise<void>> =>
    Object.fromEntries(
      Object.entries(FIGURE_FORMATS).map(([name, { ending, make }]) => [
        name,
        async (file: string) => download(`${file}.${ending}`, await make(figure, { ...SIZES[size], mono })),
      ]),
    );
  return (
    <section className="sheet-section">
      <div className="export-row">
        <h3 className="section-title">Plots</h3>
        <Check label="Black and white" checked={mono} onChange={setMono} />
        <Select
          label="Size"
          options={Object.keys(SIZES) as (typeof size)[]}
          value={size}
          onChange={(name) => setSize(name)}
        />
      </div>
      {plots.map((plot) => (
        <ExportRow key={plot.name} name={plot.name} formats={formatsOf(plot)} />
      ))}
    </section>
  );
}

function Table({ table }: { table: TableExport }): ReactNode {
  const [latex, setLatex] = useState<{ of: TableExport; text: string }>();
  const formats = {
    async CSV(file: string, signal: AbortSignal): Promise<void> {
      const { columns, rows } = await table.load(signal);
      downloadText(`${file}.csv`, BYTE_ORDER_MARK + toCsv([columns, ...rows]), "text/csv");
    },
    async LaTeX(_file: string, signal: AbortSignal): Promise<void> {
      if (table.latex) return setLatex({ of: table, text: await table.latex(signal) });
      const data = await table.load(signal);
      if (data.rows.length > MOST_LATEX_ROWS)
        throw new Error(`Its ${data.rows.length} rows are too many to print. Take the CSV.`);
      setLatex({ of: table, text: latexTable(data.columns, data.rows) });
    },
  };
  return (
    <>
      <ExportRow name={table.name} formats={formats} />
      {latex?.of === table && <CopyField label={`${table.name} in LaTeX`} rows={6} text={latex.text} />}
    </>
  );
}

function Equation(): ReactNode {
  const { data, error, stale } = useJob("stateProblem", { problem: useProblem() }, { urgent: true });
  if (error) return <Notice tone="warning">The equation cannot be typeset yet. {error.message}</Notice>;
  return data && !stale && <CopyField label="The equation in LaTeX" rows={3} text={latexEquations(data)} />;
}

function Citations(): ReactNode {
  const catalogue = useCatalogue();
  const papers = useShownMethods().flatMap(({ method }) => catalogue?.find(({ id }) => id === method.id)?.papers ?? []);
  if (!catalogue) return null;
  if (papers.length === 0)
    return <p className="muted">None of the methods shown comes from one of the papers, so there is no BibTeX.</p>;
  const text = bibtex(papers);
  return (
    <CopyField label="BibTeX for the methods" rows={3} text={text}>
      <button type="button" onClick={() => downloadText("volterra-methods.bib", text)}>
        Save .bib
      </button>
    </CopyField>
  );
}

export function ExportDialog({ onClose }: { onClose(): void }): ReactNode {
  const exports = useExports();
  const plots = Object.values(exports.plots).filter(({ figure }) => figure.traces.length > 0);
  const tables = Object.entries(exports.tables);
  return (
    <Dialog title="Export" onClose={onClose}>
      <div className="sheet">
        {plots.some(({ stale }) => stale) && (
          <Notice tone="warning">This view is not up to date: its plots and tables still show an earlier edit.</Notice>
        )}
        {plots.length > 0 ? <Plots plots={plots} /> : <p className="muted">This view has no plot yet.</p>}
        {tables.length > 0 && (
          <section className="sheet-section">
            <h3 className="section-title">Numbers</h3>
            {tables.map(([id, table]) => (
              <Table key={id} table={table} />
            ))}
          </section>
        )}
        <section className="sheet-section">
          <h3 className="section-title">For a paper</h3>
          <Equation />
          <Citations />
        </section>
      </div>
    </Dialog>
  );
}
