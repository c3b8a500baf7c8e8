// Builds the site into dist/site, the library and the command into dist/lib, and the library's types into dist/types.
// Arguments choose among the parts: `node scripts/build.js site library`.
import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { build } from "vite";
import { thirdPartyLicences } from "./licences.js";

// Standard output stays empty, since `npm pack` prints the tarball's name there.
const logLevel = "warn";

// A test runner or a shell may have set another value, which would bring in React's development build.
process.env.NODE_ENV = "production";

const licences = thirdPartyLicences("third-party-licenses.md");

const PARTS = {
  async types() {
    rmSync("dist/types", { recursive: true, force: true });
    const tsc = createRequire(import.meta.url).resolve("typescript/lib/tsc.js");
    await promisify(execFile)(process.execPath, [tsc, "--project", "scripts/tsconfig.library.json"]).catch((error) => {
      throw new Error(`The library's types have errors:\n${error.stdout}`);
    });
  },
  site: () => build({ logLevel }),
  library: () =>
    build({
      configFile: false,
      publicDir: false,
      plugins: [licences.collect(), licences.write()],
      logLevel,
      // Bundled, math.js shrinks from a thousand modules to its parser, and the command starts at once.
      ssr: { noExternal: true },
      build: {
        ssr: true,
        target: "es2023",
        outDir: "dist/lib",
        rolldownOptions: {
          // The library must not import Node's modules, as browsers use it too.
          platform: "neutral",
          input: { index: "src/engine/index.ts", cli: "src/cli/main.ts" },
          output: { chunkFileNames: "[name]-[hash].js" },
        },
      },
    }),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
console.error(`Building: ${chosen.join(", ")}.`);
await Promise.all(chosen.map((part) => PARTS[part]()));
