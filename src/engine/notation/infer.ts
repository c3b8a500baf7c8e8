import { VolterraError } from "../errors.ts";
import type { ProblemInput } from "../format.ts";
import { chooseUnknowns, type Survey, survey } from "./find-unknowns.ts";
import { readRow } from "./meaning/reader.ts";
import { type Names, topScope, type Use } from "./meaning/scope.ts";
import { canonicalName, freshName } from "./names.ts";
import { Estimator } from "./needs.ts";
import { type Attempt, type ParsedProblem, parseProblem } from "./parse-problem.ts";
import { toText } from "./print-text.ts";
import { isArguments, isSign, nameIn, rowsIn } from "./spelling/pieces.ts";
import { Source } from "./spelling/source.ts";
import { parseExpression } from "./spelling/statements.ts";
import type { EquationSyntax, Syntax } from "./syntax.ts";
import { boundIn, children, dependsOn, descendants, isInfinite, number, sameTree } from "./tree.ts";

/** What the editor can work out from a problem that may still be incomplete. */
export interface Inference {
  /** Whether every text could be read. If not, the lists may be short, so nothing should be dropped on their word. */
  readable: boolean;
  variables: string[];
  /** The domain under those names, starting at the integrals' common lower limit. */
  domain: ProblemInput["domain"];
  unknowns: string[];
  /** Names that need a value. */
  missingParameters: string[];
  /** Keys of `parameters` that no text uses. */
  unusedParameters: string[];
  /** Beginnings of texts for the user to finish: "K(t, s) = " and "y(0) = ". */
  missingDefinitions: string[];
  missingConditions: string[];
  /** The unknowns that are taken left of the domain, whether or not they have a history. */
  needsHistory: string[];
}

const USUAL_VARIABLES = ["t", "x", "z", "r", "y", "s", "tau"];
/** Applied to more than a variable, these letters are coefficients in nearly every book: λ(t - s). */
const USUAL_COEFFICIENTS = /^(?:alpha|beta|gamma|epsilon|lambda|mu|nu|omega|[a-d])\d*$/;

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];
const isFree = (node: Syntax): node is Extract<Syntax, { type: "parameter" }> => node.type === "parameter";

function freeVariables(node: Syntax): string[] {
  if (node.type === "variable" || node.type === "parameter") return [node.name];
  const names = children(node).map(freeVariables);
  return names.flatMap((some, k) => some.filter((name) => k > 0 || name !== boundIn(node)));
}

/** The names that the functions outside the integrals are applied to, or else that the integrals run up to. */
function findVariables(problem: ParsedProblem, attempt: Attempt): string[] {
  const current = problem.names.variables;
  const { sides } = survey({ ...problem, definitions: [] }, { ...problem.names, variables: [] }, attempt);
  const nodes = sides.flatMap(descendants);
  const free = new Set(sides.flatMap(freeVariables));
  const integrals = nodes.filter((node) => node.type === "integral");
  const bound = integrals.map(({ variable }) => variable);
  const points = nodes.flatMap((node) => {
    if (node.type !== "unknown" && node.type !== "defined") return [];
    const names = node.args.flatMap((arg) =>
      isFree(arg) || (arg.type === "variable" && !bound.includes(arg.name)) ? arg.name : [],
    );
    return names.length > 0 && names.length === node.args.length && names.length <= 2 ? [distinct(names)] : [];
  });
  const limits = integrals
    .flatMap(({ from, to }) => [to, from].flatMap(descendants).filter(isFree))
    .map(({ name }) => [name]);
  const options = [...points, ...limits];
  const isNew = (names: string[]): boolean => names.every((name) => !problem.names.parameters.has(name));
  const stays =
    current.length > 0 && current.every((name) => free.has(name)) && (points[0]?.length ?? 1) <= current.length;
  if (stays && (points.length === 0 || points.some((names) => names.join() === current.join()))) return current;
  const usual = options.find((names) => names.every((name) => USUAL_VARIABLES.includes(name)));
  const loose = free.has("x") && isNew(["x"]) && !nodes.some((node) => node.type === "unknown" && node.name === "x");
  return (
    usual ?? options.find(isNew) ?? points[0] ?? (loose ? ["x"] : undefined) ?? (current.length > 0 ? current : ["t"])
  );
}

