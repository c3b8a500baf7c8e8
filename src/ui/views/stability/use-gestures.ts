import { type DOMAttributes, type PointerEvent, useRef } from "react";
import { placeIn, type PlotWindow, widthOf } from "../../../engine/analysis/stability/boundary.ts";

/** A pointer that moves fewer pixels than this has clicked. */
const CLICK_SLOP = 5;

type Contact = { clientX: number; clientY: number };

/** A pointer's place as shares of an element's width and height, from its lower left corner. */
export function sharesOf(element: Element, { clientX, clientY }: Contact): number[] {
  const { left, bottom, width, height } = element.getBoundingClientRect();
  return [(clientX - left) / width, (bottom - clientY) / height];
}

/** The window, `factor` times as wide, in which a place stands at given shares. */
export const windowAbout = (window: PlotWindow, factor: number, place: number[], shares: number[]): PlotWindow =>
  window.map((_, k) => place[k >> 1] + ((k % 2) - shares[k >> 1]) * factor * widthOf(window, k >> 1)) as PlotWindow;

interface Listeners {
  onMoving(window: PlotWindow): void;
  onMoved(window: PlotWindow): void;
  onClick(place: number[]): void;
}

function gripOf(contacts: Map<number, Contact>): Contact & { spread: number } {
  const [a, b = a] = contacts.values();
  const spread = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
  return { clientX: (a.clientX + b.clientX) / 2, clientY: (a.clientY + b.clientY) / 2, spread };
}

/** One pointer pans, two pinch, and one that stays put clicks. */
export function useGestures(window: PlotWindow, { onMoving, onMoved, onClick }: Listeners): DOMAttributes<HTMLElement> {
  const contacts = useRef(new Map<number, Contact>());
  const gesture = useRef<{ from: PlotWindow; grip: ReturnType<typeof gripOf>; now?: PlotWindow }>(undefined);
  const regrip = (): void => {
    const now = gesture.current?.now;
    gesture.current =
      contacts.current.size > 0 ? { from: now ?? window, grip: gripOf(contacts.current), now } : undefined;
  };
  const lift = (event: PointerEvent<HTMLElement>): void => {
    if (!contacts.current.delete(event.pointerId)) return;
    const { now } = gesture.current!;
    regrip();
    if (contacts.current.size > 0) return;
    if (now) onMoved(now);
    else if (event.type === "pointerup") onClick(placeIn(window, sharesOf(event.currentTarget, event)));
  };
  return {
    onPointerDown({ target, currentTarget, button, pointerId, clientX, clientY }) {
      if (target !== currentTarget || button !== 0) return;
      currentTarget.setPointerCapture(pointerId);
      contacts.current.set(pointerId, { clientX, clientY });
      regrip();
    },
    onPointerMove({ currentTarget, pointerId, clientX, clientY }) {
      if (!contacts.current.has(pointerId)) return;
      contacts.current.set(pointerId, { clientX, clientY });
      const { from, grip, now } = gesture.current!;
      const next = gripOf(contacts.current);
      const isStill = Math.hypot(next.clientX - grip.clientX, next.clientY - grip.clientY) < CLICK_SLOP;
      if (!now && isStill && contacts.current.size === 1) return;
      const factor = grip.spread > 0 && next.spread > 0 ? grip.spread / next.spread : 1;
      const gripped = placeIn(from, sharesOf(currentTarget, grip));
      const moved = windowAbout(from, factor, gripped, sharesOf(currentTarget, next));
      gesture.current!.now = moved;
      onMoving(moved);
    },
    onPointerUp: lift,
    onPointerCancel: lift,
  };
}
