import { type ReactNode, useMemo } from "react";
import type { KernelPicture } from "../../../engine/analysis/display/kernel.ts";
import { useProblem } from "../../../store/study.ts";
import { useViewSettings } from "../../../store/view-settings.ts";
import { Notice } from "../../controls/notice.tsx";
import { Select } from "../../controls/select.tsx";
import { Slider } from "../../controls/slider.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJob } from "../../jobs/use-job.ts";
import { DataTable } from "../../plot/data-table.tsx";
import { plain } from "../../plot/numbers.ts";
import { Plot } from "../../plot/plot.tsx";
import { curveFigure, innerName, triangleFigure } from "./kernel-figures.ts";

/** `slice` is the share of the way through the domain at which the section is taken. */
const DEFAULTS = { part: 0, show: "lag" as "lag" | "plane", slice: 1 };
const SLICE_STEP = 0.005;

interface Props {
  picture: KernelPicture;
  stale: boolean;
}

function CurveTable({ names: [across, up], x, y }: { names: string[]; x: number[]; y: number[] }): ReactNode {
  const columns = useMemo(() => [{ name: across }, { name: up }], [across, up]);
  const rows = useMemo(() => x.map((at, k) => [at, y[k]]), [x, y]);
  return <DataTable name="Values of the kernel" columns={columns} rows={rows} folded />;
}

function AgainstLag({ picture, stale }: Props): ReactNode {
  const { lags, values, marks } = picture.convolution!;
  const lag = `${picture.variable} − ${innerName(picture)}`;
  const figure = useMemo(
    () => curveFigure(picture, lags, values, marks, [lag, `k(${lag})`]),
    [picture, lags, values, marks, lag],
  );
  return (
    <>
      <Plot name="The kernel against the lag" figure={figure} stale={stale} />
      <CurveTable names={[lag, "k"]} x={lags} y={values} />
    </>
  );
}

function OnPlane({ picture, stale }: Props): ReactNode {
  const { t, s, values, marks } = picture.slice;
  const inner = innerName(picture);
  const name = `K(${plain(t, 4)}, ${inner})`;
  const plane = useMemo(() => triangleFigure(picture), [picture]);
  const section = useMemo(() => {
    const { traces, layout } = curveFigure(picture, s, values, marks, [inner, name]);
    return { traces: traces.map((trace) => ({ ...trace, showlegend: false })), layout };
  }, [picture, s, values, marks, inner, name]);
  return (
    <>
      <Plot name="The kernel on its region of integration" figure={plane} stale={stale} />
      <Plot name="A section of the kernel" figure={section} stale={stale} small />
      <CurveTable names={[inner, name]} x={s} y={values} />
    </>
  );
}

export function KernelView(): ReactNode {
  const [{ part, show, slice }, update] = useViewSettings("kernel", DEFAULTS, {
    show: ["lag", "plane"],
    slice: (value) => typeof value === "number" && value >= SLICE_STEP && value <= 1,
  });
  const job = useJob("drawKernel", { problem: useProblem(), part, sliceAt: slice });
  const { data: picture, error, stale } = job;
  if (error?.kind === "not-applicable") return <Notice>{error.message}</Notice>;
  const isLag = show === "lag" && picture?.convolution !== undefined;
  const View = isLag ? AgainstLag : OnPlane;
  return (
    <>
      {picture && (
        <div className="toolbar">
          {picture.labels.length > 1 && (
            <Select
              label="Kernel of"
              value={picture.index}
              options={picture.labels.map((label, value) => ({ value, label }))}
              onChange={(value) => update({ part: value })}
            />
          )}
          {picture.convolution && (
            <Select
              label="Show"
              value={show}
              options={[
                { value: "lag", label: "against the lag" },
                { value: "plane", label: "on the plane" },
              ]}
              onChange={(value) => update({ show: value })}
            />
          )}
          {!isLag && (
            <Slider
              label={`Section at ${picture.variable}`}
              {...{ value: slice, min: SLICE_STEP, max: 1, step: SLICE_STEP }}
              valueText={plain(picture.slice.t, 4)}
              onChange={(value) => update({ slice: value })}
            />
          )}
          <span className="muted">
            {picture.linearised
              ? "The integrand does not split, so this is its derivative by the unknown, along the solution."
              : "With its sign, and any factors before the integral."}
            {picture.hasDelayedValues &&
              " Delayed values outside the integral, such as an impulse in the kernel gives, are not drawn."}
          </span>
        </div>
      )}
      <JobStatus jobs={job} />
      {error && ["input", "limit", "failed"].includes(error.kind) && <Notice tone="warning">{error.message}</Notice>}
      {picture && <View picture={picture} stale={stale} />}
    </>
  );
}
