import type { Level } from "../../../engine/analysis/orders.ts";
import type { Trace } from "../../plot/figure.ts";
import { slotStyle, slotTrace } from "../../plot/style.ts";

/** A method's levels as joined markers. The marker of an error that is only noise is hollow. */
export function levelTrace(slot: number, name: string, x: number[], y: (number | undefined)[], levels: Level[]): Trace {
  const { line, marker } = slotTrace(slot);
  const { symbol } = slotStyle(slot);
  return {
    name,
    x,
    y: y.map((value) => (value && Number.isFinite(value) ? value : null)),
    mode: "lines+markers",
    line,
    marker: { ...marker, size: 8, symbol: x.map((_, k) => (levels[k]?.noise ? `${symbol}-open` : symbol)) },
  };
}

/** A short straight line on log-log axes that ends at a point, with its slope in words. */
export function slopeGuide(text: string, slope: number, from: number, [x, y]: [number, number]): Trace {
  const xs = [from, Math.sqrt(from * x), x];
  return {
    x: xs,
    y: xs.map((place) => y * (place / x) ** slope),
    mode: "text+lines",
    text: slope < 0 ? [`${text}\u2002`, "", ""] : ["", text, ""],
    textposition: slope < 0 ? "middle left" : "bottom right",
    textfont: { color: "muted", size: 14 },
    line: { color: "muted", width: 1 },
    hoverinfo: "skip",
  };
}
