import { type ReactNode, useId } from "react";
import { readNumber } from "./read-number.ts";
import { useDraft } from "./use-draft.ts";

interface NumberFieldProps {
  label: string;
  hideLabel?: boolean;
  value: number | undefined;
  min?: number;
  max?: number;
  integer?: boolean;
  placeholder?: string;
  /** Called only with a number that is within the bounds. */
  onChange(value: number): void;
  /** If given, the field may be left empty. */
  onClear?(): void;
}

function wanted({ min = -Infinity, max = Infinity, integer }: NumberFieldProps): string {
  const bounds = `${min > -Infinity ? ` from ${min}` : ""}${max < Infinity ? ` up to ${max}` : ""}`;
  return `Type a ${integer ? "whole " : ""}number${bounds}.`;
}

export function NumberField(props: NumberFieldProps): ReactNode {
  const { label, hideLabel, value, min = -Infinity, max = Infinity, integer, placeholder, onChange, onClear } = props;
  const id = useId();
  const written = String(value ?? "");
  const draft = useDraft(written);
  const read = (text: string): number | undefined => {
    const number = readNumber(text);
    return number !== undefined && number >= min && number <= max && (!integer || Number.isInteger(number))
      ? number
      : undefined;
  };
  const type = (text: string): void => {
    const number = read(text);
    const cleared = onClear && text.trim() === "";
    draft.type(text, cleared ? "" : String(number ?? written));
    if (cleared) onClear();
    else if (number !== undefined) onChange(number);
  };
  const wrong = draft.text.trim() !== "" && read(draft.text) === undefined;
  return (
    <span className="field number-field">
      <label htmlFor={id} className={hideLabel ? "visually-hidden" : undefined}>
        {label}
      </label>
      <input
        id={id}
        type="text"
        autoComplete="off"
        value={draft.text}
        placeholder={placeholder}
        aria-invalid={wrong}
        aria-describedby={wrong ? `${id}-hint` : undefined}
        onChange={(event) => type(event.target.value)}
        onBlur={() => draft.text.trim() === "" && draft.drop()}
      />
      {wrong && (
        <span id={`${id}-hint`} className="mistake">
          {wanted(props)}
        </span>
      )}
    </span>
  );
}
