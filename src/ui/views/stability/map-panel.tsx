import { type ReactNode, useMemo } from "react";
import type { PlotWindow } from "../../../engine/analysis/stability/boundary.ts";
import { ALPHA_KEY, type OptionParameter, withParameter } from "../../../engine/analysis/stability/option-parameter.ts";
import type { ParameterPlane, Property } from "../../../engine/analysis/stability/parameter-map.ts";
import { useDisplay } from "../../../store/display.ts";
import { replaceMethod } from "../../../store/methods.ts";
import { runJob } from "../../../worker/client.ts";
import type { JobArgs } from "../../../worker/job-table.ts";
import type { JobError } from "../../../worker/protocol.ts";
import { Notice } from "../../controls/notice.tsx";
import { NumberField } from "../../controls/number-field.tsx";
import { JobStatus } from "../../jobs/job-status.tsx";
import { useJob, useJobs } from "../../jobs/use-job.ts";
import type { Figure } from "../../plot/figure.ts";
import { plain } from "../../plot/numbers.ts";
import { Plot, type PlotPoint } from "../../plot/plot.tsx";
import { slotStyle, slotTrace } from "../../plot/style.ts";
import { BoundaryTable } from "./boundary-table.tsx";
import { currentValue, FocusSelect } from "./focus-controls.tsx";
import { alphaParameter, axisOf, chooseParameters } from "./map-axes.ts";
import { cross, curve, hatching, type Region, shading } from "./region-figure.ts";
import { isWindow, toPixel } from "./settings.ts";
import { AlphaControl, AXIS_NAMES, AxisSelect } from "./test-controls.tsx";
import { resultOf } from "./use-paced-jobs.ts";
import type { PanelProps } from "./use-subjects.ts";

/** Three colours on top of one another could not be told apart, so one set is hatched. */
const HATCHED_SLOT = 2;
/** The colours are borrowed from the methods' slots, since only one method is on show here. */
const PROPERTIES: { property: Property; label: string; slot: number }[] = [
  { property: "zero-stable", label: "zero-stable", slot: 4 },
  { property: "first-kind", label: "convergent on the first kind", slot: HATCHED_SLOT },
  { property: "a-stable", label: "A-stable", slot: 5 },
];
/** Room round the map, as a share of its width, so that a click can reach its very edge. */
const PADDING = 0.025;

function mapFigure(regions: Region[], labels: string[], ranges: number[], integers: boolean[], here: number[]): Figure {
  const [xaxis, yaxis] = labels.map((text, k) => {
    const [from, to] = ranges.slice(2 * k);
    const room = integers[k] ? 0.5 : PADDING * (to - from);
    return { title: { text }, range: [from - room, to + room], fixedrange: true, ...(integers[k] && { dtick: 1 }) };
  });
  const drawn = regions.flatMap(({ outline, ...rest }) => (outline ? [{ ...rest, ...outline }] : []));
  return {
    traces: [
      ...drawn.map(({ area, slot }) =>
        slot === HATCHED_SLOT
          ? hatching(area, slotStyle(slot).colour, 0.7)
          : shading(area, slotStyle(slot).colour, 0.18),
      ),
      ...drawn.map(({ area, slot, label }) =>
        curve(area, slotTrace(slot).line, area.x.length > 0 ? label : `${label} (nowhere)`),
      ),
      cross(here),
    ],
    layout: { xaxis, yaxis },
  };
}

