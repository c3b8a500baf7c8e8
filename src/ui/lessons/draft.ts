/** The lesson that an instructor is putting together. It is kept in the browser, and shared by its tabs. */
import { create } from "zustand";
import { checkSequence, type Sequence } from "../../store/snapshot.ts";

const KEY = "volterra-explorer/lesson-draft";
/** A draft that cannot be read, perhaps a newer version's, is moved here instead of being written over. */
const UNREADABLE_KEY = `${KEY}-unreadable`;
const EMPTY: Sequence = { title: "", steps: [] };

interface DraftState {
  draft: Sequence;
  trouble?: string;
}

function parse(text: string): Sequence {
  const value = JSON.parse(text) as Partial<Sequence>;
  const hasOnlyTitle = value.steps?.length === 0 && typeof value.title === "string";
  return hasOnlyTitle ? { ...EMPTY, title: value.title! } : checkSequence(value);
}

function read(): DraftState {
  let text: string | null = null;
  try {
    text = localStorage.getItem(KEY);
    return { draft: text === null ? EMPTY : parse(text), trouble: undefined };
  } catch {
    return { draft: EMPTY, trouble: text === null ? undefined : "The lesson kept in this browser could not be read." };
  }
}

export const useDraft = create<DraftState>(read);

addEventListener("storage", ({ key }) => key === KEY && useDraft.setState(read()));

export function saveDraft(draft: Sequence): void {
  let trouble: string | undefined;
  try {
    if (read().trouble) localStorage.setItem(UNREADABLE_KEY, localStorage.getItem(KEY)!);
    localStorage.setItem(KEY, JSON.stringify(draft));
  } catch {
    trouble =
      "This browser's storage is full or blocked, so the lesson will not outlast the page. Copy its link to keep it.";
  }
  useDraft.setState({ draft, trouble });
}
