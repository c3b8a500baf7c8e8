import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { listSlots, readSlot, removeSlot, type Slot } from "../../store/autosave.ts";
import type { Snapshot } from "../../store/snapshot.ts";
import { resume } from "../../store/work.ts";
import { IconButton } from "../controls/icon-button.tsx";

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function read(slot: Slot): Slot & { snapshot?: Snapshot } {
  try {
    return { ...slot, snapshot: readSlot(slot.id) };
  } catch {
    return slot;
  }
}

/** The definitions come first, since many studies share the equation y = g + ∫ K y. */
function titleOf({ study: { problem }, sequence }: Snapshot): string {
  return sequence?.title || [...(problem.definitions ?? []), ...problem.equations].join("; ").trim() || "No equation";
}

export function RecentWork({ onOpened }: { onOpened(): void }): ReactNode {
  const [entries] = useState(() => listSlots().map(read));
  const [deleted, setDeleted] = useState<string[]>([]);
  // Deleting waits until the dialog closes, so that a slip can be taken back.
  const closed = useEffectEvent(() => deleted.forEach(removeSlot));
  useEffect(() => () => closed(), []);
  if (entries.length === 0) return null;
  const open = (snapshot: Snapshot): void => {
    resume(snapshot);
    onOpened();
  };
  return (
    <section className="sheet-section">
      <h3 className="section-title">Autosaved in this browser</h3>
      <ul className="recent-work">
        {entries.map(({ id, savedAt, snapshot }) => {
          const date = DATE.format(savedAt);
          const isDeleted = deleted.includes(id);
          return (
            <li key={id}>
              {snapshot && !isDeleted ? (
                <button type="button" className="link" onClick={() => open(snapshot)}>
                  {titleOf(snapshot)}
                </button>
              ) : (
                <i>{isDeleted ? "Deleted" : "Damaged, or from a newer version"}</i>
              )}
              <span className="muted">{date}</span>
              <IconButton
                icon={isDeleted ? "undo" : "close"}
                label={`${isDeleted ? "Restore" : "Delete"} the work of ${date}`}
                onClick={() => setDeleted(isDeleted ? deleted.filter((other) => other !== id) : [...deleted, id])}
              />
            </li>
          );
        })}
      </ul>
    </section>
  );
}
