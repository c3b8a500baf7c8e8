/** Filon's rule: with the phase as the variable, interpolate the rest and integrate it against exp(iφ) exactly. */
import { legendreValues } from "../../numerics/basis.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { lazy } from "../../numerics/memoize.ts";
import { GAUSS, NODES, Panel, type PanelSpan, placeNodes, tailOf } from "../../numerics/quadrature/panel.ts";
import { besselj } from "../../numerics/special/index.ts";
import type { Term } from "../../problem/normal/term.ts";
import { add, call, subtract, times } from "../../problem/tree/algebra.ts";
import type { Compiler } from "../../problem/tree/compile.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import type { Batch } from "../../problem/tree/emit.ts";
import { LAG, type Node, S, T } from "../../problem/tree/node.ts";
import { GaussMoments, type KernelCell, type SpanRule } from "../../solvers/quadrature/kernel-moments.ts";
import type { Wave } from "./waves.ts";

/** One Gauss panel resolves a phase that turns by this many radians. */
export const ONE_PANEL = 8;
/** The phase's slope may vary by this factor on a panel: its inverse is then smooth, and Newton's method finds it. */
const SLOPE_RANGE = 1.5;
const INVERSIONS = 8;
/** A node is in place once it moves by less than this share of the panel, since the next move is the square of that. */
const IN_PLACE = 1e-9;
/** The interpolant's last coefficients, as a share of its size. The oscillation damps what they leave. */
const RESOLVED = 1e-10;
/** The halvings toward one point, and the panels on one span, beyond which the Gauss rule takes what is left. */
const MOST = { depth: 50, panels: 400 };

const ENDS = Float64Array.of(0, 1);
/** Where the compiled wave writes each of its outputs. */
const [PHASE, SLOPE, COS, SIN] = [0, 1, 2, 3].map((k) => k * NODES);

const legendreRows = lazy(() => Array.from(GAUSS.nodes, (x) => legendreValues(NODES, x)));

/** The derivative by s, of which the lag is a function too. */
export const slopeOf = (phase: Node): Node => subtract(differentiate(phase, S), differentiate(phase, LAG));

/** (2q + 1) j_q(x) for each degree q, with j the spherical Bessel function, and the sign of i^q. */
function besselRow(x: number): Float64Array {
  const size = Math.abs(x);
  const j = [Math.sin(size) / size, Math.sin(size) / size ** 2 - Math.cos(size) / size];
  // The recurrence is stable while the degree stays below the argument.
  for (let q = 2; q < NODES; q++) {
    j[q] =
      q < size
        ? ((2 * q - 1) / size) * j[q - 1] - j[q - 2]
        : Math.sqrt(Math.PI / (2 * size)) * besselj(q + 1 / 2, size);
  }
  return Float64Array.from(j, (value, q) => (2 * q + 1) * value * Math.sign(x) ** q * (q % 4 < 2 ? 1 : -1));
}

export class FilonMoments implements SpanRule {
  private readonly gauss: GaussMoments;
  private readonly wave: Batch;
  private readonly panel = new Panel();
  private readonly out = new Float64Array(4 * NODES);
  private readonly places = new Float64Array(NODES);
  private panels = 0;

  /** Where the phase turns by less than `slow` radians, Gauss panels take the span. */
  constructor(
    private readonly cell: KernelCell,
    { phase, cos, sin }: Wave,
    { start, diagonal }: Term,
    compiler: Compiler,
    private readonly slow: number,
  ) {
    const compile = (outputs: Node[]): Batch => compiler.batch(outputs, [T], [S, LAG]);
    const kernels = compile([add(times(cos, call("cos", phase)), times(sin, call("sin", phase)))]);
    this.gauss = new GaussMoments(cell, { kernels, start, diagonal });
    this.wave = compile([phase, slopeOf(phase), cos, sin]);
  }

  get doubt(): number {
    return this.gauss.doubt;
  }

