import { type ReactNode, useState } from "react";
import type { MethodDescription } from "../../engine/contract/description.ts";
import type { MethodInput } from "../../engine/format.ts";
import type { JobResult } from "../../worker/job-table.ts";
import { MethodCard } from "./method-card.tsx";

export type PickerOffers = JobResult<"offerMethods">;
export type PickerOffer = PickerOffers["catalogue"][number];

interface EntryProps {
  description: MethodDescription;
  offer?: PickerOffer;
  /** Its order and stability, in a few words. */
  glance?: string;
  onPick(method: MethodInput): void;
}

/** One line for a method of the catalogue, which opens into its card. */
export function PickerEntry({ description, offer, glance, onPick }: EntryProps): ReactNode {
  const [open, setOpen] = useState(false);
  const { id, name } = description;
  return (
    <li className={offer?.declined ? "offer declined" : "offer"}>
      <div className="offer-head">
        <button type="button" className="offer-name" aria-expanded={open} onClick={() => setOpen(!open)}>
          {name}
        </button>
        <span className="muted offer-glance">{offer?.declined ?? glance}</span>
        <button
          type="button"
          className="link"
          aria-label={`Add ${name}${offer?.declined ? " anyway" : ""}`}
          onClick={() => onPick(offer?.method ?? { id })}
        >
          {offer?.declined ? "Add anyway" : "Add"}
        </button>
      </div>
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
