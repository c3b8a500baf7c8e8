/** Checks a measure that a user or a link supplies. */
import { VolterraError } from "../errors.ts";
import type { Measure, Norm } from "../format.ts";

const NORMS: readonly Norm[] = ["at", "nodes", "collocation", "sup", "l2"];

const areNumbers = (value: unknown): boolean =>
  [value].flat().every(Number.isFinite) && [1, 2].includes([value].flat().length);
const isText = (value: unknown): boolean => typeof value === "string";

const FIELDS: Record<string, { fits: (value: unknown) => boolean; wanted: string; only?: Norm }> = {
  point: { fits: areNumbers, wanted: "a number, or a list with one for each variable", only: "at" },
  reference: { fits: areNumbers, wanted: "a number, or [re, im]", only: "at" },
  weight: { fits: isText, wanted: "an expression", only: "l2" },
  unknown: { fits: isText, wanted: "the name of an unknown" },
  relative: { fits: (value) => typeof value === "boolean", wanted: "true or false" },
};

export const measureMistake = (name: string, message: string): VolterraError =>
  new VolterraError("input", message, { field: `measure.${name}` });

export function checkMeasure(measure: Measure): void {
  if (!NORMS.includes(measure?.error)) {
    throw measureMistake("error", `A measure needs "error": one of ${NORMS.map((norm) => `"${norm}"`).join(", ")}.`);
  }
  for (const [name, value] of Object.entries(measure)) {
    if (name === "error" || value === undefined) continue;
    if (!Object.hasOwn(FIELDS, name)) {
      const known = Object.keys(FIELDS).join(", ");
      throw measureMistake(name, `A measure has no "${name.slice(0, 40)}". Beside "error" it may have ${known}.`);
    }
    const { fits, wanted, only = measure.error } = FIELDS[name];
    if (!fits(value)) throw measureMistake(name, `A measure's "${name}" must be ${wanted}.`);
    if (only !== measure.error) throw measureMistake(name, `Only the measure "${only}" takes a "${name}".`);
  }
  if (measure.error === "at" && measure.point === undefined) {
    throw measureMistake("point", 'The measure "at" needs a "point".');
  }
}
