import type { ReactNode } from "react";
import { useProblem } from "../../store/study.ts";
import { readDecimal } from "../controls/read-number.ts";
import { useDraft } from "../controls/use-draft.ts";
import { editText } from "./edit-text.ts";
import { ExpressionField } from "./expression-field.tsx";
import { Mistake } from "./mistake.tsx";
import { NameSymbol } from "./name-symbol.tsx";

function End({ name, end }: { name: string; end: 0 | 1 }): ReactNode {
  const { domain } = useProblem();
  const field = `domain.${name}[${end}]`;
  const draft = useDraft(String(domain[name][end]));
  const type = (text: string, pasted: string): void => {
    const value = readDecimal(text) ?? text;
    draft.type(text, String(value));
    editText({ domain: { ...domain, [name]: domain[name].with(end, value) } }, field, pasted);
  };
  return (
    <ExpressionField label={`${name} ${end === 0 ? "from" : "to"}`} field={field} text={draft.text} onChange={type} />
  );
}

export function DomainFields(): ReactNode {
  return (
    <>
      {Object.keys(useProblem().domain).map((name) => (
        <div key={name} className="entry interval">
          <span className="entry-head">
            <NameSymbol name={name} /> from
          </span>
          <End name={name} end={0} />
          to
          <End name={name} end={1} />
        </div>
      ))}
      <Mistake part="domain" />
    </>
  );
}
