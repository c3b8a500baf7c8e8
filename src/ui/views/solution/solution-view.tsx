import { type ReactElement, Suspense, useMemo } from "react";
import type { SolutionViewData } from "../../../engine/analysis/display/solution-view-data.ts";
import { LIMITS } from "../../../engine/limits.ts";
import { useShownMethods } from "../../../store/methods.ts";
import { useProblem, useStudy } from "../../../store/study.ts";
import { useViewSettings } from "../../../store/view-settings.ts";
import { lazyNamed } from "../../controls/lazy-named.ts";
import { setSamples } from "../../editor/sample-list.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJobs } from "../../jobs/use-job.ts";
import { plain } from "../../plot/numbers.ts";
import { Plot } from "../../plot/plot.tsx";
import { EXACT_SLOT } from "../../plot/style.ts";
import { mapped } from "../common/choosers.tsx";
import { goOnWith } from "../common/go-on.ts";
import { isPoint } from "../common/point-fields.tsx";
import { useFinished, useHeldAxes } from "../common/provisional.ts";
import { failureRemarks, type Remark, Remarks, remarksFrom } from "../common/remarks.tsx";
import { type Answer, useLabelledAnswers } from "../common/use-answers.ts";
import { useWindow } from "../common/use-window.ts";
import { chosenCurves, fitted, isPath, SHOWS } from "./curves.ts";
import { bandSentence, trustSentence } from "./digits.ts";
import { SolutionControls, type SolutionSettings } from "./solution-controls.tsx";
import { type SolutionDrawing, solutionFigure, stepSizeFigure } from "./solution-figure.ts";
import { ProbeTable, StepSizeTable, ValuesTable } from "./solution-tables.tsx";
import { strayRemarks } from "./strays.ts";

const SmoothingControls = lazyNamed("SmoothingControls", () => import("./sample-fit.tsx"));
const FitPlots = lazyNamed("FitPlots", () => import("./sample-fit.tsx"));
const NoiseTables = lazyNamed("NoiseTables", () => import("./sample-fit.tsx"));

const DEFAULTS: SolutionSettings = {
  show: "curves",
  unknown: "",
  against: "",
  mesh: true,
  expression: undefined,
  stepSizes: undefined,
  point: [],
  map: undefined,
};
const ALLOWED = {
  show: SHOWS,
  mesh: [true, false, "studied"] as const,
  expression: (value: unknown) => typeof value === "string" && value.length <= LIMITS.textLength,
  stepSizes: [true, false],
  point: isPoint,
  map: Number.isInteger,
};

const NOTHING: SolutionDrawing = { traces: [] };
const CLIPPED = "The vertical axis is fitted to the bounded part of the solution, so some values lie off the plot.";

function noiseAction({ unstatedNoises = [] }: SolutionViewData): Remark["action"] {
  const run = (): void => {
    for (const [name, noise] of unstatedNoises) {
      const samples = useStudy.getState().study.problem.samples?.[name];
      if (samples) setSamples(name, { ...samples, noise }, "noise");
    }
  };
  return unstatedNoises.length > 0 ? { label: "Use this noise", run } : undefined;
}

function remarksOn({ slot, data }: Answer<SolutionViewData>): Remark[] {
  const { estimate, warnings, remarks, stoppedAt, variables } = data;
  if (data.isProvisional) {
    const place = `${variables[0].name} = ${plain(stoppedAt!, 4)}`;
    return remarksFrom(
      [`Unfinished. The pale curve is a first pass as far as ${place}, and has not been checked.`],
      "note",
      slot,
    );
  }
  const trust = data.band ? bandSentence(data) : estimate === undefined ? undefined : trustSentence(estimate);
  const stopped = stoppedAt !== undefined && warnings.length === 0;
  const doubts = stopped ? [`It stopped at ${variables[0].name} = ${plain(stoppedAt, 4)}.`] : warnings;
  return [
    ...remarksFrom(doubts, "warning", slot, data.isOutOfTime ? goOnWith(slot) : noiseAction(data)),
    ...remarksFrom([trust, ...remarks], "note", slot),
  ];
}

function StepSizes({ answers, stale }: { answers: Answer<SolutionViewData>[]; stale: boolean }): ReactElement {
  const figure = useMemo(() => stepSizeFigure(answers), [answers]);
  return <Plot name="Step sizes" figure={figure} stale={stale} small />;
}

export function SolutionView(): ReactElement {
  const problem = useProblem();
  const methods = useShownMethods();
  const [settings, update] = useViewSettings("solution", DEFAULTS, ALLOWED);
  const { show, unknown, against, mesh, map, point, expression = "" } = settings;
  const { window, revision, onZoom } = useWindow([show, unknown, against, expression].join());
  const framing = isPath(show) ? { asPath: true } : { window };
  const hasExact = Object.keys(problem.exact ?? {}).length > 0;
  const request = { problem, point, ...framing, ...(expression.trim() && { expression }) };
  const jobs = useJobs(expression.trim() ? "solutionExpression" : "solution", [
    hasExact ? request : undefined,
    ...methods.map(({ method }) => ({ ...request, method })),
  ]);
  const { answers, stale, failures } = useLabelledAnswers([{ slot: EXACT_SLOT }, ...methods], jobs);

  const { drawing, curves } = useMemo(() => {
    if (answers.length === 0) return { drawing: NOTHING, curves: [] };
    const [{ data }] = answers;
    const choice = fitted(data, { show, unknown, against });
    return {
      drawing: solutionFigure(data.map ? [mapped(answers, map)] : answers, choice, mesh),
      curves: chosenCurves(data, choice),
    };
  }, [answers, show, unknown, against, mesh, map]);
  const figure = useHeldAxes(drawing, answers, isPath(show) ? ["xaxis", "yaxis"] : ["yaxis"], revision);
  const finished = useFinished(answers);
  const adaptive = useMemo(() => answers.filter(({ data }) => data.line?.stepSizes), [answers]);
  const stepSizes =
    adaptive.length > 0 && (settings.stepSizes ?? adaptive.some(({ data }) => data.estimate === undefined));
  const banded = answers.find(({ data }) => data.band);
  const smoothed = banded?.data.fits && methods.find(({ slot }) => slot === banded.slot);
  const strays = useMemo(() => strayRemarks(finished, curves), [finished, curves]);
  const remarks = [
    ...failureRemarks(failures),
    ...(stale && failures.length > 0 ? [] : [...answers.flatMap(remarksOn), ...strays]),
    ...remarksFrom(figure.clipped ? [CLIPPED] : [], "note"),
  ];

  return (
    <>
      <SolutionControls answers={answers} settings={{ ...settings, stepSizes }} update={update}>
        <Suspense>{smoothed && <SmoothingControls listed={smoothed} />}</Suspense>
      </SolutionControls>
      <JobStatus jobs={jobs} />
      <Plot name="Solution" figure={figure} stale={stale} revision={revision} onZoom={onZoom} />
      {stepSizes && <StepSizes answers={adaptive} stale={stale} />}
      <Suspense>{banded && <FitPlots answer={banded} stale={stale} />}</Suspense>
      <Remarks remarks={remarks} stale={stale}>
        {answers.length > 0 && (
          <>
            <ProbeTable answers={answers} curves={curves} />
            {finished.length > 0 && <ValuesTable answers={finished} />}
            {stepSizes && <StepSizeTable answers={adaptive} />}
            <Suspense>{banded && <NoiseTables data={banded.data} />}</Suspense>
          </>
        )}
      </Remarks>
    </>
  );
}
