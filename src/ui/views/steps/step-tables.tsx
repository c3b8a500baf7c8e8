import { type ReactNode, useCallback, useMemo } from "react";
import type { StepRequest, StepViewData } from "../../../engine/analysis/steps/step-view-data.ts";
import type { Quantity } from "../../../engine/analysis/steps/summands.ts";
import type { Cell } from "../../../engine/files/csv.ts";
import { range } from "../../../engine/numerics/arrays.ts";
import { runJob } from "../../../worker/client.ts";
import { type Column, DataTable } from "../../plot/data-table.tsx";
import { plain, scientific } from "../../plot/numbers.ts";
import { errorOfValue, MOST_WORKED_STEPS, workedSolution } from "./worked-solution.ts";

const DIGITS = 7;
const inFull = (value: number): string => plain(value, DIGITS);

/** One column for a real quantity, and two for a complex one. */
const columnsFor = (name: string, isComplex: boolean): Column[] =>
  (isComplex ? [`Re ${name}`, `Im ${name}`] : [name]).map((heading) => ({ name: heading, format: inFull }));

const cellsOf = (value: Quantity | undefined, isComplex: boolean): Cell[] =>
  isComplex ? [value?.[0], value?.[1]] : [value?.[0]];

export function ValuesSoFar({ data, request }: { data: StepViewData; request: Omit<StepRequest, "n"> }): ReactNode {
  const table = useMemo(() => {
    const { values, unknown, variable, isComplex, iterates } = data;
    const columns: Column[] = [
      { name: iterates ? "iterate" : "n" },
      { name: variable.name, format: inFull },
      ...columnsFor(unknown, isComplex),
      ...columnsFor("true value", isComplex),
      { name: "error", format: (error) => scientific(error, 2) },
    ];
    const rows = values.map(({ n, t, value, truth }) => [
      n,
      t,
      ...cellsOf(value, isComplex),
      ...cellsOf(truth, isComplex),
      truth && errorOfValue(value, truth),
    ]);
    return { columns, rows, current: rows.length - 1 };
  }, [data]);
  const latex = useCallback(
    async (signal: AbortSignal): Promise<string> => {
      const steps = range(Math.min(data.n, MOST_WORKED_STEPS)).map((k, _, all) =>
        k + 1 === all.length ? data.n : k + 1,
      );
      const [statement, worked] = await Promise.all([
        runJob("stateProblem", { problem: request.problem }, signal),
        runJob("workedSteps", { ...request, steps }, signal),
      ]);
      return workedSolution(statement, data, worked);
    },
    [data, request],
  );
  return (
    <DataTable
      name="Worked solution"
      latex={latex}
      note="Export writes out the steps up to this one in LaTeX."
      {...table}
    />
  );
}

/** Every summand of the step's last equation for the chosen unknown, with more digits than its formula has room for. */
export function Summands({ data }: { data: StepViewData }): ReactNode {
  const table = useMemo(() => {
    const { equations, isComplex, unknown } = data;
    const { summands } = equations.findLast(({ name }) => name === equations[0].name)!;
    const hasKernel = summands.some(({ kind, kernel }) => kernel && kind !== "span");
    const columns: Column[] = [
      { name: "s", format: inFull },
      { name: "weight", format: inFull },
      ...(hasKernel ? ["K", unknown] : ["k"]).flatMap((name) => columnsFor(name, isComplex)),
      ...columnsFor("adds", isComplex),
    ];
    const rows = summands.map(({ kind, s, to, weight, kernel, unknown: value, value: integrand, share }) => {
      const isWhole = kind === "span" || kind === "folded";
      return [
        isWhole ? `${plain(s, 4)} to ${plain(to!, 4)}` : s,
        kind === "sample" ? weight : undefined,
        ...(hasKernel ? [kernel, value] : [integrand]).flatMap((quantity) =>
          cellsOf(isWhole ? undefined : quantity, isComplex),
        ),
        ...cellsOf(share, isComplex),
      ];
    });
    return { columns, rows };
  }, [data]);
  return <DataTable name="Every term of the sum" folded {...table} />;
}
