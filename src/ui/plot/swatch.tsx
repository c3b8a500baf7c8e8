import type { ReactElement } from "react";
import { resolveColour, slotStyle } from "./style.ts";

interface Stroke {
  colour: string;
  dashes?: number[];
  /** A marker, as an SVG path about the origin. */
  path?: string;
  width?: number;
}

export function StrokeSample({ colour, dashes = [], path, width = 2 }: Stroke): ReactElement {
  const paint = `light-dark(${resolveColour(colour, false)}, ${resolveColour(colour, true)})`;
  return (
    <svg
      viewBox="-18 -6 36 12"
      aria-hidden="true"
      style={{ color: paint, width: "2.25em", height: "0.75em", flex: "none" }}
    >
      <path d="M-18,0H18" stroke="currentColor" strokeWidth={width} strokeDasharray={dashes.join(" ")} />
      {path && <path d={path} fill="currentColor" />}
    </svg>
  );
}

/** A method's line and marker, as every plot draws them. */
export function Swatch({ slot }: { slot: number }): ReactElement {
  return <StrokeSample {...slotStyle(slot)} />;
}
