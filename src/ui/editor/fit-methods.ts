import { useStudy, withoutUndefined } from "../../store/study.ts";
import { runJob } from "../../worker/client.ts";

/** Rules that the new form rules out give way to their nearest kin, within the same step of Undo. */
export async function fitMethods(): Promise<void> {
  const { problem, methods } = useStudy.getState().study;
  const statuses = await Promise.all(
    methods.map((method) => runJob("methodStatus", { problem, method }).catch(() => undefined)),
  );
  if (!statuses.some((status) => status?.instead)) return;
  const fitted = methods.map((method, k) => withoutUndefined(statuses[k]?.instead?.method ?? method));
  // The editor may have amended the study meanwhile, which renews its arrays, so they are compared by value.
  const asked = JSON.stringify([problem.equations, methods]);
  useStudy
    .getState()
    .amend((study) =>
      JSON.stringify([study.problem.equations, study.methods]) === asked ? { ...study, methods: fitted } : study,
    );
}
