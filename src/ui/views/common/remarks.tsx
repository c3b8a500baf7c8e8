import type { ReactElement, ReactNode } from "react";
import type { Provenance } from "../../../engine/analysis/checked-reference.ts";
import type { Message } from "../../../store/display.ts";
import { useShownMethods } from "../../../store/methods.ts";
import { Notice } from "../../controls/notice.tsx";
import { useCatalogue, useStatuses } from "../../methods/use-statuses.ts";
import { scientific } from "../../plot/numbers.ts";
import { Swatch } from "../../plot/swatch.tsx";
import { type Answers, isMistake } from "./use-answers.ts";
import "./views.css";

export interface Remark extends Message {
  /** The method that it is about. */
  slot?: number;
}

const URGENCY = ["error", "warning", "note"];

/** The sentences that are present, as one remark. */
export function remarksFrom(sentences: (string | undefined)[], tone: Remark["tone"], slot?: number): Remark[] {
  const text = sentences.filter(Boolean).join(" ");
  return text ? [{ text, tone, slot }] : [];
}

/** A failure that several methods share lies with the problem, and is told once. */
export function failureRemarks(failures: Answers<unknown>["failures"]): Remark[] {
  return failures.flatMap(({ slot, error }, k) => {
    // JobStatus tells of a crash, beside its button to run again.
    if (error.kind === "crashed") return [];
    const alike = failures.filter((other) => other.error.message === error.message);
    if (alike[0] !== failures[k] && error.kind !== "not-applicable") return [];
    const isShared = isMistake(error) || (alike.length > 1 && error.kind !== "not-applicable");
    return {
      // The remark is already headed by the method's name.
      text: error.message.replace(/^[^.]* does not apply\./, "It does not apply."),
      tone: error.kind === "not-applicable" ? "warning" : "error",
      slot: isShared ? undefined : slot,
    };
  });
}

/** Says what the errors were measured against, unless that is a sound exact solution. */
export function referenceRemarks(provenance: Provenance | undefined, floor: number | undefined): Remark[] {
  if (provenance?.kind !== "automatic") return [];
  const band = floor
    ? ` Errors below ${scientific(floor, 1)} cannot be told from its own, and are shaded on an axis that reaches them.`
    : "";
  const why = provenance.doubt ? `${provenance.doubt} So` : "With no exact solution,";
  return [
    {
      text: `${why} errors are measured against the automatic solution.${band}`,
      tone: provenance.doubt ? "warning" : "note",
    },
    ...remarksFrom(
      provenance.warnings.length > 0 ? ["The automatic solution warns:", ...provenance.warnings] : [],
      "warning",
    ),
  ];
}

/** What is said word for word of several methods is said once. A button acts on one method, so its remark stays. */
export function merged(remarks: Remark[]): (Remark & { slots: number[] })[] {
  return remarks.flatMap((remark) => {
    const alike = remark.action ? [remark] : remarks.filter(({ text, action }) => !action && text === remark.text);
    return alike[0] === remark ? { ...remark, slots: alike.flatMap(({ slot }) => slot ?? []) } : [];
  });
}

/** Sentences under a plot, the most urgent first, each with the method that it is about. Mere notes come after `children`, the view's tables. */
export function Remarks({ remarks, children }: { remarks: Remark[]; children?: ReactNode }): ReactElement {
  const methods = useShownMethods();
  const statuses = useStatuses(methods.map(({ method }) => method));
  const catalogue = useCatalogue();
  const labelOf = (slot: number | undefined): string | undefined => {
    const k = methods.findIndex((listed) => listed.slot === slot);
    if (k < 0) return undefined;
    const { id } = methods[k].method;
    return (!statuses[k].error && statuses[k].data?.label) || catalogue?.find((entry) => entry.id === id)?.name || id;
  };
  const subjectOf = (slots: number[]): ReactElement | undefined => {
    const known = slots.filter(labelOf);
    if (known.length === 0) return undefined;
    return (
      <span className="remarks-subject">
        {known.map((slot) => (
          <Swatch key={slot} slot={slot} />
        ))}{" "}
        {known.length === 1 ? labelOf(known[0]) : `${known.length} methods`}:{" "}
      </span>
    );
  };
  const sorted = remarks.toSorted((a, b) => URGENCY.indexOf(a.tone ?? "note") - URGENCY.indexOf(b.tone ?? "note"));
  const notices = (areNotes: boolean): ReactNode =>
    merged(sorted)
      .filter(({ tone = "note", action }) => (tone === "note" && !action) === areNotes)
      .map(({ text, tone, action, slots }, k) => (
        <Notice key={k} tone={tone} action={action}>
          {subjectOf(slots)}
          {text}
        </Notice>
      ));
  return (
    <>
      <div className="remarks">
        {methods.length === 0 && (
          <Notice>No method is shown. Add one, or show a hidden one, in the list of methods.</Notice>
        )}
        {notices(false)}
      </div>
      {children}
      <div className="remarks">{notices(true)}</div>
    </>
  );
}
