import { type ReactNode, useState } from "react";
import { LIMITS } from "../../engine/limits.ts";
import { useProblem } from "../../store/study.ts";
import { IconButton } from "../controls/icon-button.tsx";

import { editText } from "./edit-text.ts";
import { ExpressionField } from "./expression-field.tsx";
import { headInForm } from "./forms.ts";
import { Mistake } from "./mistake.tsx";
import { NameSymbol } from "./name-symbol.tsx";

export const LISTS = {
  equations: { noun: "Equation", example: "y(t) = 1 + integral(y(s), s, 0, t)", limit: LIMITS.unknowns },
  definitions: { noun: "Definition", example: "g(t) = exp(-t)", limit: LIMITS.names },
  conditions: { noun: "Condition", example: "y(0) = 1", limit: LIMITS.names },
};

export type ListName = keyof typeof LISTS;

interface TextListProps {
  part: ListName;
  /** Whether a blank row follows, for one more entry. */
  adding: boolean;
  onAdded(): void;
}

/** The equations, the definitions or the conditions. A blank row is kept here, so that the problem never holds one. */
export function TextList({ part, adding, onAdded }: TextListProps): ReactNode {
  const problem = useProblem();
  const texts = problem[part] ?? [];
  const { noun, example } = LISTS[part];
  const [emptied, setEmptied] = useState<{ row: number; texts: string }>();

  const blank = adding ? texts.length : emptied?.texts === texts.join("\n") ? emptied.row : undefined;
  const rows = blank === undefined ? texts : texts.toSpliced(blank, 0, "");
  const required = part === "equations" && texts.length === 1;

  const store = (next: string[], row: number, pasted: string): void =>
    editText({ [part]: next.length > 0 ? next : undefined }, `${part}[${row}]`, pasted);
  const change = (row: number, text: string | undefined, pasted: string): void => {
    const index = blank !== undefined && row > blank ? row - 1 : row;
    const kept = text !== undefined && (text.trim() !== "" || (required && row !== blank));
    const next = texts.toSpliced(index, row === blank ? 0 : 1, ...(kept ? [text] : []));
    setEmptied(kept || text === undefined ? undefined : { row: index, texts: next.join("\n") });
    onAdded();
    if (kept || row !== blank) store(next, index, pasted);
  };

  return (
    <>
      {rows.map((text, row) => {
        const index = blank !== undefined && row > blank ? row - 1 : row;
        const head = part === "definitions" ? headInForm(problem, text) : "";
        const name = head.slice(0, -" = ".length);
        const label = name || (rows.length > 1 ? `${noun} ${row + 1}` : noun);
        return (
          <div key={row} className="entry">
            {head && <Head name={name} />}
            <ExpressionField
              label={label}
              field={row === blank ? undefined : `${part}[${index}]`}
              text={text.slice(head.length)}
              offset={head.length}
              placeholder={head ? undefined : example}
              autoFocus={adding && row === blank}
              onChange={(typed, pasted) => {
                // A pasted definition brings its own left side, which takes the place of the form's.
                change(row, pasted && /^[^=<>!?]+:?=[^=]/.test(typed) ? typed : head + typed, pasted);
              }}
            />
            {!head && !(required && row !== blank) && (
              <IconButton
                icon="close"
                label={`Remove ${label.toLowerCase()}`}
                onClick={() => change(row, undefined, "")}
              />
            )}
          </div>
        );
      })}
      <Mistake part={part} />
    </>
  );
}

function Head({ name }: { name: string }): ReactNode {
  return (
    <span className="entry-head" aria-hidden="true">
      <NameSymbol name={name.replaceAll(" ", "")} /> =
    </span>
  );
}