function ParameterMap({ parameters, ...props }: PanelProps & { parameters: OptionParameter[] }): ReactNode {
  const { focus, settings, update } = props;
  const chosen = chooseParameters(parameters, settings.axes);
  const keys = chosen.map(({ key }) => key);
  const options = parameters.map(({ key, label }) => ({ value: key, label }));
  const ranges = (settings.ranges.length > 0 ? settings.ranges : chosen.flatMap(({ range }) => range)) as PlotWindow;
  const [x, y] = chosen.map((parameter) => currentValue(focus, parameter));
  const alphaIsAxis = keys.includes(ALPHA_KEY);
  // The map is the same wherever on it the method is, so adopting a point must not ask for it again.
  const plane: ParameterPlane = {
    method: chosen.reduce((method, parameter) => withParameter(method, parameter, 0), focus.method),
    axes: [axisOf(chosen[0], [ranges[0], ranges[1]]), axisOf(chosen[1], [ranges[2], ranges[3]])],
    alpha: alphaIsAxis ? 0 : settings.firstKindAlpha,
  };
  const requests = (fine: boolean): JobArgs<"stabilityMap">[] =>
    PROPERTIES.map(({ property }) => ({ plane, property, fine }));
  const sketches = useJobs("stabilityMap", requests(false), { scan: true });
  const drawings = useJobs("stabilityMap", requests(true), { scan: true });
  const here = useJob("stabilityProperties", { plane, point: [x, y] }, { urgent: true });
  const applies = here.data;
  const regions = useMemo(
    () =>
      PROPERTIES.flatMap(({ property, label, slot }, k) => {
        const outline = [drawings[k], sketches[k]].map((job) => (job.stale ? undefined : resultOf(job))).find(Boolean);
        return applies?.[property] === undefined && !outline?.area.x.length ? [] : [{ label, slot, outline }];
      }),
    [drawings, sketches, applies],
  );
  const [{ label: across, integer: wholeX }, { label: up, integer: wholeY }] = chosen;
  const [left, right, bottom, top] = ranges;
  const figure = useMemo(
    () => mapFigure(regions, [across, up], [left, right, bottom, top], [wholeX, wholeY], [x, y]),
    [regions, across, up, left, right, bottom, top, wholeX, wholeY, x, y],
  );

  const adopt = (place: PlotPoint): void => {
    const point = [place.x, place.y].map((value, k) => {
      const [from, to] = ranges.slice(2 * k);
      return Math.min(to, Math.max(from, toPixel(value, to - from)));
    });
    const method = chosen.reduce((all, parameter, k) => withParameter(all, parameter, point[k]), focus.method);
    runJob("stabilityFacts", { method }).then(
      () => {
        replaceMethod(focus.index, method);
        update({ axes: keys, ranges, ...(alphaIsAxis && { firstKindAlpha: point[keys.indexOf(ALPHA_KEY)] }) });
      },
      ({ message }: JobError) =>
        useDisplay.getState().notify({ text: `There is no method at that point. ${message}`, tone: "warning" }),
    );
  };
  const setRange = (edge: number, value: number): void => {
    if (isWindow(ranges.with(edge, value))) update({ axes: keys, ranges: ranges.with(edge, value) });
  };

  return (
    <>
      <JobStatus jobs={[...sketches, ...drawings]} />
      <div className="stability-layout">
        <div className="stability-main">
          <Plot name={`Parameter map of ${across} and ${up}`} figure={figure} onClick={adopt} />
        </div>
        <div className="stability-side">
          <FocusSelect {...props} />
          {AXIS_NAMES.map((name, k) => (
            <div key={name} role="group" aria-label={name} className="stability-axis">
              <AxisSelect axis={k} keys={keys} options={options} onChange={(axes) => update({ axes, ranges: [] })} />
              <span className="stability-pair">
                <NumberField label="from" value={ranges[2 * k]} onChange={(value) => setRange(2 * k, value)} />
                <NumberField label="to" value={ranges[2 * k + 1]} onChange={(value) => setRange(2 * k + 1, value)} />
              </span>
            </div>
          ))}
          {!alphaIsAxis && applies?.["first-kind"] !== undefined && (
            <AlphaControl value={settings.firstKindAlpha} onChange={(value) => update({ firstKindAlpha: value })} />
          )}
          <div role="status" aria-label="The method at the cross" className={here.stale ? "stale" : undefined}>
            At {across} = {plain(x, 4)}, {up} = {plain(y, 4)} the method is
            <ul>
              {PROPERTIES.map(
                ({ property, label }) =>
                  applies?.[property] !== undefined && (
                    <li key={property}>{applies[property] ? label : `not ${label}`}</li>
                  ),
              )}
            </ul>
          </div>
          <p className="muted">
            Click the map to adopt the method there. The map comes from a numerical scan, not from a proof.
          </p>
        </div>
      </div>
      <BoundaryTable regions={regions} axes={[across, up]} />
    </>
  );
}

export function MapPanel(props: PanelProps): ReactNode {
  const { focus, settings } = props;
  if (focus.parameters.length > 0)
    return <ParameterMap {...props} parameters={[...focus.parameters, alphaParameter(settings.firstKindAlpha)]} />;
  return (
    <>
      <FocusSelect {...props} />
      <Notice>{focus.label} has no points or free parameters to make a map of.</Notice>
    </>
  );
}
