import type { ReactNode } from "react";
import { LIMITS } from "../../engine/limits.ts";
import type { Sequence } from "../../store/lesson.ts";
import { IconButton } from "../controls/icon-button.tsx";

type Text = "caption" | "question" | "answer";

interface DraftStepProps {
  step: Sequence["steps"][number];
  /** From 1. */
  number: number;
  count: number;
  onText(change: Partial<Record<Text, string>>): void;
  onMove(by: number): void;
  onShow(): void;
  onReplace(): void;
  onRemove(): void;
}

export function DraftStep({
  step,
  number,
  count,
  onText,
  onMove,
  onShow,
  onReplace,
  onRemove,
}: DraftStepProps): ReactNode {
  const { problem, methods, view } = step.study;
  const tab = typeof view?.tab === "string" ? view.tab : "solution";
  const action = (text: string, label: string, run: () => void, disabled = false): ReactNode => (
    <button type="button" className="quiet" aria-label={label} title={label} disabled={disabled} onClick={run}>
      {text}
    </button>
  );
  const field = (key: Text, name: string, placeholder: string): ReactNode => (
    <textarea
      aria-label={`${name} of step ${number}`}
      placeholder={placeholder}
      rows={2}
      maxLength={LIMITS.textLength}
      value={step[key] ?? ""}
      onChange={(event) => onText({ [key]: event.target.value })}
    />
  );
  const asks = step.question !== undefined || step.answer !== undefined;
  return (
    <li className="draft-step">
      {field("caption", "Caption", "What should the reader notice?")}
      {asks && field("question", "Question", "What should the reader work out?")}
      {asks && field("answer", "Answer", "The answer, hidden until it is asked for")}
      <p className="muted draft-study">
        {tab} · {methods.length} {methods.length === 1 ? "method" : "methods"} ·{" "}
        <code>{problem.equations.join("; ")}</code>
      </p>
      <div className="draft-actions">
        {!asks && action("Ask a question", `Ask a question in step ${number}`, () => onText({ question: "" }))}
        {action("Show", `Show step ${number}`, onShow)}
        {action("Use the present study", `Use the present study for step ${number}`, onReplace)}
        {action("↑", `Move step ${number} up`, () => onMove(-1), number === 1)}
        {action("↓", `Move step ${number} down`, () => onMove(1), number === count)}
        <IconButton icon="close" label={`Remove step ${number}`} onClick={onRemove} />
      </div>
    </li>
  );
}
