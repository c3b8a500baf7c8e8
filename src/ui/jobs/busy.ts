/** A wait shorter than this shows no progress and dims nothing, or the page would flicker under a slider. */
export const PATIENCE_MS = 200;

let waiting = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Whether anything on the page waits for a job. The root element's `data-busy` says the same. */
export const isBusy = (): boolean => waiting > 0;

/** The root element has `data-brief` during the first moments of a wait. */
function count(change: number): void {
  const root = document.documentElement;
  const wasBusy = isBusy();
  waiting += change;
  if (isBusy() === wasBusy) return;
  root.dataset.busy = String(isBusy());
  root.toggleAttribute("data-brief", isBusy());
  clearTimeout(timer);
  if (isBusy()) timer = setTimeout(() => root.removeAttribute("data-brief"), PATIENCE_MS);
}

/** Returns the release. */
export function markBusy(): () => void {
  count(1);
  return () => count(-1);
}
