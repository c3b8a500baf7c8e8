import { useState } from "react";
import type { JobArgs, JobResult } from "../../../worker/job-table.ts";
import { type JobState, useJobs } from "../../jobs/use-job.ts";
import type { Region } from "./region-figure.ts";
import { resultOf, usePacedJobs } from "./use-paced-jobs.ts";

type Shown<Outline> = Omit<Region, "outline"> & { sketch?: Outline; outline?: Outline };

const isSame = (a: Shown<unknown>, b: Shown<unknown>): boolean =>
  a.label === b.label && a.slot === b.slot && a.sketch === b.sketch && a.outline === b.outline;

interface Regions<Outline> {
  regions: Shown<Outline>[];
  sketches: { jobs: JobState<Outline>[]; upToDate: boolean };
  drawings: JobState<Outline>[];
}

/**
 * Sketches each subject's region, and then draws it with the arguments that are `finer`, once there are any. A drawing
 * stays until a newer sketch replaces it. The list changes only with its contents, since a redraw takes longer than a sketch.
 */
export function useRegions<Name extends "stabilityChart" | "stabilityRegion">(
  name: Name,
  subjects: Omit<Region, "outline">[],
  argsList: (JobArgs<Name> | undefined)[],
  finer?: Partial<JobArgs<Name>>,
): Regions<JobResult<Name>> {
  const sketches = usePacedJobs(name, argsList);
  const fineArgs = argsList.map((args) => (sketches.upToDate && args && finer ? { ...args, ...finer } : undefined));
  const drawings = useJobs(name, fineArgs, { scan: true });
  const [shown, setShown] = useState<Shown<JobResult<Name>>[]>([]);
  const next = subjects.map(({ label, slot, isPinned }, k) => {
    const sketch = resultOf(sketches.jobs[k]);
    const drawing = drawings[k].stale ? undefined : resultOf(drawings[k]);
    const outline = drawing ?? (shown[k]?.sketch === sketch ? shown[k]?.outline : sketch);
    return { label, slot, isPinned, sketch, outline };
  });
  const isUnchanged = next.length === shown.length && next.every((region, k) => isSame(region, shown[k]));
  if (!isUnchanged) setShown(next);
  return { regions: isUnchanged ? shown : next, sketches, drawings };
}
