/** The gallery: every example, with its field of application and the study that it opens as. */
import type { Study } from "../engine/format.ts";
import { CAPTIONS } from "./captions.ts";
import type { Example } from "./case-types.ts";
import { FIELD_EXAMPLES, PAPER_CASES, TEXTBOOK_EXAMPLES } from "./cases.ts";
import { OPENING_METHODS } from "./opening-methods.ts";
import { SENSOR } from "./sensor.ts";
import { THRESHOLD_EXAMPLES } from "./thresholds.ts";

export interface Entry {
  id: string;
  title: string;
  /** Absent for a field equation. */
  paper?: string;
  application?: string;
  /** What it models, or what to look for. */
  caption?: string;
  study: Study;
}

function entryOf({ id, title, problem }: Example, paper?: string): Entry {
  const { method, view } = { ...OPENING_METHODS[paper ?? "field"], ...OPENING_METHODS[id] };
  const methods = [{ id: "automatic" }, ...(method ? [method] : [])];
  const study: Study = { format: 1, problem, methods, ...(view && { view }) };
  return { id, title, paper, ...CAPTIONS[id], study };
}

export const ENTRIES: Entry[] = [
  ...[...TEXTBOOK_EXAMPLES, ...FIELD_EXAMPLES, SENSOR, ...THRESHOLD_EXAMPLES].map((example) => entryOf(example)),
  ...PAPER_CASES.flatMap(({ paper, examples }) => examples.map((example) => entryOf(example, paper))),
];

/** The front of the gallery: a dozen that differ in class and in use, the plainest first. */
export const FEATURED: Entry[] = [
  "textbook-1",
  "015-1",
  "field-05",
  "011-2",
  "field-06",
  "field-09",
  "sensor",
  "field-16",
  "field-12",
  "017-1",
  "022-6",
  "014-1",
].flatMap((id) => ENTRIES.filter((entry) => entry.id === id));
