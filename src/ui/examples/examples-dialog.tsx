import { type ReactNode, useDeferredValue, useState } from "react";
import { ENTRIES, FEATURED } from "../../gallery/entries.ts";
import { CLASSES, matches, type Query } from "../../gallery/search.ts";
import { Dialog } from "../controls/dialog.tsx";
import { Select } from "../controls/select.tsx";
import { JobStatus } from "../jobs/job-status.tsx";
import { useJobs } from "../jobs/use-job.ts";
import { ExampleCard } from "./example-card.tsx";
import "./examples.css";

const ANYTHING: Query = { words: "", equationClass: "", application: "" };
const APPLICATIONS = [...new Set(ENTRIES.flatMap(({ application }) => application ?? []))].sort();
const OTHERS = ENTRIES.filter((entry) => !FEATURED.includes(entry));
const IN_ORDER = [...FEATURED, ...OTHERS];
/** The front of the gallery is read first, so that it need not wait for the rest. */
const REQUESTS = [FEATURED, OTHERS].map((entries) => ({ problems: entries.map(({ study }) => study.problem) }));

export function ExamplesDialog({ onClose }: { onClose(): void }): ReactNode {
  const [typed, setTyped] = useState(ANYTHING);
  const [expanded, setExpanded] = useState(false);
  const query = useDeferredValue(typed);
  const jobs = useJobs("outlineProblems", REQUESTS);
  const [front, rest] = jobs;
  const isSearch = Object.values(query).some((value) => value.trim() !== "");
  const isFront = !isSearch && !expanded;
  const found = (isFront ? FEATURED : IN_ORDER)
    .map((entry, k) => ({ entry, outline: k < FEATURED.length ? front.data?.[k] : rest.data?.[k - FEATURED.length] }))
    .filter(({ entry, outline }) => matches(entry, outline?.traits, query));
  const waiting = jobs.some(({ running }) => running);
  const ask = (change: Partial<Query>): void => setTyped({ ...typed, ...change });

  return (
    <Dialog title="Examples" onClose={onClose} wide>
      <div className="toolbar examples-search" role="search">
        <input
          type="search"
          aria-label="Search the examples"
          placeholder="Search: Abel, epidemic, delay…"
          data-autofocus
          value={typed.words}
          onChange={(event) => ask({ words: event.target.value })}
        />
        <Select
          label="Class"
          value={typed.equationClass}
          options={[{ value: "", label: "Any" }, ...Object.keys(CLASSES)]}
          onChange={(equationClass) => ask({ equationClass })}
        />
        <Select
          label="Application"
          value={typed.application}
          options={[{ value: "", label: "Any" }, ...APPLICATIONS]}
          onChange={(application) => ask({ application })}
        />
      </div>
      <p className="muted">
        <span role="status">
          {isFront ? "A dozen to begin with." : `${found.length} of ${ENTRIES.length} examples.`}
          {found.length === 0 && !waiting && " Try fewer words, or another class."}
        </span>{" "}
        <button
          type="button"
          className="link"
          onClick={() => {
            setTyped(ANYTHING);
            setExpanded(isSearch || !expanded);
          }}
        >
          {expanded && !isSearch ? "Show only the first dozen" : `Show all ${ENTRIES.length}`}
        </button>
      </p>
      <JobStatus jobs={isFront ? front : jobs} />
      <ul className="example-cards">
        {found.map(({ entry, outline }) => (
          <ExampleCard key={entry.id} entry={entry} outline={outline} />
        ))}
      </ul>
    </Dialog>
  );
}
