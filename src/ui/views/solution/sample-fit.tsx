/** For noisy samples: the controls of the smoothing, how the solution meets the samples, and the numbers of its band. */
import { type ComponentProps, type ReactElement, type ReactNode, useMemo } from "react";
import type { SolutionViewData } from "../../../engine/analysis/display/solution-view-data.ts";
import type { SampleFit } from "../../../engine/contract/run.ts";
import { toDigits } from "../../../engine/numerics/numbers.ts";
import { type ListedMethod, replaceMethod } from "../../../store/methods.ts";
import { Check } from "../../controls/check.tsx";
import { Slider } from "../../controls/slider.tsx";
import { DataTable } from "../../plot/data-table.tsx";
import type { Figure } from "../../plot/figure.ts";
import { Plot } from "../../plot/plot.tsx";
import { slotTrace } from "../../plot/style.ts";
import type { Answer } from "../common/use-answers.ts";
import { allCurves } from "./curves.ts";
import "./sample-fit.css";

/** The slider runs over this many decades to each side of the automatic choice. */
const DECADES = 4;
/** Nineteen residuals in twenty lie within about this many standard deviations. */
const USUAL_RESIDUAL = 2;
const DOTS = { mode: "markers", marker: { color: "muted", size: 4 }, showlegend: false } as const;

export function SmoothingControls({ listed: { method, index } }: { listed: ListedMethod }): ReactElement {
  const factor = typeof method.regularisation === "number" ? method.regularisation : 1;
  const change = (options: object, burst: string): void => replaceMethod(index, { ...method, ...options }, burst);
  return (
    <div className="toolbar smoothing-controls">
      <Slider
        label="Smoothing"
        name="Smoothing of the solution"
        value={Math.log10(factor)}
        min={-DECADES}
        max={DECADES}
        step={0.25}
        valueText={factor === 1 ? "automatic" : `× ${toDigits(factor, 2)}`}
        onChange={(power) =>
          change({ regularisation: power === 0 ? undefined : toDigits(10 ** power, 2) }, "smoothing")
        }
      />
      <Check
        label="Not negative"
        checked={method.nonnegative === true}
        onChange={(checked) => change({ nonnegative: checked || undefined }, "nonnegative")}
      />
    </div>
  );
}

function figuresOf({ name, at, values, fitted, residuals }: SampleFit, slot: number, variable: string): Figure[] {
  const xaxis = { title: { text: variable } };
  const usual = { type: "rect", xref: "paper", x0: 0, x1: 1, y0: -USUAL_RESIDUAL, y1: USUAL_RESIDUAL } as const;
  return [
    {
      traces: [
        { ...DOTS, x: at, y: values, name: "samples" },
        { x: at, y: fitted, name: "fit", mode: "lines", line: slotTrace(slot).line, showlegend: false },
      ],
      layout: { xaxis, yaxis: { title: { text: `${name} and its fit` } } },
    },
    {
      traces: [{ ...DOTS, x: at, y: residuals, name: "residual" }],
      layout: {
        xaxis,
        yaxis: { title: { text: "residual / σ" } },
        shapes: [{ ...usual, fillcolor: "band", line: { width: 0 }, layer: "below" }],
      },
    },
  ];
}

export function FitPlots({ answer, stale }: { answer: Answer<SolutionViewData>; stale: boolean }): ReactNode {
  const { slot, data } = answer;
  const plots = useMemo(
    () => data.fits?.map((fit) => ({ name: fit.name, figures: figuresOf(fit, slot, data.variables[0].name) })),
    [data, slot],
  );
  return plots?.map(({ name, figures: [samples, residuals] }, k) => (
    <div key={k} className="fit-plots">
      <Plot name={`Samples of ${name} and their fit`} figure={samples} stale={stale} small />
      <Plot name={`Residuals of ${name}`} figure={residuals} stale={stale} small />
    </div>
  ));
}

export function NoiseTables({ data }: { data: SolutionViewData }): ReactNode {
  const tables = useMemo(() => {
    const { table, band, fits = [], variables } = data;
    const curves = allCurves(data);
    const tableOf = (
      name: string,
      headings: string[],
      columns: ArrayLike<number>[],
    ): ComponentProps<typeof DataTable> => ({
      name,
      columns: [variables[0].name, ...headings].map((heading) => ({ name: heading })),
      rows: Array.from(columns[0], (_, k) => columns.map((column) => column[k])),
    });
    return [
      tableOf(
        "Table of the band",
        curves.flatMap(({ name }) => [name, `band of ${name}`]),
        [table.axes[0], ...curves.flatMap(({ index }) => [table.values[index], band!.table[index]])],
      ),
      ...fits.map(({ name, at, values, fitted, residuals }) =>
        tableOf(`Table of the fit to ${name}`, [name, "fit", "residual / noise"], [at, values, fitted, residuals]),
      ),
    ];
  }, [data]);
  return tables.map((table, k) => <DataTable key={k} folded {...table} />);
}
