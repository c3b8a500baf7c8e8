import { VolterraError } from "../errors.ts";
import type { ProblemInput } from "../format.ts";
import { LIMITS } from "../limits.ts";
import { withoutArrays } from "./arrays/unknown-shapes.ts";
import { ExpansionMeter, inOrderOfUse } from "./dependencies.ts";
import { chooseUnknowns, survey } from "./find-unknowns.ts";
import { readRow } from "./meaning/reader.ts";
import { type Names, topScope, type Use } from "./meaning/scope.ts";
import { FUNCTION_NAMES } from "./meaning/words.ts";
import { canonicalName } from "./names.ts";
import { LIST, type ParsedProblem, parseProblem } from "./parse-problem.ts";
import { nameIn, rowsIn } from "./spelling/pieces.ts";
import { Source } from "./spelling/source.ts";
import { type Equality, parseExpression } from "./spelling/statements.ts";
import { didYouMean } from "./suggest.ts";
import type { EquationSyntax, ProblemSyntax, Syntax } from "./syntax.ts";
import { dependsOn, descendants, negate, number } from "./tree.ts";

type Context = Pick<ParsedProblem, "names" | "isDeclared" | "notes">;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Reads a field that holds one value. `what` names it in a refusal; without it, the value may hold unknowns. */
function readValue(
  context: Context,
  value: string | number,
  field: string,
  variables: string[],
  what?: string,
): Syntax {
  if (typeof value === "number") {
    if (!Number.isFinite(value)) throw new VolterraError("input", `${what} must be a finite number.`, { field });
    return value < 0 ? negate(number(-value)) : number(value);
  }
  const source = new Source(value, field, context.notes);
  return readRow(
    parseExpression(source, context.isDeclared),
    topScope(source, context.names, variables, { fixed: what }),
  );
}

function readParameters(input: ProblemInput, context: Context): ProblemSyntax["parameters"] {
  const parameters = Object.entries(input.parameters ?? {}).map(([key, value]) => {
    const field = `parameters.${key}`;
    const body = readValue(context, value, field, [], "A parameter");
    const call = descendants(body).find((node) => node.type === "defined");
    if (call)
      throw new VolterraError("input", `A parameter cannot use the function ${call.name}.`, {
        field,
        position: call.position,
      });
    return { name: canonicalName(key), key, field, body: typeof value === "number" ? undefined : body };
  });
  return inOrderOfUse(parameters, ["parameter"]).map(({ name, key, body }) =>
    body ? { name, key, value: body } : { name, key },
  );
}

function readDomain(input: ProblemInput, context: Context): ProblemSyntax["variables"] {
  return Object.entries(input.domain).map(([key, ends]) => {
    if (ends.length !== 2)
      throw new VolterraError("input", `The interval of ${key} needs two ends.`, { field: `domain.${key}` });
    const [from, to] = ends.map((end, k) => readValue(context, end, `domain.${key}[${k}]`, [], "An end of the domain"));
    return { name: canonicalName(key), from, to };
  });
}

function surplusError(
  { name, source, at, args, differentiated }: Use,
  unknowns: string[],
  { names, equations }: ParsedProblem,
): Error {
  if (differentiated && FUNCTION_NAMES.includes(name))
    return source.error(at, `A prime marks the derivative of your own functions only. Write diff(${name}(…), t).`);
  if (/^(?:expm|MatrixExp)$/.test(name))
    return source.error(at, "The exponential of a matrix is not worked out. Write out its entries.");
  const nearest = didYouMean(name, [...unknowns, ...names.functions.keys(), ...names.parameters, ...FUNCTION_NAMES]);
  const asFactor = args?.length === 1 && args[0].type !== "variable" ? ", or give it a value if it is a factor" : "";
  const advice =
    name === "e" || name === "i" ? `Define it, or write ${name}*(…) for the constant.` : `Define it${asFactor}.`;
  const count = `${counted(equations.length, "equation")} cannot determine it as an unknown beside ${unknowns.join(", ")}`;
  return source.error(at, `The function ${name} is not defined, and ${count}.${nearest || ` ${advice}`}`);
}

function settleUnknowns(problem: ParsedProblem): string[] {
  const { unknowns, surplus } = chooseUnknowns(problem, survey(problem, problem.names));
  if (unknowns.length > LIMITS.unknowns) {
    throw new VolterraError("limit", `There may be ${LIMITS.unknowns} unknowns.`, { field: "equations" });
  }
  if (surplus.length > 0) throw surplusError(surplus[0], unknowns, problem);
  return unknowns;
}

/** The definitions that spell an unknown's name, or that of another such definition. */
function dependentOn(unknowns: string[], { definitions }: ParsedProblem): Set<string> {
  const found = new Set(unknowns);
  const spelled = definitions.map(({ body }) => new Set(rowsIn(body).flatMap((row) => row.map((x) => nameIn([x])))));
  // A set's iteration goes on through the entries that are added to it.
  for (const used of found) definitions.forEach(({ name }, k) => spelled[k].has(used) && found.add(name.text));
  return found;
}

