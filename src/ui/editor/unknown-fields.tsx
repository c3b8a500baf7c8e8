import type { ReactNode } from "react";
import { canonicalName } from "../../engine/notation/names.ts";
import { useProblem, withoutUndefined } from "../../store/study.ts";
import { editText } from "./edit-text.ts";
import { ExpressionField } from "./expression-field.tsx";
import { Mistake } from "./mistake.tsx";
import { NameSymbol } from "./name-symbol.tsx";

const WORDING = {
  exact: { word: "exact", placeholder: "optional, to measure errors" },
  history: { word: "history", placeholder: "its values before the start" },
  guess: { word: "guess", placeholder: "roughly, to pick a solution" },
};

interface UnknownFieldsProps {
  part: keyof typeof WORDING;
  unknowns: string[];
  autoFocus?: boolean;
}

/** An expression for each unknown. An entry for a name that is no unknown is shown too, so that it can be cleared. */
export function UnknownFields({ part, unknowns, autoFocus }: UnknownFieldsProps): ReactNode {
  const entries = new Map(Object.entries(useProblem()[part] ?? {}));
  const { word, placeholder } = WORDING[part];
  const spelt = (name: string): string => [...entries.keys()].find((key) => canonicalName(key) === name) ?? name;
  const change = (name: string, text: string, pasted: string): void => {
    const next = withoutUndefined({ ...Object.fromEntries(entries), [name]: text === "" ? undefined : text });
    editText({ [part]: Object.keys(next).length > 0 ? next : undefined }, `${part}.${name}`, pasted);
  };
  return (
    <>
      {[...new Set([...unknowns.map(spelt), ...entries.keys()])].map((name, index) => (
        <div key={name} className="entry">
          <span className="entry-head" aria-hidden="true">
            {word} <NameSymbol name={name} />
          </span>
          <ExpressionField
            label={`${word} ${name}`}
            field={`${part}.${name}`}
            text={String(entries.get(name) ?? "")}
            placeholder={placeholder}
            autoFocus={autoFocus && index === 0}
            onChange={(text, pasted) => change(name, text, pasted)}
          />
        </div>
      ))}
      <Mistake part={part} />
    </>
  );
}
