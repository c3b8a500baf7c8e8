import { version } from "../../package.json";
import { VolterraError } from "../engine/errors.ts";
import { type CommandRequest, HELP, readArguments, UsageError } from "./arguments.ts";
import { serve } from "./serve.ts";

export interface Surroundings {
  /** Writes to standard output. */
  print(text: string): void;
  /** Writes a line to standard error. */
  report(line: string): void;
  /** The folder of the built page. */
  site: string;
}

const EXIT = { success: 0, refused: 1, usage: 2 };

async function carryOut(request: CommandRequest, { print, report, site }: Surroundings): Promise<void> {
  switch (request.command) {
    case "help":
      return print(HELP);
    case "version":
      return print(`${version}\n`);
    case "serve":
      return print(
        `Volterra Explorer is at ${(await serve(site, request.port, report)).address}\nPress Ctrl+C to stop it.\n`,
      );
    case "solve": {
      // Only the commands that need it wait for the engine to load.
      const { solveStudy } = await import("./solve.ts");
      return print(await solveStudy(request, report));
    }
    case "convergence":
      return print(await (await import("./convergence.ts")).convergenceCsv(request, report));
    case "stability":
      return print(await (await import("./stability.ts")).stabilityCsv(request, report));
  }
}

function placeOf({ field, position }: VolterraError): string {
  if (field === undefined) return "";
  return position === undefined ? ` (in ${field})` : ` (in ${field}, at character ${position + 1})`;
}

/** Runs the command line, and returns the exit code. A server goes on running afterwards. */
export async function runCommand(args: string[], surroundings: Surroundings): Promise<number> {
  // Messages quote files from strangers, whose control characters must not reach the terminal.
  const report = (line: string): void => surroundings.report(line.replace(/\p{Cc}/gu, " "));
  try {
    await carryOut(readArguments(args), { ...surroundings, report });
    return EXIT.success;
  } catch (error) {
    if (error instanceof UsageError) {
      report(`volterra-explorer: ${error.message}`);
      report("See volterra-explorer --help.");
      return EXIT.usage;
    }
    if (!(error instanceof VolterraError)) throw error;
    report(`volterra-explorer: ${error.message}${placeOf(error)}`);
    return EXIT.refused;
  }
}
