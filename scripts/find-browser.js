import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const SETTING = "CHROME_PATH";
const NAMES = ["chromium", "google-chrome", "google-chrome-stable", "chromium-browser", "chrome", "chrome.exe"];
const WINDOWS_ROOTS = [process.env.PROGRAMFILES, process.env["PROGRAMFILES(X86)"], process.env.LOCALAPPDATA];
const USUAL_PLACES = [
  "/usr/bin/chromium",
  "/usr/bin/google-chrome",
  "/opt/google/chrome/chrome",
  "/snap/bin/chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  ...WINDOWS_ROOTS.filter(Boolean).map((root) => join(root, "Google", "Chrome", "Application", "chrome.exe")),
];
const START_TIMEOUT_MS = 30_000;

/** Being there is not enough: Ubuntu ships a `chromium-browser` that only says to install a snap. */
function runs(path) {
  try {
    accessSync(path, constants.X_OK);
    if (!statSync(path).isFile()) return false;
  } catch {
    return false;
  }
  // On Windows, --version opens a window.
  return process.platform === "win32" || spawnSync(path, ["--version"], { timeout: START_TIMEOUT_MS }).status === 0;
}

/** The first of these programs on PATH, or else of these paths, that starts. */
function findProgram(names, paths = []) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return [...names.flatMap((name) => folders.map((folder) => join(folder, name))), ...paths].find(runs);
}

export const installedChromium = () => findProgram(NAMES, [...USUAL_PLACES, chromium.executablePath()]);

export const installedFirefox = () => findProgram(["firefox-esr", "firefox"]);

/**
 * The path of a Chrome or Chromium for the browser tests.
 * @returns {string}
 */
export function findBrowser() {
  const chosen = process.env[SETTING];
  if (chosen && !runs(chosen)) throw new Error(`${SETTING} is "${chosen}", which is not a browser that starts.`);
  const found = chosen || installedChromium();
  if (found) return found;
  throw new Error(
    "The browser tests need Chrome or Chromium, and none was found. Install one, for example with " +
      `"npx playwright install chromium" or "apt-get install chromium", or set ${SETTING} to its path.`,
  );
}
