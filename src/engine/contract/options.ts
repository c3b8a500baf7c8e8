/** Options declare their forms and defaults once. Validation, the page's forms and the reference derive from that. */
import { VolterraError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { didYouMeanKey } from "../notation/suggest.ts";
import type { OptionDescription, ValueForm } from "./description.ts";

/** The options declared before this one, already resolved. */
type Earlier = Readonly<Record<string, unknown>>;

export interface Option<T> {
  label: string;
  help: string;
  forms: ValueForm[];
  default: T | ((earlier: Earlier) => T);
  /** Whether the option has any effect, given all the others. The page hides it when it has none. */
  applies?: (options: Earlier) => boolean;
  /** For an option that may be a name or a list: the list that its name stands for. */
  asList?: (options: Earlier) => number[] | undefined;
}

export type Options = Record<string, Option<unknown>>;
export type Values<O extends Options> = { [K in keyof O]: O[K] extends Option<infer T> ? T : never };
type Text<T> = Omit<Option<T>, "forms">;

export const integer = <T extends number | undefined = number>(
  min: number,
  max: number,
  text: Text<NoInfer<T>>,
): Option<T> => ({
  ...text,
  forms: [{ type: "integer", min, max }],
});

export const real = <T extends number | undefined = number>(
  range: Omit<Extract<ValueForm, { type: "number" }>, "type">,
  text: Text<NoInfer<T>>,
): Option<T> => ({ ...text, forms: [{ type: "number", ...range }] });

export const flag = (text: Text<boolean>): Option<boolean> => ({ ...text, forms: [{ type: "boolean" }] });

export const choice = <const V extends string>(values: readonly V[], text: Text<NoInfer<V>>): Option<V> => ({
  ...text,
  forms: [{ type: "choice", values }],
});

export const steps = integer(1, LIMITS.steps, { label: "Steps", help: "The number of steps.", default: 32 });

export const grading = real(
  { min: 1, max: 1000, slider: [1, 12] },
  { label: "Grading", help: "The exponent q of the mesh (n/N)^q, which crowds the steps at the start.", default: 1 },
);

export const startOption = (help: string, applies?: Option<unknown>["applies"]): Option<"computed" | "exact"> =>
  choice(["computed", "exact"], { label: "Start", help, default: "computed", applies });

export const guess: Option<string | number | undefined> = {
  label: "Guess",
  help: "A rough solution that picks one of several. It overrides the problem's guess.",
  forms: [{ type: "expression" }],
  default: undefined,
};

const within = (value: unknown, { min, max }: { min: number; max: number }): value is number =>
  typeof value === "number" && Number.isFinite(value) && value >= min && value <= max;

const isNumbers = (value: unknown): value is number[] => Array.isArray(value) && value.every(Number.isFinite);

/** More stages than any published tableau has. */
const MOST_TABLEAU_STAGES = 32;

function isTableau(value: unknown): boolean {
  if (typeof value !== "object" || value === null || Object.keys(value).length !== 3) return false;
  const { c, a, b } = value as Record<string, unknown>;
  if (!isNumbers(c) || !isNumbers(b) || !Array.isArray(a)) return false;
  const size = c.length;
  const square = a.length === size && a.every((row) => isNumbers(row) && row.length <= size);
  return size > 0 && size <= MOST_TABLEAU_STAGES && b.length === size && square;
}

/** No multistep method in use reaches further back. */
const MOST_COEFFICIENTS = 13;

function isMultistep(value: unknown): boolean {
  if (typeof value !== "object" || value === null || Object.keys(value).length !== 2) return false;
  const { rho, sigma } = value as Record<string, unknown>;
  return (
    isNumbers(rho) &&
    isNumbers(sigma) &&
    rho.length === sigma.length &&
    within(rho.length, { min: 2, max: MOST_COEFFICIENTS })
  );
}

function fits(value: unknown, form: ValueForm): boolean {
  switch (form.type) {
    case "integer":
      return within(value, form) && Number.isInteger(value);
    case "number":
      return within(value, form);
    case "boolean":
      return typeof value === "boolean";
    case "choice":
      return form.values.includes(value as string);
    case "numbers":
      return (
        Array.isArray(value) &&
        within(value.length, { min: form.minLength, max: form.maxLength }) &&
        value.every((entry) => within(entry, form) && (!form.integer || Number.isInteger(entry)))
      );
    case "expression":
      return typeof value === "string" || Number.isFinite(value);
    case "tableau":
      return isTableau(value);
    case "multistep":
      return isMultistep(value);
  }
}

function rangeInWords({ min, max }: { min: number; max: number }): string {
  if (Number.isFinite(max)) return Number.isFinite(min) ? ` from ${min} to ${max}` : ` up to ${max}`;
  return Number.isFinite(min) ? ` from ${min} up` : "";
}

export function formInWords(form: ValueForm): string {
  switch (form.type) {
    case "integer":
      return `a whole number${rangeInWords(form)}`;
    case "number":
      return `a number${rangeInWords(form)}`;
    case "boolean":
      return "true or false";
    case "choice":
      return form.values.map((value) => `"${value}"`).join(", ");
    case "numbers": {
      const count = form.minLength === form.maxLength ? form.minLength : `${form.minLength} to ${form.maxLength}`;
      return `a list of ${count} ${form.integer ? "whole " : ""}numbers${rangeInWords(form)}`;
    }
    case "expression":
      return "an expression";
    case "tableau":
      return "a tableau { c, a, b } with as many weights b and rows of a as abscissae c";
    case "multistep":
      return `{ rho, sigma }: two lists of equal length, each of 2 to ${MOST_COEFFICIENTS} coefficients from the oldest value to the newest`;
  }
}

/** The error for an option whose value is wrong, alone or beside the others. */
export const optionError = (name: string, message: string): VolterraError =>
  new VolterraError("input", message, { field: `method.${name}` });

function check(name: string, value: unknown, { forms }: Option<unknown>): void {
  if (forms.some((form) => fits(value, form))) return;
  const wanted = forms.map(formInWords).join(", or ");
  if (name === "steps" && typeof value === "number" && value > LIMITS.steps) {
    throw new VolterraError("limit", `${value} steps are too many: the limit is ${LIMITS.steps}.`, {
      field: "method.steps",
    });
  }
  const names = forms.flatMap((form) => (form.type === "choice" ? form.values : []));
  throw optionError(
    name,
    `The option "${name}" must be ${wanted}.${typeof value === "string" ? didYouMeanKey(value, names) : ""}`,
  );
}

/** Checks the given values and fills in the defaults, in the order of declaration. */
export function resolveOptions<O extends Options>(id: string, options: O, given: Earlier): Values<O> {
  for (const name in given) {
    if (name === "id" || Object.hasOwn(options, name) || given[name] === undefined) continue;
    const known = Object.keys(options);
    const hint = didYouMeanKey(name, known, ` Its options are ${known.join(", ")}.`);
    throw optionError(name, `The method "${id}" has no option "${name.slice(0, 40)}".${hint}`);
  }
  const values: Record<string, unknown> = {};
  for (const name in options) {
    const option = options[name];
    if (given[name] !== undefined) check(name, given[name], option);
    values[name] = given[name] ?? (typeof option.default === "function" ? option.default(values) : option.default);
  }
  return values as Values<O>;
}

export const describeOptions = (options: Options): OptionDescription[] =>
  Object.entries(options).map(([name, { label, help, forms, default: fallback }]) => ({
    name,
    label,
    help,
    forms,
    default: typeof fallback === "function" ? undefined : fallback,
  }));
