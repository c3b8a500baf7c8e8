import { useDisplay } from "../../store/display.ts";

/** Fetching the whole site waits, so that it does not compete with the first plot. */
const HEAD_START_MS = 2000;

async function register(): Promise<void> {
  const { Workbox } = await import("workbox-window");
  const worker = new Workbox("./sw.js");
  worker.addEventListener("waiting", () =>
    useDisplay.getState().notify({
      text: "A new version of Volterra Explorer is ready. Your study is kept.",
      action: { label: "Update", run: () => worker.messageSkipWaiting() },
    }),
  );
  await worker.register();
  document.addEventListener("visibilitychange", () => {
    // Offline the check fails, and the next one may succeed.
    if (!document.hidden) worker.update().catch(() => undefined);
  });
}

/** Keeps the site for use offline. A new version waits until the user takes it, or closes the last tab. */
export function registerOffline(): void {
  try {
    if (!import.meta.env.PROD || !navigator.serviceWorker) return;
  } catch {
    // A sandboxed frame may not even ask.
    return;
  }
  let controlled = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    // The old version's files are gone from the cache, so every tab moves to the new one.
    if (controlled) location.reload();
    controlled = true;
  });
  // Where service workers are refused, as in some private windows, the page still works online.
  setTimeout(() => register().catch(() => undefined), HEAD_START_MS);
}