function checkCount(unknowns: string[], equations: EquationSyntax[]): void {
  if (unknowns.length === equations.length && unknowns.length > 0) return;
  const listed = `${counted(equations.length, "equation")} and ${counted(unknowns.length, "unknown")} (${unknowns.join(", ")})`;
  const message =
    unknowns.length === 0
      ? "There is no unknown function. Write one, such as y(t), and do not define it."
      : `There must be as many equations as unknowns, but this problem has ${listed}.`;
  throw new VolterraError("input", message, { field: equations.at(-1)?.field ?? "equations[0]" });
}

function readEquality({ source, left, right }: Equality, names: Names, meter: ExpansionMeter): EquationSyntax {
  const [first, second] = [left, right].map((row) => readRow(row, topScope(source, names, names.variables)));
  for (const side of [first, second]) meter.check(side, source.field);
  return { left: first, right: second, field: source.field };
}

function readCondition(equality: Equality, names: Names, meter: ExpansionMeter): EquationSyntax {
  const condition = readEquality(equality, names, meter);
  const free = names.variables.filter((name) => dependsOn(condition.left, name) || dependsOn(condition.right, name));
  if (free.length < names.variables.length) return condition;
  const message = `A condition holds at a point, as in y(0) = 1, so it cannot depend on ${free[0]}.`;
  throw equality.source.error(equality.left[0], message);
}

const PER_UNKNOWN = { history: "A history", exact: "An exact solution", guess: "A guess" } as const;

function readPerUnknown(
  input: ProblemInput,
  key: keyof typeof PER_UNKNOWN,
  context: Context,
  meter: ExpansionMeter,
): Map<string, Syntax> {
  const { unknowns, variables } = context.names;
  const entries = Object.entries(input[key] ?? {}).map(([spelling, value]) => {
    const [name, field] = [canonicalName(spelling), `${key}.${spelling}`];
    if (!unknowns.has(name)) {
      const message = `${PER_UNKNOWN[key]} is given for ${name}, but the unknowns are ${[...unknowns].join(", ")}.`;
      throw new VolterraError("input", message, { field });
    }
    const node = readValue(context, value, field, variables, PER_UNKNOWN[key]);
    meter.check(node, field);
    return [name, node] as const;
  });
  return new Map(entries);
}

/** Reads every text of a problem, in any spelling, into trees. */
export function readProblem(input: ProblemInput): ProblemSyntax {
  const problem = parseProblem(input);
  const unknowns = settleUnknowns(problem);
  const names: Names = { ...problem.names, unknowns: new Set(unknowns), dependent: dependentOn(unknowns, problem) };
  const context = { ...problem, names };
  const parameters = readParameters(input, context);
  const variables = readDomain(input, context);
  names.interval = variables[0];

  const written = problem.definitions.map(({ name, args, body, source }) => ({
    name: name.text,
    args,
    body: readRow(body, topScope(source, names, args)),
    field: source.field,
  }));
  const meter = new ExpansionMeter();
  const definitions = inOrderOfUse(written, ["defined"]).map(({ field, ...definition }) => {
    meter.add(definition, field);
    return definition;
  });
  const equations = problem.equations.map((equality) => readEquality(equality, names, meter));
  if (unknowns.length === 0) checkCount(unknowns, equations);
  const transform =
    input.transform === undefined
      ? undefined
      : readValue(context, input.transform, "transform", ["p"], "The transform");
  if (transform) meter.check(transform, "transform");
  const syntax = withoutArrays({
    variables,
    unknowns,
    parameters,
    definitions,
    sampled: Object.keys(input.samples ?? {}).map((key) => ({ name: canonicalName(key), key })),
    equations,
    conditions: problem.conditions.map((equality) => readCondition(equality, names, meter)),
    history: readPerUnknown(input, "history", context, meter),
    exact: readPerUnknown(input, "exact", context, meter),
    guess: readPerUnknown(input, "guess", context, meter),
    transform,
    notes: [...problem.notes],
  });
  checkCount(syntax.unknowns, syntax.equations);
  return syntax;
}

/** Reads an expression in a problem's independent variables, parameters and definitions, and if asked in its unknowns. */
export function readExpression(text: string, syntax: ProblemSyntax, field: string, withUnknowns = false): Syntax {
  const names: Names = {
    variables: syntax.variables.map(({ name }) => name),
    parameters: new Set(syntax.parameters.map(({ name }) => name)),
    functions: new Map([
      ...syntax.sampled.map(({ name }) => [name, { arity: 1 }] as const),
      ...syntax.definitions.map(({ name, args }) => [name, { arity: args.length }] as const),
    ]),
    unknowns: new Set(syntax.unknowns),
    interval: syntax.variables[0],
    capitalConstants: false,
    arrays: LIST.test(text) ? { parameters: new Set(), bracketsCall: false } : undefined,
  };
  const isDeclared = (name: string): boolean =>
    names.variables.includes(name) || names.parameters.has(name) || names.functions.has(name);
  const node = readValue(
    { names, isDeclared, notes: new Set() },
    text,
    field,
    names.variables,
    withUnknowns ? undefined : "This formula",
  );
  const meter = new ExpansionMeter();
  for (const definition of syntax.definitions) meter.add(definition, field);
  meter.check(node, field);
  return node;
}
