/** Regions that stay in the picture, so that one figure holds a family. */
import type { ReactNode } from "react";
import type { StabilityTest } from "../../../engine/format.ts";
import { LIMITS } from "../../../engine/limits.ts";
import { range } from "../../../engine/numerics/arrays.ts";
import { Label } from "../../plot/label.tsx";
import { plain } from "../../plot/numbers.ts";
import { MOST_PINS, type Pin } from "./settings.ts";
import type { PanelProps } from "./use-subjects.ts";

const keyOf = ({ method, test }: Omit<Pin, "label">): string => JSON.stringify([{ ...method, steps: undefined }, test]);

function labelOn(label: string, { alpha, delays }: StabilityTest): string {
  if (delays) return `${label}, r₁ = ${plain(delays[0])}, r₂ = ${plain(delays[1])}`;
  return alpha === undefined ? label : `${label}, α = ${plain(alpha)}`;
}

/** The methods' own regions and the pins of this test that differ from them, each with a style of its own while they last. */
export function withPins({ subjects, test, settings }: PanelProps): (Pin & { slot: number; isPinned?: boolean })[] {
  const live = subjects.map(({ label, method, slot }) => ({ label, method, slot, test }));
  const pins = settings.pinned.filter(
    (pin) => pin.test.id === test.id && !live.some((each) => keyOf(each) === keyOf(pin)),
  );
  if (pins.length === 0) return live;
  const free = range(LIMITS.methods + MOST_PINS).filter((slot) => !live.some((each) => each.slot === slot));
  return [
    ...pins.map((pin, k) => ({ ...pin, slot: free[k], isPinned: true })),
    ...live.map((each) => ({ ...each, label: labelOn(each.label, test) })),
  ];
}

export function PinButton({ subjects, test, settings: { pinned }, update }: PanelProps): ReactNode {
  const added = subjects
    .map(({ label, method }) => ({ label: labelOn(label, test), method, test }))
    .filter((pin) => !pinned.some((other) => keyOf(other) === keyOf(pin)));
  return (
    <button
      type="button"
      title="Keep these regions in the picture while you change the methods or the test's numbers"
      disabled={added.length === 0 || pinned.length + added.length > MOST_PINS}
      onClick={() => update({ pinned: [...pinned, ...added] })}
    >
      Pin
    </button>
  );
}

export function PinList({ test, settings: { pinned }, update }: PanelProps): ReactNode {
  const shown = pinned.filter((pin) => pin.test.id === test.id);
  if (shown.length === 0) return null;
  return (
    <div className="stability-pins" role="group" aria-label="Pinned regions">
      <span className="muted">Pinned</span>
      {shown.map((pin, k) => (
        <button
          key={k}
          type="button"
          className="quiet"
          aria-label={`Unpin ${pin.label}`}
          onClick={() => update({ pinned: pinned.filter((other) => other !== pin) })}
        >
          <Label text={pin.label} /> ×
        </button>
      ))}
      <button
        type="button"
        className="link"
        onClick={() => update({ pinned: pinned.filter((pin) => !shown.includes(pin)) })}
      >
        Unpin all
      </button>
    </div>
  );
}
