import { type ReactNode, useEffect } from "react";
import { useDisplay } from "../../store/display.ts";
import { useShownMethods } from "../../store/methods.ts";
import { useCurrentView } from "../../store/view-settings.ts";
import { useKeyDown } from "../controls/use-keys.ts";
import { scaleSteps, stepsOf } from "../methods/steps.ts";
import { useStatuses } from "../methods/use-statuses.ts";
import { useStepPlay } from "../views/steps/settings.ts";
import { MeshRuler } from "./mesh-ruler.tsx";
import { Stage } from "./stage.tsx";
import { usePlay } from "./use-play.ts";

const leave = (): void => useDisplay.getState().setPresenting(false);

/** In full screen the browser keeps Escape for itself, so leaving full screen must also end the presentation. */
function useFullScreen(): void {
  useEffect(() => {
    const changed = (): void => {
      if (!document.fullscreenElement) leave();
    };
    // Where it is refused or missing, as on an iPhone, the presentation fills the window.
    document.documentElement.requestFullscreen?.().catch(() => undefined);
    document.addEventListener("fullscreenchange", changed);
    return () => {
      document.removeEventListener("fullscreenchange", changed);
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  }, []);
}

/** Text fields and menus keep their keys. A slider keeps only ← and →, so that ↑ and ↓ work just after a drag. */
const isTyping = ({ target }: KeyboardEvent): boolean =>
  target instanceof Element && target.matches('textarea, select, input:not([type="range"], [type="checkbox"])');

export function PresentBar(): ReactNode {
  const levels = usePlay();
  const steps = useStepPlay();
  const play = useCurrentView() === "steps" ? { ...levels, ...steps } : levels;
  const statuses = useStatuses(useShownMethods().map(({ method }) => method));
  const hasSteps = statuses.some(({ data }) => stepsOf(data) !== undefined);
  useFullScreen();

  const scale = (factor: number): void => {
    play.stop();
    void scaleSteps(factor);
  };
  const halve = (): void => scale(2);
  const double = (): void => scale(1 / 2);
  useKeyDown((event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.repeat || event.defaultPrevented) return;
    if (isTyping(event) && event.key !== "Escape") return;
    const keys = { arrowdown: halve, arrowup: double, p: play.toggle, escape: leave };
    const action = keys[event.key.toLowerCase() as keyof typeof keys];
    if (!action) return;
    event.preventDefault();
    action();
  });

  return (
    <Stage mesh={play.steps && <MeshRuler steps={play.steps} />}>
      <button type="button" aria-keyshortcuts="ArrowDown" disabled={!hasSteps} onClick={halve}>
        Halve <i>h</i> <kbd aria-hidden>↓</kbd>
      </button>
      <button type="button" aria-keyshortcuts="ArrowUp" disabled={!hasSteps} onClick={double}>
        Double <i>h</i> <kbd aria-hidden>↑</kbd>
      </button>
      <button type="button" aria-keyshortcuts="P" autoFocus onClick={play.toggle}>
        {play.playing ? "Pause" : "Play"} <kbd aria-hidden>P</kbd>
      </button>
      <button type="button" aria-keyshortcuts="Escape" onClick={leave}>
        Leave <kbd aria-hidden>Esc</kbd>
      </button>
    </Stage>
  );
}
