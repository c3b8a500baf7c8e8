import type { ReactNode } from "react";
import type { MethodDescription, MethodStatus } from "../../engine/contract/description.ts";
import { type ListedMethod, replaceMethod, toggleMethod } from "../../store/methods.ts";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { IconButton } from "../controls/icon-button.tsx";
import { lazyNamed } from "../controls/lazy-named.ts";
import { Notice } from "../controls/notice.tsx";
import type { JobState } from "../jobs/use-job.ts";
import { Swatch } from "../plot/swatch.tsx";

const OptionsForm = lazyNamed("OptionsForm", () => import("./options-form.tsx"));

interface MethodRowProps {
  entry: ListedMethod;
  description?: MethodDescription;
  status: JobState<MethodStatus>;
  open: boolean;
  onToggle(): void;
  /** Absent when the list is full. */
  onCopy?(): void;
  onRemove(): void;
}

export function MethodRow({ entry, description, status, open, onToggle, onCopy, onRemove }: MethodRowProps): ReactNode {
  const { method, index, slot, hidden } = entry;
  const { data, error } = status;
  const label = (error ? undefined : data?.label) ?? description?.name ?? method.id;
  const reset = description && { label: "Reset the options", run: () => replaceMethod(index, { id: method.id }) };
  const standIn = data?.instead;
  const instead = standIn && {
    label: `Use instead: ${standIn.label}`,
    run: () => replaceMethod(index, standIn.method),
  };
  return (
    <li className={hidden || data?.declined ? "method idle" : "method"}>
      <div className="method-head">
        <button type="button" className="quiet method-name" aria-expanded={open} onClick={onToggle}>
          <Swatch slot={slot} />
          <span>{label}</span>
        </button>
        <IconButton
          icon={hidden ? "hidden" : "shown"}
          label={`${hidden ? "Show" : "Hide"} ${label}`}
          onClick={() => toggleMethod(index)}
        />
        <IconButton icon="copy" label={`Copy ${label}`} disabled={!onCopy} onClick={onCopy} />
        <IconButton icon="close" label={`Remove ${label}`} onClick={onRemove} />
      </div>
      {open && description && (
        <ErrorBoundary name="This form" resetKey={method}>
          <OptionsForm
            method={method}
            description={description}
            status={data}
            error={error}
            onChange={(next, option) => replaceMethod(index, next, option && `method.${slot}.${option}`)}
          />
        </ErrorBoundary>
      )}
      {error && (
        <Notice
          tone="error"
          action={
            error.needsReload ? undefined : error.kind === "crashed" ? { label: "Try again", run: status.retry } : reset
          }
        >
          {error.message}
        </Notice>
      )}
      {!error && data?.declined && <Notice action={instead}>Does not apply. {data.declined}</Notice>}
      {!error &&
        !hidden &&
        data?.preRunWarnings.map((caution) => (
          <Notice key={caution} tone="warning">
            {caution}
          </Notice>
        ))}
    </li>
  );
}
