#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { runCommand } from "./command.ts";

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

process.exitCode = await runCommand(process.argv.slice(2), {
  print: (text) => process.stdout.write(text),
  report: (line) => console.error(line),
  // Both src/cli and dist/lib lie two folders below the package's root.
  site: fileURLToPath(new URL("../../dist/site", import.meta.url)),
});
