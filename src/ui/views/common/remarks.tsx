import type { ReactElement, ReactNode } from "react";
import type { Provenance } from "../../../engine/analysis/checked-reference.ts";
import type { Message } from "../../../store/display.ts";
import { useShownMethods } from "../../../store/methods.ts";
import { Notice } from "../../controls/notice.tsx";
import { useDescriptions, useStatuses } from "../../methods/use-statuses.ts";
import { scientific } from "../../plot/numbers.ts";
import { Swatch } from "../../plot/swatch.tsx";
import { goOnWith, goOnWithReference } from "./go-on.ts";
import { type Answers, isMistake } from "./use-answers.ts";
import "./views.css";

export interface Remark extends Message {
  /** The method that it is about. */
  slot?: number;
}

const URGENCY = ["error", "warning", "note"];

/** The sentences that are present, as one remark. */
export function remarksFrom(
  sentences: (string | undefined)[],
  tone: Remark["tone"],
  slot?: number,
  action?: Remark["action"],
): Remark[] {
  const text = sentences.filter(Boolean).join(" ");
  return text ? [{ text, tone, slot, action }] : [];
}

/** A remark is already headed by the names of its methods. */
export const withoutMethodName = (message: string): string =>
  message.replace(/^[^.]* does not apply\./, "Not applicable.");

/** A failure that several methods share lies with the problem, and is told once. */
export function failureRemarks(failures: Answers<unknown>["failures"]): Remark[] {
  return failures.flatMap(({ slot, error }, k) => {
    // JobStatus tells of a crash, beside its button to run again.
    if (error.kind === "crashed") return [];
    const alike = failures.filter((other) => other.error.message === error.message);
    if (alike[0] !== failures[k] && error.kind !== "not-applicable") return [];
    const isShared =
      isMistake(error) || error.field === "reference.seconds" || (alike.length > 1 && error.kind !== "not-applicable");
    return {
      text: withoutMethodName(error.message),
      tone: error.kind === "not-applicable" ? "warning" : "error",
      slot: isShared && error.field !== "method.seconds" ? undefined : slot,
      action:
        error.field === "method.seconds"
          ? goOnWith(slot)
          : error.field === "reference.seconds"
            ? goOnWithReference()
            : undefined,
    };
  });
}

const AGAINST = {
  plain: "errors are measured against the automatic solution.",
  fitted:
    "errors are measured against the automatic solution. It and the methods take one curve fitted to the noisy samples, so what the noise itself does is not in these errors.",
  regularised:
    "the errors shown are distances from the regularised solution. The methods do not regularise, so they may stay far from it at any step.",
};

/** Says what the errors were measured against, unless that is a sound exact solution. */
export function referenceRemarks(provenance: Provenance | undefined, floor: number | undefined): Remark[] {
  if (provenance?.kind !== "automatic") return [];
  const { doubt, noisy, warnings, isOutOfTime } = provenance;
  const level = scientific(floor ?? 0, 1);
  const band =
    noisy === "regularised"
      ? `The noise leaves that solution itself uncertain by up to ${level}, and smaller distances are shaded.`
      : `Errors below ${level} cannot be told from its own, and are shaded on an axis that reaches them.`;
  const why = doubt ? `${doubt} So` : "With no exact solution,";
  const lead = isOutOfTime
    ? "The automatic solution is not whole, and errors are measured only as far as it goes."
    : "The automatic solution warns:";
  const action = isOutOfTime ? goOnWithReference() : undefined;
  return [
    ...remarksFrom(
      [why, AGAINST[noisy ?? "plain"], floor ? band : undefined],
      doubt || noisy === "regularised" ? "warning" : "note",
    ),
    ...remarksFrom(warnings.length > 0 ? [lead, ...warnings] : [], "warning", undefined, action),
  ];
}

/** What is said word for word of several methods is said once. A button acts on one method, so its remark stays. */
export function merged(remarks: Remark[]): (Remark & { slots: number[] })[] {
  return remarks.flatMap((remark) => {
    const alike = remark.action ? [remark] : remarks.filter(({ text, action }) => !action && text === remark.text);
    return alike[0] === remark ? { ...remark, slots: alike.flatMap(({ slot }) => slot ?? []) } : [];
  });
}

interface DetailsProps {
  /** They show an earlier edit. */
  stale?: boolean;
  children?: ReactNode;
}

/** A view's tables or formulas, if it has any. */
export const Details = ({ stale, children }: DetailsProps): ReactNode =>
  children && <div className={stale ? "view-details stale" : "view-details"}>{children}</div>;

/** Sentences under a plot, the most urgent first, each with the method that it is about. Mere notes come after `children`, the view's tables. */
export function Remarks({ remarks, ...details }: { remarks: Remark[] } & DetailsProps): ReactElement {
  const methods = useShownMethods();
  const statuses = useStatuses(methods.map(({ method }) => method));
  const catalogue = useDescriptions(methods.map(({ method }) => method));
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
        {known.length <= 2 ? known.map(labelOf).join(" and ") : `${known.length} methods`}:{" "}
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
      <Details {...details} />
      <div className="remarks">{notices(true)}</div>
    </>
  );
}
