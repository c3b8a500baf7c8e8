import type { MethodInput } from "../engine/format.ts";

/** Every function that these modules export is a job. They load in turn, so the editor never waits for a view's code. */
const MODULES = [
  () => import("./jobs/editor.ts"),
  () => import("./jobs/methods.ts"),
  () => import("./jobs/views.ts"),
  () => import("./jobs/stability.ts"),
  () => import("./jobs/papers.ts"),
  () => import("./jobs/data.ts"),
  () => import("./jobs/steps.ts"),
  () => import("./jobs/picker.ts"),
] as const;

type Module<Index extends number> = Awaited<ReturnType<(typeof MODULES)[Index]>>;
type Jobs = Module<0> & Module<1> & Module<2> & Module<3> & Module<4> & Module<5> & Module<6> & Module<7>;
type Job = (args: never, report: never) => unknown;

export type JobName = { [Name in keyof Jobs]: Jobs[Name] extends Job ? Name : never }[keyof Jobs];
/** A job that takes nothing is asked for with null, since undefined asks for no job. */
export type JobArgs<Name extends JobName> = Parameters<Jobs[Name]> extends [] ? null : Parameters<Jobs[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

/** The jobs of the first plot, with the only methods that each needs. Any other job but the editor's may need them all. */
const METHODS_OF: { [Name in JobName]?: (args: JobArgs<Name>) => MethodInput[] } = {
  solution: ({ method }) => (method ? [method] : []),
  methodStatus: ({ method }) => [method],
  describeSome: (ids) => ids.map((id) => ({ id })),
};

/** Loads the job, and the methods that it needs for these arguments. */
export async function findJob(name: string, args: unknown): Promise<(args: unknown, report: unknown) => unknown> {
  for (const load of MODULES) {
    const job = ((await load()) as Record<string, unknown>)[name];
    if (typeof job !== "function") continue;
    if (load !== MODULES[0])
      await (await import("./catalogue.ts")).loadMethods(METHODS_OF[name as JobName]?.(args as never));
    return job as (args: unknown, report: unknown) => unknown;
  }
  throw new Error(`there is no job "${name}"`);
}

/** The editor's jobs, the methods and the views. */
const COMMON_MODULES = 3;

/** Loads code ahead of its use. The page's first worker loads only what the editor needs. */
export const warmUp = (first: boolean): Promise<unknown> =>
  Promise.all(MODULES.slice(0, first ? 1 : COMMON_MODULES).map((load) => load()));
