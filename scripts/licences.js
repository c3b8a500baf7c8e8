// Vite's own list of licences leaves out what workers bundle, math.js among it, and the NOTICE files.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(?:licen[cs]e|copying|notice)/i;

function section(folder) {
  const read = (file) => readFileSync(join(folder, file), "utf8").trim();
  const { name, version, license = "see below" } = JSON.parse(read("package.json"));
  const texts = readdirSync(folder).filter((file) => LEGAL_FILE.test(file));
  return [`## ${name} - ${version} (${license})`, ...texts.map(read)].join("\n\n");
}

/** `collect` goes into every bundle, the workers' too, and `write` into the main one. */
export function thirdPartyLicences(fileName) {
  const folders = new Set();
  return {
    collect: () => ({
      name: "collect-licences",
      renderChunk(_code, { moduleIds }) {
        for (const id of moduleIds) for (const folder of PACKAGE_FOLDER.exec(id) ?? []) folders.add(folder);
      },
    }),
    write: () => ({
      name: "write-licences",
      generateBundle() {
        const sections = [...new Set([...folders].map(section))].sort();
        const source = `${["# Licences of the bundled packages", ...sections].join("\n\n")}\n`;
        this.emitFile({ type: "asset", fileName, source });
      },
    }),
  };
}
