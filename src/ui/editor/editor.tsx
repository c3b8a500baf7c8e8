import { type ReactNode, useState } from "react";
import { traitPhrases } from "../../engine/problem/traits.ts";
import { useProblem, useStudy } from "../../store/study.ts";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { lazyNamed } from "../controls/lazy-named.ts";
import { Notice } from "../controls/notice.tsx";
import { Select } from "../controls/select.tsx";
import { JobStatus } from "../jobs/job-status.tsx";
import { inForm } from "./change-form.ts";
import { Fields } from "./fields.tsx";
import { fitMethods } from "./fit-methods.ts";
import { formOf, FORMS, FREE } from "./forms.ts";
import { TypesetProblem } from "./typeset-problem.tsx";
import { useReading } from "./use-reading.ts";
import "./editor.css";

const DIALOGS = {
  guide: lazyNamed("SyntaxGuide", () => import("./syntax-guide.tsx")),
  solution: lazyNamed("ChooseSolution", () => import("./choose-solution.tsx")),
  samples: lazyNamed("DataDialog", () => import("./data/data-dialog.tsx")),
};

function Understanding(): ReactNode {
  const reading = useReading();
  const { data, error } = reading;
  return (
    <>
      <TypesetProblem />
      <p className={error ? "traits outdated" : "traits"}>{data?.traits && traitPhrases(data.traits).join(" · ")}</p>
      {!error && data?.notes.map((note) => <Notice key={note}>{note}</Notice>)}
      {error?.kind === "crashed" && <JobStatus jobs={reading} />}
    </>
  );
}

export function Editor(): ReactNode {
  const form = formOf(useProblem());
  const opened = useStudy((state) => state.opened);
  const [formsChosen, setFormsChosen] = useState(0);
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const Open = dialog && DIALOGS[dialog];
  const choose = (name: string): void => {
    useStudy.getState().edit((study) => ({ ...study, problem: inForm(study.problem, name) }), "form");
    setFormsChosen(formsChosen + 1);
    void fitMethods();
  };
  return (
    <section className="editor" aria-labelledby="editor-title">
      <h2 id="editor-title" className="visually-hidden">
        Problem
      </h2>
      <Understanding />
      <div className="toolbar editor-tools">
        <Select label="Form" value={form} options={[...Object.keys(FORMS), FREE]} onChange={choose} />
        <button type="button" className="link" aria-haspopup="dialog" onClick={() => setDialog("guide")}>
          Syntax guide
        </button>
      </div>
      <Fields key={`${opened} ${formsChosen}`} onDialog={setDialog} />
      <ErrorBoundary name="This dialog" resetKey={dialog}>
        {Open && <Open onClose={() => setDialog(undefined)} />}
      </ErrorBoundary>
    </section>
  );
}
