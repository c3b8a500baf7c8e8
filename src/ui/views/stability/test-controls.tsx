import type { ReactNode } from "react";
import type { StabilityTestId } from "../../../engine/format.ts";
import { NumberField } from "../../controls/number-field.tsx";
import { Select } from "../../controls/select.tsx";
import { Slider } from "../../controls/slider.tsx";
import { Tex } from "../../controls/tex.tsx";
import { LARGEST_ALPHA, LONGEST_DELAY, type StabilitySettings, TESTS, type Update } from "./settings.ts";

const OPTIONS = Object.entries(TESTS).map(([value, { name }]) => ({ value: value as StabilityTestId, label: name }));

export const AXIS_NAMES = ["Across", "Up"];

interface AxisProps {
  axis: number;
  keys: string[];
  options: { value: string; label: string }[];
  onChange(keys: string[]): void;
}

/** Chooses what one axis of a plane shows. Choosing the other's exchanges them. */
export function AxisSelect({ axis, keys, options, onChange }: AxisProps): ReactNode {
  const choose = (key: string): void => {
    if (key !== keys[axis]) onChange(keys.includes(key) ? keys.toReversed() : keys.with(axis, key));
  };
  return <Select label={AXIS_NAMES[axis]} value={keys[axis]} options={options} onChange={choose} />;
}

export function AlphaControl({ value, onChange }: { value: number; onChange(value: number): void }): ReactNode {
  return (
    <Slider label="α" value={value} min={0} max={LARGEST_ALPHA} step={0.01} onChange={onChange}>
      <NumberField label="Value of α" hideLabel value={value} min={0} max={LARGEST_ALPHA} onChange={onChange} />
    </Slider>
  );
}

export function TestControls({ settings, update }: { settings: StabilitySettings; update: Update }): ReactNode {
  const { test, alpha, firstKindAlpha, delays } = settings;
  const [near, far] = delays;
  return (
    <>
      <Select
        label="Test"
        value={test}
        options={OPTIONS}
        onChange={(id) => update({ test: id, window: [], point: [] })}
      />
      <Tex tex={TESTS[test].tex} />
      {test === "abel" && <AlphaControl value={alpha} onChange={(value) => update({ alpha: value })} />}
      {test === "first-kind" && (
        <AlphaControl value={firstKindAlpha} onChange={(value) => update({ firstKindAlpha: value })} />
      )}
      {test === "two-delay" && (
        <span className="stability-pair">
          <NumberField
            label="r₁"
            value={near}
            min={0}
            max={LONGEST_DELAY - 1}
            onChange={(value) => update({ delays: [value, far > value ? far : value + 1] })}
          />
          <NumberField
            label="r₂"
            value={far}
            min={Math.floor(near) + 1}
            max={LONGEST_DELAY}
            onChange={(value) => update({ delays: [near, value] })}
          />
        </span>
      )}
    </>
  );
}