function definitionStub({ name, args = [] }: Use, variables: string[]): string {
  const names: string[] = [];
  for (const arg of args) {
    const wishes =
      arg.type === "variable"
        ? [arg.name.replaceAll("'", ""), "s"]
        : args.length === 1
          ? ["x", "u"]
          : [...variables, "s", "u"];
    names.push(freshName(wishes, (wish) => names.includes(wish) || wish === name));
  }
  return `${name}(${names.join(", ")}) = `;
}

/** The lower limit that all the integrals up to the variable share. */
function commonStart(sides: Syntax[], variable: string): Syntax | undefined {
  const starts = sides.flatMap(descendants).flatMap((node) => {
    const reaches = node.type === "integral" && node.to.type === "variable" && node.to.name === variable;
    return reaches && !dependsOn(node.from) && !isInfinite(node.from) ? node.from : [];
  });
  return starts.every((start) => sameTree(start, starts[0])) ? starts[0] : undefined;
}

/** A text that the user has yet to finish still declares its name. */
export const withBlanksZeroed = (texts: string[] = []): string[] =>
  texts
    .filter((text) => text.trim() !== "")
    .map((text) => (text.trimEnd().endsWith("=") ? `${text.trimEnd()} 0` : text));

/** Reads what it can, and remembers whether that was everything. */
class Draft {
  readable = true;
  readonly uses: Use[] = [];
  readonly trees: Syntax[] = [];

  readonly attempt: Attempt = (step) => {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof VolterraError)) throw error;
      this.readable = false;
      return [];
    }
  };

  value(problem: ParsedProblem, names: Names, text: string | number, variables: string[], uses = this.uses): Syntax {
    if (typeof text === "number" || text.trim() === "") return number(Number(text));
    const [tree = number(NaN)] = this.attempt(() => {
      const source = new Source(text, "", problem.notes);
      return [readRow(parseExpression(source, problem.isDeclared), topScope(source, names, variables, { uses }))];
    });
    this.trees.push(tree);
    return tree;
  }

  conditions(problem: ParsedProblem, names: Names): EquationSyntax[] {
    return problem.conditions.flatMap(({ source, left, right }) =>
      this.attempt(() => {
        const sides = [left, right].map((row) =>
          readRow(row, topScope(source, names, names.variables, { uses: this.uses })),
        );
        this.trees.push(...sides);
        return [{ left: sides[0], right: sides[1] }];
      }),
    );
  }
}

function withVariables(input: ProblemInput, variables: string[]): ProblemInput {
  const intervals = Object.entries(input.domain);
  const interval = (name: string, k: number): [string, (string | number)[]] =>
    intervals.find(([key]) => canonicalName(key) === name) ?? [name, (intervals[k] ?? intervals[0])?.[1] ?? [0, 1]];
  const parameters = Object.entries(input.parameters ?? {}).filter(([key]) => !variables.includes(canonicalName(key)));
  return { ...input, domain: Object.fromEntries(variables.map(interval)), parameters: Object.fromEntries(parameters) };
}

/** While f(t) is being typed, f is for a moment a plain name, and gets a slider that must go again. */
function withoutAppliedParameters(input: ProblemInput, { equations, names }: ParsedProblem): ProblemInput {
  const pairs = equations
    .flatMap(({ left, right }) => [...rowsIn(left), ...rowsIn(right)])
    .flatMap((row) => row.map((piece, k) => [piece, row[k + 1]]));
  const bare = pairs.flatMap(([word, after]) => (word.kind === "word" && !isArguments(after) ? word.text : []));
  const applied = pairs.flatMap(([word, after]) => {
    if (word.kind !== "word" || !names.parameters.has(word.text)) return [];
    if (names.arrays?.parameters.has(word.text)) return [];
    const args = isArguments(after) && !after.spaced ? after.items : [];
    const atVariable = args.length === 1 && nameIn(args[0]) !== undefined && !USUAL_COEFFICIENTS.test(word.text);
    const isImpulse = word.text === "delta" && args.length === 1 && !bare.includes("delta");
    return args.length > 1 || isImpulse || atVariable || isSign(after, "'") ? word.text : [];
  });
  const parameters = Object.entries(input.parameters ?? {}).filter(([key]) => !applied.includes(canonicalName(key)));
  return { ...input, parameters: Object.fromEntries(parameters) };
}

