import type { MethodStatus } from "../../engine/contract/description.ts";
import type { MethodInput } from "../../engine/format.ts";
import { LIMITS } from "../../engine/limits.ts";
import { mapMethods } from "../../store/methods.ts";
import { useStudy } from "../../store/study.ts";
import { runJob } from "../../worker/client.ts";

/** The steps that a method takes, or undefined if it chooses its own. */
export function stepsOf(status: MethodStatus | undefined): number | undefined {
  const steps = status?.options.steps;
  return status?.driver === "steps" && typeof steps === "number" ? steps : undefined;
}

/** The method with that many steps, or with the most that it takes. */
export const withSteps = (method: MethodInput, steps: number, status: MethodStatus | undefined): MethodInput => ({
  ...method,
  steps: Math.max(1, Math.min(steps, status?.counts?.most ?? LIMITS.steps)),
});

/** Multiplies the steps of every method that has a number of them. */
export async function scaleSteps(factor: number): Promise<void> {
  const { problem, methods } = useStudy.getState().study;
  const statuses = await Promise.all(
    methods.map((method) => runJob("methodStatus", { problem, method }).catch(() => undefined)),
  );
  mapMethods((method, index) => {
    const taken = method.id === methods[index]?.id ? stepsOf(statuses[index]) : undefined;
    if (taken === undefined) return method;
    const steps = Math.round(factor * (typeof method.steps === "number" ? method.steps : taken));
    return withSteps(method, steps, statuses[index]);
  }, "steps");
}
