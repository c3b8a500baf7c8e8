/** Finding examples by class, application and words. */
import { traitPhrases, type Traits } from "../engine/problem/traits.ts";
import { CITATIONS } from "./citations.ts";
import type { Entry } from "./entries.ts";

export const CLASSES: Record<string, (traits: Traits) => boolean> = {
  "First kind": ({ kind }) => kind === "first",
  "Second kind": ({ kind }) => kind === "second",
  "Third kind and cordial": ({ kind, cordial }) => kind === "third" || cordial,
  "Weakly singular": ({ singularity, singularAtStart }) => singularity !== undefined || singularAtStart,
  Nonlinear: ({ linear }) => !linear,
  Convolution: ({ convolution }) => convolution,
  "Integro-differential": ({ derivatives, fractional }) => derivatives > 0 || fractional,
  Delays: ({ delay }) => delay !== undefined,
  Systems: ({ system }) => system,
  Complex: ({ complex }) => complex,
  "Fredholm terms and boundary values": ({ fredholm, boundaryValues }) => fredholm || boundaryValues,
  "Two-dimensional": ({ dimensions }) => dimensions === 2,
};

/** An empty field asks for nothing. */
export interface Query {
  words: string;
  equationClass: string;
  application: string;
}

const wordsIn = (text: string): string[] =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** Each word typed must begin a word of the text, so that "linear" does not find "nonlinear". */
export function hasWords(text: string, typed: string): boolean {
  const known = wordsIn(text);
  return wordsIn(typed).every((word) => known.some((each) => each.startsWith(word)));
}

export function matches(entry: Entry, traits: Traits | undefined, query: Query): boolean {
  if (query.application && entry.application !== query.application) return false;
  if (query.equationClass && !(traits && CLASSES[query.equationClass](traits))) return false;
  const { title, caption, application, paper, study } = entry;
  return hasWords(
    [
      title,
      caption,
      application,
      paper && CITATIONS[paper].authors,
      traits && traitPhrases(traits),
      study.problem.equations,
      study.methods.map(({ id }) => id),
    ].join(" "),
    query.words,
  );
}
