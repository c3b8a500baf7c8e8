import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import type { PlotWindow } from "../../../engine/analysis/stability/boundary.ts";
import type { Figure } from "../../plot/figure.ts";
import { plain, significant } from "../../plot/numbers.ts";
import { type PlotPoint, Plot } from "../../plot/plot.tsx";
import { Swatch } from "../../plot/swatch.tsx";
import { isWindow, TESTS, toPixel } from "./settings.ts";
import { resultOf, usePacedJobs } from "./use-paced-jobs.ts";
import type { PanelProps } from "./use-subjects.ts";

const BUTTON_ZOOM = 2;
/** One notch of a wheel, about 100 pixels, zooms by a third. */
const ZOOM_PER_PIXEL = 0.003;

function Readout({ subjects, test, z }: Pick<PanelProps, "subjects" | "test"> & { z: number[] }): ReactNode {
  const { jobs } = usePacedJobs(
    "stabilityAt",
    subjects.map(({ method }) => ({ method, test: { ...test, z } })),
  );
  const [across, up] = TESTS[test.id].axes;
  return (
    <>
      {across} = {plain(z[0])}, {up} = {plain(z[1])}: radius
      {subjects.map(({ slot }, k) => (
        <span key={slot}>
          <Swatch slot={slot} /> {significant(resultOf(jobs[k])?.radius ?? NaN, 4)}
        </span>
      ))}
    </>
  );
}

type Props = PanelProps & { figure: Figure; window: PlotWindow; children: ReactNode };

/** The plane, with what moves about it: panning, zooming, the radius under the pointer and the choice of a point. */
export function RegionPlot({ subjects, test, settings, update, figure, window, children }: Props): ReactNode {
  const [left, right, bottom, top] = window;
  const [hovered, setHovered] = useState<number[]>();
  const frame = useRef<HTMLDivElement>(null);
  const rounded = ({ x, y }: PlotPoint): number[] => [toPixel(x, right - left), toPixel(y, top - bottom)];
  const move = (next: number[]): void => {
    if (isWindow(next)) update({ window: next });
  };
  const zoom = (factor: number, about: number[]): void =>
    move(window.map((edge, k) => about[k >> 1] + factor * (edge - about[k >> 1])));
  const [x, y] = settings.point;
  const centre = x > left && x < right && y > bottom && y < top ? [x, y] : [(left + right) / 2, (bottom + top) / 2];

  const wheeled = useEffectEvent((event: WheelEvent) => {
    // A pinch on a touchpad comes as a wheel with Ctrl. A plain wheel is left to scroll the page.
    if (!hovered || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    zoom(Math.exp(ZOOM_PER_PIXEL * event.deltaY), hovered);
  });
  useEffect(() => {
    const element = frame.current!;
    const listener = (event: WheelEvent): void => wheeled(event);
    element.addEventListener("wheel", listener, { passive: false });
    return () => element.removeEventListener("wheel", listener);
  }, []);

  return (
    <div className="stability-plane" ref={frame}>
      <Plot
        name={`Stability regions on the ${TESTS[test.id].name} test`}
        figure={figure}
        revision={window.join()}
        onZoom={(ranges) => (ranges ? move([...ranges.x, ...ranges.y]) : update({ window: [] }))}
        onClick={(place) => update({ point: rounded(place) })}
        onHover={(place) => setHovered(place && rounded(place))}
      />
      <div className="stability-tools">
        <span className="stability-readout">{hovered && <Readout subjects={subjects} test={test} z={hovered} />}</span>
        {children}
        <span className="stability-pair">
          <button type="button" aria-label="Zoom in" onClick={() => zoom(1 / BUTTON_ZOOM, centre)}>
            +
          </button>
          <button type="button" aria-label="Zoom out" onClick={() => zoom(BUTTON_ZOOM, centre)}>
            −
          </button>
          <button type="button" disabled={settings.window.length === 0} onClick={() => update({ window: [] })}>
            Fit
          </button>
        </span>
      </div>
    </div>
  );
}
