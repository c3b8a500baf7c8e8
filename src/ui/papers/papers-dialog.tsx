import type { ReactNode } from "react";
import { create } from "zustand";
import { PAPER_CASES } from "../../gallery/cases.ts";
import { CITATIONS, shortCitation } from "../../gallery/citations.ts";
import { CONTRIBUTIONS } from "../../gallery/contributions.ts";
import { Dialog } from "../controls/dialog.tsx";
import { Select } from "../controls/select.tsx";
import { PaperPage } from "./paper-page.tsx";
import "./papers.css";

const PAPERS = PAPER_CASES.map(({ paper }) => ({
  paper,
  topic: CONTRIBUTIONS[paper].topic,
  who: shortCitation(CITATIONS[paper]),
}));

/** It outlives the dialog, so that a reader who opened a row comes back to the same paper. */
const useChosenPaper = create(() => ({ chosen: PAPERS[0].paper }));
const choose = (chosen: string): void => useChosenPaper.setState({ chosen });

export function PapersDialog({ onClose }: { onClose(): void }): ReactNode {
  const { chosen } = useChosenPaper();
  return (
    <Dialog title="Papers" onClose={onClose} wide>
      <div className="papers">
        <nav className="paper-list" aria-label="The papers">
          {PAPERS.map(({ paper, topic, who }) => (
            <button
              key={paper}
              type="button"
              className="quiet"
              aria-current={paper === chosen}
              data-autofocus={paper === chosen || undefined}
              onClick={() => choose(paper)}
            >
              {topic} <span className="muted">{who}</span>
            </button>
          ))}
        </nav>
        <div className="paper-picker">
          <Select
            label="Paper"
            value={chosen}
            options={PAPERS.map(({ paper, topic, who }) => ({ value: paper, label: `${topic}: ${who}` }))}
            onChange={choose}
          />
        </div>
        <PaperPage key={chosen} cases={PAPER_CASES.find(({ paper }) => paper === chosen)!} />
      </div>
    </Dialog>
  );
}
