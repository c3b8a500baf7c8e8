import { type ReactNode, useState } from "react";
import type { OptionDescription, ValueForm } from "../../engine/contract/description.ts";
import { Check } from "../controls/check.tsx";
import { Select } from "../controls/select.tsx";
import { formOf, startingValue } from "./option-values.ts";
import { ValueInput } from "./value-input.tsx";

interface OptionFieldProps {
  option: OptionDescription;
  /** What the study says, which is undefined for a default. */
  given: unknown;
  /** What is in effect. */
  value: unknown;
  /** What it holds when it is switched to a list. */
  list?: number[];
  wrong: boolean;
  onChange(value: unknown): void;
}

const FORM_NAMES: Record<Exclude<ValueForm["type"], "choice" | "boolean">, string> = {
  integer: "a whole number…",
  number: "a number…",
  numbers: "a list…",
  expression: "an expression…",
  tableau: "your own tableau…",
  multistep: "your own ρ and σ…",
};

/** A menu of an option's named values, and of the other forms that it may take. */
function FormMenu({ option, value, list, onChange }: OptionFieldProps): ReactNode {
  const current = formOf(option, value);
  const entries = option.forms.flatMap((form): { label: string; value: unknown; chosen: boolean }[] => {
    if (form.type === "choice")
      return form.values.map((name) => ({ label: name, value: name, chosen: name === value }));
    if (form.type === "boolean")
      return [true, false].map((flag) => ({ label: flag ? "yes" : "no", value: flag, chosen: flag === value }));
    return [{ label: FORM_NAMES[form.type], value: startingValue(form, list), chosen: form === current }];
  });
  if (!entries.some(({ chosen }) => chosen)) entries.unshift({ label: "default", value: undefined, chosen: true });
  return (
    <Select
      label={option.label}
      hideLabel
      value={entries.find(({ chosen }) => chosen)!.label}
      options={entries.map(({ label }) => label)}
      onChange={(picked) => onChange(entries.find(({ label }) => label === picked)!.value)}
    />
  );
}

export function OptionField(props: OptionFieldProps): ReactNode {
  const { option, given, value, wrong, onChange } = props;
  const [explained, setExplained] = useState(false);
  const [first, ...others] = option.forms;
  const hasMenu = others.length > 0 || first.type === "choice";
  const form = hasMenu ? formOf(option, value) : first;
  return (
    <div className={wrong ? "option wrong" : "option"}>
      <button
        type="button"
        className="option-name"
        title={option.help}
        aria-expanded={explained}
        onClick={() => setExplained(!explained)}
      >
        {option.label}
      </button>
      <div className="option-value">
        {hasMenu && <FormMenu {...props} />}
        {!hasMenu && first.type === "boolean" && (
          <Check
            label={<span className="visually-hidden">{option.label}</span>}
            checked={value === true}
            onChange={onChange}
          />
        )}
        {form && (
          <ValueInput
            form={form}
            label={hasMenu ? `${option.label}, typed` : option.label}
            given={given}
            value={value}
            onChange={onChange}
            onClear={hasMenu ? undefined : () => onChange(undefined)}
          />
        )}
        {wrong && given !== undefined && (
          <button type="button" className="link" onClick={() => onChange(undefined)}>
            Use the default
          </button>
        )}
      </div>
      {explained && <p className="muted">{option.help}</p>}
    </div>
  );
}
