import { type ReactNode, useMemo } from "react";
import { testProblem } from "../../../engine/analysis/stability/test-equation.ts";
import type { TestCurve } from "../../../engine/analysis/stability/test-run.ts";
import { useStudy } from "../../../store/study.ts";
import { Notice } from "../../controls/notice.tsx";
import { useJob, useJobs } from "../../jobs/use-job.ts";
import { DataTable } from "../../plot/data-table.tsx";
import type { Figure, Trace } from "../../plot/figure.ts";
import { Plot } from "../../plot/plot.tsx";
import { slotTrace } from "../../plot/style.ts";
import { runsLayout } from "./region-figure.ts";
import type { MethodRoots } from "./roots-figure.ts";
import { resultOf } from "./use-paced-jobs.ts";
import type { PanelProps } from "./use-subjects.ts";

/** Both suit a method that takes its steps in threes. The shorter run is for growth that would overflow. */
const STEPS = { usual: 24, short: 12 };
const FAST_GROWTH = 10;
/** A delay equation shows its trend only after several delays. */
const DELAYS_SHOWN = 6;
/** Values above this are drawn as moduli on a logarithmic axis. */
const LARGEST_LINEAR = 100;
/** On that axis, what lies below this is left out. */
const LEAST_SHOWN = 1e-3;

type Run = { label: string; slot: number; curve: TestCurve };

const moduli = ({ re, im }: TestCurve): number[] => re.map((part, k) => Math.hypot(part, im[k]));

function trialFigure(runs: Run[], exact: TestCurve | undefined, isComplex: boolean): Figure {
  const curves = [...runs.map(({ curve }) => curve), ...(exact ? [exact] : [])];
  const largest = Math.max(1, ...curves.flatMap(moduli).filter(Number.isFinite));
  const logarithmic = largest > LARGEST_LINEAR;
  const points = (curve: TestCurve): Trace => ({
    x: curve.t,
    y: logarithmic ? moduli(curve) : curve.re,
    showlegend: false,
  });
  const traces = runs.map(({ label, slot, curve }): Trace => {
    const { line, marker } = slotTrace(slot);
    return {
      ...points(curve),
      name: label,
      mode: "lines+markers",
      line: { ...line, width: 0.75 },
      marker: { ...marker, size: 5 },
    };
  });
  if (exact) traces.unshift({ ...points(exact), name: "exact", mode: "lines", line: { color: "muted", width: 1.5 } });
  const logRange = logarithmic ? [LEAST_SHOWN, 2 * largest] : undefined;
  return { traces, layout: runsLayout("step (exact solution in grey)", "y", isComplex, logRange) };
}

type Props = Pick<PanelProps, "subjects" | "test"> & {
  /** Absent while they are being computed. */
  roots?: MethodRoots[];
};

/** The methods' real runs on the test equation, beside its exact solution. */
export function TrialPlot({ subjects, test, roots }: Props): ReactNode {
  const isFast = roots?.some(({ growth }) => growth.radius > FAST_GROWTH);
  const steps = Math.max(isFast ? STEPS.short : STEPS.usual, DELAYS_SHOWN * Math.ceil(test.delays?.[1] ?? 0));
  const problem = testProblem(test, steps);
  const trials = useJobs(
    "stabilityTrial",
    subjects.map(({ method }) => roots && { method, test, steps }),
  );
  const exact = useJob("stabilityExact", roots && { problem, steps });
  const runs = useMemo(
    () =>
      subjects.flatMap(({ label, slot }, k) => {
        const trial = resultOf(trials[k]);
        return trial ? [{ label, slot, method: trial.method, curve: trial.computed }] : [];
      }),
    [subjects, trials],
  );
  const isComplex = runs.some(({ curve }) => curve.im.some((part) => part !== 0));
  const figure = useMemo(() => trialFigure(runs, resultOf(exact), isComplex), [runs, exact, isComplex]);
  const table = useMemo(() => {
    const truth = resultOf(exact);
    const all = [...runs, ...(truth ? [{ label: "exact", curve: truth }] : [])];
    return {
      columns: ["method", "step", "Re y", "Im y"].map((name) => ({ name })),
      rows: all.flatMap(({ label, curve: { t, re, im } }) =>
        t.flatMap((n, k) => (Number.isInteger(n) ? [[label, n, re[k], im[k]]] : [])),
      ),
    };
  }, [runs, exact]);
  const open = (): void => useStudy.getState().open({ format: 1, problem, methods: runs.map(({ method }) => method) });
  return (
    <>
      <Plot
        name="Runs on the test equation"
        figure={figure}
        stale={[exact, ...trials].some(({ stale, error }) => stale && !error)}
        small
      />
      {[...trials, exact].map(
        ({ error }, k) =>
          error && (
            <Notice key={k}>
              {subjects[k]?.label ?? "Exact solution"}: {error.message}
            </Notice>
          ),
      )}
      <button type="button" className="link" disabled={runs.length === 0} onClick={open}>
        Open this equation in the editor
      </button>
      <DataTable name="Values of the runs" {...table} folded />
    </>
  );
}
