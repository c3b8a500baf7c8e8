import { type ReactNode, useState } from "react";
import { useProblem } from "../../store/study.ts";
import { useNarrow } from "../app/use-narrow.ts";
import { Notice } from "../controls/notice.tsx";
import { useJob } from "../jobs/use-job.ts";
import { AddMenu } from "./add-menu.tsx";
import { DomainFields } from "./domain-fields.tsx";
import { Mistake, partOf } from "./mistake.tsx";
import { ParameterSliders } from "./parameter-sliders.tsx";
import { TransformField, UnknownNamesField } from "./rare-fields.tsx";
import { SampleList } from "./sample-list.tsx";
import { type ListName, LISTS, TextList } from "./text-list.tsx";
import { UnknownFields } from "./unknown-fields.tsx";
import { MistakeContext, useMistake, useReading } from "./use-reading.ts";

const ADDITIONS = {
  equations: "Another equation",
  definitions: "A function's definition",
  conditions: "An initial or boundary value",
  history: "A history, for delays",
  samples: "Measured data…",
  guess: "A guess at the solution",
  transform: "The kernel's Laplace transform",
  unknowns: "Names for the unknowns",
};

type Addition = keyof typeof ADDITIONS;

const isList = (part: string): part is ListName => part in LISTS;

function ExactCheck(): ReactNode {
  const problem = useProblem();
  const { data, error } = useJob("checkExactSolution", problem.exact && { problem });
  return data && problem.exact && !error && <Notice tone="warning">{data}</Notice>;
}

/** Every part of the problem that is in use, and a menu of the others. */
export function Fields({ onDialog }: { onDialog(name: "samples" | "solution"): void }): ReactNode {
  const problem = useProblem();
  const reading = useReading();
  const narrow = useNarrow();
  const [asked, setAsked] = useState<Addition>();
  const [visited, setVisited] = useState<Partial<Record<Addition, string>>>({});
  const mistake = useMistake();
  const unknowns = reading.data?.wholeUnknowns ?? [];
  const needed = (part: Addition): boolean =>
    problem[part] !== undefined ||
    // Only the run can tell how far back such a delay reaches.
    (part === "history" && reading.data?.traits?.stateDependent === true) ||
    (mistake !== undefined && partOf(mistake) === part);
  // An empty field stays once the caret has been in it, until the equations change.
  const equations = problem.equations.join("\n");
  const visit = (part: Addition): void => setVisited({ ...visited, [part]: equations });
  const shows = (part: Addition): boolean => needed(part) || visited[part] === equations;
  const offered = (part: Addition): boolean =>
    isList(part) ? (problem[part]?.length ?? 0) < LISTS[part].limit : part === "samples" || !shows(part);
  const add = (part: Addition): void => {
    if (part === "samples") return onDialog(part);
    setAsked(part);
    if (!isList(part)) visit(part);
  };
  const list = (part: ListName): ReactNode => (
    <TextList part={part} adding={asked === part} onAdded={() => setAsked(undefined)} />
  );
  const optional = (part: Addition, fields: ReactNode): ReactNode =>
    shows(part) && (
      <div
        className="optional-fields"
        onFocus={() => {
          visit(part);
          setAsked(undefined);
        }}
      >
        {fields}
      </div>
    );

  return (
    <MistakeContext value={mistake}>
      {list("equations")}
      {list("definitions")}
      <SampleList />
      {list("conditions")}
      {optional("history", <UnknownFields part="history" unknowns={unknowns} autoFocus={asked === "history"} />)}
      <DomainFields />
      {!narrow && <ParameterSliders />}
      <Mistake part="parameters" />
      <UnknownFields part="exact" unknowns={unknowns} />
      <ExactCheck />
      {optional("guess", <UnknownFields part="guess" unknowns={unknowns} autoFocus={asked === "guess"} />)}
      {optional("transform", <TransformField autoFocus={asked === "transform"} />)}
      {optional("unknowns", <UnknownNamesField autoFocus={asked === "unknowns"} />)}

      <div className="toolbar editor-tools">
        <AddMenu
          entries={(Object.keys(ADDITIONS) as Addition[])
            .filter(offered)
            .map((part) => ({ label: ADDITIONS[part], run: () => add(part) }))}
        />
        <button type="button" className="link" aria-haspopup="dialog" onClick={() => onDialog("solution")}>
          Choose the solution
        </button>
      </div>
    </MistakeContext>
  );
}
