let waiting = 0;

/** Whether anything on the page waits for a job. The root element's `data-busy` says the same. */
export const isBusy = (): boolean => waiting > 0;

function count(change: number): void {
  waiting += change;
  document.documentElement.dataset.busy = String(isBusy());
}

/** Returns the release. */
export function markBusy(): () => void {
  count(1);
  return () => count(-1);
}
