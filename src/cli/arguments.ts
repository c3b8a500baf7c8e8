import { parseArgs } from "node:util";
import type { PlotWindow } from "../engine/analysis/stability/boundary.ts";
import type { Norm, StabilityTest } from "../engine/format.ts";
import { LIMITS } from "../engine/limits.ts";
import { suggest } from "../engine/notation/suggest.ts";

export const DEFAULT_PORT = 4173;
const HIGHEST_PORT = 65_535;
/** A million rows, about as many as a spreadsheet opens. */
export const MOST_ROWS = 1_000_000;

export const HELP = `Solve and explore Volterra integral equations.

Usage:
  volterra-explorer [--port N]              serve the page on 127.0.0.1 and print its address
  volterra-explorer solve STUDY.json        print the solution as CSV ("-" reads standard input)
  volterra-explorer convergence STUDY.json  print each method's errors and orders as CSV
  volterra-explorer stability STUDY.json    print the boundaries of the stable regions as CSV

Serving:
  --port N       the port; 0 takes any free one (default: ${DEFAULT_PORT}, or a free one if that is taken)

Reading a study:
  --data FILE    take functions from the columns of a CSV or TSV file, named by its header; may be repeated
  --noise SIGMA  the standard deviation of those data's errors; 0 takes them as exact

Solving:
  --band         add a column for each unknown: half the width of the 95 % band that the noise leaves
  --points N     print N equally spaced points on each axis (default: 101, or 21 in two variables)
  --mesh         print the mesh points instead

Convergence:
  --measure M    the error: nodes (default), sup, l2, collocation, or at for the far end
  --finest N     refine up to N steps (default: until the order settles)

Stability:
  --axes X,Y     two of: a parameter, NAME.im for its imaginary part, step (default: a pair with a boundary)
  --window L,R,B,T  the bounds; write --window=-4,1,0,2 if the first is negative
  --test ID      a test equation in place of the study's: basic, convolution, abel or two-delay
  --alpha A      the exponent of the abel test
  --delays R1,R2 the delays of the two-delay test, in steps

  -h, --help     show this help
  -v, --version  show the version

Exit codes:
  0  success; warnings and error estimates go to standard error
  1  a file or the problem was refused, a method failed, or the page could not be served
  2  the command line is wrong
`;

/** A mistake in the command line itself. */
export class UsageError extends Error {}

export interface StudyCommand {
  study: string;
  data: string[];
  noise?: number;
}

export interface SolveRequest extends StudyCommand {
  points?: number;
  mesh: boolean;
  band: boolean;
}

export interface ConvergenceCommand extends StudyCommand {
  measure: Norm;
  finest?: number;
}

export interface StabilityCommand extends StudyCommand {
  axes?: string[];
  window?: PlotWindow;
  test?: StabilityTest;
}

export type CommandRequest =
  | { command: "help" | "version" }
  | { command: "serve"; port?: number }
  | ({ command: "solve" } & SolveRequest)
  | ({ command: "convergence" } & ConvergenceCommand)
  | ({ command: "stability" } & StabilityCommand);

const OPTIONS = {
  port: { type: "string" },
  data: { type: "string", multiple: true },
  noise: { type: "string" },
  points: { type: "string" },
  mesh: { type: "boolean" },
  band: { type: "boolean" },
  measure: { type: "string" },
  finest: { type: "string" },
  axes: { type: "string" },
  window: { type: "string" },
  test: { type: "string" },
  alpha: { type: "string" },
  delays: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;
/** The options that each command takes. */
const COMMANDS: Record<string, string[]> = {
  serve: ["port"],
  solve: ["data", "noise", "points", "mesh", "band"],
  convergence: ["data", "noise", "measure", "finest"],
  stability: ["data", "noise", "axes", "window", "test", "alpha", "delays"],
  help: [],
};
const MEASURES = ["nodes", "sup", "l2", "collocation", "at"] as const;
/** The first-kind test has no plane, and so no boundary. */
const TESTS = ["basic", "convolution", "abel", "two-delay"] as const;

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

function oneOf<Name extends string>(option: string, text: string, names: readonly Name[]): Name {
  const name = names.find((each) => each === text);
  if (name) return name;
  throw new UsageError(`--${option} must be one of ${names.join(", ")}, not "${text}".`);
}

function numberList(name: string, text: string | undefined, example: string): number[] | undefined {
  const list = text?.split(",").map((part) => (part.trim() ? Number(part) : NaN));
  if (!list || (list.length === example.split(",").length && list.every(Number.isFinite))) return list;
  throw new UsageError(`--${name} must be written like ${example}, not "${text}".`);
}

function stabilityOptions(values: ReturnType<typeof parse>["values"]): Omit<StabilityCommand, keyof StudyCommand> {
  const window = numberList("window", values.window, "0,4,-1,1") as PlotWindow | undefined;
  if (window && !(window[0] < window[1] && window[2] < window[3]))
    throw new UsageError("--window takes left, right, bottom and top, with each pair in increasing order.");
  const [alpha] = numberList("alpha", values.alpha, "0.5") ?? [];
  const delays = numberList("delays", values.delays, "1,2");
  if (values.test === undefined) {
    if (alpha !== undefined || delays) throw new UsageError("--alpha and --delays need --test.");
    return { window, axes: values.axes?.split(",").map((name) => name.trim()) };
  }
  if (values.axes !== undefined) throw new UsageError("Give --axes or --test, not both.");
  return { window, test: { id: oneOf("test", values.test, TESTS), alpha, delays } };
}

export function readArguments(args: string[]): CommandRequest {
  const { values, positionals } = parse(args);
  const [command = "serve", ...files] = positionals;
  if (values.help || command === "help") return { command: "help" };
  if (values.version) return { command: "version" };
  if (command.endsWith(".json")) throw new UsageError(`To solve a study, write: volterra-explorer solve ${command}`);
  if (!Object.hasOwn(COMMANDS, command)) throw unknown("command", command, Object.keys(COMMANDS));
  const stray = Object.keys(values).find((name) => !COMMANDS[command].includes(name));
  if (stray) throw new UsageError(`--${stray} does not apply to "${command}".`);
  if (command === "serve") {
    if (files.length > 0) throw new UsageError(`"serve" takes no file, but was given "${files[0]}".`);
    return { command, port: wholeNumber("port", values.port, 0, HIGHEST_PORT) };
  }
  if (files.length !== 1)
    throw new UsageError(`"${command}" takes one study file, as in: volterra-explorer ${command} study.json`);
  if (values.noise !== undefined && !values.data) throw new UsageError("--noise needs --data.");
  const study = { study: files[0], data: values.data ?? [], noise: deviation(values.noise) };
  if (command === "stability") return { command, ...study, ...stabilityOptions(values) };
  if (command === "convergence") {
    const finest = wholeNumber("finest", values.finest, 2, LIMITS.steps);
    return { command, ...study, measure: oneOf("measure", values.measure ?? "nodes", MEASURES), finest };
  }
  if (values.mesh && values.points !== undefined) throw new UsageError("Give --mesh or --points, not both.");
  return {
    command: "solve",
    ...study,
    points: wholeNumber("points", values.points, 2, MOST_ROWS),
    mesh: values.mesh ?? false,
    band: values.band ?? false,
  };
}
