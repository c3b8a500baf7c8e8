import { type ReactNode, useId } from "react";
import { usePaced } from "./use-paced.ts";

interface SliderProps {
  label: ReactNode;
  /** The name for a screen reader, where the label is not plain text or is not unique. */
  name?: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  onChange(value: number): void;
  /** The value in words, where the slider's position is not the value itself. */
  valueText?: string;
  /** Stands after the track, in place of the value. */
  children?: ReactNode;
}

export function Slider({
  label,
  name,
  value,
  min,
  max,
  step = 1,
  onChange,
  valueText,
  children,
}: SliderProps): ReactNode {
  const id = useId();
  const [held, offer] = usePaced(onChange);
  return (
    <div className="slider">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="range"
        aria-label={name}
        aria-valuetext={valueText}
        value={held ?? value}
        {...{ min, max, step }}
        onChange={(event) => offer(event.target.valueAsNumber)}
      />
      {children ?? <span className="slider-value">{valueText ?? value}</span>}
    </div>
  );
}