  integrate(span: PanelSpan): void {
    this.panels = 0;
    this.sample(span, GAUSS.nodes);
    if (this.turn(span) > this.slow) this.part(span, 0);
    else this.gauss.integrate(span);
  }

  private turn({ width }: PanelSpan): number {
    return width * maxAbs(this.out, SLOPE, SLOPE + NODES);
  }

  /** The span must have been sampled at the Gauss points. */
  private part(span: PanelSpan, depth: number): void {
    if (!(this.turn(span) > ONE_PANEL) || depth > MOST.depth || ++this.panels > MOST.panels)
      return this.gauss.integrate(span);
    if (this.byFilon(span)) return;
    const width = span.width / 2;
    const lag = span.lagAtEnd + width;
    for (const half of [
      { ...span, width, lagAtEnd: lag },
      { ...span, width, lagAtStart: lag, offset: span.offset + width },
    ]) {
      this.sample(half, GAUSS.nodes);
      this.part(half, depth + 1);
    }
  }

  private sample({ origin, offset, width, lagAtStart, lagAtEnd }: PanelSpan, places: Float64Array): void {
    placeNodes(this.panel, places, origin, offset, width, lagAtStart, lagAtEnd);
    this.wave(this.cell.time, this.panel.columns, this.out, places.length);
    this.cell.grid.budget.count(places.length);
  }

  /** Adds the span's moments, unless one panel does not resolve it. */
  private byFilon(span: PanelSpan): boolean {
    const { out, cell, panel } = this;
    const slopes = out.subarray(SLOPE, SLOPE + NODES);
    if (!slopes.every((slope) => slope / slopes[0] < SLOPE_RANGE && slope / slopes[0] > 1 / SLOPE_RANGE)) return false;
    this.sample(span, ENDS);
    const [from, to] = [out[PHASE], out[PHASE + 1]];
    if (!this.invert(span, from, to) || !this.isResolved()) return false;
    const bessel = besselRow((to - from) / 2);
    const [cos, sin] = [Math.cos((from + to) / 2), Math.sin((from + to) / 2)];
    legendreRows().forEach((legendre, q) => {
      let [even, odd] = [0, 0];
      for (let degree = 0; degree < NODES; degree += 2) {
        even += bessel[degree] * legendre[degree];
        odd += bessel[degree + 1] * legendre[degree + 1];
      }
      const value = out[COS + q] * (even * cos - odd * sin) + out[SIN + q] * (even * sin + odd * cos);
      cell.add(panel.offsets[q], ((to - from) * GAUSS.weights[q] * value) / slopes[q]);
    });
    return true;
  }

  /** Samples the wave where its phase takes the Gauss points between its values at the ends. */
  private invert(span: PanelSpan, from: number, to: number): boolean {
    const { out, places } = this;
    const noise = 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
    places.set(GAUSS.nodes);
    for (let iteration = 0, moved = Infinity; iteration < INVERSIONS; iteration++) {
      this.sample(span, places);
      const misses = GAUSS.nodes.map((x, q) => out[PHASE + q] - from - x * (to - from));
      if (moved < IN_PLACE || maxAbs(misses) <= noise) return true;
      const moves = misses.map((miss, q) => miss / (out[SLOPE + q] * span.width));
      moves.forEach((move, q) => (places[q] -= move));
      if (!places.every((x) => x > 0 && x < 1)) return false;
      moved = maxAbs(moves);
    }
    return false;
  }

  /** Whether each amplitude, times the cell's polynomial of the highest degree, is a polynomial in the phase. */
  private isResolved(): boolean {
    const { out, cell, panel } = this;
    const size = cell.moments.length;
    const highest = panel.offsets.map((offset) => 2 + legendreValues(size, offset / cell.grid.width)[size - 1]);
    const parts = [COS, SIN].map((start) => highest.map((value, q) => (value * out[start + q]) / out[SLOPE + q]));
    const largest = Math.max(...parts.map((values) => maxAbs(values)));
    return parts.every((values) => tailOf(GAUSS, values) <= RESOLVED * largest);
  }
}
