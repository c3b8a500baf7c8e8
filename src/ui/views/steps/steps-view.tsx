import "./steps.css";

import { type ReactNode, useMemo } from "react";
import type { StepViewData } from "../../../engine/analysis/steps/step-view-data.ts";
import { useShownMethods } from "../../../store/methods.ts";
import { useProblem } from "../../../store/study.ts";
import { useViewSettings } from "../../../store/view-settings.ts";
import { Check } from "../../controls/check.tsx";
import { Select } from "../../controls/select.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJobs } from "../../jobs/use-job.ts";
import { useStatuses } from "../../methods/use-statuses.ts";
import type { Figure } from "../../plot/figure.ts";
import { plain } from "../../plot/numbers.ts";
import { Plot } from "../../plot/plot.tsx";
import { UnknownSelect } from "../common/choosers.tsx";
import { Details, failureRemarks, Remarks, remarksFrom } from "../common/remarks.tsx";
import { type Answer, useAnswers } from "../common/use-answers.ts";
import { STEPS_ALLOWED, STEPS_DEFAULTS } from "./settings.ts";
import { StepControls } from "./step-controls.tsx";
import { StepEquations } from "./step-equations.tsx";
import { integrandFigure, iterateErrorFigure, soFarFigure } from "./step-figures.ts";
import { Summands, ValuesSoFar } from "./step-tables.tsx";

function Pictures({
  answer: { data, slot },
  imaginary,
  stale,
}: {
  answer: Answer<StepViewData>;
  imaginary: boolean;
  stale: boolean;
}): ReactNode {
  const pictures = useMemo(() => {
    const { integrand, iterates, variable } = data;
    const all: [string, Figure][] = [
      [`The ${iterates ? "iterates" : "solution"} so far`, soFarFigure(data, slot, imaginary)],
    ];
    if (iterates) all.push(["How far off the last one is", iterateErrorFigure(data, slot)]);
    if (integrand)
      all.push([`What is integrated at ${variable.name} = ${plain(integrand.t, 4)}`, integrandFigure(data, slot)]);
    return all;
  }, [data, slot, imaginary]);
  return (
    <div className="step-pictures">
      {pictures.map(([title, figure], k) => (
        <div key={k}>
          <h3>{title}</h3>
          <Plot name={title} figure={figure} stale={stale} />
        </div>
      ))}
    </div>
  );
}

export function StepsView(): ReactNode {
  const problem = useProblem();
  const methods = useShownMethods();
  const statuses = useStatuses(methods.map(({ method }) => method));
  const [settings, update] = useViewSettings("steps", STEPS_DEFAULTS, STEPS_ALLOWED);
  const { unknown, imaginary } = settings;
  const usable = methods.filter((_, k) => !statuses[k].data?.declined);
  const chosen =
    methods.find(({ slot }) => slot === settings.method) ??
    usable.find(({ method }) => method.id !== "automatic") ??
    usable.at(0) ??
    methods.at(0);
  const method = chosen?.method;
  const request = useMemo(() => method && { problem, method, unknown }, [problem, method, unknown]);
  const jobs = useJobs("step", request ? [{ ...request, n: settings.n, imaginary }] : []);
  const { answers, stale, failures } = useAnswers(chosen ? [chosen.slot] : [], jobs);
  const answer = answers.at(0);
  const data = answer?.data;
  // While only the step moves, the last picture is no less true, and would flicker if it were dimmed.
  const isDimmed = stale && (data?.n === settings.n || !jobs[0]?.running);
  const options = methods.map(({ slot, method: { id } }, k) => ({ value: slot, label: statuses[k].data?.label ?? id }));

  return (
    <>
      <StepControls
        n={Math.min(settings.n, data?.steps ?? settings.n)}
        steps={data?.steps ?? (failures.length > 0 ? 0 : settings.n)}
        noun={data?.iterates ? "Iterate" : "Step"}
        isWaiting={stale}
        onChange={(n) => update({ n })}
      >
        {chosen && (
          <Select<number>
            label="Method"
            hideLabel
            options={options}
            value={chosen.slot}
            onChange={(slot) => update({ method: slot })}
          />
        )}
        <UnknownSelect value={unknown} onChange={(name) => update({ unknown: name })} />
        {data?.isComplex && (
          <Check label="Imaginary part" checked={imaginary} onChange={(on) => update({ imaginary: on })} />
        )}
      </StepControls>
      <JobStatus jobs={jobs} />
      {answer && <Pictures answer={answer} imaginary={imaginary} stale={isDimmed} />}
      <Details stale={isDimmed}>{data && <StepEquations data={data} />}</Details>
      <Remarks remarks={[...failureRemarks(failures), ...remarksFrom(data?.warnings ?? [], "warning", answer?.slot)]} />
      {data && request && (
        <Details stale={isDimmed}>
          {data.equations.length > 0 && <Summands data={data} />}
          <ValuesSoFar data={data} request={request} />
        </Details>
      )}
    </>
  );
}
