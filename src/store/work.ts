/** Which autosave slot each study belongs to. A study that was only looked at has none. */
import { VolterraError } from "../engine/errors.ts";
import type { Study } from "../engine/format.ts";
import { attachment } from "./attachment.ts";
import { findSlot, listSlots, readSlot, type Slot, writeSlot } from "./autosave.ts";
import { useDisplay } from "./display.ts";
import { openSnapshot } from "./lesson.ts";
import type { Snapshot } from "./snapshot.ts";

interface Work {
  opened: Study;
  slot?: Slot;
}

const works = attachment<Work>((opened) => ({ opened }));
let storageWarning: string | undefined;

/** Tells of a failure that the user can act on, and throws any other on. */
export function report(
  error: unknown,
  sentence: (cause: string) => string,
  tone: "error" | "warning" = "error",
): string {
  if (!(error instanceof VolterraError)) throw error;
  const text = sentence(error.message);
  useDisplay.getState().notify({ text, tone });
  return text;
}

/** Opens a snapshot. If it is the user's own work, edits go on in its slot. */
export function resume(snapshot: Snapshot, options?: { undoable?: boolean }): void {
  openSnapshot(snapshot, options);
  works.set({ opened: snapshot.study, slot: findSlot(snapshot) });
}

/** The newest work that can be read. What cannot is left in storage, where a newer version may yet read it. */
export function latestWork(onUnreadable: (error: unknown) => void): Snapshot | undefined {
  for (const { id } of listSlots()) {
    try {
      return readSlot(id);
    } catch (error) {
      onUnreadable(error);
    }
  }
  return undefined;
}

/** Saves a study whose problem or methods were edited, or any study if `always`. */
export function autosave(study: Study, snapshot: Snapshot, always: boolean): void {
  const work = works.of(study);
  const edited = study.problem !== work.opened.problem || study.methods !== work.opened.methods;
  if (useDisplay.getState().embed || !(edited || always || work.slot)) return;
  try {
    work.slot = writeSlot(snapshot, work.slot);
    if (storageWarning) useDisplay.getState().dismiss(storageWarning);
    storageWarning = undefined;
  } catch (error) {
    storageWarning ??= report(
      error,
      (cause) => `${cause} To keep it, copy the link or save a file from Share.`,
      "warning",
    );
  }
}
