import { type ReactElement, useCallback, useMemo } from "react";
import type { SolutionViewData } from "../../../engine/analysis/display/solution-view-data.ts";
import { useShownMethods } from "../../../store/methods.ts";
import { useProblem } from "../../../store/study.ts";
import { runJob } from "../../../worker/client.ts";
import { useNarrow } from "../../app/use-narrow.ts";
import type { TableData } from "../../export/exportable.ts";
import { type Column, DataTable } from "../../plot/data-table.tsx";
import { duration, plain, significant } from "../../plot/numbers.ts";
import { gridRows } from "../common/grid-table.ts";
import type { Answer } from "../common/use-answers.ts";
import { allCurves, type DrawnCurve } from "./curves.ts";
import { offBy, offByText, soundest, trustedValue, valueWithBand } from "./digits.ts";

interface Props {
  answers: Answer<SolutionViewData>[];
}

/** For a method with no estimate: enough to see where it parts from a better one. */
const DIGITS = 12;
/** A band varies too much along the curve for one count of trusted digits, and has a table of its own. */
const BANDED_DIGITS = 6;

const TIME_COLUMN: Column = {
  name: "time",
  unit: "s",
  format: (seconds) => (seconds < 1e-4 ? "< 0.1 ms" : duration(1000 * seconds)),
};

function valueText({ estimate, sizes, complex, band }: SolutionViewData, { index }: DrawnCurve, value: number): string {
  if (band) return significant(value, BANDED_DIGITS);
  if (estimate === undefined || !sizes) return significant(value, DIGITS);
  return trustedValue(value, estimate, sizes[complex ? Math.floor(index / 3) : index]);
}

function probeText(viewData: SolutionViewData, curve: DrawnCurve, value: number): string {
  if (viewData.probe.doubtful) return `${significant(value, 2)} (not trusted)`;
  const halfWidth = viewData.band?.atProbe?.[curve.index];
  return halfWidth ? valueWithBand(value, halfWidth) : valueText(viewData, curve, value);
}

const whyNoValue = ({ isProvisional, line }: SolutionViewData): string =>
  isProvisional ? "unfinished" : line?.shape ? "not known" : "not reached";

/** A row for each method, with its value at the chosen point. */
export function ProbeTable({ answers, curves }: Props & { curves: DrawnCurve[] }): ReactElement {
  // On a phone the digits leave no room for the time.
  const isTimed = !useNarrow();
  const table = useMemo(() => {
    const place = answers[0].data.probe.point.map((x) => plain(x, 10)).join(", ");
    const sound =
      answers.filter(({ data }) => data.probe.values).length > 1
        ? soundest(answers.map(({ data }) => data))
        : undefined;
    const indices = curves.map(({ index }) => index);
    const columns: Column[] = [
      { name: "method" },
      ...curves.map((curve) => ({
        name: answers[0].data.isExpression ? `${curve.name} at ${place}` : `${curve.name}(${place})`,
        format: (value: number, row: number) => probeText(answers[row].data, curve, value),
      })),
      ...(sound ? [{ name: "off by", format: (difference: number) => offByText(difference, sound) }] : []),
      { name: "steps" },
      ...(isTimed ? [TIME_COLUMN] : []),
    ];
    const rows = answers.map(({ data }) => [
      data.label,
      ...curves.map(({ index }) => data.probe.values?.[index] ?? whyNoValue(data)),
      ...(sound ? [data === sound ? undefined : offBy(data, sound, indices)] : []),
      data.steps,
      ...(isTimed ? [data.milliseconds && data.milliseconds / 1000] : []),
    ]);
    return { columns, rows, slots: answers.map(({ slot }) => slot) };
  }, [answers, curves, isTimed]);
  return <DataTable name="Values at the point" {...table} />;
}

export function ValuesTable({ answers }: Props): ReactElement {
  const problem = useProblem();
  const methods = useShownMethods();
  const table = useMemo(() => {
    const { variables } = answers[0].data;
    const columns = answers.flatMap(({ slot, data }) =>
      allCurves(data).map((curve): Column => {
        return {
          name: curve.name,
          group: { slot, label: data.label },
          format: (value) => valueText(data, curve, value),
        };
      }),
    );
    return {
      columns: [...variables.map(({ name }) => ({ name })), ...columns],
      rows: gridRows(answers.map(({ data }) => data.table)),
    };
  }, [answers]);

  const load = useCallback(
    async (signal: AbortSignal): Promise<TableData> => {
      const [{ data: outline }] = answers;
      const parts = answers.map(async ({ slot, data }) => {
        const method = methods.find((listed) => listed.slot === slot)?.method;
        const grid =
          method && !data.isExpression ? await runJob("solutionInFull", { problem, method }, signal) : data.table;
        return gridRows([grid]).map((row) => [data.label, ...row]);
      });
      const columns = ["method", ...[...outline.variables, ...allCurves(outline)].map(({ name }) => name)];
      return { columns, rows: (await Promise.all(parts)).flat() };
    },
    [answers, methods, problem],
  );

  return (
    <DataTable
      name="Table of values"
      folded
      load={load}
      note={answers[0].data.isExpression ? undefined : "Export gives the values at every mesh point."}
      {...table}
    />
  );
}

export function StepSizeTable({ answers }: Props): ReactElement {
  const table = useMemo(() => {
    const rows = answers.flatMap(({ data }) => {
      const { t, values } = data.line!.stepSizes!;
      return [...t.keys()]
        .filter((k) => values[0][k] !== values[0][k - 1])
        .map((k) => [data.label, t[k], values[0][k]]);
    });
    return {
      columns: [{ name: "method" }, { name: `from ${answers[0].data.variables[0].name}` }, { name: "step size" }],
      rows,
    };
  }, [answers]);
  return <DataTable name="Table of step sizes" folded {...table} />;
}
