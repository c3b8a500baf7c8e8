import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { placeIn, type PlotWindow, widthOf } from "../../../engine/analysis/stability/boundary.ts";
import { type Figure, zoomedTo } from "../../plot/figure.ts";
import { Plot, type PlotArea } from "../../plot/plot.tsx";
import { PLANE_MARGIN } from "./region-figure.ts";
import { isWindow, toPixel } from "./settings.ts";
import { sharesOf, useGestures, windowAbout } from "./use-gestures.ts";

const BUTTON_ZOOM = 2;
/** One notch of a wheel, about 100 pixels, zooms by a third. */
const ZOOM_PER_PIXEL = 0.003;
/** An arrow key moves the mark by this share of the window. */
const KEY_SHARE = 0.02;
const ARROWS: Record<string, number[]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

interface PlaneMark {
  place: number[];
  /** Its name and place in words. */
  label: string;
  onMove(place: number[]): void;
  onDrag(dragging: boolean): void;
}

interface Props {
  name: string;
  figure: Figure;
  /** What the buttons zoom towards, if it is in view. */
  centre: number[];
  /** Called with no window to let the bounds choose themselves again. */
  onWindow(window: number[]): void;
  canFit: boolean;
  onClick(place: number[]): void;
  /** Told the height over the width of the room within the axes. */
  onAspect?(aspect: number): void;
  /** What to say of the place under the pointer. */
  readout?(place: number[]): ReactNode;
  mark?: PlaneMark;
}

const sharesIn = (window: PlotWindow, place: number[]): number[] =>
  [0, 1].map((k) => (place[k] - window[2 * k]) / widthOf(window, k));

export const holds = (window: PlotWindow, place: number[]): boolean =>
  sharesIn(window, place).every((share) => share >= 0 && share <= 1);

const rounded = (window: PlotWindow, place: number[]): number[] => place.map((x, k) => toPixel(x, widthOf(window, k)));

function MarkHandle({ place, label, onMove, onDrag, window }: PlaneMark & { window: PlotWindow }): ReactNode {
  const shares = sharesIn(window, place);
  const moveTo = (to: number[]): void => {
    const inside = to.map((share) => Math.min(1, Math.max(0, share)));
    onMove(rounded(window, placeIn(window, inside)));
  };
  const step = (event: KeyboardEvent): void => {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    event.stopPropagation();
    moveTo(shares.map((share, k) => share + KEY_SHARE * ARROWS[event.key][k]));
  };
  return (
    <button
      type="button"
      className="plane-mark"
      aria-label={`${label}. Drag it, or use the arrow keys.`}
      title="Your values. Drag to change them."
      style={{ left: `${100 * shares[0]}%`, bottom: `${100 * shares[1]}%` }}
      onKeyDown={step}
      onPointerDown={({ currentTarget, pointerId }) => {
        currentTarget.setPointerCapture(pointerId);
        onDrag(true);
      }}
      onLostPointerCapture={() => onDrag(false)}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId))
          moveTo(sharesOf(event.currentTarget.parentElement!, event));
      }}
    />
  );
}

type AreaProps = Props & { area: PlotArea; moving: boolean; onMoving(window: PlotWindow | undefined): void };

/** What lies over the plot. It goes by the ranges as they are drawn, which equal scales may have widened. */
function PlaneArea({ area: { box, ranges }, moving, onMoving, ...plane }: AreaProps): ReactNode {
  const { centre, onWindow, canFit, onClick, readout, mark } = plane;
  const window: PlotWindow = [...ranges.x, ...ranges.y];
  const [hovered, setHovered] = useState<number[]>();
  const element = useRef<HTMLDivElement>(null);
  const move = (next: PlotWindow): void => {
    onMoving(undefined);
    if (isWindow(next)) onWindow(next);
  };
  const gestures = useGestures(window, {
    onMoving,
    onMoved: move,
    onClick: (place) => onClick(rounded(window, place)),
  });
  const zoom = (factor: number, about: number[]): void =>
    move(windowAbout(window, factor, about, sharesIn(window, about)));
  const target = holds(window, centre) ? centre : placeIn(window, [0.5, 0.5]);

  const wheeled = useEffectEvent((event: WheelEvent) => {
    // A pinch on a touchpad comes as a wheel with Ctrl. A plain wheel is left to scroll the page.
    if (!(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    zoom(Math.exp(ZOOM_PER_PIXEL * event.deltaY), placeIn(window, sharesOf(element.current!, event)));
  });
  useEffect(() => {
    const ending = new AbortController();
    element.current!.addEventListener("wheel", (event) => wheeled(event), { passive: false, signal: ending.signal });
    return () => ending.abort();
  }, []);

  return (
    <div
      className="plane-area"
      ref={element}
      style={box}
      {...gestures}
      onMouseMove={(event) => setHovered(rounded(window, placeIn(window, sharesOf(event.currentTarget, event))))}
      onMouseLeave={() => setHovered(undefined)}
    >
      {hovered && !moving && readout && <span className="stability-readout">{readout(hovered)}</span>}
      <span className="plane-buttons">
        {canFit && (
          <button type="button" onClick={() => onWindow([])}>
            Fit
          </button>
        )}
        <button type="button" aria-label="Zoom in" onClick={() => zoom(1 / BUTTON_ZOOM, target)}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => zoom(BUTTON_ZOOM, target)}>
          −
        </button>
      </span>
      {mark && holds(window, mark.place) && <MarkHandle {...mark} window={window} />}
    </div>
  );
}

/** A plane that is panned and zoomed by mouse or touch, and computed afresh for each window. */
export function PlanePlot(props: Props): ReactNode {
  const { name, figure, onAspect } = props;
  const [moving, setMoving] = useState<PlotWindow>();
  const main = useRef<HTMLDivElement>(null);
  const shown = useMemo(
    () => (moving ? zoomedTo(figure, { x: [moving[0], moving[1]], y: [moving[2], moving[3]] }) : figure),
    [figure, moving],
  );
  const resized = useEffectEvent(({ clientWidth: width, clientHeight: height }: Element) => {
    const { l, r, t, b } = PLANE_MARGIN;
    if (width > l + r && height > t + b) onAspect?.((height - t - b) / (width - l - r));
  });
  useEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => resized(target));
    observer.observe(main.current!.querySelector(".plot-frame")!);
    return () => observer.disconnect();
  }, []);
  return (
    <div className="stability-main" ref={main}>
      <Plot
        name={name}
        figure={shown}
        overlay={(area) => <PlaneArea {...props} area={area} moving={moving !== undefined} onMoving={setMoving} />}
      />
    </div>
  );
}
