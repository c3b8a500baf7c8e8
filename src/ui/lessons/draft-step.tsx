import type { ReactNode } from "react";
import { LIMITS } from "../../engine/limits.ts";
import type { Sequence } from "../../store/lesson.ts";
import { IconButton } from "../controls/icon-button.tsx";

interface DraftStepProps {
  step: Sequence["steps"][number];
  /** From 1. */
  number: number;
  count: number;
  onCaption(caption: string): void;
  onMove(by: number): void;
  onShow(): void;
  onReplace(): void;
  onRemove(): void;
}

export function DraftStep({
  step,
  number,
  count,
  onCaption,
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
  return (
    <li className="draft-step">
      <textarea
        aria-label={`Caption of step ${number}`}
        placeholder="What should the reader notice?"
        rows={2}
        maxLength={LIMITS.textLength}
        value={step.caption}
        onChange={(event) => onCaption(event.target.value)}
      />
      <p className="muted draft-study">
        {tab} · {methods.length} {methods.length === 1 ? "method" : "methods"} ·{" "}
        <code>{problem.equations.join("; ")}</code>
      </p>
      <div className="draft-actions">
        {action("Show", `Show step ${number}`, onShow)}
        {action("Use the present study", `Use the present study for step ${number}`, onReplace)}
        {action("↑", `Move step ${number} up`, () => onMove(-1), number === 1)}
        {action("↓", `Move step ${number} down`, () => onMove(1), number === count)}
        <IconButton icon="close" label={`Remove step ${number}`} onClick={onRemove} />
      </div>
    </li>
  );
}
