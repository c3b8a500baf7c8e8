import type { ReactNode } from "react";
import type { MethodDescription } from "../../engine/contract/description.ts";
import { type Citation, CITATIONS } from "../../gallery/citations.ts";
import { Tex } from "../controls/tex.tsx";

function Source({ citation: { authors, title, journal, note, volume, year, doi } }: { citation: Citation }): ReactNode {
  const place = [journal ?? note, volume, year && `(${year})`].filter(Boolean).join(" ");
  return (
    <li>
      {authors.join(", ")}.{" "}
      <cite>
        {doi ? (
          <a href={`https://doi.org/${doi}`} target="_blank" rel="noreferrer">
            {title}
          </a>
        ) : (
          title
        )}
      </cite>
      .{place && ` ${place}.`}
    </li>
  );
}

export function MethodCard({
  description: { idea, formula, orderInWords, papers },
}: {
  description: MethodDescription;
}): ReactNode {
  return (
    <div className="method-card">
      <p>{idea}</p>
      <Tex tex={formula} display />
      <p>
        <em>Order.</em> {orderInWords}
      </p>
      <ul className="muted" aria-label="Sources" hidden={papers.length === 0}>
        {papers.map((paper) => (
          <Source key={paper} citation={CITATIONS[paper]} />
        ))}
      </ul>
    </div>
  );
}
