import type { ReactNode } from "react";
import type { MethodDescription, MethodStatus, OptionDescription } from "../../engine/contract/description.ts";
import type { MethodInput } from "../../engine/format.ts";
import type { JobError } from "../../worker/protocol.ts";
import { Select } from "../controls/select.tsx";
import { MethodCard } from "./method-card.tsx";
import { OptionField } from "./option-field.tsx";

interface OptionsFormProps {
  method: MethodInput;
  description: MethodDescription;
  /** The last good one, which may be of earlier options. */
  status?: MethodStatus;
  error?: JobError;
  /** `option` names the one that changed, if it is only one. */
  onChange(method: MethodInput, option?: string): void;
}

const NO_PRESET = -1;

const offersChoice = ({ forms: [first, ...others] }: OptionDescription): boolean =>
  others.length > 0 || first.type !== "choice" || first.values.length > 1;

const reveal = (form: HTMLElement | null): void => void form?.scrollIntoView({ block: "nearest" });

function Presets({ method, description: { presets }, status, onChange }: OptionsFormProps): ReactNode {
  const current = presets.findIndex(({ options }) =>
    Object.entries(options).every(
      ([name, value]) => JSON.stringify(method[name] ?? status?.options[name]) === JSON.stringify(value),
    ),
  );
  return (
    <div className="option">
      <span aria-hidden="true">Preset</span>
      <Select
        label="Preset"
        hideLabel
        value={current}
        options={[
          { value: NO_PRESET, label: "none", disabled: true },
          ...presets.map(({ name }, value) => ({ value, label: name })),
        ]}
        onChange={(index) => onChange({ id: method.id, steps: method.steps, ...presets[index].options })}
      />
    </div>
  );
}

/** A method's options, from its own description of them. Those that have no effect at present are left out. */
export function OptionsForm(props: OptionsFormProps): ReactNode {
  const { method, description, status, error, onChange } = props;
  const shown = description.options
    .filter(offersChoice)
    .filter(({ name }) => !status || name in status.options || (error && name in method));
  return (
    <div ref={reveal} className="options" role="group" aria-label={`Options of ${description.name}`}>
      {description.presets.length > 0 && <Presets {...props} />}
      {shown.map((option) => (
        <OptionField
          key={option.name}
          option={option}
          given={method[option.name]}
          value={method[option.name] ?? status?.options[option.name] ?? option.default}
          list={status?.lists?.[option.name] ?? status?.abscissae}
          wrong={error?.field === `method.${option.name}`}
          onChange={(value) => onChange({ ...method, [option.name]: value }, option.name)}
        />
      ))}
      <details>
        <summary>About this method</summary>
        <MethodCard description={description} />
      </details>
    </div>
  );
}
