import { type ReactNode, useState } from "react";
import { type OptionParameter, withParameter } from "../../../engine/analysis/stability/option-parameter.ts";
import { replaceMethod } from "../../../store/methods.ts";
import { Notice } from "../../controls/notice.tsx";
import { Select } from "../../controls/select.tsx";
import { Slider } from "../../controls/slider.tsx";
import { plain } from "../../plot/numbers.ts";
import { PointsRuler } from "./points-ruler.tsx";
import type { PanelProps, Subject } from "./use-subjects.ts";

const SLIDER_STEP = 0.001;

/** The parameter's value as the study has it now: the worker's description lags behind a drag. */
export function currentValue({ method }: Subject, { option, entry, value }: OptionParameter): number {
  const given = method[option];
  const found = entry && Array.isArray(given) ? given[entry.index] : given;
  return typeof found === "number" ? found : value;
}

/** A range that grows to hold the value but never shrinks, so that a slider does not slip under the pointer. */
export function useSteadyRange(parameter: OptionParameter | undefined): [number, number] {
  const [kept, setKept] = useState(parameter);
  const fits =
    !parameter || (kept?.key === parameter.key && parameter.value >= kept.range[0] && parameter.value <= kept.range[1]);
  if (!fits && JSON.stringify([kept?.key, kept?.range]) !== JSON.stringify([parameter.key, parameter.range]))
    setKept(parameter);
  return (fits ? kept : parameter)?.range ?? [0, 1];
}

function ParameterSlider({ subject, parameter }: { subject: Subject; parameter: OptionParameter }): ReactNode {
  const [min, max] = useSteadyRange(parameter);
  const value = currentValue(subject, parameter);
  return (
    <Slider
      label={parameter.label}
      name={`${parameter.label} in the stability view`}
      {...{ value, min, max }}
      step={parameter.integer ? 1 : SLIDER_STEP}
      valueText={plain(value, 4)}
      onChange={(next) =>
        replaceMethod(subject.index, withParameter(subject.method, parameter, next), `parameter.${parameter.key}`)
      }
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
  const points = focus.parameters.filter(({ option }) => option === "points");
  const [, reach] = useSteadyRange(points.at(-1));
  return (
    <>
      <FocusSelect {...props} />
      {points.length > 0 && (
        <PointsRuler
          points={points.map((parameter) => currentValue(focus, parameter))}
          labels={points.map(({ label }) => label)}
          reach={reach}
          slot={focus.slot}
          onDrag={onDrag}
          onChange={(k, value) =>
            replaceMethod(focus.index, withParameter(focus.method, points[k], value), "parameter.points")
          }
        />
      )}
      {focus.parameters
        .filter(({ option, integer }) => option !== "points" && !integer)
        .map((parameter) => (
          <ParameterSlider key={`${focus.slot} ${parameter.key}`} subject={focus} parameter={parameter} />
        ))}
      {focus.declined && <Notice tone="warning">{focus.declined}</Notice>}
    </>
  );
}
