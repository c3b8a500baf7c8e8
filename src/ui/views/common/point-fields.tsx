import type { ReactElement } from "react";
import { useProblem } from "../../../store/study.ts";
import { NumberField } from "../../controls/number-field.tsx";

/** A coordinate that is left out, or null, stands for the domain's far end. */
export type Point = (number | null)[];

export const isPoint = (value: unknown): boolean =>
  Array.isArray(value) && value.length <= 2 && value.every((entry) => entry === null || Number.isFinite(entry));

interface Props {
  /** Stands before the first variable's name. */
  lead: string;
  point: Point;
  onChange(point: Point): void;
}

export function PointFields({ lead, point, onChange }: Props): ReactElement {
  const names = Object.keys(useProblem().domain);
  const set = (axis: number, value: number | null): void =>
    onChange(names.map((_, k) => (k === axis ? value : (point[k] ?? null))));
  return (
    <>
      {names.map((name, axis) => (
        <NumberField
          key={name}
          label={`${axis === 0 ? lead : ""} ${name} =`.trim()}
          value={point[axis] ?? undefined}
          placeholder="the end"
          onChange={(value) => set(axis, value)}
          onClear={() => set(axis, null)}
        />
      ))}
    </>
  );
}
