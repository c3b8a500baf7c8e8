/** `npm run bench`: builds the library and the page, and measures both. */
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";

execFileSync(process.execPath, ["scripts/build.js", "library", "site"], { stdio: "inherit" });
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
await import("./engine.ts");
await import("./page.ts");
await import("./stability.ts");
