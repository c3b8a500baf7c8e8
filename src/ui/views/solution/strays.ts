/** Tells of the methods whose picture is far from the soundest one. The table compares them at one point only. */
import type { Series } from "../../../engine/analysis/display/downsampling.ts";
import type { SolutionViewData } from "../../../engine/analysis/display/solution-view-data.ts";
import { toDigits } from "../../../engine/numerics/numbers.ts";
import { plain } from "../../plot/numbers.ts";
import type { Remark } from "../common/remarks.tsx";
import type { Answer } from "../common/use-answers.ts";
import type { DrawnCurve } from "./curves.ts";
import { soundest } from "./digits.ts";

/** An error of this share of the solution's size changes the look of it. Smaller ones are what coarse runs are there to show. */
const FAR_OFF = 1 / 3;
/** As many as a curve is thinned to, so that each holds its extremes. */
const COLUMNS = 500;

interface Gap {
  distance: number;
  point: number[];
}

const NO_GAP: Gap = { distance: 0, point: [] };
const wider = (a: Gap, b: Gap): Gap => (b.distance > a.distance ? b : a);

/** Distances are to all that the sound curve does within a column or so: a jump or a thinned wave then adds none. */
function gapOfLines(drawn: Series, sound: Series, curve: number): Gap {
  const [first, last] = [sound.t[0], sound.t.at(-1)!];
  const columnOf = (t: number): number => Math.floor((COLUMNS * (t - first)) / (last - first));
  const [low, high] = [Infinity, -Infinity].map((value) => new Float64Array(COLUMNS + 1).fill(value));
  sound.t.forEach((t, k) => {
    for (let column = columnOf(t) - 1; column <= columnOf(t) + 1; column++) {
      low[column] = Math.min(low[column], sound.values[curve][k]);
      high[column] = Math.max(high[column], sound.values[curve][k]);
    }
  });
  return drawn.values[curve].reduce((gap, value, k) => {
    const column = columnOf(drawn.t[k]);
    const distance = Math.max(low[column] - value, value - high[column]);
    return Number.isFinite(distance) ? wider(gap, { distance, point: [drawn.t[k]] }) : gap;
  }, NO_GAP);
}

function gapOf({ line, table }: SolutionViewData, sound: SolutionViewData, curve: number): Gap {
  if (line && sound.line) {
    return gapOfLines((line.drawAs === "markers" && line.nodes) || line.curve, sound.line.curve, curve);
  }
  const [across, up] = table.axes;
  return table.values[curve].reduce((gap, value, k) => {
    const point = [across[k % across.length], up[Math.floor(k / across.length)]];
    return wider(gap, { distance: Math.abs(value - sound.table.values[curve][k]), point });
  }, NO_GAP);
}

export function strayRemarks(answers: Answer<SolutionViewData>[], curves: DrawnCurve[]): Remark[] {
  const sound = answers.length > 1 ? soundest(answers.map(({ data }) => data)) : undefined;
  if (!sound) return [];
  const size = curves
    .flatMap(({ index }) => [...sound.table.values[index], ...(sound.line?.curve.values[index] ?? [])])
    .reduce((largest, value) => (Number.isFinite(value) ? Math.max(largest, Math.abs(value)) : largest), 0);
  const reference = sound.steps === undefined ? "exact" : "automatic";
  return answers.flatMap(({ slot, data }): Remark[] => {
    if (data === sound || data.band || size === 0) return [];
    const { distance, point } = curves.map(({ index }) => gapOf(data, sound, index)).reduce(wider, NO_GAP);
    if (!(distance > FAR_OFF * size)) return [];
    const place = data.variables.map(({ name }, axis) => `${name} = ${plain(point[axis], 3)}`).join(", ");
    const [by, within] = [distance, size].map((value) => plain(toDigits(value, 2), 2));
    const text = `Far off: by about ${by} at ${place}, while the ${reference} solution is at most ${within} in size.`;
    return [{ text, tone: "warning", slot }];
  });
}
