import { useMemo, useState } from "react";
import type { Complex, StabilityTest } from "../../../engine/format.ts";
import { type ListedMethod, useShownMethods } from "../../../store/methods.ts";
import { useStudy } from "../../../store/study.ts";
import type { StabilityFacts } from "../../../worker/jobs/stability.ts";
import type { StabilitySettings, Update } from "./settings.ts";
import { usePacedJobs } from "./use-paced-jobs.ts";

export type Subject = ListedMethod & StabilityFacts;

export interface PanelProps {
  /** The methods that the test applies to. */
  subjects: Subject[];
  focus: Subject;
  test: StabilityTest;
  settings: StabilitySettings;
  update: Update;
  /** The values K(t, t) of a kernel that has no chart of its own. */
  diagonal?: Complex[];
}

/** The visible methods, as far as the worker has described them. */
export function useSubjects(on: { test: StabilityTest } | { alpha: number }): {
  subjects: Subject[];
  declined: Subject[];
  upToDate: boolean;
} {
  const shown = useShownMethods();
  const { jobs, upToDate } = usePacedJobs(
    "stabilityFacts",
    shown.map(({ method }) => ({ method, ...on })),
  );
  return useMemo(() => {
    const all = shown.flatMap((listed, k): Subject[] => {
      const { data, error } = jobs[k] ?? {};
      if (error) return [{ ...listed, label: listed.method.id, declined: error.message, parameters: [] }];
      return data ? [{ ...listed, ...data }] : [];
    });
    return {
      subjects: all.filter(({ declined }) => !declined),
      declined: all.filter(({ declined }) => declined),
      upToDate,
    };
  }, [shown, jobs, upToDate]);
}

/**
 * The method whose controls are shown. One that is moved to options which it declines, such as a point at 0, keeps
 * its controls, so that it can be moved back.
 */
export function useFocus(
  subjects: Subject[],
  declined: Subject[],
  { focus: wanted, show, test }: StabilitySettings,
): Subject | undefined {
  const situation = `${wanted} ${show} ${test} ${useStudy((state) => state.opened)}`;
  const [last, setLast] = useState<{ subject: Subject; situation: string }>();
  const before = last?.situation === situation ? last.subject : undefined;
  const slipped = before && declined.find(({ slot, method }) => slot === before.slot && method.id === before.method.id);
  if (slipped && before.parameters.length > 0) return { ...slipped, parameters: before.parameters };
  const subject = subjects.find(({ slot }) => slot === wanted) ?? subjects.at(0);
  if (subject && subject !== last?.subject) setLast({ subject, situation });
  return subject;
}
