import type { ReactNode } from "react";
import { LESSONS } from "../../gallery/lessons/index.ts";
import { type Sequence, startLesson } from "../../store/lesson.ts";
import { asNewStudy } from "../../store/opening-study.ts";
import { Dialog } from "../controls/dialog.tsx";
import { DraftEditor } from "./draft-editor.tsx";
import "./lessons.css";

export function LessonsDialog({ onClose }: { onClose(): void }): ReactNode {
  const start = (sequence: Sequence, step: number): void => {
    startLesson(sequence, step);
    onClose();
  };
  return (
    <Dialog title="Lessons" onClose={onClose} wide>
      <div className="lessons">
        <section aria-label="Guided lessons">
          <h3 className="section-title">Guided lessons</h3>
          <p className="muted">Each step is a live study that you can change. The keys ← and → move between steps.</p>
          <ol className="lesson-list">
            {LESSONS.map(({ title, summary, steps }) => (
              <li key={title}>
                <button
                  type="button"
                  className="link"
                  onClick={() =>
                    start({ title, steps: steps.map((step) => ({ ...step, study: asNewStudy(step.study) })) }, 0)
                  }
                >
                  {title}
                </button>
                <p className="muted">{summary}</p>
              </li>
            ))}
          </ol>
        </section>
        <DraftEditor onStart={start} />
      </div>
    </Dialog>
  );
}
