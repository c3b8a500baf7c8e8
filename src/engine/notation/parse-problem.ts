import { VolterraError } from "../errors.ts";
import type { ProblemInput } from "../format.ts";
import { LIMITS } from "../limits.ts";
import type { Names } from "./meaning/scope.ts";
import { canonicalName, isName } from "./names.ts";
import { type DefinitionText, parseDefinitions } from "./spelling/definitions.ts";
import { isArguments, isSign, isWord, type Piece } from "./spelling/pieces.ts";
import { programOf, Source } from "./spelling/source.ts";
import { type Equality, parseEqualities } from "./spelling/statements.ts";

/** A problem whose equations, conditions and definitions are in pieces, and whose unknowns are still to be found. */
export interface ParsedProblem {
  names: Names;
  isDeclared: (name: string) => boolean;
  /** The names that `unknowns`, `exact`, `history` and `guess` mention. */
  mentioned: string[];
  equations: Equality[];
  conditions: Equality[];
  definitions: (DefinitionText & { args: string[] })[];
  notes: Set<string>;
}

/** Runs one step of reading. The editor passes one that skips a text with a mistake. */
export type Attempt = <Result>(step: () => Result[]) => Result[];

/** The marks of Mathematica, Maple and SymPy. */
const ALGEBRA_SYSTEM = /\b[A-Z][a-z]\w*\[|\w\[\w+_?\]|=[^=]*\.\.|\bEq\(|\*\*|:=|,\s*\(\w+,[^()]*\)\)/;

/** A bracket of several entries where an operand may start, or a word or mark that only vectors and matrices have. */
export const LIST =
  /(?:^|[=+*/(@.-]|^\s*\w+\s)\s*(?:\[|(?<![\^_])\{)(?:[^[\]}=]|\[\w\]){0,400}?(?:[,;]|(?<=[[{])[[{](?![^]*?=)|\d\s+-?\.?\d)|matrix|\barray\b|\b(?:vector|eye|identity|diag)\b|\)\^\{?(?:T\b|\\top)/i;

/** What is known of the problem's vectors and matrices before it is read, if it seems to have any. */
function arraysIn(input: ProblemInput, texts: string[], variables: string[]): Names["arrays"] {
  const holdsList = (text: unknown): boolean => LIST.test(String(text).slice(0, LIMITS.textLength));
  const values = [input.parameters, input.history, input.exact, input.guess].flatMap((part) =>
    Object.values(part ?? {}),
  );
  if (![...texts, ...values].some(holdsList)) return undefined;
  const parameters = Object.entries(input.parameters ?? {}).flatMap(([key, text]) => (holdsList(text) ? key : []));
  const bracketsCall = texts.some((text) => variables.some((name) => text.includes(`[${name}]`)));
  return { parameters: new Set(parameters.map(canonicalName)), bracketsCall };
}

/** D, I and J are operators, unless some text shows that they are functions: D(t), I'(t) or dJ/dt. */
function operatorLettersIn(texts: string[], variables: string[]): string[] {
  const point = `(?:\\\\left)?[([]\\s*\\\\?(?:${[...variables, "0"].join("|")})\\s*(?:\\\\right)?[)\\]]`;
  return ["D", "I", "J"].filter((letter) => {
    const pattern = new RegExp(`(?<![\\w\\\\])${letter}(?:['′]|${point})|\\bd ?${letter}\\b|\\\\dot[ {]${letter}`);
    const isImaginary = (text: string): boolean =>
      letter === "I" && /\bI\^\d+ /.test(text) && ALGEBRA_SYSTEM.test(text);
    return texts.some((text) => pattern.test(text) || isImaginary(text));
  });
}

function checkCounts(input: ProblemInput): void {
  for (const field of ["equations", "unknowns", "parameters", "definitions", "conditions", "samples"] as const) {
    const most = field === "equations" || field === "unknowns" ? LIMITS.unknowns : LIMITS.names;
    const count = Object.keys(input[field] ?? {}).length;
    if (count > most)
      throw new VolterraError("limit", `There are ${count} ${field}, and the limit is ${most}.`, { field });
  }
}

/** Keeps each name to one meaning. */
class Roles {
  private readonly roles = new Map<string, string>();

  has(name: string): boolean {
    return this.roles.has(name);
  }

  claim(spelling: string, role: string, field: string): string {
    const name = canonicalName(spelling);
    const taken = this.roles.get(name);
    if (!isName(name)) {
      const message = `"${spelling.slice(0, 40)}" cannot name ${role}. A name starts with a letter, and holds letters, digits and _.`;
      throw new VolterraError("input", message, { field });
    }
    if (taken) {
      const message =
        taken === role ? `${name} is given twice as ${role}.` : `${name} cannot be both ${taken} and ${role}.`;
      throw new VolterraError("input", message, { field });
    }
    this.roles.set(name, role);
    return name;
  }
}

/** An equality such as y(0) = 1, which may share its text with an equation. */
function isCondition({ left }: Equality, parameters: string[]): boolean {
  const point = left.at(-1);
  const isConstant = (piece: Piece): boolean =>
    piece.kind === "number" || piece.kind === "sign" || isWord(piece, "pi", ...parameters);
  return (
    isArguments(point) && point.items.flat().every(isConstant) && left.slice(1, -1).every((piece) => isSign(piece, "'"))
  );
}

export function parseProblem(input: ProblemInput, attempt: Attempt = (step) => step()): ParsedProblem {
  checkCounts(input);
  const notes = new Set<string>();
  const roles = new Roles();
  const claimAll = (keys: string[], role: string, field: string): string[] =>
    keys.flatMap((key) =>
      attempt(() => [roles.claim(key, role, Array.isArray(input[field as "unknowns"]) ? field : `${field}.${key}`)]),
    );
  const variables = claimAll(Object.keys(input.domain), "a variable", "domain");
  const parameters = claimAll(Object.keys(input.parameters ?? {}), "a parameter", "parameters");
  const sampled = claimAll(Object.keys(input.samples ?? {}), "a sampled function", "samples");
  const unknowns = claimAll(input.unknowns ?? [], "an unknown", "unknowns");
  const mentioned = [input.exact, input.history, input.guess]
    .flatMap((record) => Object.keys(record ?? {}))
    .map(canonicalName);
  const texts = [input.equations, input.definitions ?? [], input.conditions ?? []]
    .flat()
    .map((text) => text.slice(0, LIMITS.textLength));
  const taken = [...mentioned, ...operatorLettersIn(texts, variables)];
  const isDeclared = (name: string): boolean => roles.has(name) || taken.includes(name);
  const each = <Result>(
    field: "equations" | "conditions" | "definitions",
    parse: (source: Source) => Result[],
  ): Result[] =>
    (input[field] ?? []).flatMap((text, k) => attempt(() => parse(new Source(text, `${field}[${k}]`, notes))));

  // How a text is cut into names depends on which are declared, so the definitions are parsed again once all are.
  const heads = each("definitions", (source) => parseDefinitions(source, isDeclared)).filter(
    ({ name }) => !sampled.includes(name.text),
  );
  if (heads.length > LIMITS.names)
    throw new VolterraError("limit", `There may be ${LIMITS.names} definitions.`, { field: "definitions" });
  for (const { name, source } of heads) attempt(() => [roles.claim(name.text, "a defined function", source.field)]);
  const written = each("definitions", (source) => parseDefinitions(source, isDeclared)).filter(
    ({ name }) => !sampled.includes(name.text),
  );
  const functions = new Map<string, { arity: number; of?: string[] }>(sampled.map((name) => [name, { arity: 1 }]));
  for (const { name, args } of written)
    functions.set(name.text, args ? { arity: args.length } : { arity: variables.length, of: variables });

  const conditions = each("conditions", (source) => parseEqualities(source, isDeclared, true));
  const equations = each("equations", (source) => {
    const all = parseEqualities(source, isDeclared, false);
    const trailing = all.filter((equality) => all.length > 1 && isCondition(equality, parameters));
    conditions.push(...trailing);
    return all.filter((equality) => !trailing.includes(equality));
  });
  const capitalConstants = [...input.equations, ...(input.definitions ?? [])].some((text) =>
    ALGEBRA_SYSTEM.test(text.slice(0, LIMITS.textLength)),
  );
  return {
    names: {
      variables,
      parameters: new Set(parameters),
      functions,
      unknowns: new Set(unknowns),
      capitalConstants,
      program: programOf(texts.join("\n")),
      arrays: arraysIn(input, texts, variables),
    },
    isDeclared,
    mentioned: [...unknowns, ...mentioned],
    equations,
    conditions,
    definitions: written.map((definition) => ({ ...definition, args: definition.args ?? variables })),
    notes,
  };
}
