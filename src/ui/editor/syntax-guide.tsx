import type { ReactNode } from "react";
import type { ProblemInput } from "../../engine/format.ts";
import { Dialog } from "../controls/dialog.tsx";
import { Tex } from "../controls/tex.tsx";
import { useJob } from "../jobs/use-job.ts";
import { GUIDE } from "./guide-entries.ts";
import "./syntax-guide.css";

function Example({ topic, problem }: { topic: string; problem: ProblemInput }): ReactNode {
  const tex = useJob("typesetProblem", { problem }, { urgent: true }).data?.[0];
  return (
    <li>
      <div>
        <span className="muted">{topic}</span>
        <code>{problem.equations[0]}</code>
      </div>
      {tex && <Tex tex={tex} display />}
    </li>
  );
}

export function SyntaxGuide({ onClose }: { onClose(): void }): ReactNode {
  const words = useJob("listVocabulary", null, { urgent: true }).data;
  return (
    <Dialog title="Syntax guide" wide onClose={onClose}>
      <div className="guide" role="region" aria-label="Guide" tabIndex={0}>
        <p>
          Type an equation as <code>left = right</code>. A name applied to an argument, such as <code>y(t)</code>, is an
          unknown unless you define it. Any other new name becomes a slider. The typeset line always shows what was
          understood.
        </p>
        {GUIDE.map(({ title, entries }) => (
          <section key={title}>
            <h3>{title}</h3>
            <ul className="guide-examples">
              {entries.map((entry) => (
                <Example key={entry.topic} {...entry} />
              ))}
            </ul>
          </section>
        ))}
        <section>
          <h3>Built-in names</h3>
          <ul className="guide-words">
            {words?.map(({ name, usage, meaning }) => (
              <li key={name}>
                <code>{usage}</code> <span className="muted">{meaning}</span>
              </li>
            ))}
          </ul>
        </section>
      </div>
    </Dialog>
  );
}
