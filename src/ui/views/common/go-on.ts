/** The offer to give `automatic` more time, as a method of the study or as the reference for errors. */
import type { Study } from "../../../engine/format.ts";
import type { Message } from "../../../store/display.ts";
import { listMethods, replaceMethod } from "../../../store/methods.ts";
import { useStudy } from "../../../store/study.ts";

/** The first of these is automatic's own limit. */
const ALLOWANCES = [
  { seconds: 10, words: "10 seconds" },
  { seconds: 60, words: "a minute" },
  { seconds: 600, words: "ten minutes" },
  { seconds: 3600, words: "an hour" },
];

function goOn(before: unknown, allow: (seconds: number) => void): Message["action"] {
  const next = ALLOWANCES.find(({ seconds }) => seconds >= 2 * Number(before ?? ALLOWANCES[0].seconds));
  return next && { label: `Go on, for up to ${next.words}`, run: () => allow(next.seconds) };
}

export function goOnWith(slot: number): Message["action"] {
  const { methods, view } = useStudy.getState().study;
  const listed = listMethods(methods, view?.methods).find((entry) => entry.slot === slot);
  return listed && goOn(listed.method.seconds, (seconds) => replaceMethod(listed.index, { ...listed.method, seconds }));
}

function referenceSeconds({ view }: Study): number | undefined {
  return ALLOWANCES.find(({ seconds }) => seconds === view?.referenceSeconds)?.seconds;
}

export const useReferenceSeconds = (): number | undefined => useStudy(({ study }) => referenceSeconds(study));

export function goOnWithReference(): Message["action"] {
  const { study, edit } = useStudy.getState();
  return goOn(referenceSeconds(study), (seconds) =>
    edit((latest) => ({ ...latest, view: { ...latest.view, referenceSeconds: seconds } })),
  );
}
