import { useMemo } from "react";
import type { StabilityTest } from "../../../engine/format.ts";
import type { MethodRoots } from "./roots-figure.ts";
import { resultOf, usePacedJobs } from "./use-paced-jobs.ts";
import type { Subject } from "./use-subjects.ts";

/** Each method's roots at one point of a test. */
export function useRoots(subjects: Subject[], test: StabilityTest): { roots: MethodRoots[]; upToDate: boolean } {
  const { jobs, upToDate } = usePacedJobs(
    "stabilityAt",
    subjects.map(({ method }) => ({ method, test })),
  );
  const roots = useMemo(
    () =>
      subjects.flatMap(({ label, slot }, k) => {
        const growth = resultOf(jobs[k]);
        return growth ? [{ label, slot, growth }] : [];
      }),
    [subjects, jobs],
  );
  return { roots, upToDate };
}
