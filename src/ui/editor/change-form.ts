/** Choosing a form keeps what the user typed, where the new form has a place for it. */
import type { ProblemInput } from "../../engine/format.ts";
import { withoutUndefined } from "../../store/study.ts";
import { wordsIn } from "./called-names.ts";
import { formOf, FORMS, FREE_PROBLEM } from "./forms.ts";

const headOf = (definition: string): { name: string; arity: number } => {
  const [, name = "", args = ""] = /^\s*([\p{L}\w]+)\s*\(([^)]*)\)/u.exec(definition) ?? [];
  return { name, arity: args.split(",").length };
};

const mentions = (texts: unknown[], name: string): boolean => wordsIn(texts).includes(name);

/** With nothing beside the integral at the start, the forcing must vanish there, which that of another form need not. */
const needsVanishingForcing = ({ equations }: ProblemInput): boolean => /^(integral|t \*)/.test(equations[0].trim());

export function inForm(before: ProblemInput, name: string): ProblemInput {
  const form = FORMS[name];
  if (!form) return FREE_PROBLEM;
  const last = FORMS[formOf(before)];
  const typed = (before.definitions ?? []).filter((text) => !last?.definitions?.includes(text));
  const fits = (own: string, asked: string): boolean => {
    const [mine, theirs] = [own, asked].map(headOf);
    const isBarred = theirs.name === "g" && needsVanishingForcing(form) && !needsVanishingForcing(before);
    return mine.name === theirs.name && mine.arity === theirs.arity && !isBarred;
  };
  const definitions = form.definitions!.map((asked) => typed.find((own) => fits(own, asked)) ?? asked);
  const kept = definitions.filter((text) => typed.includes(text));
  if (kept.length === 0) return form;

  // What they refer to comes along. The list grows as it is read.
  for (const text of kept) {
    for (const other of before.definitions!) {
      const { name: helper } = headOf(other);
      if (!mentions([text], helper) || definitions.some((each) => headOf(each).name === helper)) continue;
      definitions.push(other);
      kept.push(other);
    }
  }
  const used = <Value>(record: Record<string, Value> = {}): Record<string, Value> =>
    Object.fromEntries(
      Object.entries(record).filter(([key]) => mentions([...kept, ...Object.values(before.parameters ?? {})], key)),
    );
  const present = <Value extends object>(record: Value): Value | undefined =>
    Object.keys(record).length > 0 ? record : undefined;
  const keepsDomain =
    Object.keys(before.domain).join() === Object.keys(form.domain).join() &&
    Object.values(before.domain).every(([from]) => Number(from) === 0) &&
    !form.equations[0].endsWith("0, 1)");
  return withoutUndefined({
    ...form,
    definitions,
    domain: keepsDomain ? before.domain : form.domain,
    parameters: present({ ...form.parameters, ...used(before.parameters) }),
    samples: present(used(before.samples)),
  });
}
