/**
 * Work kept in the browser. Each study that the user edits has a slot of its own, under its own key, so neither a
 * second tab nor someone else's link writes over it.
 */
import { VolterraError } from "../engine/errors.ts";
import { checkSnapshot, type Snapshot } from "./snapshot.ts";

const PREFIX = "volterra-explorer/work/";
/** A term's worth of studies, and a small part of the 5 MB that browsers allow a site. */
export const MAX_SLOTS = 50;

export interface Slot {
  id: string;
  savedAt: number;
}

/** Ids begin with the time, so that a slot whose text is damaged still has a date. */
function newSlotId(): string {
  return `${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;
}

/** Newest first. Where storage is blocked there are none. */
export function listSlots(): Slot[] {
  try {
    return Array.from({ length: localStorage.length }, (_, index) => localStorage.key(index) ?? "")
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => {
        const id = key.slice(PREFIX.length);
        const stamp = /^\{"savedAt":(\d{1,15}),/.exec(localStorage.getItem(key) ?? "")?.[1];
        return { id, savedAt: Number(stamp ?? /^\d{1,15}/.exec(id)?.[0] ?? 0) };
      })
      .sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

export function readSlot(id: string): Snapshot {
  let content: unknown;
  try {
    content = JSON.parse(localStorage.getItem(PREFIX + id) ?? "");
  } catch {
    throw new VolterraError("input", "It is damaged.");
  }
  return checkSnapshot(content);
}

const textOf = (savedAt: number, snapshot: Snapshot): string => JSON.stringify({ savedAt, ...snapshot });

const holds = ({ id, savedAt }: Slot, snapshot: Snapshot): boolean =>
  localStorage.getItem(PREFIX + id) === textOf(savedAt, snapshot);

/** The slot that holds just this snapshot, as after a reload. */
export function findSlot(snapshot: Snapshot): Slot | undefined {
  return listSlots().find((slot) => holds(slot, snapshot));
}

/**
 * Writes over `previous`, unless another tab has written there since: then each keeps its own version.
 * A failed write leaves every slot as it was, for older work is never dropped to make room.
 */
export function writeSlot(snapshot: Snapshot, previous?: Slot): Slot {
  const own = listSlots().find(({ id, savedAt }) => id === previous?.id && savedAt === previous.savedAt);
  if (own && holds(own, snapshot)) return own;
  const slot = { id: own?.id ?? newSlotId(), savedAt: Date.now() };
  try {
    localStorage.setItem(PREFIX + slot.id, textOf(slot.savedAt, snapshot));
  } catch (error) {
    const state = error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
    throw new VolterraError("limit", `This browser's storage is ${state}, so your work is not autosaved.`);
  }
  for (const { id } of listSlots().slice(MAX_SLOTS)) removeSlot(id);
  return slot;
}

export function removeSlot(id: string): void {
  localStorage.removeItem(PREFIX + id);
}
