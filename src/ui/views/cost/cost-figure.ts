import type { Cost, CostLevel } from "../../../engine/analysis/cost.ts";
import type { Figure, Trace } from "../../plot/figure.ts";
import { superscript } from "../../plot/numbers.ts";
import { logAxis, noiseBand } from "../common/axes.ts";
import { levelTrace, slopeGuide } from "../common/level-traces.ts";

export const PLOTS = {
  time: { label: "error against time", x: "seconds", y: "error" },
  evaluations: { label: "error against kernel evaluations", x: "evaluations", y: "error" },
  steps: { label: "time against steps", x: "steps", y: "seconds" },
} as const;
export type CostPlot = keyof typeof PLOTS;

const QUANTITIES = {
  seconds: { title: "time in seconds", of: (level: CostLevel) => level.milliseconds / 1000 },
  evaluations: { title: "kernel evaluations", of: (level: CostLevel) => level.evaluations },
  steps: { title: "steps N", of: (level: CostLevel) => level.steps },
  error: { title: "error", of: (level: CostLevel) => level.error },
};

/** A guide spans this ratio of steps, this far under its curve. */
const GUIDE = { span: 8, drop: 2.5 };

/** Under each method, the whole power of N that its growth is nearest to. */
function growthGuides({ methods }: Cost): Trace[] {
  const drawn = new Set<number>();
  return methods.flatMap(({ growth = 0, levels }) => {
    const power = Math.round(growth);
    if (power < 1 || drawn.has(power)) return [];
    drawn.add(power);
    const last = levels[levels.length - 1];
    const end: [number, number] = [last.steps, QUANTITIES.seconds.of(last) / GUIDE.drop];
    return slopeGuide(`N${power > 1 ? superscript(power) : ""}`, power, last.steps / GUIDE.span, end);
  });
}

/** A run that a finer one beats in both time and error was held up by something else, and would make its line zigzag. */
const unbeaten = (levels: CostLevel[], floor: number): CostLevel[] =>
  levels.filter(
    ({ milliseconds, error }, k) =>
      !levels
        .slice(k + 1)
        .some((finer) => finer.milliseconds < milliseconds && finer.error < error && finer.error > floor),
  );

export function costFigure(cost: Cost, plot: CostPlot): Figure {
  const [x, y] = [QUANTITIES[PLOTS[plot].x], QUANTITIES[PLOTS[plot].y]];
  const isError = y === QUANTITIES.error;
  const methods =
    plot === "time"
      ? cost.methods.map((method) => ({ ...method, levels: unbeaten(method.levels, cost.floor) }))
      : cost.methods;
  const curves = methods.flatMap(({ key, label, levels }) =>
    levels.length > 0 ? levelTrace(key, label, levels.map(x.of), levels.map(y.of), isError ? levels : []) : [],
  );
  if (curves.length === 0) return { traces: [] };
  const levels = methods.flatMap((method) => method.levels);
  const [xaxis, yaxis] = [x, y].map(({ title, of }) => logAxis(title, levels.map(of)));
  return {
    traces: [...curves, ...(isError ? [] : growthGuides(cost))],
    layout: { xaxis, yaxis, shapes: isError ? noiseBand(cost.floor, yaxis) : [] },
  };
}
