import { useSyncExternalStore } from "react";

/** The width at which app.css puts the panes one above the other. */
const query = matchMedia("(max-width: 860px)");

function subscribe(notify: () => void): () => void {
  query.addEventListener("change", notify);
  return () => query.removeEventListener("change", notify);
}

export const useNarrow = (): boolean => useSyncExternalStore(subscribe, () => query.matches);
