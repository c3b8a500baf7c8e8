/** Keeps the address and the autosave in step with the study, and opens what they hold. */
import type { Study } from "../engine/format.ts";
import { useDisplay } from "./display.ts";
import { snapshotOf } from "./lesson.ts";
import { decodeLink, encodeLink, isLink } from "./link.ts";
import { checkSnapshot, type Snapshot } from "./snapshot.ts";
import { useStudy } from "./study.ts";
import { autosave, latestWork, report, resume } from "./work.ts";

/** Writing waits for a pause, so that it never slows a drag. Safari also refuses more than 100 addresses in 30 s. */
const PAUSE_MS = 300;
/** A reload asks for the address as it was, without the edits of the last moment. They are handed on under this key. */
const HANDOVER_KEY = "volterra-explorer/handover";

let unwritten: Study | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
/** Whether the next address gets its own entry in the history, as after opening a study. */
let newEntry = false;
let linkWarning: string | undefined;

/** Autosaves what is unwritten, and returns its fragment: an empty one if no link can hold it. */
function save(): string | undefined {
  const study = unwritten;
  clearTimeout(timer);
  unwritten = undefined;
  if (!study) return undefined;
  let snapshot: Snapshot | undefined;
  let fragment = "";
  try {
    // What could not be read back must not replace what can.
    snapshot = checkSnapshot(snapshotOf(study));
    fragment = encodeLink(snapshot);
    if (linkWarning) useDisplay.getState().dismiss(linkWarning);
    linkWarning = undefined;
  } catch (error) {
    linkWarning ??= report(error, (cause) => `The address does not hold this study. ${cause}`, "warning");
  }
  if (!snapshot) return undefined;
  autosave(study, snapshot, fragment === "");
  return fragment;
}

function write(): void {
  const fragment = save();
  if (fragment === undefined) return;
  const push = newEntry && fragment !== location.hash && !useDisplay.getState().embed;
  try {
    history[push ? "pushState" : "replaceState"](null, "", location.href.replace(/#.*/s, "") + fragment);
    newEntry = false;
  } catch {
    // The browser has had too many addresses lately.
    writeAfter(PAUSE_MS);
  }
}

function writeAfter(delay: number): void {
  clearTimeout(timer);
  unwritten = useStudy.getState().study;
  timer = setTimeout(write, delay);
}

function readLink(fragment: string): Snapshot | undefined {
  try {
    return decodeLink(fragment);
  } catch (error) {
    report(error, (cause) => `This link could not be opened. ${cause}`);
    // The link stays in the address and the history, to be mended or tried again.
    newEntry = true;
    return undefined;
  }
}

function followAddress(): void {
  save();
  if (isLink(location.hash)) {
    const snapshot = readLink(location.hash);
    if (!snapshot) return;
    resume(snapshot);
  }
  newEntry = false;
  writeAfter(0);
}

function handOver(): void {
  // With nothing unwritten, the address may still have changed since the reload asked for it.
  const fragment = save() ?? location.hash;
  try {
    sessionStorage.setItem(HANDOVER_KEY, fragment);
  } catch {
    // Storage is blocked or full, and the address is all there is.
  }
}

function firstFragment(): string {
  try {
    const handed = sessionStorage.getItem(HANDOVER_KEY);
    sessionStorage.removeItem(HANDOVER_KEY);
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    return handed !== null && navigation?.type === "reload" ? handed : location.hash;
  } catch {
    return location.hash;
  }
}

/** A link opens on top of the user's latest work, which Undo then brings back. */
function openFirstStudy(embed: boolean): void {
  const fragment = firstFragment();
  const linked = isLink(fragment) ? readLink(fragment) : undefined;
  const complain = (error: unknown): void => {
    if (!linked) report(error, (cause) => `Your autosaved work could not be opened, and is left as it is. ${cause}`);
  };
  const own = embed ? undefined : latestWork(complain);
  if (own) resume(own, { undoable: false });
  if (linked && JSON.stringify(linked) !== JSON.stringify(own)) resume(linked, { undoable: own !== undefined });
  if (linked || !isLink(fragment)) writeAfter(0);
}

export function startPersistence(): void {
  const embed = new URLSearchParams(location.search).has("embed");
  useDisplay.setState({ embed });
  openFirstStudy(embed);
  useStudy.subscribe((now, before) => {
    if (now.opened !== before.opened) {
      write();
      newEntry = true;
    }
    if (now.study !== before.study) writeAfter(newEntry ? 0 : PAUSE_MS);
  });
  addEventListener("popstate", followAddress);
  // The focus leaves the page when the user goes to copy the address, or to another app.
  addEventListener("blur", write);
  addEventListener("pagehide", handOver);
}
