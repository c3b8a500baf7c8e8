import type { MethodDescription, MethodStatus } from "../../engine/contract/description.ts";
import type { MethodInput } from "../../engine/format.ts";
import { useProblem } from "../../store/study.ts";
import { type JobState, useJob, useJobs } from "../jobs/use-job.ts";

export function useCatalogue(): MethodDescription[] | undefined {
  return useJob("describeMethods", null, { urgent: true }).data;
}

/** The entries for these methods alone, which spares loading the rest. */
export function useDescriptions(methods: readonly MethodInput[]): MethodDescription[] | undefined {
  return useJob("describeSome", [...new Set(methods.map(({ id }) => id))].sort(), { urgent: true }).data;
}

/** How each method comes out on the study's problem. An error here is a mistake in the method's own options. */
export function useStatuses(methods: readonly MethodInput[]): JobState<MethodStatus>[] {
  const problem = useProblem();
  return useJobs(
    "methodStatus",
    methods.map((method) => ({ problem, method })),
    { urgent: true },
  );
}
