import { type ReactElement, useMemo } from "react";
import type { Convergence } from "../../../engine/analysis/convergence.ts";
import type { Level } from "../../../engine/analysis/orders.ts";
import type { Cell } from "../../../engine/files/csv.ts";
import { type Column, DataTable } from "../../plot/data-table.tsx";
import { fixed, plain, scientific } from "../../plot/numbers.ts";
import type { Answer } from "../common/use-answers.ts";
import { axisName } from "./settings.ts";

interface Props {
  answers: Answer<Convergence>[];
}

const NOTE = "An error in brackets is rounding, or below the accuracy of the reference. No order is read from it.";

const errorText = (level: Level | undefined, error: number): string =>
  level?.noise ? `(${scientific(error, 2)})` : scientific(error);

const factorText = ({ factor, counts }: Convergence): string | undefined =>
  factor ? `a factor of ${plain(factor, 2)} per ${counts === "degree" ? "degree" : "iteration"}` : undefined;

/** A row for each method: the order seen beside the order expected. */
export function OrdersTable({ answers }: Props): ReactElement {
  const table = useMemo(() => {
    const finest = answers.map(({ data }) => data.levels.findLast(({ error }) => error !== undefined));
    const columns: Column[] = [
      { name: "method" },
      { name: axisName(answers.map(({ data }) => data)) },
      { name: "error", format: (error, row) => errorText(finest[row], error) },
      { name: "order seen", format: (order) => fixed(order) },
      { name: "expected", format: (order) => plain(order, 3) },
    ];
    const rows = answers.map(({ data }, k) => [
      data.label,
      finest[k]?.x,
      finest[k]?.error,
      factorText(data) ??
        data.levels.findLast(({ order }) => order !== undefined)?.order ??
        (data.counts && data.observed) ??
        "—",
      data.expected?.order ?? (data.factor ? (data.counts === "degree" ? "geometric" : "like 1/m!") : "—"),
    ]);
    return { columns, rows, slots: answers.map(({ slot }) => slot) };
  }, [answers]);
  return <DataTable name="Orders" {...table} />;
}

export function LevelsTable({
  answers,
  current,
  byWidth,
}: Props & { current?: number; byWidth: boolean }): ReactElement {
  const { xs, ...table } = useMemo(() => {
    const { sweep, length } = answers[0].data;
    const direction = sweep.against === "tolerance" ? -1 : 1;
    const all = answers.flatMap(({ data }) => data.levels);
    const xs = [...new Set(all.map(({ x }) => x))].sort((a, b) => direction * (a - b));
    const parts = answers.flatMap(({ slot, data }): { column: Column; cells: Cell[] }[] => {
      const group = { slot, label: data.label };
      const levels = xs.map((x) => data.levels.find((level) => level.x === x));
      const errors = {
        column: { name: "error", group, format: (error: number, row: number) => errorText(levels[row], error) },
        cells: levels.map((level) => (level?.failure ? "failed" : level?.error)),
      };
      const orders = {
        column: { name: "order", group, format: (order: number) => fixed(order) },
        cells: levels.map((level) => level?.order),
      };
      const steps = { column: { name: "steps", group }, cells: levels.map((level) => level?.steps) };
      if (data.counts) return [errors];
      return sweep.against === "steps" ? [errors, orders] : sweep.against === "tolerance" ? [errors, steps] : [errors];
    });
    return {
      xs,
      columns: [
        { name: axisName(answers.map(({ data }) => data)) },
        ...(byWidth ? [{ name: "h" }] : []),
        ...parts.map(({ column }) => column),
      ],
      rows: xs.map((x, row) => [x, ...(byWidth ? [length! / x] : []), ...parts.map(({ cells }) => cells[row])]),
      note: all.some(({ noise }) => noise) ? NOTE : undefined,
    };
  }, [answers, byWidth]);
  return <DataTable name="Convergence" kind="convergence" current={xs.indexOf(current ?? NaN)} {...table} />;
}
