import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from "react";
import { plain } from "../../plot/numbers.ts";
import { resolveColour, slotStyle } from "../../plot/style.ts";

interface Props {
  points: number[];
  labels: string[];
  /** The ruler runs from 0 to this. */
  reach: number;
  slot: number;
  onChange(index: number, value: number): void;
  onDrag?(dragging: boolean): void;
}

/** Points move in steps of this, and keep this far apart. */
const STEP = 0.005;
const KEYS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};
const TICKS = [0, 0.25, 0.5, 0.75, 1];

export function PointsRuler({ points, labels, reach, slot, onChange, onDrag }: Props): ReactNode {
  const track = useRef<HTMLDivElement>(null);
  const place = (index: number, wanted: number): void => {
    const now = points[index];
    const least = Math.max(0, ...points.filter((point) => point < now).map((point) => point + STEP));
    const most = Math.min(reach, ...points.filter((point) => point > now).map((point) => point - STEP));
    const value = Number(Math.min(most, Math.max(least, STEP * Math.round(wanted / STEP))).toFixed(3));
    if (least <= most && value !== now) onChange(index, value);
  };
  const drag = (index: number, event: PointerEvent): void => {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, width } = track.current!.getBoundingClientRect();
    place(index, (reach * (event.clientX - left)) / width);
  };
  const press = (index: number, event: KeyboardEvent): void => {
    const wanted = { Home: 0, End: reach }[event.key] ?? points[index] + STEP * KEYS[event.key];
    if (Number.isNaN(wanted)) return;
    event.preventDefault();
    place(index, wanted);
  };
  const { colour } = slotStyle(slot);
  const background = `light-dark(${resolveColour(colour, false)}, ${resolveColour(colour, true)})`;
  return (
    <div className="ruler" role="group" aria-label="Collocation points">
      <span>Points c = {points.map((point) => plain(point, 3)).join(", ")}</span>
      <div className="ruler-track" ref={track}>
        {TICKS.map((tick) => (
          <span key={tick} className="ruler-tick" style={{ left: `${100 * tick}%` }} aria-hidden="true">
            {plain(tick * reach)}
          </span>
        ))}
        {points.map((point, index) => (
          <span
            key={index}
            className="ruler-point"
            style={{ left: `${(100 * point) / reach}%`, color: background }}
            role="slider"
            tabIndex={0}
            aria-label={labels[index]}
            aria-valuemin={0}
            aria-valuemax={reach}
            aria-valuenow={point}
            onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
            onGotPointerCapture={() => onDrag?.(true)}
            onLostPointerCapture={() => onDrag?.(false)}
            onPointerMove={(event) => drag(index, event)}
            onKeyDown={(event) => press(index, event)}
          />
        ))}
      </div>
    </div>
  );
}
