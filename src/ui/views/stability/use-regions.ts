import { useState } from "react";
import type { Boundary } from "../../../engine/analysis/stability/boundary.ts";
import type { JobState } from "../../jobs/use-job.ts";
import type { Region } from "./region-figure.ts";
import { resultOf } from "./use-paced-jobs.ts";

type Shown<Outline = Boundary> = Region & { sketch?: Outline; outline?: Outline };

const isSame = (a: Shown, b: Shown): boolean =>
  a.label === b.label && a.slot === b.slot && a.sketch === b.sketch && a.outline === b.outline;

/**
 * The best outline that there is of each method: a drawing stays until a newer sketch replaces it. The list changes
 * only with its contents, since a redraw takes longer than a sketch does.
 */
export function useRegions<Outline extends Boundary>(
  subjects: Omit<Region, "outline">[],
  sketches: JobState<Outline>[],
  drawings: JobState<Outline>[],
): Shown<Outline>[] {
  const [shown, setShown] = useState<Shown<Outline>[]>([]);
  const next = subjects.map(({ label, slot, isPinned }, k): Shown<Outline> => {
    const sketch = resultOf(sketches[k]);
    const drawing = drawings[k].stale ? undefined : resultOf(drawings[k]);
    return {
      label,
      slot,
      isPinned,
      sketch,
      outline: drawing ?? (shown[k]?.sketch === sketch ? shown[k]?.outline : sketch),
    };
  });
  if (next.length === shown.length && next.every((region, k) => isSame(region, shown[k]))) return shown;
  setShown(next);
  return next;
}
