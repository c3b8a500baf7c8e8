import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { orRefusal, VolterraError } from "../../engine/errors.ts";
import { LIMITS } from "../../engine/limits.ts";
import { type Sequence, useLesson } from "../../store/lesson.ts";
import { addressOf } from "../../store/link.ts";
import { checkSequence, MAX_STEPS } from "../../store/snapshot.ts";
import { useStudy } from "../../store/study.ts";
import { Notice } from "../controls/notice.tsx";
import { CopyField } from "../share/copy-field.tsx";
import { saveDraft, useDraft } from "./draft.ts";
import { DraftStep } from "./draft-step.tsx";

type Steps = Sequence["steps"];

function DraftLink({ draft }: { draft: Sequence }): ReactNode {
  const link = useMemo(
    () =>
      draft.steps.length > 0 && orRefusal(() => addressOf({ study: draft.steps[0].study, sequence: draft, step: 0 })),
    [draft],
  );
  if (!link) return null;
  if (link instanceof VolterraError) return <Notice tone="warning">{link.message}</Notice>;
  return <CopyField label="Link to your lesson" text={link} />;
}

/** Collects studies into a lesson of one's own. */
export function DraftEditor({ onStart }: { onStart(sequence: Sequence, step: number): void }): ReactNode {
  const { draft, trouble } = useDraft();
  const { sequence: running } = useLesson();
  const study = useStudy((state) => state.study);
  const [news, setNews] = useState<{ text: string; before?: Sequence }>();
  const linked = useDeferredValue(draft);
  const { steps } = draft;

  const save = (changed: Sequence): void => {
    setNews(undefined);
    saveDraft(changed);
  };
  /** A change that loses something says so, and can be undone. */
  const replace = (changed: Sequence, loss?: string): void => {
    // What is kept must be readable again after a reload.
    const checked = changed.steps.length > 0 && orRefusal(() => checkSequence(changed));
    if (checked instanceof VolterraError)
      return setNews({ text: `The present study cannot be a step yet. ${checked.message}` });
    save(changed);
    if (loss) setNews({ text: loss, before: draft });
  };
  const setSteps = (changed: Steps, loss?: string): void => replace({ ...draft, steps: changed }, loss);
  const { before } = news ?? {};

  return (
    <section className="draft" aria-label="Your own lesson">
      <h3 className="section-title">Your own lesson</h3>
      <p className="muted">
        Set up a study, come back here and add it as a step. The lesson stays in this browser, and its link holds all of
        it.
      </p>
      <input
        aria-label="Title of your lesson"
        placeholder="Title"
        maxLength={LIMITS.textLength}
        value={draft.title}
        onChange={(event) => save({ ...draft, title: event.target.value })}
      />
      <ol>
        {steps.map((step, k) => (
          <DraftStep
            key={k}
            step={step}
            number={k + 1}
            count={steps.length}
            onText={(change) => save({ ...draft, steps: steps.with(k, { ...step, ...change }) })}
            onMove={(by) => setSteps(steps.with(k, steps[k + by]).with(k + by, step))}
            onShow={() => onStart(draft, k)}
            onReplace={() => setSteps(steps.with(k, { ...step, study }), `Step ${k + 1} now shows the present study.`)}
            onRemove={() => setSteps(steps.toSpliced(k, 1), `Step ${k + 1} was removed.`)}
          />
        ))}
      </ol>
      {news && <Notice action={before && { label: "Undo", run: () => save(before) }}>{news.text}</Notice>}
      {trouble && <Notice tone="warning">{trouble}</Notice>}
      <div className="toolbar">
        <button
          type="button"
          disabled={steps.length >= MAX_STEPS}
          onClick={() => setSteps([...steps, { caption: "", study }])}
        >
          + Add the present study
        </button>
        {running && running !== draft && (
          <button type="button" onClick={() => replace(running, "Your lesson is now a copy of the running one.")}>
            Adapt the running lesson
          </button>
        )}
        {steps.length > 0 && (
          <>
            <button type="button" onClick={() => replace({ title: "", steps: [] }, "Your lesson was cleared.")}>
              Clear
            </button>
            <button type="button" className="primary" onClick={() => onStart(draft, 0)}>
              Start your lesson
            </button>
          </>
        )}
      </div>
      <DraftLink draft={linked} />
    </section>
  );
}
