import { Fragment, type ReactNode } from "react";
import { parseLabel } from "./labels.ts";

/** A plain label with its variables in italics. In a title, "lambda" is λ. */
export function Label({ text, isTitle }: { text: string; isTitle?: boolean }): ReactNode {
  const runs = parseLabel(text, isTitle).flatMap((part) => part.runs);
  return (
    <span>
      {runs.map(({ text: letters, role, script }, k) => {
        const Script = script ?? Fragment;
        return <Script key={k}>{role === "variable" ? <i>{letters}</i> : letters}</Script>;
      })}
    </span>
  );
}
