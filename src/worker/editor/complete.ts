/** What an edit implies for the rest of the problem. */
import type { ProblemInput } from "../../engine/format.ts";
import { type Inference, inferProblem } from "../../engine/notation/infer.ts";
import { canonicalName, GREEK_NAMES } from "../../engine/notation/names.ts";
import { suggest } from "../../engine/notation/suggest.ts";
import { vocabulary } from "../../engine/notation/vocabulary.ts";

/** "replaced": a whole equation was pasted. "equation": one was changed. "other": any other text was. */
export type EditKind = "replaced" | "equation" | "other";

/** By custom these names are an exponent and a ratio below 1. */
const FRACTIONS = ["alpha", "q"];

/** A definition or condition that waits for its right side. */
export const isStub = (text: string): boolean => text.trimEnd().endsWith("=");

const withoutEmptyParts = (problem: ProblemInput): ProblemInput =>
  Object.fromEntries(
    Object.entries(problem).filter(([, part]) => part !== undefined && Object.keys(part).length > 0),
  ) as unknown as ProblemInput;

const only = <Value>(record: Record<string, Value> = {}, keeps: (name: string) => boolean): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).filter(([name]) => keeps(name)));

const wordsOf = (text: string): string[] => (text.match(/\p{L}[\p{L}\d_]*/gu) ?? []).map(canonicalName);

/** A misspelt built-in gets no field for its definition, so that the reader's “Did you mean” is heard. */
const isSlip = (name: string): boolean =>
  name.length > 2 &&
  !GREEK_NAMES.has(name) &&
  suggest(
    name,
    vocabulary.map((word) => word.name),
  ) !== undefined;

/** The definitions whose names the equations spell, directly or through other definitions. */
function mentionedDefinitions({ equations, definitions = [] }: ProblemInput): string[] {
  const words = new Set(equations.flatMap(wordsOf));
  // A set's iteration goes on through the entries that are added to it.
  for (const word of words) {
    for (const text of definitions) if (wordsOf(text)[0] === word) wordsOf(text).forEach((used) => words.add(used));
  }
  return definitions.filter((text) => words.has(wordsOf(text)[0]));
}

/** Drops what belonged to the equation that was there before. */
function withoutLeftovers(problem: ProblemInput): ProblemInput {
  const { equations, domain, parameters, samples, definitions: all = [] } = problem;
  const mentioned = mentionedDefinitions(problem);
  const [needs, lean] = [all, mentioned].map((definitions) =>
    inferProblem({ equations, domain, parameters, samples, definitions }),
  );
  if (!lean.readable) return problem;
  // A name may hide in a run of letters, as K does in Ky(s). Then something new is lacking without its definition.
  const lacking = (found: Inference): string[] => [...found.missingParameters, ...found.missingDefinitions];
  const hidden = needs.readable && lacking(lean).some((name) => !lacking(needs).includes(name));
  const [definitions, found] = hidden ? [all, needs] : [mentioned, lean];
  const sameVariables = Object.keys(found.domain).join() === Object.keys(domain).join();
  const isUnknown = (name: string): boolean => sameVariables && found.unknowns.includes(canonicalName(name));
  return withoutEmptyParts({
    ...problem,
    definitions,
    conditions: problem.conditions?.filter(
      (text) => found.missingConditions.length > 0 && wordsOf(text).some(isUnknown),
    ),
    history: only(problem.history, (name) => isUnknown(name) && found.needsHistory.length > 0),
    exact: only(problem.exact, (name) => isUnknown(name) && definitions.length === all.length),
    guess: only(problem.guess, isUnknown),
    transform: definitions.length > 0 ? problem.transform : undefined,
    unknowns: problem.unknowns?.filter((name) => equations.flatMap(wordsOf).includes(canonicalName(name))),
  });
}

const withoutStubs = (problem: ProblemInput): ProblemInput => ({
  ...problem,
  definitions: problem.definitions?.filter((text) => !isStub(text)),
  conditions: problem.conditions?.filter((text) => !isStub(text)),
});

interface Request {
  problem: ProblemInput;
  edit: EditKind;
  /** Values that parameters had before, for those that come back. */
  values: Record<string, number | string>;
}

/** The problem with its sliders, variables and blank fields brought up to date; undefined if it cannot be read. */
export function completeProblem({ problem, edit, values }: Request): ProblemInput | undefined {
  const base = edit === "other" ? problem : withoutStubs(edit === "replaced" ? withoutLeftovers(problem) : problem);
  const found = inferProblem(base);
  if (!found.readable) return undefined;
  const added = found.missingParameters.map((name) => [
    name,
    Object.hasOwn(values, name) ? values[name] : FRACTIONS.includes(name) ? 0.5 : 1,
  ]);
  const parameters = {
    ...only(base.parameters, (name) => !found.unusedParameters.includes(name)),
    ...Object.fromEntries(added),
  };
  if (edit === "other") return withoutEmptyParts({ ...base, parameters });
  const missing = inferProblem({ ...base, conditions: [] }).missingDefinitions;
  // With a history, an integral may begin before the domain on purpose.
  const keepsDomain = edit === "equation" && base.history && found.variables.join() === Object.keys(base.domain).join();
  return withoutEmptyParts({
    ...base,
    parameters,
    domain: keepsDomain ? base.domain : found.domain,
    definitions: [...(base.definitions ?? []), ...missing.filter((stub) => !isSlip(wordsOf(stub)[0]))],
    // A history gives the initial values too.
    conditions: [
      ...(base.conditions ?? []),
      ...(found.needsHistory.length > 0 || base.history ? [] : found.missingConditions),
    ],
  });
}
