/** Checks the shape of problems and studies. What their expressions mean is checked when they are parsed. */
import * as z from "zod/mini";
import { VolterraError } from "../errors.ts";
import { isRecord, type ProblemInput, type Study } from "../format.ts";
import { LIMITS } from "../limits.ts";
import { didYouMeanKey } from "../notation/suggest.ts";
import { checkSamples } from "./schema-samples.ts";

const FORMAT = 1;
const MOST_VARIABLES = 2;
/** Messages repeat no more than this of what the user wrote. */
const QUOTED_LENGTH = 40;

/** Each `error` below ends the sentence "… must be". */
const wanted = (error: string): { error: string } => ({ error });

/** Lists are measured before their entries are read, so that a huge one is refused at once. */
const sized = <T>(limit: number, schema: z.ZodMiniType<T>): z.ZodMiniType<T> =>
  z.pipe(
    z.custom<unknown>((value) => sizeOf(value) <= limit, { params: { limit } }),
    schema,
  );

function sizeOf(value: unknown): number {
  if (typeof value === "string" || Array.isArray(value)) return value.length;
  return isRecord(value) ? Object.keys(value).length : 0;
}

const text = sized(LIMITS.textLength, z.string(wanted("text in quotes")));
const expression = sized(
  LIMITS.textLength,
  z.custom<number | string>(
    (value) => typeof value === "string" || Number.isFinite(value),
    wanted("a finite number, or an expression in quotes"),
  ),
);
const texts = (limit: number, example: string, least = 0): z.ZodMiniType<string[]> => {
  const shape = wanted(`a list such as ["${example}"]`);
  return sized(limit, z.array(text, shape).check(z.minLength(least, shape)));
};
const named = <T>(limit: number, entry: z.ZodMiniType<T>, example: string): z.ZodMiniType<Record<string, T>> =>
  sized(limit, z.record(z.string(), entry, wanted(`an object such as ${example}`)));
const perUnknown = z.optional(named(LIMITS.unknowns, expression, '{ "y": "exp(t)" }'));

const TWO_ENDS = wanted("an interval with two ends, such as [0, 1]");
const numbers = sized(LIMITS.samples, z.custom<number[]>(Array.isArray, wanted("a list of numbers")));
const NOISE = wanted("a standard deviation: a number, 0 or more");

const samples = z.strictObject(
  { at: numbers, values: numbers, noise: z.optional(z.number(NOISE).check(z.gte(0, NOISE))) },
  wanted('an object such as { "at": [0, 0.1], "values": [1, 0.98] }'),
);

const problem = z.strictObject(
  {
    equations: texts(LIMITS.unknowns, "y(t) = 1 + integral(y(s), s, 0, t)", 1),
    domain: named(
      LIMITS.names,
      sized(LIMITS.names, z.array(expression, TWO_ENDS).check(z.length(2, TWO_ENDS))),
      '{ "t": [0, 1] }',
    ),
    parameters: z.optional(named(LIMITS.names, expression, '{ "lambda": -1 }')),
    definitions: z.optional(texts(LIMITS.names, "g(t) = 1")),
    conditions: z.optional(texts(LIMITS.names, "y(0) = 1")),
    history: perUnknown,
    exact: perUnknown,
    guess: perUnknown,
    transform: z.optional(text),
    samples: z.optional(named(LIMITS.names, samples, '{ "g": { "at": [0, 0.1], "values": [1, 0.98] } }')),
    unknowns: z.optional(texts(LIMITS.unknowns, "y")),
  },
  wanted('an object with "equations" and "domain"'),
);

const method = z.looseObject(
  { id: z.string(wanted('the name of a method, such as "collocation"')) },
  wanted('an object such as { "id": "collocation", "steps": 32 }'),
);

const study = z.strictObject(
  {
    format: z.literal(FORMAT, wanted(`the number ${FORMAT}`)),
    problem: z.custom(isRecord, wanted('an object with "equations" and "domain"')),
    methods: z.optional(sized(LIMITS.methods, z.array(method, wanted('a list such as [{ "id": "automatic" }]')))),
    view: z.optional(z.custom<Record<string, unknown>>(isRecord, wanted("an object"))),
  },
  wanted('an object with "format", "problem" and "methods"'),
);

const fieldOf = (path: readonly PropertyKey[]): string =>
  path
    .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key).slice(0, QUOTED_LENGTH)}`))
    .join("")
    .slice(1);

function unknownKey(path: PropertyKey[], key: string, owner: string, known: string[]): VolterraError {
  const shown = key.slice(0, QUOTED_LENGTH);
  const hint = didYouMeanKey(shown, known, ` Its keys are ${known.join(", ")}.`);
  return new VolterraError("input", `${owner} has no key "${shown}".${hint}`, { field: fieldOf([...path, key]) });
}

function explain(issues: z.core.$ZodIssue[], root: unknown, name: string, keys: string[]): VolterraError {
  // A misspelt key also leaves the right one missing, and the misspelling is the better thing to report.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const field = fieldOf(issue.path) || undefined;
  const subject = field ? `"${field}"` : name;
  if (issue.code === "unrecognized_keys") {
    return unknownKey(issue.path, issue.keys[0], subject, field ? Object.keys(samples.shape) : keys);
  }
  const value = issue.path.reduce((parent, key) => (parent as Record<PropertyKey, unknown>)[key], root);
  if (issue.code === "custom" && issue.params) {
    const size = `${sizeOf(value)} ${typeof value === "string" ? "characters" : "entries"}`;
    return new VolterraError("limit", `${subject} has ${size}: the limit is ${issue.params.limit}.`, { field });
  }
  const verb = value === undefined ? "is missing. It must be" : "must be";
  return new VolterraError("input", `${subject} ${verb} ${issue.message}.`, { field });
}

export function checkProblem(value: unknown): ProblemInput {
  const { data, error } = problem.safeParse(value);
  if (error) throw explain(error.issues, value, "A problem", Object.keys(problem.shape));
  const variables = Object.keys(data.domain).length;
  if (variables === 0 || variables > MOST_VARIABLES) {
    const message = `The domain must give one or two variables, as in { "t": [0, 1] }, but it gives ${variables}.`;
    throw new VolterraError("input", message, { field: "domain" });
  }
  for (const name in data.samples) checkSamples(data.samples[name], name);
  return data;
}

/** The options of each method are checked when it runs, against the catalogue. */
export function checkStudy(value: unknown): Study {
  if (isRecord(value) && Number.isInteger(value.format) && (value.format as number) > FORMAT) {
    const message =
      `This study has format ${value.format}, and this version of Volterra Explorer reads format ${FORMAT}. ` +
      "Open it with a newer version.";
    throw new VolterraError("input", message, { field: "format" });
  }
  const { data, error } = study.safeParse(value);
  if (error) throw explain(error.issues, value, "A study", Object.keys(study.shape));
  return { ...data, problem: checkProblem(data.problem), methods: data.methods ?? [] };
}
