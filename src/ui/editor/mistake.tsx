import { type ReactNode, use } from "react";
import type { ProblemInput } from "../../engine/format.ts";
import type { JobError } from "../../worker/protocol.ts";
import { MistakeContext } from "./use-reading.ts";

export type ProblemPart = keyof ProblemInput;

const PARTS: ProblemPart[] = [
  "domain",
  "parameters",
  "definitions",
  "conditions",
  "history",
  "exact",
  "guess",
  "transform",
  "samples",
  "unknowns",
];

/** The part of the problem that a mistake stands in. One with no place is shown with the equations. */
export const partOf = (mistake: JobError): ProblemPart =>
  PARTS.find((part) => mistake.field?.startsWith(part)) ?? "equations";

export const MISTAKE_ID = "mistake";

/** Without a part, any mistake. */
export function Mistake({ part }: { part?: ProblemPart }): ReactNode {
  const mistake = use(MistakeContext);
  if (!mistake || (part && partOf(mistake) !== part)) return null;
  return (
    <p id={MISTAKE_ID} className="mistake" role="status">
      {mistake.message}
    </p>
  );
}
