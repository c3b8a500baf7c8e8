/** What the page shows, kept in `study.view`. It may come from a stranger's link, so nothing in it is trusted. */
import { useCallback, useMemo, useState } from "react";
import { isRecord, type Study } from "../engine/format.ts";
import { useStudy } from "./study.ts";

export const VIEW_NAMES = ["solution", "steps", "error", "convergence", "cost", "stability", "kernel"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

/** For each setting that needs more than its default's type: the values that it may take, or a test. */
export type Allowed<Settings> = {
  [Key in keyof Settings]?: readonly Settings[Key][] | ((value: unknown) => boolean);
};

export const useCurrentView = (): ViewName =>
  useStudy(({ study }) => VIEW_NAMES.find((name) => name === study.view?.tab) ?? VIEW_NAMES[0]);

export function showView(tab: ViewName): void {
  // A study that arrives on Stability with no mode was made when test equations came first, and opens on them.
  const first = tab === "stability" && { stability: { show: "equation" } };
  useStudy
    .getState()
    .amend((study) => (study.view?.tab === tab ? study : { ...study, view: { ...first, ...study.view, tab } }));
}

/** An empty list as the example stands for a list of numbers. */
function isLike(value: unknown, example: unknown): boolean {
  if (Array.isArray(example)) return Array.isArray(value) && value.every((entry) => isLike(entry, example[0] ?? 0));
  if (isRecord(example))
    return isRecord(value) && Object.keys(example).every((key) => isLike(value[key], example[key]));
  if (typeof example === "number") return Number.isFinite(value);
  return example !== null && typeof value === typeof example;
}

export function readSettings<Settings extends object>(
  stored: unknown,
  defaults: Settings,
  allowed: Allowed<Settings> = {},
): Settings {
  const settings = { ...defaults };
  if (!isRecord(stored)) return settings;
  for (const key in defaults) {
    const value = stored[key] as Settings[typeof key];
    const rule = allowed[key];
    if (value === undefined) continue;
    if (typeof rule === "function" ? rule(value) : (rule?.includes(value) ?? isLike(value, defaults[key])))
      settings[key] = value;
  }
  return settings;
}

function withSettings(study: Study, name: string, change: object): Study {
  const before = study.view?.[name];
  return { ...study, view: { ...study.view, [name]: { ...(isRecord(before) && before), ...change } } };
}

/** Not an edit: Undo should not step back through an animation. */
export const animateView = (name: string, change: object): void =>
  useStudy.getState().amend((study) => withSettings(study, name, change));

/** `defaults` and `allowed` are read once. A setting changed to undefined goes back to its default. */
export function useViewSettings<Settings extends object>(
  name: string,
  defaults: Settings,
  allowed?: Allowed<NoInfer<Settings>>,
): [Settings, (change: Partial<Settings>) => void] {
  const [rules] = useState({ defaults, allowed });
  const stored = useStudy((state) => state.study.view?.[name]);
  const settings = useMemo(() => readSettings(stored, rules.defaults, rules.allowed), [stored, rules]);
  const update = useCallback(
    (change: Partial<Settings>) =>
      useStudy.getState().edit((study) => withSettings(study, name, change), `view.${name}.${Object.keys(change)}`),
    [name],
  );
  return [settings, update];
}
