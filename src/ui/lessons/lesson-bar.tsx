import { type ReactNode, useState } from "react";
import { endLesson, goToStep, type Sequence, useLesson } from "../../store/lesson.ts";
import { IconButton } from "../controls/icon-button.tsx";
import { useArrowKeys } from "../controls/use-keys.ts";
import "./lesson-bar.css";

/** A presenter's remote sends PageUp and PageDown. */
const MOVES: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };

/** The answer is not on the page until it is asked for, so that a screen reader does not give it away either. */
function Question({ question, answer }: Sequence["steps"][number]): ReactNode {
  const [isShown, setShown] = useState(false);
  if (!question && !answer) return null;
  return (
    <div className="lesson-question">
      <p>
        <em>{question}</em>{" "}
        {answer && (
          <button type="button" className="link" aria-expanded={isShown} onClick={() => setShown(!isShown)}>
            {isShown ? "Hide the answer" : "Show the answer"}
          </button>
        )}
      </p>
      <p aria-live="polite">{isShown && answer}</p>
    </div>
  );
}

function RunningLesson({ sequence: { title, steps }, step }: { sequence: Sequence; step: number }): ReactNode {
  useArrowKeys(MOVES, (by) => goToStep(step + by));
  // A button that is disabled outright loses the focus, and with it the keyboard's place.
  const mover = (target: number, key: string, label: string): ReactNode => (
    <button type="button" aria-keyshortcuts={key} aria-disabled={!steps[target]} onClick={() => goToStep(target)}>
      {label}
    </button>
  );
  return (
    <section className="lesson-bar" aria-label="Lesson">
      <div className="lesson-head">
        <h2 className="section-title">{title || "Lesson"}</h2>
        <div className="lesson-moves">
          {mover(step - 1, "ArrowLeft", "← Back")}
          <span className="muted">
            {step + 1} of {steps.length}
          </span>
          {mover(step + 1, "ArrowRight", "Next →")}
          <IconButton icon="close" label="End the lesson" onClick={endLesson} />
        </div>
      </div>
      <p className="lesson-caption" aria-live="polite" tabIndex={0}>
        {steps[step].caption}
      </p>
      <Question key={`${title} ${step}`} {...steps[step]} />
    </section>
  );
}

export function LessonBar(): ReactNode {
  const { sequence, step } = useLesson();
  return sequence && <RunningLesson sequence={sequence} step={step} />;
}
