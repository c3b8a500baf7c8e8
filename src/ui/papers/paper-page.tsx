import { type ReactNode, useState } from "react";
import { AS_PUBLISHED } from "../../gallery/agreement.ts";
import type { PublishedFigure, PaperCases } from "../../gallery/case-types.ts";
import { CITATIONS } from "../../gallery/citations.ts";
import { CONTRIBUTIONS } from "../../gallery/contributions.ts";
import { ENTRIES } from "../../gallery/entries.ts";
import { tablesOf } from "../../gallery/rows.ts";
import { openExample } from "../examples/open-example.ts";
import { MethodCard } from "../methods/method-card.tsx";
import { useCatalogue } from "../methods/use-statuses.ts";
import { PaperTable } from "./paper-table.tsx";

/** A table is computed only while it is unfolded. */
function Folded({ name, figures, first }: { name: string; figures: PublishedFigure[]; first: boolean }): ReactNode {
  const [open, setOpen] = useState(first);
  const rows = figures.flatMap((figure) => figure.rows).length;
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {name} <span className="muted">· {rows === 1 ? "1 row" : `${rows} rows`}</span>
      </summary>
      {open && <PaperTable name={name} figures={figures} />}
    </details>
  );
}

export function PaperPage({ cases: { paper, figures } }: { cases: PaperCases }): ReactNode {
  const { authors, title, journal, note, volume, year, pages, doi } = CITATIONS[paper];
  const { summary, caveat } = CONTRIBUTIONS[paper];
  const place = [journal ?? note, volume, year && `(${year})`, pages].filter(Boolean).join(" ");
  const methods = useCatalogue()?.filter(
    ({ id, papers }) => papers.includes(paper) || figures.some(({ method }) => method.id === id),
  );
  return (
    <article className="paper" aria-label={title}>
      <h3>{title}</h3>
      <p className="muted">
        {authors.join(", ")}. {place && `${place}. `}
        {doi && (
          <a href={`https://doi.org/${doi}`} target="_blank" rel="noreferrer">
            doi:{doi}
          </a>
        )}
      </p>
      <p>{summary}</p>
      {caveat && (
        <p>
          <em>On recomputing it.</em> {caveat}
        </p>
      )}

      <h4 className="section-title">Methods</h4>
      {methods?.map((method) => (
        <details key={method.id}>
          <summary>{method.name}</summary>
          <MethodCard description={method} />
        </details>
      ))}

      <h4 className="section-title">Examples</h4>
      <ul className="paper-examples">
        {ENTRIES.filter((entry) => entry.paper === paper).map((entry) => (
          <li key={entry.id}>
            <button type="button" className="link" onClick={() => openExample(entry.study)}>
              {entry.title}
            </button>
          </li>
        ))}
      </ul>

      <h4 className="section-title">Tables</h4>
      <p className="muted">
        Your browser computes each error now; it agrees if it is within {100 * AS_PUBLISHED} % of the published one. The
        check is what a separate program gave for the same method. Choose a row to open it as a study.
      </p>
      {tablesOf(figures).map((table, k) => (
        <Folded key={table.name} {...table} first={k === 0} />
      ))}
    </article>
  );
}