function missingNames(
  { uses, sides }: Survey,
  more: Use[],
  variables: string[],
): Pick<Inference, "missingParameters" | "missingDefinitions"> {
  const bound = sides.flatMap(descendants).flatMap((node) => (node.type === "integral" ? node.variable : []));
  const open = [...uses, ...more].filter(
    (use) => !use.also && !variables.includes(use.name) && !bound.includes(use.name),
  );
  const exponents = sides
    .flatMap(descendants)
    .flatMap((node) => (node.type === "builtIn" && node.name === "exp" ? descendants(node) : []));
  const isCoefficient = (name: string): boolean =>
    USUAL_COEFFICIENTS.test(name) || exponents.some((node) => node.type === "unknown" && node.name === name);
  const isFactor = (use: Use): boolean =>
    !use.args || (isCoefficient(use.name) && use.args.length === 1 && use.args[0].type === "binary");
  const functions = new Map(open.toReversed().flatMap((use) => (isFactor(use) ? [] : [[use.name, use] as const])));
  return {
    missingParameters: distinct(open.map(({ name }) => name)).filter((name) => !functions.has(name)),
    missingDefinitions: [...functions.values()].toReversed().map((use) => definitionStub(use, variables)),
  };
}

function infer(original: ProblemInput, draft: Draft): Inference {
  const written = {
    ...original,
    definitions: withBlanksZeroed(original.definitions),
    conditions: withBlanksZeroed(original.conditions),
  };
  const quietly = new Draft().attempt;
  const typed = withoutAppliedParameters(written, parseProblem(written, quietly));
  const variables = findVariables(parseProblem(typed, quietly), quietly);
  const input = withVariables(typed, variables);
  const problem = parseProblem(input, draft.attempt);
  const { unknowns } = chooseUnknowns(problem, survey(problem, problem.names, quietly));
  const names = { ...problem.names, unknowns: new Set(unknowns) };
  const found = survey(problem, names, draft.attempt);
  const conditions = draft.conditions(problem, names);
  const values = Object.entries(input.parameters ?? {}).map(
    ([key, text]) => [canonicalName(key), draft.value(problem, names, text, [])] as const,
  );
  for (const text of [input.exact, input.history, input.guess].flatMap((record) => Object.values(record ?? {}))) {
    draft.value(problem, names, text, variables, []);
  }
  draft.value(problem, names, input.transform ?? "", ["p"], []);
  const estimator = new Estimator(new Map(values), found.definitions);

  const intervals = Object.entries(input.domain).map(([key, ends], k) => {
    const [from, to] = [0, 1].map((end) => draft.value(problem, names, ends[end] ?? end, []));
    const start = commonStart(found.sides, variables[k]);
    const [left, right] = [start ?? from, to].map((end) => estimator.value(end));
    if (!start || left === estimator.value(from)) return { key, ends, left, right };
    const first = start.type === "number" ? start.value : toText(start);
    const last = right > left ? ends[1] : typeof first === "number" ? first + 1 : `${first} + 1`;
    return { key, ends: [first, last], left, right: right > left ? right : left + 1 };
  });
  const [{ ends, left, right }] = intervals;
  const nodes = [...found.sides, ...found.definitions.map(({ body }) => body)];
  const members = estimator.members(nodes);
  const used = new Set([
    ...members,
    ...[...nodes, ...draft.trees].flatMap(descendants).flatMap((node) => (isFree(node) ? node.name : [])),
  ]);
  const missing = missingNames(found, draft.uses, variables);
  missing.missingParameters.push(...members.filter((name) => !names.parameters.has(name)));
  const missingConditions = unknowns.flatMap((name) =>
    estimator.missingOrders(nodes, conditions, name).map((order) => `${name}${"'".repeat(order)}(${ends[0]}) = `),
  );
  const delayed = estimator.delayed(found.sides, variables[0], left, right);
  return {
    readable: draft.readable,
    variables,
    domain: Object.fromEntries(intervals.map((interval) => [interval.key, interval.ends])),
    unknowns,
    ...missing,
    unusedParameters: Object.keys(original.parameters ?? {}).filter(
      (key) => !used.has(canonicalName(key)) || !names.parameters.has(canonicalName(key)),
    ),
    missingConditions,
    needsHistory: unknowns.filter((name) => delayed.has(name)),
  };
}

/** Works out the variables and unknowns of a problem, and what it still lacks. A mistake in it is never an error here. */
export function inferProblem(input: ProblemInput): Inference {
  const draft = new Draft();
  const [inference] = draft.attempt(() => [infer(input, draft)]);
  const lists = {
    unknowns: [],
    missingParameters: [],
    unusedParameters: [],
    missingDefinitions: [],
    missingConditions: [],
    needsHistory: [],
  };
  return inference ?? { readable: false, variables: Object.keys(input.domain), domain: input.domain, ...lists };
}
