import { type ReactNode, useRef, useState } from "react";
import { LIMITS } from "../../engine/limits.ts";
import { addMethod, removeMethod, useListedMethods } from "../../store/methods.ts";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { lazyNamed } from "../controls/lazy-named.ts";
import { MethodRow } from "./method-row.tsx";
import { StepsSlider } from "./steps-slider.tsx";
import { useDescriptions, useStatuses } from "./use-statuses.ts";
import "./methods.css";

const MethodPicker = lazyNamed("MethodPicker", () => import("./method-picker.tsx"));

export function MethodList(): ReactNode {
  const listed = useListedMethods();
  const methods = listed.map(({ method }) => method);
  const catalogue = useDescriptions(methods);
  const statuses = useStatuses(methods);
  const [picking, setPicking] = useState(false);
  const [openSlot, setOpenSlot] = useState<number>();
  const heading = useRef<HTMLHeadingElement>(null);
  const full = listed.length >= LIMITS.methods;
  return (
    <section className="methods" aria-labelledby="methods-title">
      <h2 id="methods-title" className="section-title" ref={heading} tabIndex={-1}>
        Methods
      </h2>
      <StepsSlider methods={methods} statuses={statuses.map(({ data }) => data)} />
      <ul className="method-list">
        {listed.map((entry) => (
          <MethodRow
            key={entry.slot}
            entry={entry}
            description={catalogue?.find(({ id }) => id === entry.method.id)}
            status={statuses[entry.index]}
            open={entry.slot === openSlot}
            onToggle={() => setOpenSlot(entry.slot === openSlot ? undefined : entry.slot)}
            onCopy={full ? undefined : () => setOpenSlot(addMethod(entry.method, entry.index + 1))}
            onRemove={() => {
              removeMethod(entry.index);
              heading.current?.focus({ preventScroll: true });
            }}
          />
        ))}
      </ul>
      <p>
        <button type="button" className="link" aria-haspopup="dialog" disabled={full} onClick={() => setPicking(true)}>
          + Add a method
        </button>
        {full && <span className="muted"> A study holds up to {LIMITS.methods}.</span>}
      </p>
      {picking && (
        <ErrorBoundary name="The list of methods">
          <MethodPicker
            onClose={() => setPicking(false)}
            onPick={(method, isReady) => {
              const slot = addMethod(method);
              setOpenSlot(isReady ? undefined : slot);
              setPicking(false);
            }}
          />
        </ErrorBoundary>
      )}
    </section>
  );
}
