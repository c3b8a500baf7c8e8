import type { ReactNode } from "react";
import { LIMITS } from "../../engine/limits.ts";
import { useProblem } from "../../store/study.ts";
import { useDraft } from "../controls/use-draft.ts";
import { editText } from "./edit-text.ts";
import { ExpressionField } from "./expression-field.tsx";
import { Mistake } from "./mistake.tsx";

export function TransformField({ autoFocus }: { autoFocus: boolean }): ReactNode {
  const { transform = "" } = useProblem();
  return (
    <>
      <div className="entry">
        <span className="entry-head" aria-hidden="true">
          transform
        </span>
        <ExpressionField
          label="Laplace transform"
          field="transform"
          text={transform}
          placeholder="of the function k, in p"
          autoFocus={autoFocus}
          onChange={(text, pasted) => editText({ transform: text || undefined }, "transform", pasted)}
        />
      </div>
      <Mistake part="transform" />
    </>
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
    <>
      <div className="entry">
        <span className="entry-head" aria-hidden="true">
          unknowns
        </span>
        <ExpressionField
          label="Names of the unknowns"
          field="unknowns"
          text={draft.text}
          placeholder="beta, i"
          autoFocus={autoFocus}
          onChange={type}
        />
      </div>
      <Mistake part="unknowns" />
    </>
  );
}
