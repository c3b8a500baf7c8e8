import { type ReactNode, useId } from "react";
import type { ValueForm } from "../../engine/contract/description.ts";
import { toDigits } from "../../engine/numerics/numbers.ts";
import { NumberField } from "../controls/number-field.tsx";
import { Slider } from "../controls/slider.tsx";
import { useDraft } from "../controls/use-draft.ts";
import { readList, readMultistep, readTableau, writeList, writeMultistep, writeTableau } from "./option-values.ts";

interface ValueInputProps<Form = ValueForm> {
  form: Form;
  label: string;
  given: unknown;
  value: unknown;
  onChange(value: unknown): void;
  /** Present where an empty field means the default. */
  onClear?(): void;
}

type NumberForm = Extract<ValueForm, { type: "integer" | "number" }>;

/** A slider with more whole values than this could not stop at each of them. */
const MOST_STOPS = 64;
const REAL_STOPS = 100;

/** The range of a number's slider, in powers of ten for a logarithmic one. */
function track(form: NumberForm): { min: number; max: number; step: number } | undefined {
  const [min, max] = (form.type === "number" && form.slider) || [form.min, form.max];
  if (!(max - min <= MOST_STOPS) && !(form.type === "number" && form.slider)) return undefined;
  if (form.type === "integer") return { min, max, step: 1 };
  if (form.logarithmic)
    return min > 0 ? { min: Math.ceil(Math.log10(min)), max: Math.floor(Math.log10(max)), step: 1 } : undefined;
  return { min, max, step: 10 ** Math.round(Math.log10((max - min) / REAL_STOPS)) };
}

function NumberInput({ form, label, given, value, onChange, onClear }: ValueInputProps<NumberForm>): ReactNode {
  const number = typeof value === "number" ? value : undefined;
  const logarithmic = form.type === "number" && form.logarithmic;
  const range = track(form);
  const field = (
    <NumberField
      label={label}
      hideLabel
      value={given === undefined && onClear ? undefined : number}
      placeholder={number === undefined ? "none" : String(toDigits(number, 7))}
      min={form.min}
      max={form.max}
      integer={form.type === "integer"}
      onChange={onChange}
      onClear={onClear}
    />
  );
  if (!range) return field;
  return (
    <Slider
      label={null}
      name={`${label} slider`}
      {...range}
      value={number === undefined ? range.min : logarithmic ? Math.log10(number) : number}
      valueText={String(number ?? "none")}
      onChange={(position) => onChange(logarithmic ? Number(`1e${position}`) : position)}
    >
      {field}
    </Slider>
  );
}

interface Reader {
  /** Returns a sentence where the text is wrong. */
  read(text: string): object | string;
  write(value: unknown): string;
}

function ParsedInput({
  form,
  label,
  given,
  value,
  onChange,
  onClear,
  read,
  write,
}: ValueInputProps & Reader): ReactNode {
  const id = useId();
  const written = write(given ?? (onClear ? undefined : value));
  const draft = useDraft(written);
  const isDefault = (text: string): boolean => onClear !== undefined && text.trim() === "";
  const reading = isDefault(draft.text) ? undefined : read(draft.text);
  const type = (text: string): void => {
    const next = isDefault(text) ? undefined : read(text);
    draft.type(text, typeof next === "string" ? written : write(next));
    if (typeof next !== "string") onChange(next);
  };
  return (
    <>
      <textarea
        className="code"
        aria-label={label}
        aria-invalid={typeof reading === "string"}
        aria-describedby={id}
        rows={draft.text.split("\n").length}
        wrap={form.type === "tableau" ? "off" : undefined}
        spellCheck={false}
        value={draft.text}
        placeholder={write(value) || "default"}
        onChange={(event) => type(event.target.value)}
      />
      {typeof reading === "string" && (
        <span id={id} className="mistake">
          {reading}
        </span>
      )}
    </>
  );
}

/** The field in which a value of one form is typed. Choices and flags need none. */
export function ValueInput(props: ValueInputProps): ReactNode {
  const { form, label, value, onChange, onClear } = props;
  switch (form.type) {
    case "integer":
    case "number":
      return <NumberInput {...props} form={form} />;
    case "numbers":
      return <ParsedInput key="list" {...props} read={readList} write={writeList} />;
    case "tableau":
      return <ParsedInput key="tableau" {...props} read={readTableau} write={writeTableau} />;
    case "multistep":
      return <ParsedInput key="multistep" {...props} read={readMultistep} write={writeMultistep} />;
    case "expression":
      return (
        <input
          type="text"
          className="code"
          aria-label={label}
          spellCheck={false}
          autoCapitalize="off"
          placeholder="none"
          value={String(value ?? "")}
          onChange={({ target }) => (target.value === "" && onClear ? onClear() : onChange(target.value))}
        />
      );
    default:
      return null;
  }
}
