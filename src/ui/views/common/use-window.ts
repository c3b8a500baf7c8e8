import { useState } from "react";
import { useProblem, useStudy } from "../../../store/study.ts";
import type { Range } from "./axes.ts";

interface Window {
  /** The part of the first axis in view, so that a zoom can be sampled afresh. */
  window?: Range;
  /** For the plot: its zoom ends when this changes, just as the window does. */
  revision: string;
  onZoom(ranges: { x: Range } | undefined): void;
}

/** `shown` names what the plot shows. A zoom ends when that or the domain changes. */
export function useWindow(shown: string): Window {
  const opened = useStudy((state) => state.opened);
  const revision = JSON.stringify([opened, shown, useProblem().domain]);
  const [zoom, setZoom] = useState<{ revision: string; window?: Range }>({ revision });
  if (zoom.revision !== revision) setZoom({ revision });
  return {
    window: zoom.revision === revision ? zoom.window : undefined,
    revision,
    onZoom: (ranges) => setZoom({ revision, window: ranges?.x }),
  };
}
