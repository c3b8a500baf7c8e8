import type { ProblemInput } from "../../engine/format.ts";
import { canonicalName } from "../../engine/notation/names.ts";

export const wordsIn = (texts: unknown[]): string[] => texts.join(" ").match(/\p{L}[\p{L}\w]*/gu) ?? [];

/** Whether any text of the problem spells a function's name. It need not be readable yet. */
export function isMentioned(
  name: string,
  { equations, definitions = [], conditions = [], history = {}, exact = {} }: ProblemInput,
): boolean {
  const texts = [equations, definitions, conditions, Object.values(history), Object.values(exact)].flat();
  return wordsIn(texts).some((word) => canonicalName(word) === canonicalName(name));
}

/** The defined functions of one argument, whose place data can take. */
export const replaceableNames = ({ definitions = [] }: ProblemInput): string[] =>
  definitions.flatMap((text) => /^\s*(\p{L}[\p{L}\d_]*)\s*\([^,()]+\)\s*=/u.exec(text)?.[1] ?? []);
