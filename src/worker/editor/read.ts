import { onRefusal, unlessRefused, type VolterraError } from "../../engine/errors.ts";
import type { ProblemInput } from "../../engine/format.ts";
import { withBlanksZeroed } from "../../engine/notation/infer.ts";
import { definitionToTex, equationToTex, toTex } from "../../engine/notation/print-tex.ts";
import { nameToTex } from "../../engine/notation/tex-symbols.ts";
import { readProblem } from "../../engine/notation/read-problem.ts";
import { asWritten, type ProblemSyntax } from "../../engine/notation/syntax.ts";
import { vocabulary } from "../../engine/notation/vocabulary.ts";
import { checkExact } from "../../engine/problem/exact.ts";
import { prepare } from "../../engine/problem/prepare.ts";
import type { Traits } from "../../engine/problem/traits.ts";
import { type JobError, toJobError } from "../protocol.ts";
import { isStub } from "./complete.ts";

interface Request {
  problem: ProblemInput;
}

export interface Reading {
  /** In TeX, as are the details: the definitions, conditions and histories. */
  equations: string[];
  details: string[];
  /** The TeX of each name, as the problem spells it, and of each definition's left side. */
  symbols: Map<string, string>;
  /** With a name for each entry of a vector, and then with one for the whole of it. */
  unknowns: string[];
  wholeUnknowns: string[];
  variables: string[];
  notes: string[];
  /** Present unless there is a mistake. */
  traits?: Traits;
  /** What keeps the problem from being solved, although its equations could be read. */
  mistake?: JobError;
}

function historiesOf(
  problem: ProblemInput,
  { history, variables: [{ name: time, from, to }] }: ProblemSyntax,
): string[] {
  const isBackward = history.size > 0 && unlessRefused(() => prepare(problem).traits.backward);
  const where = isBackward ? `> ${toTex(to)}` : `< ${toTex(from)}`;
  return [...history].map(([name, past]) => {
    return `${nameToTex(name)}(${nameToTex(time)}) = ${toTex(past)}, \\quad ${nameToTex(time)} ${where}`;
  });
}

function describe(problem: ProblemInput, read: ProblemSyntax): Reading {
  const syntax = asWritten(read);
  const { domain, parameters, samples } = problem;
  const names = [...Object.keys({ ...domain, ...parameters, ...samples }), ...syntax.unknowns, ...read.unknowns];
  const heads = syntax.definitions.map(
    ({ name, args }) => [`${name}(${args})`, `${nameToTex(name)}(${args.map(nameToTex)})`] as const,
  );
  return {
    equations: syntax.equations.map((equation) => equationToTex(equation)),
    details: [
      ...syntax.definitions.map((each) => definitionToTex(each)),
      ...syntax.conditions.map((each) => equationToTex(each)),
      ...historiesOf(problem, syntax),
    ],
    symbols: new Map([...names.map((name) => [name, nameToTex(name)] as const), ...heads]),
    unknowns: read.unknowns,
    wholeUnknowns: syntax.unknowns,
    variables: syntax.variables.map(({ name }) => name),
    notes: syntax.notes,
  };
}

/** Reads the equations of a problem whose other fields are unfinished. If they too fail, `mistake` is thrown. */
function readUnfinished(problem: ProblemInput, mistake: VolterraError): Reading {
  const { equations, domain, parameters, definitions = [], samples, unknowns } = problem;
  const conditions = problem.conditions?.filter((text) => !isStub(text));
  try {
    const rest = { equations, domain, parameters, conditions, samples, unknowns };
    const syntax = readProblem({ ...rest, definitions: withBlanksZeroed(definitions) });
    return describe(problem, definitions.some(isStub) ? { ...asWritten(syntax), definitions: [] } : syntax);
  } catch {
    throw mistake;
  }
}

/** A blank that the editor put there itself is no slip of the user's, so it gets a request and no mark. */
function promptFor({ conditions = [], definitions = [] }: ProblemInput, { field }: VolterraError): Partial<JobError> {
  const text =
    conditions.find((_, k) => field === `conditions[${k}]`) ??
    definitions.find((_, k) => field === `definitions[${k}]`);
  if (text === undefined || !isStub(text)) return {};
  return { message: `Complete “${text.trim()} …”.`, position: undefined };
}

export function readForEditor({ problem }: Request): Reading {
  return onRefusal(
    () => {
      const { syntax, traits, source } = prepare(problem);
      return { ...describe(problem, syntax), traits, notes: [...source.notes] };
    },
    (mistake) => ({
      ...readUnfinished(problem, mistake),
      mistake: { ...toJobError(mistake), ...promptFor(problem, mistake) },
    }),
  );
}

/** The equations, then the definitions, conditions and histories, in TeX. */
export function typesetProblem({ problem }: Request): string[] {
  const { equations, details } = describe(problem, readProblem(problem));
  return [...equations, ...details];
}

export const checkExactSolution = ({ problem }: Request): string | undefined => checkExact(prepare(problem));

export const listVocabulary = (): typeof vocabulary => vocabulary;
