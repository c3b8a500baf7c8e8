import type { ComponentProps, ReactNode } from "react";
import { LIMITS } from "../../engine/limits.ts";
import { useProblem } from "../../store/study.ts";
import { useDraft } from "../controls/use-draft.ts";
import { editText } from "./edit-text.ts";
import { ExpressionField } from "./expression-field.tsx";
import { Mistake, type ProblemPart } from "./mistake.tsx";

function RareField(props: ComponentProps<typeof ExpressionField> & { field: ProblemPart }): ReactNode {
  return (
    <>
      <div className="entry">
        <span className="entry-head" aria-hidden="true">
          {props.field}
        </span>
        <ExpressionField {...props} />
      </div>
      <Mistake part={props.field} />
    </>
  );
}

export function TransformField({ autoFocus }: { autoFocus: boolean }): ReactNode {
  const { transform = "" } = useProblem();
  return (
    <RareField
      label="Laplace transform"
      field="transform"
      text={transform}
      placeholder="of the function k, in p"
      autoFocus={autoFocus}
      onChange={(text, pasted) => editText({ transform: text || undefined }, "transform", pasted)}
    />
  );
}

export function UnknownNamesField({ autoFocus }: { autoFocus: boolean }): ReactNode {
  const draft = useDraft((useProblem().unknowns ?? []).join(", "));
  const type = (text: string, pasted: string): void => {
    const names = text
      .split(/[\s,]+/)
      .filter(Boolean)
      .slice(0, LIMITS.unknowns);
    draft.type(text, names.join(", "));
    editText({ unknowns: names.length > 0 ? names : undefined }, "unknowns", pasted);
  };
  return (
    <RareField
      label="Names of the unknowns"
      field="unknowns"
      text={draft.text}
      placeholder="beta, i"
      autoFocus={autoFocus}
      onChange={type}
    />
  );
}
