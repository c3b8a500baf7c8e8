/** How the page is shown on this device. None of it is part of the study. */
import { create } from "zustand";

export type Theme = "light" | "dark";
export type DialogName = "examples" | "papers" | "lessons" | "share" | "export";

export interface Message {
  text: string;
  tone?: "note" | "warning" | "error";
  action?: { label: string; run(): void };
}

interface DisplayState {
  theme: Theme;
  presenting: boolean;
  embed: boolean;
  dialog?: DialogName;
  notices: Message[];
  setTheme(theme: Theme): void;
  setPresenting(presenting: boolean): void;
  /** Without a name, closes the one that is open. */
  showDialog(dialog?: DialogName): void;
  /** Shows a message until it is dismissed. One with the same text is replaced. */
  notify(message: Message): void;
  dismiss(text: string): void;
}

const THEME_KEY = "volterra-explorer:theme";

function firstTheme(): Theme {
  try {
    const saved = localStorage.getItem(THEME_KEY);
    if (saved === "light" || saved === "dark") return saved;
  } catch {
    // Storage is blocked, so the system's setting decides.
  }
  return globalThis.matchMedia?.("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

export const useDisplay = create<DisplayState>((set) => ({
  theme: firstTheme(),
  presenting: false,
  embed: false,
  notices: [],
  setTheme(theme) {
    set({ theme });
    try {
      localStorage.setItem(THEME_KEY, theme);
    } catch {
      // Storage is blocked or full, so the choice lasts for this visit only.
    }
  },
  setPresenting: (presenting) => set({ presenting }),
  showDialog: (dialog) => set({ dialog }),
  notify: (message) =>
    set(({ notices }) => ({ notices: [...notices.filter(({ text }) => text !== message.text), message] })),
  dismiss: (dismissed) => set(({ notices }) => ({ notices: notices.filter(({ text }) => text !== dismissed) })),
}));
