import { type ReactNode, useState } from "react";
import { type Dial, turn } from "../../../engine/analysis/stability/dial.ts";
import { replaceMethod } from "../../../store/methods.ts";
import { Notice } from "../../controls/notice.tsx";
import { Select } from "../../controls/select.tsx";
import { Slider } from "../../controls/slider.tsx";
import { plain } from "../../plot/numbers.ts";
import { PointsRuler } from "./points-ruler.tsx";
import type { PanelProps, Subject } from "./use-subjects.ts";

const SLIDER_STEP = 0.001;

/** The dial's value as the study has it now: the worker's description lags behind a drag. */
export function currentValue({ method }: Subject, { option, entry, value }: Dial): number {
  const given = method[option];
  const found = entry && Array.isArray(given) ? given[entry.index] : given;
  return typeof found === "number" ? found : value;
}

/** A range that grows to hold the value but never shrinks, so that a slider does not slip under the pointer. */
export function useSteadyRange(dial: Dial | undefined): [number, number] {
  const [kept, setKept] = useState(dial);
  const fits = !dial || (kept?.key === dial.key && dial.value >= kept.range[0] && dial.value <= kept.range[1]);
  if (!fits && JSON.stringify([kept?.key, kept?.range]) !== JSON.stringify([dial.key, dial.range])) setKept(dial);
  return (fits ? kept : dial)?.range ?? [0, 1];
}

function DialSlider({ subject, dial }: { subject: Subject; dial: Dial }): ReactNode {
  const [min, max] = useSteadyRange(dial);
  const value = currentValue(subject, dial);
  return (
    <Slider
      label={dial.label}
      name={`${dial.label} in the stability view`}
      {...{ value, min, max }}
      step={dial.integer ? 1 : SLIDER_STEP}
      valueText={plain(value, 4)}
      onChange={(next) => replaceMethod(subject.index, turn(subject.method, dial, next), `dial.${dial.key}`)}
    />
  );
}

export function FocusSelect({ subjects, focus, update }: PanelProps): ReactNode {
  const listed = focus.declined ? [focus, ...subjects] : subjects;
  if (listed.length < 2) return null;
  const options = listed.map(({ slot, label }) => ({ value: slot, label }));
  return (
    <Select
      label="Method"
      value={focus.slot}
      options={options}
      onChange={(slot) => update({ focus: slot, axes: [], ranges: [] })}
    />
  );
}

/** Chooses a method, and moves its collocation points and free parameters. */
export function FocusControls({ onDrag, ...props }: PanelProps & { onDrag?(dragging: boolean): void }): ReactNode {
  const { focus } = props;
  const points = focus.dials.filter(({ option }) => option === "points");
  const [, reach] = useSteadyRange(points.at(-1));
  return (
    <>
      <FocusSelect {...props} />
      {points.length > 0 && (
        <PointsRuler
          points={points.map((dial) => currentValue(focus, dial))}
          labels={points.map(({ label }) => label)}
          reach={reach}
          slot={focus.slot}
          onDrag={onDrag}
          onChange={(k, value) => replaceMethod(focus.index, turn(focus.method, points[k], value), "dial.points")}
        />
      )}
      {focus.dials
        .filter(({ option, integer }) => option !== "points" && !integer)
        .map((dial) => (
          <DialSlider key={`${focus.slot} ${dial.key}`} subject={focus} dial={dial} />
        ))}
      {focus.declined && <Notice tone="warning">{focus.declined}</Notice>}
    </>
  );
}
