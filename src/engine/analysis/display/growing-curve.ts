/** Samples a slow run while it goes on, so that its curve can be drawn as it grows. */
import type { PartialCurve, Watcher } from "../../history/work-budget.ts";
import type { AnyProblem } from "../../problem/prepare.ts";
import { Downsampler, type Series } from "./downsampling.ts";
import { columnsFor, evenlySpaced, type Framing, inView, SAMPLES, SAMPLES_PER_STEP } from "./sampling.ts";

/** A run that is over by the first of these times is drawn only once. */
export const DRAWN_MS = { first: 300, every: 200 };
/** Each drawing samples only the new steps, at no more than about this many points. */
const MOST_NEW_SAMPLES = 6000;

export interface GrowingCurve {
  curve: Series;
  steps: number;
  reached: number;
}

/** Gives nothing for a curve that it cannot read. */
export type PartialReader = (curve: PartialCurve) => ((step: number, time: number) => number[]) | undefined;

const shareOf = ({ mesh, problem }: PartialCurve): number => mesh[mesh.length - 1] / problem.length;

export function watchGrowth(
  { variables: [{ from, to }] }: AnyProblem,
  framing: Framing,
  curves: number,
  readerOf: PartialReader,
  show: (fraction: number, soFar: GrowingCurve) => void,
): Watcher {
  const [left, right] = inView([from, to], framing.window);
  let due = performance.now() + DRAWN_MS.first;
  let drawn: { source: () => PartialCurve; samples: Downsampler; steps: number; share: number } | undefined;

  return (fraction, source) => {
    if (performance.now() < due) return;
    due = performance.now() + DRAWN_MS.every;
    const curve = source();
    const { mesh, problem } = curve;
    const steps = mesh.length - 1;
    // A half line's weighted unknowns are not the user's.
    const read = problem.source.variation.rate ? undefined : readerOf(curve);
    // A solver that starts again is followed only once it has caught up.
    if (!read || shareOf(curve) < (drawn?.share ?? 0)) return;
    if (drawn?.source !== source)
      drawn = { source, samples: new Downsampler([left, right], columnsFor(framing)), steps: 0, share: 0 };
    if (steps <= drawn.steps) return;
    const perStep = MOST_NEW_SAMPLES / (steps - drawn.steps);
    const fewest = Math.min(SAMPLES_PER_STEP, Math.floor(perStep));
    for (let step = drawn.steps; step < steps; step += Math.ceil(1 / perStep)) {
      const [start, end] = [problem.toUser(mesh[step]), problem.toUser(mesh[step + 1])];
      if (Math.max(start, end) <= left || Math.min(start, end) >= right) continue;
      const intervals = Math.max(fewest, Math.floor(SAMPLES * Math.min(1, Math.abs(end - start) / (right - left))));
      for (const time of evenlySpaced([mesh[step], mesh[step + 1]], intervals))
        drawn.samples.add(problem.toUser(time), read(step, time));
    }
    Object.assign(drawn, { steps, share: shareOf(curve) });
    const series = drawn.samples.series(curves);
    if (series.t.length > 0) show(fraction, { curve: series, steps, reached: problem.toUser(mesh[steps]) });
  };
}
