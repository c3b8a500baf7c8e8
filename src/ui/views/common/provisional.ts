/** How the curves of runs that are still going are drawn. */
import { useMemo, useState } from "react";
import type { Figure, Trace } from "../../plot/figure.ts";
import { extent, padded, type Range } from "./axes.ts";
import type { Answer } from "./use-answers.ts";

const OPACITY = 0.5;
/** An axis that a growing curve leaves is widened by this share, so that it seldom moves. */
const ROOM = 1 / 3;
/** The axis of the last finished plot is kept, unless it is this many times too long. */
const MOST_SPARE = 16;

type Axis = "xaxis" | "yaxis";
type Unfinished = { isProvisional?: boolean };

/** Pale, named as unfinished, and left out of exports. */
export function asProvisional(traces: Trace[], { isProvisional }: Unfinished): Trace[] {
  if (!isProvisional) return traces;
  return traces.map((trace) => ({ ...trace, name: `${trace.name} (unfinished)`, opacity: OPACITY, screenOnly: true }));
}

/** The answers that tables may show. */
export const useFinished = <Data extends Unfinished>(answers: Answer<Data>[]): Answer<Data>[] =>
  useMemo(() => answers.filter(({ data }) => !data.isProvisional), [answers]);

function rangeOn({ traces, layout }: Figure, axis: Axis): Range | undefined {
  const given = layout?.[axis]?.range as Range | undefined;
  const drawn = given
    ? undefined
    : extent(traces.flatMap(({ x, y }) => extent((axis === "xaxis" ? x : y) as Float64Array) ?? []));
  return given ?? (drawn && padded(drawn));
}

/** The range before, if it holds what is needed, and otherwise one with room to grow. */
export function heldRange(needed: Range, before: Range | undefined): Range {
  const [low, high] = padded(needed, ROOM);
  if (!before || before[1] - before[0] > MOST_SPARE * (needed[1] - needed[0])) return padded(needed);
  return [needed[0] < before[0] ? low : before[0], needed[1] > before[1] ? high : before[1]];
}

function withHeldAxes<Drawing extends Figure>(figure: Drawing, axes: Axis[], before: Figure | undefined): Drawing {
  const layout = { ...figure.layout };
  for (const axis of axes) {
    const needed = rangeOn(figure, axis);
    if (needed) layout[axis] = { ...layout[axis], range: heldRange(needed, before && rangeOn(before, axis)) };
  }
  return { ...figure, layout };
}

/** While a curve grows, the given axes stand still for as long as it fits. A new `revision` forgets them. */
export function useHeldAxes<Drawing extends Figure>(
  figure: Drawing,
  answers: Answer<Unfinished>[],
  axes: Axis[],
  revision: string,
): Drawing {
  const [last, setLast] = useState({ figure, drawn: figure, revision });
  if (last.figure === figure) return last.drawn;
  const isGrowing = answers.some(({ data }) => data.isProvisional);
  const drawn = isGrowing ? withHeldAxes(figure, axes, last.revision === revision ? last.drawn : undefined) : figure;
  setLast({ figure, drawn, revision });
  return drawn;
}
