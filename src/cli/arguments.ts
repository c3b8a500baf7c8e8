import { parseArgs } from "node:util";
import { suggest } from "../engine/notation/suggest.ts";

export const DEFAULT_PORT = 4173;
const HIGHEST_PORT = 65_535;
/** A million rows, about as many as a spreadsheet opens. */
export const MOST_ROWS = 1_000_000;

export const HELP = `Solve and explore Volterra integral equations.

Usage:
  volterra-explorer [--port N]           serve the page on 127.0.0.1 and print its address
  volterra-explorer solve STUDY.json     print the solution as CSV ("-" reads standard input)

Serving:
  --port N       the port; 0 takes any free one (default: ${DEFAULT_PORT}, or a free one if that is taken)

Solving:
  --data FILE    take functions from the columns of a CSV or TSV file, named by its header; may be repeated
  --noise SIGMA  the standard deviation of those data's errors; 0 takes them as exact
  --band         add a column for each unknown: half the width of the 95 % band that the noise leaves
  --points N     print N equally spaced points on each axis (default: 101, or 21 in two variables)
  --mesh         print the mesh points instead

  -h, --help     show this help
  -v, --version  show the version

Exit codes:
  0  success; warnings and error estimates go to standard error
  1  a file or the problem was refused, a method failed, or the page could not be served
  2  the command line is wrong
`;

/** A mistake in the command line itself. */
export class UsageError extends Error {}

export interface SolveRequest {
  study: string;
  data: string[];
  noise?: number;
  points?: number;
  mesh: boolean;
  band: boolean;
}

export type CommandRequest =
  { command: "help" | "version" } | { command: "serve"; port?: number } | ({ command: "solve" } & SolveRequest);

const OPTIONS = {
  port: { type: "string" },
  data: { type: "string", multiple: true },
  noise: { type: "string" },
  points: { type: "string" },
  mesh: { type: "boolean" },
  band: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;
const COMMANDS = ["serve", "solve", "help"];

function unknown(what: string, name: string, known: string[]): UsageError {
  const nearest = suggest(name, known);
  return new UsageError(`There is no ${what} "${name}".${nearest ? ` Did you mean "${nearest}"?` : ""}`);
}

function parse(args: string[]): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  for (const token of parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option" || Object.hasOwn(OPTIONS, token.name)) continue;
    throw unknown(
      "option",
      token.rawName,
      Object.keys(OPTIONS).map((name) => `--${name}`),
    );
  }
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split("\n")[0]);
  }
}

function wholeNumber(name: string, text: string | undefined, min: number, max: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new UsageError(`--${name} must be a whole number from ${min} to ${max}, not "${text}".`);
}

function deviation(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (text.trim() && Number(text) >= 0 && Number(text) < Infinity) return Number(text);
  throw new UsageError(`--noise must be 0 or a positive number such as 1e-5, not "${text}".`);
}

export function readArguments(args: string[]): CommandRequest {
  const { values, positionals } = parse(args);
  const [command = "serve", ...files] = positionals;
  if (values.help || command === "help") return { command: "help" };
  if (values.version) return { command: "version" };
  if (command.endsWith(".json")) throw new UsageError(`To solve a study, write: volterra-explorer solve ${command}`);
  if (!COMMANDS.includes(command)) throw unknown("command", command, COMMANDS);
  const stray = Object.keys(values).find((name) => (name === "port") !== (command === "serve"));
  if (stray) throw new UsageError(`--${stray} does not apply to "${command}".`);
  if (command === "serve") {
    if (files.length > 0) throw new UsageError(`"serve" takes no file, but was given "${files[0]}".`);
    return { command, port: wholeNumber("port", values.port, 0, HIGHEST_PORT) };
  }
  if (files.length !== 1)
    throw new UsageError('"solve" takes one study file, as in: volterra-explorer solve study.json');
  if (values.noise !== undefined && !values.data) throw new UsageError("--noise needs --data.");
  if (values.mesh && values.points !== undefined) throw new UsageError("Give --mesh or --points, not both.");
  return {
    command: "solve",
    study: files[0],
    data: values.data ?? [],
    noise: deviation(values.noise),
    points: wholeNumber("points", values.points, 2, MOST_ROWS),
    mesh: values.mesh ?? false,
    band: values.band ?? false,
  };
}
