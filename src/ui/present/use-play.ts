/** Play: the Convergence view draws one finer level on each beat. */
import { useEffect, useState } from "react";
import { coarsestSteps } from "../../engine/analysis/coarsest-steps.ts";
import { useShownMethods } from "../../store/methods.ts";
import { useStudy } from "../../store/study.ts";
import { animateView, readSettings, showView, useCurrentView } from "../../store/view-settings.ts";
import { useBeat } from "../controls/use-timers.ts";
import { useExports } from "../export/exportable.ts";
import { ALLOWED, type ConvergenceSettings, DEFAULTS } from "../views/convergence/settings.ts";

/** Time to say a few words about each point. */
const BEAT_MS = 1000;

const adjust = (change: Partial<ConvergenceSettings>): void => animateView("convergence", change);

const storedSettings = (stored: unknown): ConvergenceSettings => readSettings(stored, DEFAULTS, ALLOWED);

function drawAll(): void {
  if (storedSettings(useStudy.getState().study.view?.convergence).upTo > 0) adjust({ upTo: undefined });
}

/** The axis spans every level computed so far, drawn or not, and its margin is less than a doubling. */
function isComputed(steps: number): boolean {
  const [plot] = Object.values(useExports.getState().plots);
  return plot?.figure.traces.length > 0 && Math.log10(steps) <= plot.figure.layout?.xaxis?.range?.[1];
}

const isBusy = (): boolean =>
  document.documentElement.dataset.busy === "true" || !!document.querySelector(".view-loading");

interface Play {
  playing: boolean;
  /** The finest level drawn, while Play runs or is paused. */
  steps?: number;
  toggle(): void;
  stop(): void;
}

export function usePlay(): Play {
  const [wanted, setWanted] = useState(false);
  const methods = useShownMethods().map(({ method }) => method);
  const { upTo, against } = storedSettings(useStudy(({ study }) => study.view?.convergence));
  const steps = useCurrentView() === "convergence" && against === "steps" && upTo > 0 ? upTo : undefined;
  const playing = wanted && steps !== undefined;
  if (wanted && !playing) setWanted(false);

  useBeat(playing, BEAT_MS, () => {
    if (isComputed(2 * upTo)) adjust({ upTo: 2 * upTo });
    else if (!isBusy()) drawAll();
  });
  useEffect(() => drawAll, []);

  function toggle(): void {
    if (steps === undefined) {
      showView("convergence");
      adjust({ against: "steps", upTo: coarsestSteps(methods) });
    }
    setWanted(!playing);
  }
  return { playing, steps, toggle, stop: drawAll };
}
