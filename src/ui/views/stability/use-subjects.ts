import { useMemo } from "react";
import type { StabilityTest } from "../../../engine/format.ts";
import { type ListedMethod, useShownMethods } from "../../../store/methods.ts";
import type { StabilityFacts } from "../../../worker/jobs/stability.ts";
import type { Settings, Update } from "./settings.ts";
import { usePacedJobs } from "./use-paced-jobs.ts";

export type Subject = ListedMethod & StabilityFacts;

export interface PanelProps {
  /** The methods that the test applies to: at least one. */
  subjects: Subject[];
  focus: Subject;
  test: StabilityTest;
  settings: Settings;
  update: Update;
}

/** The visible methods, as far as the worker has described them. */
export function useSubjects(test: StabilityTest | undefined): {
  subjects: Subject[];
  declined: Subject[];
  upToDate: boolean;
} {
  const shown = useShownMethods();
  const { jobs, upToDate } = usePacedJobs(
    "stabilityFacts",
    shown.map(({ method }) => ({ method, test })),
  );
  return useMemo(() => {
    const all = shown.flatMap((listed, k): Subject[] => {
      const { data, error } = jobs[k] ?? {};
      if (error) return [{ ...listed, label: listed.method.id, declined: error.message, dials: [] }];
      return data ? [{ ...listed, ...data }] : [];
    });
    return {
      subjects: all.filter(({ declined }) => !declined),
      declined: all.filter(({ declined }) => declined),
      upToDate,
    };
  }, [shown, jobs, upToDate]);
}
