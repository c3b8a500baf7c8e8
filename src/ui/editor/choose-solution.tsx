import { type FormEvent, type ReactNode, useState } from "react";
import { useProblem, useStudy } from "../../store/study.ts";
import { Dialog } from "../controls/dialog.tsx";
import { TexLines } from "../controls/tex.tsx";
import { useJob } from "../jobs/use-job.ts";
import { ExpressionField } from "./expression-field.tsx";
import { Mistake } from "./mistake.tsx";
import { NameSymbol } from "./name-symbol.tsx";
import { MistakeContext, useReading } from "./use-reading.ts";

/** The user types the solution, and the problem gets the forcing that makes it exact. */
export function ChooseSolution({ onClose }: { onClose(): void }): ReactNode {
  const problem = useProblem();
  const reading = useReading();
  const unknowns = reading.data?.wholeUnknowns ?? [];
  const [typed, setTyped] = useState(new Map(Object.entries(problem.exact ?? {})));
  const textOf = (name: string): string => String(typed.get(name) ?? "");
  const filled = unknowns.length > 0 && unknowns.every((name) => textOf(name).trim() !== "");
  const solution = Object.fromEntries(unknowns.map((name) => [name, textOf(name)]));
  const chosen = useJob("chooseForEditor", filled ? { problem, solution } : undefined, { urgent: true });
  const ready = chosen.stale ? undefined : chosen.data;
  const mistake = reading.error ?? chosen.error;
  const apply = (event: FormEvent): void => {
    event.preventDefault();
    if (!ready) return;
    useStudy.getState().edit((study) => ({ ...study, problem: ready.problem }));
    onClose();
  };
  return (
    <Dialog title="Choose the solution" onClose={onClose}>
      <form className="editor" onSubmit={apply}>
        <p>
          Type the solution that you want. The equation gets the forcing that makes it exact, and any conditions and
          history are set to match.
        </p>
        <MistakeContext value={mistake}>
          {unknowns.map((name, index) => (
            <div key={name} className="entry">
              <span className="entry-head" aria-hidden="true">
                <NameSymbol name={name} /> =
              </span>
              <ExpressionField
                label={`Chosen ${name}`}
                field={`exact.${name}`}
                text={textOf(name)}
                placeholder={`such as cos(${Object.keys(problem.domain).join(" + ")})`}
                autoFocus={index === 0}
                onChange={(text) => setTyped(new Map(typed).set(name, text))}
              />
            </div>
          ))}
          <Mistake />
        </MistakeContext>
        <div className={ready ? "typeset-problem" : "typeset-problem outdated"}>
          <TexLines lines={chosen.data?.changes} />
        </div>
        <p>
          <button type="submit" className="primary" disabled={!ready}>
            Use this solution
          </button>
        </p>
      </form>
    </Dialog>
  );
}
