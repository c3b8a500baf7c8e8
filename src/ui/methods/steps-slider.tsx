import { type ReactNode, useState } from "react";
import type { MethodStatus } from "../../engine/contract/description.ts";
import type { MethodInput } from "../../engine/format.ts";
import { LIMITS } from "../../engine/limits.ts";
import { toDigits } from "../../engine/numerics/numbers.ts";
import { mapMethods } from "../../store/methods.ts";
import { useProblem } from "../../store/study.ts";
import { NumberField } from "../controls/number-field.tsx";
import { Slider } from "../controls/slider.tsx";
import { stepsOf, withSteps } from "./steps.ts";

/** Two stops to each doubling, as far as most methods keep up with a drag. More steps can be typed. */
const STOPS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048];
const PLANAR_STOPS = STOPS.filter((steps) => steps <= 48);

interface StepsSliderProps {
  methods: MethodInput[];
  statuses: (MethodStatus | undefined)[];
}

/** The step h, as exercises state it. What is typed stays until the field is left, though the nearest whole number of steps is taken. */
function WidthField({
  length,
  steps,
  onChange,
}: {
  length: number;
  steps?: number;
  onChange(steps: number): void;
}): ReactNode {
  const [typed, setTyped] = useState<number>();
  const stepsFor = (width: number): number => Math.min(LIMITS.steps, Math.max(1, Math.round(length / width)));
  const width = typed ?? (steps && toDigits(length / steps, 3));
  return (
    <span className="step-width" onBlur={() => setTyped(undefined)}>
      <NumberField
        label="h"
        value={width}
        onChange={(value) => {
          setTyped(value);
          // On the way to 0.1 the field holds 0.
          if (value > 0) onChange(stepsFor(value));
        }}
      />
    </span>
  );
}

/** Sets the steps of all the methods that have a number of them. */
export function StepsSlider({ methods, statuses }: StepsSliderProps): ReactNode {
  const stops = Object.keys(useProblem().domain).length > 1 ? PLANAR_STOPS : STOPS;
  const hasMesh = statuses.some((status) => stepsOf(status) !== undefined && !status!.counts);
  const length = hasMesh ? statuses.find((status) => status?.length)?.length : undefined;
  const counts = methods.map((method, index) => {
    const taken = stepsOf(statuses[index]);
    // A degree or a count of iterations follows the slider only where no method has a mesh.
    if (statuses[index]?.counts && hasMesh) return undefined;
    return taken !== undefined && typeof method.steps === "number" ? method.steps : taken;
  });
  const distinct = [...new Set(counts)].filter((count) => count !== undefined);
  if (distinct.length === 0) return null;
  const set = (steps: number): void =>
    mapMethods(
      (method, index) => (counts[index] === undefined ? method : withSteps(method, steps, statuses[index])),
      "steps",
    );
  return (
    <Slider
      label="Steps"
      name="Steps of all methods"
      value={stops.findLastIndex((stop) => stop <= distinct[0])}
      valueText={distinct.join(", ")}
      min={0}
      max={stops.length - 1}
      onChange={(stop) => set(stops[stop])}
    >
      <NumberField
        label="Number of steps"
        hideLabel
        integer
        min={1}
        max={LIMITS.steps}
        value={distinct.length === 1 ? distinct[0] : undefined}
        placeholder="various"
        onChange={set}
      />
      {length && <WidthField length={length} steps={distinct.length === 1 ? distinct[0] : undefined} onChange={set} />}
    </Slider>
  );
}
