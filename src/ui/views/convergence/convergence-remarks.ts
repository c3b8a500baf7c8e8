import type { Convergence } from "../../../engine/analysis/convergence.ts";
import type { Expectation } from "../../../engine/contract/description.ts";
import { type ListedMethod, replaceMethod } from "../../../store/methods.ts";
import { fixed, plain } from "../../plot/numbers.ts";
import { type Remark, remarksFrom } from "../common/remarks.tsx";
import type { Answer } from "../common/use-answers.ts";
import { sweepName } from "./settings.ts";

type OfferedRemedy = NonNullable<NonNullable<Expectation["orderReduction"]>["remedy"]>;

/** What a method takes when it is given no steps. */
const USUAL_STEPS = 32;

/** The remedy was worked out on the study's finest mesh, and stays as near the user's own steps as it can. */
function applyMend({ index, method }: ListedMethod, { method: mended, stepUnit }: OfferedRemedy): void {
  const doublings = (unit: number): number =>
    Math.max(0, Math.round(Math.log2(Number(method.steps ?? USUAL_STEPS) / unit)));
  const steps = stepUnit ? stepUnit * 2 ** doublings(stepUnit) : method.steps;
  replaceMethod(index, { ...mended, steps: mended.tolerance === undefined ? steps : undefined });
}

function shortfallRemarks({ slot, data }: Answer<Convergence>, listed: ListedMethod | undefined): Remark[] {
  if (!data.expected?.orderReduction) return [];
  const { textbook, reason, remedy } = data.expected.orderReduction;
  const text = `Order ${plain(data.expected.order, 3)}${textbook < Infinity ? `, not ${plain(textbook, 3)}` : ""}. ${reason}`;
  const action = remedy && listed && { label: remedy.label, run: () => applyMend(listed, remedy) };
  return [{ text, tone: "warning", slot, action }];
}

function failureSentence({ levels, sweep }: Convergence): string | undefined {
  const failed = levels.filter(({ failure }) => failure);
  if (failed.length === 0) return undefined;
  const others = failed.length > 1 ? `, and at ${failed.length - 1} more` : "";
  return `No result with ${sweepName(sweep)} = ${plain(failed[0].x)}${others}. ${failed[0].failure}`;
}

function slopeSentence({ sweep, observed }: Convergence): string | undefined {
  if (sweep.against !== "parameter" || observed === undefined) return undefined;
  return `Over the upper half of the range the error goes like ${sweepName(sweep)} to the power ${fixed(observed, 1)}.`;
}

/** `listed` is absent while the answer is stale, so that no button acts on a method that has changed. */
export function remarksOn(answer: Answer<Convergence>, listed: ListedMethod | undefined): Remark[] {
  const { slot, data } = answer;
  const warnings = data.warnings.filter((warning) => !data.provenance?.warnings.includes(warning));
  return [
    ...shortfallRemarks(answer, listed),
    ...remarksFrom([failureSentence(data), ...warnings], "warning", slot),
    ...remarksFrom([data.explanation, slopeSentence(data)], "note", slot),
  ];
}
