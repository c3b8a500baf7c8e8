import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { createRequire } from "node:module";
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
const INSTALL_TIMEOUT_MS = 300_000;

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

function installed() {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(runs);
}

function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { env, stdio: ["ignore", 2, 2], timeout: INSTALL_TIMEOUT_MS }).status === 0;
}

function install() {
  console.error("No Chrome or Chromium was found. Installing Chromium.");
  const isRoot = process.getuid?.() === 0;
  if (isRoot && run("apt-get", "update")) {
    run("apt-get", "install", "--yes", "--no-install-recommends", "chromium", "fonts-liberation");
    const found = installed();
    if (found) return found;
  }
  const playwright = createRequire(import.meta.url).resolve("@playwright/test/cli");
  run(process.execPath, playwright, "install", "--no-shell", ...(isRoot ? ["--with-deps"] : []), "chromium");
  return installed();
}

/**
 * The path of a Chrome or Chromium for the browser tests. It installs one if there is none.
 * @returns {string}
 */
export function findBrowser() {
  const chosen = process.env[SETTING];
  if (chosen && !runs(chosen)) throw new Error(`${SETTING} is "${chosen}", which is not a browser that starts.`);
  const found = chosen || (installed() ?? install());
  if (found) return found;
  throw new Error(
    "The browser tests need Chrome or Chromium, and none could be found or installed. " +
      `Install one (for example with "npx playwright install --with-deps chromium"), or set ${SETTING} to its path.`,
  );
}
