import type { Trace } from "../../plot/figure.ts";
import { slotTrace } from "../../plot/style.ts";

type Points = { x: Float64Array; y: Float64Array };

interface Stroke {
  slot: number;
  name: string;
  /** Either may be left out: the line of a method that gives mesh values only, the nodes of a fine mesh. */
  line?: Points;
  nodes?: Points;
  listed?: boolean;
}

/** A curve with markers at its mesh points, under one entry of the legend. */
export function lineTraces({ slot, name, line, nodes, listed = true }: Stroke): Trace[] {
  const style = slotTrace(slot);
  const traces: (Trace | undefined)[] = [
    line && { ...line, name, mode: "lines", line: style.line, marker: nodes && style.marker, showlegend: listed },
    nodes && { ...nodes, name, mode: "markers", marker: style.marker, showlegend: listed && !line, cliponaxis: true },
  ];
  return traces.filter((trace) => trace !== undefined);
}
