import type { ReactNode } from "react";
import { traitPhrases } from "../../engine/problem/traits.ts";
import { CITATIONS, shortCitation } from "../../gallery/citations.ts";
import type { Entry } from "../../gallery/entries.ts";
import type { ExampleSummary } from "../../worker/jobs/papers.ts";
import { TexLines } from "../controls/tex.tsx";
import { openExample } from "./open-example.ts";

export function ExampleCard({ entry, outline }: { entry: Entry; outline?: ExampleSummary }): ReactNode {
  const { title, caption, application, paper, study } = entry;
  const origin = [application, paper && shortCitation(CITATIONS[paper])].filter(Boolean).join(" · ");
  return (
    <li className="example-card">
      <h3>
        <button type="button" className="link" onClick={() => openExample(study)}>
          {title}
        </button>
      </h3>
      <div className="example-equations">
        <TexLines lines={outline?.equations} />
      </div>
      {caption && <p>{caption}</p>}
      <p className="muted example-facts">
        <span>{outline?.traits && traitPhrases(outline.traits).join(" · ")}</span>
        <i>{origin}</i>
      </p>
    </li>
  );
}
