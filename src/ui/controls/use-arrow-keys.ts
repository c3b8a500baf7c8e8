import { useEffect, useEffectEvent } from "react";
import { useDisplay } from "../../store/display.ts";

/** These have their own use for the keys. */
const KEEPS_KEYS = 'dialog, textarea, select, input:not([type="checkbox"]), .tex-display';

/** Calls `move` with a key's amount, wherever on the page it is pressed. */
export function useArrowKeys(moves: Record<string, number>, move?: (by: number) => void): void {
  const pressed = useEffectEvent((event: KeyboardEvent) => {
    const { key, target, ctrlKey, metaKey, altKey, shiftKey, repeat, defaultPrevented } = event;
    if (!move || !moves[key] || ctrlKey || metaKey || altKey || shiftKey || repeat || defaultPrevented) return;
    if (useDisplay.getState().dialog || (target instanceof Element && target.closest(KEEPS_KEYS))) return;
    event.preventDefault();
    move(moves[key]);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => pressed(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}
