/** An integral that holds no unknown, as a function of the variables around it. */
import { lazy } from "../../numerics/memoize.ts";
import { AdaptiveQuadrature, CUSP_MARGIN, RESOLVED } from "../../numerics/quadrature/adaptive.ts";
import { probeEnd } from "../../numerics/quadrature/ends.ts";
import { type Integrand, NODES, Panel } from "../../numerics/quadrature/panel.ts";
import { add, integral, negate, subtract } from "./algebra.ts";
import { withLag } from "./cancellation.ts";
import { asAffine } from "./differentiate.ts";
import type { Batch, Helper, TreeCompiler } from "./emit.ts";
import { dependsOn, isConstant, isDefined, lagOf, type Node, variable } from "./node.ts";
import { NonsmoothPoints, switchesOf } from "./nonsmooth-points.ts";
import { substitute } from "./rewrite.ts";

/** The ends are probed again once the interval is this many times longer, since a layer may then have come into it. */
const PROBE_AGAIN = 4;
/** An integral of which this share cannot be resolved has a pole. */
const DIVERGENT = 1e-4;

/** Where a factor such as |t − s| switches. An integral split there has each singularity at an end. */
function movingKink({ args, value, free }: Node): Node | undefined {
  const bound = variable(value);
  for (const candidate of switchesOf([args[0]], bound)) {
    const line = asAffine(candidate, bound);
    if (!line || !isConstant(line.slope) || Math.abs(line.slope.value) !== 1) continue;
    const place = line.slope.value > 0 ? negate(line.rest) : line.rest;
    if (place.free & ~free || place.id === args[1].id || place.id === args[2].id) continue;
    // A split loses the exact distance to the limits. So beside a singular limit, a mere kink only gets a cut.
    const isFiniteAt = (point: Node): boolean => isDefined(substitute(args[0], [bound, point]));
    if (!isFiniteAt(place) || args.slice(1).every(isFiniteAt)) return place;
  }
}

export class DataIntegral implements Integrand {
  readonly panel = new Panel();
  doubt = 0;
  private readonly outer: Float64Array;
  private readonly width: Helper;
  private readonly integrand: Batch;
  private readonly nonsmoothPoints: NonsmoothPoints;
  private readonly reversed: () => DataIntegral;
  private readonly halves?: { isInside(outer: number[]): boolean; parts: () => DataIntegral[] };
  private quadrature?: AdaptiveQuadrature;
  private probedWidth = 0;
  private sum = 0;

  constructor(node: Node, outer: readonly Node[], compiler: TreeCompiler, maySplit = true) {
    const [body, from, to] = node.args;
    const bound = variable(node.value);
    const over = (a: Node, b: Node, split: boolean): DataIntegral =>
      new DataIntegral(integral(bound, body, a, b), outer, compiler, split);
    // Measured from the lower limit, the variable is accurate near that end, and its lag near the other.
    const shifted = dependsOn(from, bound) ? body : substitute(body, [bound, add(from, bound)]);
    const width = subtract(to, from);
    this.outer = new Float64Array(outer.length);
    this.width = compiler.function(width, outer);
    this.integrand = compiler.batch([withLag(shifted, bound, width)], outer, [bound, lagOf(bound)]);
    this.nonsmoothPoints = new NonsmoothPoints([shifted], bound, outer, compiler);
    this.reversed = lazy(() => over(to, from, maySplit));
    const kink = maySplit ? movingKink(node) : undefined;
    if (kink) {
      const [before, after] = [subtract(kink, from), subtract(to, kink)].map((gap) => compiler.function(gap, outer));
      this.halves = {
        isInside: (values) => before(...values) >= 0 && after(...values) >= 0,
        parts: lazy(() => [over(from, kink, false), over(kink, to, false)]),
      };
    }
  }

  readonly value = (...outer: number[]): number => {
    const width = this.width(...outer);
    if (width === 0 || !Number.isFinite(width)) return width * 0;
    if (width > 0 && !this.halves?.isInside(outer)) return this.compute(outer, width);
    const parts = width < 0 ? [this.reversed()] : this.halves!.parts();
    const total = parts.reduce((all, part) => all + part.value(...outer), 0);
    this.doubt = Math.max(...parts.map((part) => part.doubt));
    return Math.sign(width) * total;
  };

  private compute(outer: number[], width: number): number {
    this.outer.set(outer);
    if (width > PROBE_AGAIN * this.probedWidth) this.probe(width);
    const quadrature = this.quadrature!;
    const cuts = [0, ...this.nonsmoothPoints.cuts(outer, 0, width), width];
    this.sum = 0;
    quadrature.restart();
    for (let k = cuts.length - 1; k > 0; k--) {
      const [offset, end] = [cuts[k - 1], cuts[k]];
      const span = { origin: 0, offset, width: end - offset, lagAtStart: width - offset, lagAtEnd: width - end };
      quadrature.integrate(this, { ...span, rough: false });
    }
    this.doubt = quadrature.doubt;
    return this.doubt > DIVERGENT ? NaN : this.sum;
  }

  private probe(width: number): void {
    const { columns, values } = this.panel;
    const at = (s: number, lag: number): number => {
      columns[0] = s;
      columns[NODES] = lag;
      this.integrand(this.outer, columns, values, 1);
      return values[0];
    };
    const start = probeEnd((s) => at(s, width - s), width / 2);
    const end = probeEnd((lag) => at(width - lag, lag), width / 2);
    this.quadrature = new AdaptiveQuadrature(start, end, RESOLVED * (this.nonsmoothPoints.hasBreaks ? CUSP_MARGIN : 1));
    this.probedWidth = width;
  }

  sample(): void {
    this.integrand(this.outer, this.panel.columns, this.panel.values, this.panel.count);
  }

  accept(): void {
    const { values, weights, count } = this.panel;
    for (let q = 0; q < count; q++) this.sum += values[q] * weights[q];
  }
}
