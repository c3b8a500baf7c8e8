import type { Config, PlotlyHTMLElement, PlotRelayoutEvent } from "plotly.js";
import { type ReactElement, type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { useDisplay } from "../../store/display.ts";
import { useStudy } from "../../store/study.ts";
import { useExported } from "../export/exportable.ts";
import { applyTheme, type Figure, type Ranges, zoomedTo } from "./figure.ts";
import { Legend } from "./legend.tsx";
import { usePlotly } from "./load-plotly.ts";
import "./plot.css";

export type PlotPoint = { x: number; y: number };
/** The rectangle within the axes, in pixels from the corner of the frame, and the ranges that it shows. */
export type PlotArea = { box: Record<"left" | "top" | "width" | "height", number>; ranges: Ranges };

interface Props {
  /** Says what the plot shows, to screen readers and in Export. */
  name: string;
  /** Memoise it: a new object is a redraw. */
  figure: Figure;
  stale?: boolean;
  /** A short plot, to stand under the main one. */
  small?: boolean;
  /** A zoom lasts until this changes or another study is opened. */
  revision?: string;
  /** The ranges that the user zoomed to, in Plotly's terms (exponents on a log axis); undefined after a reset. */
  onZoom?(ranges: Ranges | undefined): void;
  /** Any place within the axes, in the data's coordinates, whether or not a trace is there. */
  onClick?(place: PlotPoint): void;
  /** Lies over the plot, for a view that handles the pointer itself. */
  overlay?(area: PlotArea): ReactNode;
}

/** Plotly has no public way from pixels to coordinates. */
interface DrawnAxis {
  range: Ranges["x"];
  _offset: number;
  _length: number;
  p2d(pixel: number): number;
}
type Size = { width: number; height: number };
type Drawn = PlotlyHTMLElement & { _fullLayout?: Size & { xaxis: DrawnAxis; yaxis: DrawnAxis } };

const CONFIG: Partial<Config> = { displayModeBar: false, showTips: false, doubleClick: false };
/** With nothing to draw yet, Plotly would show axes that mean nothing. */
const BLANK = { opacity: 0 };
/** Type that can be read from the back of a lecture room. */
const PRESENTING_SCALE = 1.5;
/** On a narrower screen, large type would leave the curves no room. */
const PRESENTING_WIDTH = 700;

/** Undefined while the plot is hidden. Given with each figure, it spares a second drawing when the frame has moved. */
const sizeOf = ({ clientWidth: width, clientHeight: height }: HTMLElement): Size | undefined =>
  width > 0 && height > 0 ? { width, height } : undefined;

function placeOf(
  element: Drawn | null,
  { clientX, clientY }: { clientX: number; clientY: number },
): PlotPoint | undefined {
  if (!element?._fullLayout?.xaxis) return undefined;
  const { xaxis, yaxis } = element._fullLayout;
  const box = element.getBoundingClientRect();
  const [x, y] = [clientX - box.left - xaxis._offset, clientY - box.top - yaxis._offset];
  const inside = x >= 0 && x <= xaxis._length && y >= 0 && y <= yaxis._length;
  return inside ? { x: xaxis.p2d(x), y: yaxis.p2d(y) } : undefined;
}

/** The page's one wrapper of Plotly. A figure names its colours (see style.ts), and its labels are plain text. */
export function Plot({ name, figure, stale, small, revision, onZoom, onClick, overlay }: Props): ReactElement {
  const canvas = useRef<HTMLDivElement & Drawn>(null);
  const plotly = usePlotly(figure);
  const dark = useDisplay((state) => state.theme === "dark");
  const scale = useDisplay((state) => (state.presenting && innerWidth >= PRESENTING_WIDTH ? PRESENTING_SCALE : 1));
  const opened = useStudy((state) => state.opened);
  const [area, setArea] = useState<PlotArea>();
  const [resets, setResets] = useState(0);
  const [lastZoom, setLastZoom] = useState<{ framing: string; ranges: Ranges }>();
  // A drawing that fails later is thrown from here, so that it reaches the view's error boundary.
  const [failure, failed] = useState<unknown>();
  if (failure) throw failure;
  const framing = `${opened} ${resets} ${revision}`;
  if (lastZoom && lastZoom.framing !== framing) setLastZoom(undefined);
  const zoom = lastZoom?.ranges;
  useExported(
    "plots",
    useMemo(() => ({ name, stale, figure: zoom ? zoomedTo(figure, zoom) : figure }), [name, stale, figure, zoom]),
  );

  const reset = (): void => {
    setResets(resets + 1);
    onZoom?.(undefined);
  };
  const inView = useEffectEvent((whole: Figure) => (zoom ? zoomedTo(whole, zoom) : whole));
  const doubleClicked = useEffectEvent(reset);
  const clicked = useEffectEvent((event: MouseEvent) => {
    const place = placeOf(canvas.current, event);
    if (place) onClick?.(place);
  });
  const drawn = useEffectEvent(() => {
    const { xaxis, yaxis } = canvas.current?._fullLayout ?? {};
    if (!overlay || !xaxis || !yaxis) return;
    const box = { left: xaxis._offset, top: yaxis._offset, width: xaxis._length, height: yaxis._length };
    const next: PlotArea = { box, ranges: { x: [...xaxis.range], y: [...yaxis.range] } };
    if (JSON.stringify(next) !== JSON.stringify(area)) setArea(next);
  });
  const relaidOut = useEffectEvent((change: PlotRelayoutEvent) => {
    if (!Object.keys(change).some((key) => key.includes("axis.range["))) return;
    const { xaxis, yaxis } = canvas.current!._fullLayout!;
    const ranges: Ranges = { x: [...xaxis.range], y: [...yaxis.range] };
    setLastZoom({ framing, ranges });
    onZoom?.(ranges);
  });

  useEffect(() => {
    const element = canvas.current!;
    if (!plotly) return;
    const { data, layout } = applyTheme(inView(figure), { dark, scale });
    // On a touch screen a drag must scroll the page.
    const dragmode = matchMedia("(pointer: coarse)").matches ? false : (layout.dragmode ?? "zoom");
    const isNew = !element._fullLayout;
    plotly
      .draw(element, data, { ...layout, dragmode, ...sizeOf(element) }, isNew ? CONFIG : undefined)
      .then(() => drawn(), failed);
    if (!isNew) return;
    element.on("plotly_relayout", (change) => relaidOut(change));
    element.on("plotly_doubleclick", () => doubleClicked());
  }, [plotly, figure, dark, scale, framing]);

  useEffect(() => {
    const element = canvas.current!;
    if (!plotly) return;
    const observer = new ResizeObserver(() => {
      const size = sizeOf(element);
      const last = element._fullLayout;
      if (last && size && (size.width !== last.width || size.height !== last.height))
        plotly.relayout(element, size).then(() => drawn(), failed);
    });
    const listener = (event: MouseEvent): void => clicked(event);
    observer.observe(element);
    element.addEventListener("click", listener);
    return () => {
      observer.disconnect();
      element.removeEventListener("click", listener);
      plotly.purge(element);
    };
  }, [plotly]);

  return (
    <figure
      hidden={figure.traces.length === 0 && !stale}
      className={["plot", small && "plot-small", stale && "stale"].filter(Boolean).join(" ")}
    >
      <Legend traces={figure.traces} />
      <div className="plot-frame">
        <div
          ref={canvas}
          className="plot-canvas"
          role="img"
          aria-label={name}
          style={figure.traces.length === 0 ? BLANK : undefined}
        />
        {area && overlay?.(area)}
        {zoom && (
          <button type="button" className="plot-reset" onClick={reset}>
            Reset zoom
          </button>
        )}
      </div>
    </figure>
  );
}
