import { type ReactNode, useState } from "react";
import { useProblem, useStudy } from "../../store/study.ts";
import { useViewSettings } from "../../store/view-settings.ts";
import { NumberField } from "../controls/number-field.tsx";
import { readDecimal, readNumber } from "../controls/read-number.ts";
import { Slider } from "../controls/slider.tsx";
import { useDraft } from "../controls/use-draft.ts";
import { editText } from "./edit-text.ts";
import { ExpressionField } from "./expression-field.tsx";
import { NameSymbol } from "./name-symbol.tsx";
import { isRange, type SliderRange, rangeAbout, stepOf } from "./slider-range.ts";
import "./editor.css";

interface ParameterProps {
  name: string;
  value: number | string;
  /** The range that the user set, if any. */
  chosen?: SliderRange;
  onRange(range: SliderRange): void;
}

const withValue = (name: string, value: number | string): Record<string, number | string> => ({
  ...useStudy.getState().study.problem.parameters,
  [name]: value,
});

function Parameter({ name, value, chosen, onRange }: ParameterProps): ReactNode {
  const number = typeof value === "number" ? value : readNumber(value);
  const [usual, setUsual] = useState(rangeAbout(number ?? 0));
  const [ranging, setRanging] = useState(false);
  const draft = useDraft(String(value));
  const holds = ([from, to]: SliderRange): boolean => number === undefined || (number >= from && number <= to);
  if (!holds(usual)) setUsual(rangeAbout(number!));
  const [min, max] = chosen ?? usual;

  const type = (text: string): void => {
    const next = readDecimal(text) ?? text;
    draft.type(text, String(next));
    editText({ parameters: withValue(name, next) }, `parameters.${name}`);
  };
  return (
    <div className={number === undefined ? "parameter formula" : "parameter"}>
      <button
        type="button"
        className="quiet"
        aria-label={`Range of ${name}`}
        title="Set the slider's range"
        aria-expanded={ranging}
        onClick={() => setRanging(!ranging)}
      >
        <NameSymbol name={name} />
      </button>
      {number !== undefined && (
        <Slider
          label={null}
          name={name}
          value={number}
          min={min}
          max={max}
          step={stepOf([min, max])}
          onChange={(next) =>
            useStudy.getState().editProblem({ parameters: withValue(name, next) }, `parameters.${name}`)
          }
        >
          {false}
        </Slider>
      )}
      <ExpressionField label={`Value of ${name}`} field={`parameters.${name}`} text={draft.text} onChange={type} />
      {ranging && (
        <div className="toolbar">
          <NumberField
            label="Slide from"
            value={min}
            max={max}
            onChange={(from) => from < max && onRange([from, max])}
          />
          <NumberField label="to" value={max} min={min} onChange={(to) => to > min && onRange([min, to])} />
        </div>
      )}
    </div>
  );
}

const NO_RANGES: { ranges: Record<string, SliderRange> } = { ranges: {} };
const areRanges = (value: unknown): boolean =>
  typeof value === "object" && value !== null && Object.values(value).every(isRange);

export function ParameterSliders(): ReactNode {
  const { parameters = {} } = useProblem();
  const opened = useStudy((state) => state.opened);
  const [{ ranges }, update] = useViewSettings("sliders", NO_RANGES, { ranges: areRanges });
  return Object.entries(parameters).map(([name, value]) => (
    <Parameter
      key={`${opened} ${name}`}
      name={name}
      value={value}
      chosen={Object.hasOwn(ranges, name) ? ranges[name] : undefined}
      onRange={(range) => update({ ranges: { ...ranges, [name]: range } })}
    />
  ));
}
