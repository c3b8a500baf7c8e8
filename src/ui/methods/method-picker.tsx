import { type ReactNode, useState } from "react";
import { FAMILIES, type MethodDescription } from "../../engine/contract/description.ts";
import type { MethodInput } from "../../engine/format.ts";
import { useStudy } from "../../store/study.ts";
import type { JobResult } from "../../worker/job-table.ts";
import { Dialog } from "../controls/dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { useJob } from "../jobs/use-job.ts";
import { MethodCard } from "./method-card.tsx";
import { useCatalogue } from "./use-statuses.ts";
import "./method-picker.css";

type Offer = JobResult<"offerMethods">[number];

interface PickerProps {
  onPick(method: MethodInput): void;
  onClose(): void;
}

interface EntryProps {
  description: MethodDescription;
  offer?: Offer;
  onPick: PickerProps["onPick"];
}

function Entry({ description, offer, onPick }: EntryProps): ReactNode {
  const [open, setOpen] = useState(false);
  const { id, name, idea } = description;
  return (
    <li className={offer?.declined ? "offer declined" : "offer"}>
      <div className="offer-head">
        <button type="button" className="offer-name" aria-expanded={open} onClick={() => setOpen(!open)}>
          {name}
        </button>
        <button
          type="button"
          className={offer?.declined ? "link" : undefined}
          aria-label={`Add ${name}${offer?.declined ? " anyway" : ""}`}
          onClick={() => onPick(offer?.method ?? { id })}
        >
          {offer?.declined ? "Add anyway" : "Add"}
        </button>
      </div>
      {(offer?.declined || !open) && <p className="muted">{offer?.declined ?? idea}</p>}
      {open && <MethodCard description={description} />}
      {open && offer && offer.presets.length > 0 && (
        <p className="toolbar">
          <em>Presets.</em>
          {offer.presets.map((preset) => (
            <button key={preset.name} type="button" className="link" onClick={() => onPick(preset.method)}>
              {preset.name}
            </button>
          ))}
        </p>
      )}
    </li>
  );
}

function Families({ entries }: { entries: EntryProps[] }): ReactNode {
  return FAMILIES.map((family) => {
    const members = entries.filter(({ description }) => description.family === family);
    if (members.length === 0) return null;
    return (
      <div key={family} className="family">
        <h4 className="section-title">{family}</h4>
        <ul>
          {members.map((entry) => (
            <Entry key={entry.description.id} {...entry} />
          ))}
        </ul>
      </div>
    );
  });
}

export function MethodPicker({ onPick, onClose }: PickerProps): ReactNode {
  const { problem, methods } = useStudy((state) => state.study);
  const catalogue = useCatalogue();
  const offers = useJob("offerMethods", { problem, beside: methods }, { urgent: true });
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(/\s+/);
  const entries = (catalogue ?? [])
    .filter(({ id, name, family, idea }) =>
      words.every((word) => `${id} ${name} ${family} ${idea}`.toLowerCase().includes(word)),
    )
    .map((description) => ({
      description,
      offer: offers.data?.find(({ method }) => method.id === description.id),
      onPick,
    }));
  const groups = [
    {
      title: offers.error ? "All methods" : "For this equation",
      entries: entries.filter(({ offer }) => !offer?.declined),
    },
    { title: "Not for this equation", entries: entries.filter(({ offer }) => offer?.declined) },
  ].filter((group) => group.entries.length > 0);
  const loading = !catalogue || offers.running;
  return (
    <Dialog title="Add a method" wide onClose={onClose}>
      <div className="picker">
        <input
          type="search"
          aria-label="Search the methods"
          placeholder="Search"
          data-autofocus
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        {offers.error && (
          <Notice tone="warning">Which methods apply is not known until the equation can be read.</Notice>
        )}
        {!loading && groups.length === 0 && <p className="muted">No method matches that.</p>}
        {!loading &&
          groups.map((group) => (
            <section key={group.title} aria-label={group.title}>
              <h3>{group.title}</h3>
              <Families entries={group.entries} />
            </section>
          ))}
      </div>
    </Dialog>
  );
}
