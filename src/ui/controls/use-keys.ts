import { useEffect, useEffectEvent } from "react";
import { useDisplay } from "../../store/display.ts";

/** Hears every key that is pressed on the page. */
export function useKeyDown(handle: (event: KeyboardEvent) => void): void {
  const pressed = useEffectEvent(handle);
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => pressed(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}

/** These have their own use for the keys. */
const KEEPS_KEYS = 'dialog, textarea, select, input:not([type="checkbox"]), .tex-display';

/** Calls `move` with a key's amount, wherever on the page it is pressed. */
export function useArrowKeys(moves: Record<string, number>, move?: (by: number) => void): void {
  useKeyDown((event) => {
    const { key, target, ctrlKey, metaKey, altKey, shiftKey, repeat, defaultPrevented } = event;
    if (!move || !moves[key] || ctrlKey || metaKey || altKey || shiftKey || repeat || defaultPrevented) return;
    if (useDisplay.getState().dialog || (target instanceof Element && target.closest(KEEPS_KEYS))) return;
    event.preventDefault();
    move(moves[key]);
  });
}
