import { type ReactElement, useMemo } from "react";
import type { Convergence, Sweep } from "../../../engine/analysis/convergence.ts";
import type { MethodStatus } from "../../../engine/contract/description.ts";
import type { ProblemInput } from "../../../engine/format.ts";
import { useDisplay } from "../../../store/display.ts";
import { useShownMethods } from "../../../store/methods.ts";
import { useProblem } from "../../../store/study.ts";
import { useViewSettings } from "../../../store/view-settings.ts";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJobs } from "../../jobs/use-job.ts";
import { useStatuses } from "../../methods/use-statuses.ts";
import { Plot } from "../../plot/plot.tsx";
import { NORM_NAMES } from "../common/choosers.tsx";
import { useReferenceSeconds } from "../common/go-on.ts";
import { Details, failureRemarks, referenceRemarks, type Remark, Remarks } from "../common/remarks.tsx";
import { type Answer, useLabelledAnswers } from "../common/use-answers.ts";
import { ConvergenceControls } from "./convergence-controls.tsx";
import { type ConvergenceDrawing, convergenceFigure } from "./convergence-figure.ts";
import { remarksOn } from "./convergence-remarks.ts";
import { LevelsTable, OrdersTable } from "./convergence-tables.tsx";
import { ALLOWED, type ConvergenceSettings, DEFAULTS, sweepFor } from "./settings.ts";

/** Where along the sweep a method now stands. */
function standing(problem: ProblemInput, sweep: Sweep, { options }: MethodStatus): unknown {
  if (sweep.against === "parameter") return problem.parameters?.[sweep.name];
  return sweep.against === "stages"
    ? (options.stages ?? options.degree ?? options.order ?? options.steps)
    : options[sweep.against];
}

/** Where no method is left to draw, a button leads to the sweep that suits them. */
function skippedRemarks(
  answers: Answer<Convergence>[],
  update: (change: Partial<ConvergenceSettings>) => void,
): Remark[] {
  const isEmpty = answers.every(({ data }) => data.skipped);
  return answers.flatMap(({ slot, data: { skipped, sweep, counts } }) => {
    if (!skipped) return [];
    const against = sweep.against === "steps" && !counts ? "tolerance" : "steps";
    const advice =
      isEmpty && against === "tolerance" ? " Add a method with a fixed number of steps to see an order." : "";
    const action = isEmpty ? { label: `Plot against ${against}`, run: () => update({ against }) } : undefined;
    return { slot, text: `Not in this plot. ${skipped}${advice}`, action };
  });
}

const withMeshOnly = (answer: Answer<Convergence>): Answer<Convergence> =>
  answer.data.counts ? { ...answer, data: { ...answer.data, levels: [], skipped: "It has no step h." } } : answer;

function upToSteps(answers: Answer<Convergence>[], upTo: number): Answer<Convergence>[] {
  if (upTo <= 0 || answers[0]?.data.sweep.against !== "steps") return answers;
  return answers.map(({ slot, data }) => ({
    slot,
    data: { ...data, levels: data.levels.filter(({ x }) => x <= upTo) },
  }));
}

export function ConvergenceView(): ReactElement {
  const problem = useProblem();
  const methods = useShownMethods();
  const inputs = methods.map(({ method }) => method);
  const [settings, update] = useViewSettings("convergence", DEFAULTS, ALLOWED);
  const { measure: norm, unknown, point, relative } = settings;
  // Only Present has a control for it, so a link made during Play must not leave the plot cut off.
  const upTo = useDisplay((state) => state.presenting) ? settings.upTo : 0;
  const sweep = sweepFor(problem, inputs, settings);
  const seconds = useReferenceSeconds();
  const measure = { norm, unknown, seconds, ...(norm === "at" && { point, relative }) };
  const jobs = useJobs(
    "convergence",
    // Leaving out what the sweep sets lets the steps slider move without a new study.
    inputs.map((method) => ({
      problem,
      method: { ...method, ...(sweep.against === "steps" && { steps: undefined }) },
      measure,
      sweep,
    })),
  );
  const { answers: studies, stale, failures } = useLabelledAnswers(methods, jobs);
  const standings = useStatuses(inputs).map(({ data }, k) => [methods[k].slot, data && standing(problem, sweep, data)]);
  const currentText = JSON.stringify(Object.fromEntries(standings));
  const current: ConvergenceDrawing["current"] = useMemo(() => JSON.parse(currentText), [currentText]);

  const byWidth = settings.against === "width" && studies[0]?.data.sweep.against === "steps";
  const answers = useMemo(() => (byWidth ? studies.map(withMeshOnly) : studies), [studies, byWidth]);
  const all = useMemo(() => answers.filter(({ data }) => data.levels.length > 0), [answers]);
  const shown = useMemo(() => upToSteps(all, upTo), [all, upTo]);
  const title = `${norm === "at" && relative ? "relative " : ""}error ${NORM_NAMES[norm]}`;
  const figure = useMemo(
    () => convergenceFigure({ all, shown, current, title, byWidth }),
    [all, shown, current, title, byWidth],
  );
  const first = all.at(0);
  const remarks = [
    ...failureRemarks(failures),
    ...all.flatMap((answer) => remarksOn(answer, stale ? undefined : methods.find(({ slot }) => slot === answer.slot))),
    ...referenceRemarks(first?.data.provenance, first?.data.floor),
    ...skippedRemarks(answers, update),
  ];

  return (
    <>
      <ConvergenceControls settings={settings} update={update} />
      <JobStatus jobs={jobs} />
      <Plot name="Convergence" figure={figure} stale={stale} revision={JSON.stringify([sweep, measure, byWidth])} />
      <Details stale={stale}>{first?.data.sweep.against === "steps" && <OrdersTable answers={shown} />}</Details>
      <Remarks remarks={remarks} stale={stale}>
        {first && <LevelsTable answers={shown} current={current[first.slot]} byWidth={byWidth} />}
      </Remarks>
    </>
  );
}
