/** Which curves each way of showing a solution draws. */
import type { ProblemOutline } from "../../../engine/analysis/display/solution-view-data.ts";

export const SHOWS = ["curves", "real", "imaginary", "modulus", "path", "phase"] as const;
export type Show = (typeof SHOWS)[number];

export interface DrawnCurve {
  /** Its place among the view data's values. */
  index: number;
  name: string;
}

export interface Choice {
  show: Show;
  /** An unknown's name, or "" for all of them where they fit in one plot. */
  unknown: string;
  /** The unknown on the vertical axis of a phase plot. */
  against: string;
}

export function showsFor({ variables, unknowns, complex }: ProblemOutline): { value: Show; label: string }[] {
  const isLine = variables.length === 1;
  const shows: [Show, string, boolean][] = [
    ["curves", complex ? "real and imaginary parts" : `curves along ${variables[0].name}`, isLine || !complex],
    ["real", "real part", complex],
    ["imaginary", "imaginary part", complex],
    ["modulus", "modulus", complex],
    ["path", "path in the complex plane", complex && isLine],
    ["phase", "phase plot", !complex && isLine && unknowns.length > 1],
  ];
  return shows.filter(([, , fits]) => fits).map(([value, label]) => ({ value, label }));
}

export const isPath = (show: Show): boolean => show === "path" || show === "phase";

/** The choice with whatever does not fit this problem replaced. */
export function fitted(outline: ProblemOutline, choice: Choice): Choice {
  const { unknowns, variables } = outline;
  const shows = showsFor(outline).map(({ value }) => value);
  const show = shows.includes(choice.show) ? choice.show : shows[0];
  const needsOne = isPath(show) || variables.length > 1;
  const unknown = unknowns.includes(choice.unknown) ? choice.unknown : needsOne ? unknowns[0] : "";
  const others = unknowns.filter((name) => name !== unknown);
  return { show, unknown, against: others.includes(choice.against) ? choice.against : others[0] };
}

/** Every curve, in the order of the view data's values. */
export const allCurves = ({ unknowns, complex }: ProblemOutline): DrawnCurve[] =>
  unknowns
    .flatMap((name) => (complex ? [`Re ${name}`, `Im ${name}`, `|${name}|`] : name))
    .map((name, index) => ({ index, name }));

const PARTS: Record<Show, number[]> = {
  curves: [0, 1],
  real: [0],
  imaginary: [1],
  modulus: [2],
  path: [0, 1],
  phase: [0],
};

/** For a path these are its horizontal and its vertical coordinate. */
export function chosenCurves(outline: ProblemOutline, { show, unknown, against }: Choice): DrawnCurve[] {
  const curves = allCurves(outline);
  const names = show === "phase" ? [unknown, against] : unknown ? [unknown] : outline.unknowns;
  return names.flatMap((name) => {
    const index = outline.unknowns.indexOf(name);
    return outline.complex ? PARTS[show].map((part) => curves[3 * index + part]) : curves[index];
  });
}
