import { type ReactNode, useState } from "react";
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
  const [entries, setEntries] = useState(() => listSlots().map(read));
  if (entries.length === 0) return null;
  const open = (snapshot: Snapshot): void => {
    resume(snapshot);
    onOpened();
  };
  const remove = (id: string): void => {
    removeSlot(id);
    setEntries(entries.filter((entry) => entry.id !== id));
  };
  return (
    <section className="sheet-section">
      <h3 className="section-title">Autosaved in this browser</h3>
      <ul className="recent-work">
        {entries.map(({ id, savedAt, snapshot }) => {
          const date = DATE.format(savedAt);
          return (
            <li key={id}>
              {snapshot ? (
                <button type="button" className="link" onClick={() => open(snapshot)}>
                  {titleOf(snapshot)}
                </button>
              ) : (
                <span>Damaged, or from a newer version</span>
              )}
              <span className="muted">{date}</span>
              <IconButton icon="close" label={`Delete the work of ${date}`} onClick={() => remove(id)} />
            </li>
          );
        })}
      </ul>
    </section>
  );
}
