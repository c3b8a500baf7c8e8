import type { ReactNode } from "react";
import { useShownMethods } from "../../store/methods.ts";
import { useProblem } from "../../store/study.ts";
import { useJob } from "../jobs/use-job.ts";
import { stepsOf } from "../methods/steps.ts";
import { useStatuses } from "../methods/use-statuses.ts";

/** Finer meshes look alike on a ruler, so they are not solved for. */
const FINEST_DRAWN = 256;

/** The mesh that the first method with fixed steps lays down, graded or not, as ticks on a line. */
export function MeshRuler({ steps }: { steps: number }): ReactNode {
  const problem = useProblem();
  const methods = useShownMethods().map(({ method }) => method);
  const method = methods[useStatuses(methods).findIndex(({ data }) => stepsOf(data) !== undefined)];
  const { data } = useJob(
    "solution",
    method && { problem, method: { ...method, steps: Math.min(steps, FINEST_DRAWN) } },
  );
  const { from, to } = data?.variables[0] ?? { from: 0, to: 1 };
  const mesh = [from, ...(data?.line?.nodes?.t ?? data?.map?.meshes?.[0] ?? []), to];
  const ticks = mesh.map((t) => `M${(t - from) / (to - from)} 0v2`).join("");
  return (
    <div className="mesh-ruler">
      Mesh
      <svg viewBox="0 0 1 2" preserveAspectRatio="none" aria-hidden>
        <path d={`M0 1h1${ticks}`} />
      </svg>
      <output aria-label="Steps drawn">{steps} steps</output>
    </div>
  );
}
