/** Lays the results of several methods side by side, on the same points. */
import type { Result } from "../engine/contract/solution.ts";
import { VolterraError } from "../engine/errors.ts";
import type { Cell } from "../engine/files/csv.ts";
import { MOST_ROWS, type SolveRequest } from "./arguments.ts";

export interface LabelledResult {
  label: string;
  result: Result;
}

type Layout = Pick<SolveRequest, "points" | "mesh" | "band">;

/** Points on each axis, in one and in two variables. */
const DEFAULT_POINTS = [101, 21];

/** Equally spaced points as far as any method reached, or on the first axis every method's mesh points. */
function axisPoints(results: Result[], axis: number, { points, mesh }: Layout): number[] {
  if (mesh && axis === 0) return [...new Set(results.flatMap((result) => result.mesh))].sort((a, b) => a - b);
  const ends = results.flatMap((result) => result.span(axis));
  const [from, to] = [Math.min(...ends), Math.max(...ends)];
  const steps = (points ?? DEFAULT_POINTS[results[0].model.variables.length - 1]) - 1;
  return Array.from({ length: steps + 1 }, (_, k) => (k === steps ? to : from + ((to - from) * k) / steps));
}

function grid([first, second]: number[][]): number[][] {
  if (!second) return first.map((x) => [x]);
  const count = first.length * second.length;
  if (count > MOST_ROWS)
    throw new VolterraError("limit", `The table would have ${count} rows: the limit is ${MOST_ROWS}.`);
  return first.flatMap((x) => second.map((y) => [x, y]));
}

function headings({ label, result: { model } }: LabelledResult, isAlone: boolean, { band }: Layout): string[] {
  const names = model.unknowns.flatMap((name) => [
    ...(model.traits.complex ? [`Re ${name}`, `Im ${name}`] : [name]),
    ...(band ? [`band of ${name}`] : []),
  ]);
  return isAlone ? names : names.map((name) => `${name} (${label})`);
}

/** Blank where the method did not reach, or has no band. */
function cells(result: Result, point: number[], { band }: Layout): Cell[] {
  const { unknowns, traits } = result.model;
  const [from, to] = result.span(0);
  const isReached = point[0] >= from && point[0] <= to;
  return unknowns.flatMap((_, k) => [
    ...(isReached ? result.value(k, point) : [NaN, NaN]).slice(0, traits.complex ? 2 : 1),
    ...(band ? [isReached ? result.halfWidth?.(k, point) : undefined] : []),
  ]);
}

export function tabulate(runs: LabelledResult[], layout: Layout): Cell[][] {
  const results = runs.map(({ result }) => result);
  const { variables } = results[0].model;
  const points = grid(variables.map((_, axis) => axisPoints(results, axis, layout)));
  return [
    [...variables.map(({ name }) => name), ...runs.flatMap((run) => headings(run, runs.length === 1, layout))],
    ...points.map((point) => [...point, ...results.flatMap((result) => cells(result, point, layout))]),
  ];
}
