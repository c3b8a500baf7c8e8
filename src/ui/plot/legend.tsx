import type { ReactElement } from "react";
import { listed, type Trace } from "./figure.ts";
import { Label } from "./label.tsx";
import { markerPath } from "./style.ts";
import { StrokeSample } from "./swatch.tsx";

/** Set in HTML, which wraps on a phone, can be read aloud, and costs a redraw nothing. */
export function Legend({ traces }: { traces: Trace[] }): ReactElement {
  return (
    <ul className="plot-legend" aria-label="Legend">
      {listed(traces).map(({ name, line, marker, mode }, index) => (
        <li key={index}>
          <StrokeSample
            colour={String(line?.color ?? marker?.color ?? "ink")}
            dashes={line?.dash === "dot" || line?.dash === "dash" ? [3, 3] : line?.dash?.match(/\d+/g)?.map(Number)}
            width={mode === "markers" ? 0 : line?.width}
            path={marker && markerPath(String([marker.symbol].flat()[0]))}
          />
          <Label text={name!} />
        </li>
      ))}
    </ul>
  );
}
