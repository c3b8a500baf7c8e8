import { VolterraError } from "../errors.ts";
import type { Samples } from "../format.ts";

const place = (index: number): string => `sample ${index + 1}`;

/** Checks that samples have no gaps, and abscissae that increase. */
export function checkSamples({ at, values }: Samples, name: string): void {
  const refuse = (message: string, field: string): never => {
    throw new VolterraError("input", `The data for ${name} ${message}`, { field: `samples.${name}.${field}` });
  };
  if (at.length !== values.length) {
    refuse(`have ${at.length} points in "at" but ${values.length} in "values". Give one value a point.`, "values");
  }
  if (at.length < 2) refuse(`need at least two points, and have ${at.length}.`, "at");
  for (let k = 0; k < at.length; k++) {
    if (!Number.isFinite(at[k])) refuse(`have a gap: the point of ${place(k)} is not a number.`, `at[${k}]`);
    if (!Number.isFinite(values[k])) refuse(`have a gap: the value of ${place(k)} is not a number.`, `values[${k}]`);
    if (k === 0 || at[k] > at[k - 1]) continue;
    refuse(
      at[k] === at[k - 1]
        ? `repeat the point ${at[k]}, in ${place(k - 1)} and ${place(k)}. Keep one of them, or their mean.`
        : `are out of order: ${at[k]} in ${place(k)} comes after ${at[k - 1]}. Sort them by their points.`,
      `at[${k}]`,
    );
  }
}
