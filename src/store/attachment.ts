import type { Study } from "../engine/format.ts";
import { useStudy } from "./study.ts";

interface Attachment<T> {
  of(study: Study): T;
  /** Replaces the value on the present study. */
  set(value: T): void;
}

/** A value that goes with the study: edits pass it on, opening a study starts afresh, and undo brings it back. */
export function attachment<T>(fresh: (study: Study) => T): Attachment<T> {
  const values = new WeakMap<Study, T>();
  const of = (study: Study): T => values.get(study) ?? values.set(study, fresh(study)).get(study)!;
  useStudy.subscribe((now, before) => {
    if (now.opened !== before.opened) values.set(now.study, fresh(now.study));
    else if (!values.has(now.study)) values.set(now.study, of(before.study));
  });
  return {
    of,
    set(value) {
      const copy = { ...useStudy.getState().study };
      values.set(copy, value);
      useStudy.getState().amend(() => copy);
    },
  };
}
