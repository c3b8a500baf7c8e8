/** The study's methods, and what the page keeps beside each in `view.methods`: its style and whether it is hidden. */
import { useMemo } from "react";
import type { MethodInput, Study } from "../engine/format.ts";
import { LIMITS } from "../engine/limits.ts";
import { useStudy, withoutUndefined } from "./study.ts";

export interface ListedMethod {
  method: MethodInput;
  /** Its place in `study.methods`. */
  index: number;
  /** Picks its colour, dash and marker. It stays the same while other methods come and go. */
  slot: number;
  hidden: boolean;
}

type Entry = Omit<ListedMethod, "index">;

const SLOTS = Array.from({ length: LIMITS.methods }, (_, slot) => slot);

const freeSlot = (taken: number[]): number => SLOTS.find((slot) => !taken.includes(slot)) ?? 0;

export function listMethods(methods: MethodInput[], marks: unknown): ListedMethod[] {
  const taken: number[] = [];
  return methods.map((method, index) => {
    const mark = Array.isArray(marks) ? marks[index] : undefined;
    const slot = SLOTS.includes(mark?.slot) && !taken.includes(mark.slot) ? mark.slot : freeSlot(taken);
    taken.push(slot);
    return { method, index, slot, hidden: mark?.hidden === true };
  });
}

export function useListedMethods(): ListedMethod[] {
  const methods = useStudy((state) => state.study.methods);
  const marks = useStudy((state) => state.study.view?.methods);
  return useMemo(() => listMethods(methods, marks), [methods, marks]);
}

export function useShownMethods(): ListedMethod[] {
  const listed = useListedMethods();
  return useMemo(() => listed.filter(({ hidden }) => !hidden), [listed]);
}

function editList(change: (entries: Entry[]) => Entry[], burst?: string): void {
  useStudy.getState().edit((study): Study => {
    const entries = change(listMethods(study.methods, study.view?.methods));
    if (entries.length > LIMITS.methods) return study;
    const marks = entries.map(({ slot, hidden }) => (hidden ? { slot, hidden } : { slot }));
    return { ...study, methods: entries.map(({ method }) => method), view: { ...study.view, methods: marks } };
  }, burst);
}

/** Adds a method at the end, or at `index`, and returns its slot. A full list stays as it is. */
export function addMethod(method: MethodInput, index: number = LIMITS.methods): number {
  const { methods, view } = useStudy.getState().study;
  const slot = freeSlot(listMethods(methods, view?.methods).map((entry) => entry.slot));
  editList((entries) => entries.toSpliced(index, 0, { method, slot, hidden: false }));
  return slot;
}

/** Puts these in place of all methods but `automatic`. */
export function compareMethods(methods: MethodInput[]): void {
  editList((entries) => {
    const kept = entries.filter(({ method }) => method.id === "automatic").slice(0, 1);
    for (const method of methods) kept.push({ method, slot: freeSlot(kept.map(({ slot }) => slot)), hidden: false });
    return kept;
  });
}

export function removeMethod(index: number): void {
  editList((entries) => entries.toSpliced(index, 1));
}

export function toggleMethod(index: number): void {
  editList((entries) => entries.with(index, { ...entries[index], hidden: !entries[index].hidden }));
}

/** Changes any of the methods in one step. An option set to undefined goes back to its default. */
export function mapMethods(change: (method: MethodInput, index: number) => MethodInput, burst?: string): void {
  editList(
    (entries) => entries.map((entry, index) => ({ ...entry, method: withoutUndefined(change(entry.method, index)) })),
    burst,
  );
}

export function replaceMethod(index: number, method: MethodInput, burst?: string): void {
  mapMethods((old, place) => (place === index ? method : old), burst);
}
