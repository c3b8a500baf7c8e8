import type { Path } from "../../../engine/analysis/stability/boundary.ts";
import type { Complex } from "../../../engine/format.ts";
import { modulus } from "../../../engine/numerics/special/elementary.ts";
import type { PointGrowth } from "../../../worker/jobs/stability.ts";
import type { Figure, Trace } from "../../plot/figure.ts";
import { slotStyle, slotTrace } from "../../plot/style.ts";
import { circle, curve, planeLayout, SMALL_TYPE } from "./region-figure.ts";

export interface MethodRoots {
  label: string;
  slot: number;
  growth: PointGrowth;
}

/** The plot widens to hold the roots up to this modulus. Those beyond are drawn hollow at its edge. */
const FARTHEST_SHOWN = 4;
const MARGIN = 1.2;

/** The distinct roots, with how often each comes. */
export function withMultiplicities(roots: Complex[]): (Complex & { count: number })[] {
  const same = (a: Complex, b: Complex): boolean => a.re === b.re && a.im === b.im;
  return roots
    .filter((root, k) => roots.findIndex((other) => same(root, other)) === k)
    .map((root) => ({ ...root, count: roots.filter((other) => same(root, other)).length }));
}

function rootTrace({ label, slot, growth }: MethodRoots, edge: number, named: boolean): Trace[] {
  const roots = withMultiplicities(growth.roots).filter((root) => Number.isFinite(modulus(root)));
  const { marker } = slotTrace(slot);
  const { symbol } = slotStyle(slot);
  const drawn = (isBeyond: boolean): Trace => {
    const list = roots.filter((root) => modulus(root) > edge === isBeyond);
    return {
      x: list.map((root) => root.re * Math.min(1, edge / modulus(root))),
      y: list.map((root) => root.im * Math.min(1, edge / modulus(root))),
      text: list.map(({ count }) => (count > 1 ? `×${count}` : "")),
      customdata: list.map((root) => [root.re, root.im, modulus(root)]),
      hovertemplate: "%{customdata[0]:.4f} %{customdata[1]:+.4f} i<br>modulus %{customdata[2]:.5~g}<extra></extra>",
      mode: "text+markers",
      textposition: "top right",
      marker: { ...marker, symbol: isBeyond ? `${symbol}-open` : symbol, size: 9 },
    };
  };
  const line = { color: marker.color as string, width: 0 };
  return [{ ...drawn(false), name: label, showlegend: named, line }, drawn(true)];
}

export function rootsFigure(
  methods: MethodRoots[],
  { named = false, paths }: { named?: boolean; paths?: { name: string; path: Path } } = {},
): Figure {
  const largest = Math.max(
    1,
    ...methods.flatMap(({ growth }) => growth.roots.slice(growth.ahead).map(modulus).filter(Number.isFinite)),
  );
  const hasRootsAhead = methods.some(({ growth }) => growth.ahead > 0);
  const edge = Math.min(FARTHEST_SHOWN, Math.ceil(2 * largest - 1e-6) / 2 + (hasRootsAhead ? 0.5 : 0));
  const reach = MARGIN * edge;
  const ticks = { dtick: Math.floor(edge), tickangle: 0 };
  const layout = planeLayout([-reach, reach, -reach, reach], named ? ["Re", "Im"] : []);
  return {
    traces: [
      curve(circle(1), { color: "ink", width: 1 }),
      ...(paths ? [curve(paths.path, { color: "muted", width: 1.5, dash: "dot" }, paths.name)] : []),
      ...methods.flatMap((method) => rootTrace(method, edge * (1 + 1e-6), named)),
    ],
    layout: named
      ? layout
      : {
          xaxis: { ...layout.xaxis, ...ticks },
          yaxis: { ...layout.yaxis, ...ticks },
          template: SMALL_TYPE,
          margin: { l: 26, r: 4, t: 4, b: 24 },
          dragmode: false,
        },
  };
}
