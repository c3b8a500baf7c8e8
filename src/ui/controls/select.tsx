import { type ReactNode, useId } from "react";

interface SelectProps<Value> {
  label: string;
  hideLabel?: boolean;
  value: Value;
  options: readonly (Value | { value: Value; label: string; disabled?: boolean })[];
  onChange(value: Value): void;
}

export function Select<Value extends string | number>({
  label,
  hideLabel,
  value,
  options,
  onChange,
}: SelectProps<Value>): ReactNode {
  const id = useId();
  const entries = options.map((option) =>
    typeof option === "object" ? option : { value: option, label: String(option), disabled: false },
  );
  return (
    <span className="field">
      <label htmlFor={id} className={hideLabel ? "visually-hidden" : undefined}>
        {label}
      </label>
      <select id={id} value={value} onChange={(event) => onChange(entries[event.target.selectedIndex].value)}>
        {entries.map((entry) => (
          <option key={entry.value} value={entry.value} disabled={entry.disabled}>
            {entry.label}
          </option>
        ))}
      </select>
    </span>
  );
}
