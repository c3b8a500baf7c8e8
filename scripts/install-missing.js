// Lets `npm start` and `npm test` work on a fresh clone. It may import nothing but Node itself.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const { dependencies, devDependencies } = readJson("package.json");
const { packages } = readJson("package-lock.json");

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  return (
    existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === packages[folder]?.version
  );
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // No dependency needs its install script, and the project's own would start a build that the caller makes anyway.
  // The other flags undo those that `npm pack --dry-run` and `npm install --global` pass down.
  const flags = "--include=dev --ignore-scripts --no-audit --no-fund --no-dry-run --no-global";
  process.exitCode = spawnSync(`npm ci ${flags}`, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
}
