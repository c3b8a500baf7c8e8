import { create } from "zustand";
import type { ProblemInput, Study } from "../engine/format.ts";
import { OPENING_STUDY } from "./opening-study.ts";

const MOST_UNDO_STEPS = 200;
/** Edits of one thing that follow each other this closely, as in typing or dragging, are undone together. */
const BURST_MS = 1000;

interface StudyState {
  study: Study;
  past: Study[];
  future: Study[];
  /** Counts the studies opened, so that what belongs to one of them (a zoom, a draft) can be reset. */
  opened: number;
  /** `burst` names the thing edited. */
  edit(change: (study: Study) => Study, burst?: string): void;
  /** A key set to undefined is removed. */
  editProblem(change: Partial<ProblemInput>, burst?: string): void;
  /** Changes the study without a step to undo, as for a change of tab. */
  amend(change: (study: Study) => Study): void;
  /** Replaces the whole study, which must be valid in shape. It can be undone, unless it is the first of the visit. */
  open(study: Study, options?: { undoable?: boolean }): void;
  undo(): void;
  redo(): void;
}

export function withoutUndefined<T extends object>(record: T): T {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as T;
}

export const useStudy = create<StudyState>((set, get) => {
  let last: { burst?: string; time: number } | undefined;
  return {
    study: OPENING_STUDY,
    past: [],
    future: [],
    opened: 0,
    edit(change, burst) {
      const { study, past } = get();
      const next = change(study);
      if (next === study) return;
      const continues = burst !== undefined && burst === last?.burst && Date.now() - last.time < BURST_MS;
      last = { burst, time: Date.now() };
      set({ study: next, past: continues ? past : [...past, study].slice(-MOST_UNDO_STEPS), future: [] });
    },
    editProblem(change, burst) {
      get().edit((study) => ({ ...study, problem: withoutUndefined({ ...study.problem, ...change }) }), burst);
    },
    amend: (change) => set({ study: change(get().study) }),
    open(next, { undoable = true } = {}) {
      const { study, past, opened } = get();
      last = undefined;
      set({
        study: next,
        past: undoable ? [...past, study].slice(-MOST_UNDO_STEPS) : past,
        future: [],
        opened: opened + 1,
      });
    },
    undo() {
      const { study, past, future } = get();
      last = undefined;
      if (past.length > 0) set({ study: past[past.length - 1], past: past.slice(0, -1), future: [study, ...future] });
    },
    redo() {
      const { study, past, future } = get();
      last = undefined;
      if (future.length > 0) set({ study: future[0], past: [...past, study], future: future.slice(1) });
    },
  };
});

export const useProblem = (): ProblemInput => useStudy((state) => state.study.problem);
