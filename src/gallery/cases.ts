/** The papers' examples and tables, and the field equations. Only lazily loaded parts of the page may import this. */
import type { Example, PaperCases } from "./case-types.ts";
import { THRESHOLD_EXAMPLES } from "./thresholds.ts";
import field from "./field.json";
import textbook from "./textbook.json";

export const PAPER_CASES: PaperCases[] = Object.values(
  import.meta.glob<PaperCases>("./papers/*.json", { eager: true, import: "default" }),
);

export const FIELD_EXAMPLES = field.examples as unknown as Example[];

export const TEXTBOOK_EXAMPLES = textbook.examples as unknown as Example[];

const ALL_EXAMPLES = [
  ...PAPER_CASES.flatMap(({ examples }) => examples),
  ...FIELD_EXAMPLES,
  ...TEXTBOOK_EXAMPLES,
  ...THRESHOLD_EXAMPLES,
];

export function findExample(id: string): Example {
  const example = ALL_EXAMPLES.find((each) => each.id === id);
  if (!example) throw new Error(`there is no example "${id}"`);
  return example;
}
