// Installs the system packages that `.ci/run` needs and the machine lacks, on Debian or Ubuntu.
import { spawnSync } from "node:child_process";
import { installedChromium, installedFirefox } from "./find-browser.js";

const succeeds = (command) => spawnSync(command, { shell: true, stdio: "ignore" }).status === 0;

/** Each entry's packages, and whether the machine can do without them. */
const NEEDS = {
  "chromium fonts-liberation": () => process.env.CHROME_PATH || installedChromium(),
  "firefox-esr": installedFirefox,
  "webkit2gtk-driver": () => succeeds("command -v WebKitWebDriver"),
  "xvfb xauth": () => succeeds("command -v xvfb-run && command -v xauth"),
  "texlive-latex-recommended texlive-pictures": () => succeeds("kpsewhich booktabs.sty && kpsewhich pgfplots.sty"),
  "poppler-utils": () => succeeds("command -v pdffonts"),
};

const missing = Object.keys(NEEDS)
  .filter((packages) => !NEEDS[packages]())
  .join(" ");

if (missing) {
  console.error(`Installing: ${missing}.`);
  const aptGet = `${process.getuid?.() === 0 ? "" : "sudo "}env DEBIAN_FRONTEND=noninteractive apt-get --quiet=2`;
  const command = `${aptGet} update && ${aptGet} install --yes --no-install-recommends ${missing}`;
  process.exitCode = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
}
