/** Methods' own rules that are not one interpolatory rule scaled to each span. */
import { lagrangeBasis } from "../numerics/basis.ts";
import { type Integrand, NODES, type Quadrature, type PanelSpan } from "../numerics/quadrature/panel.ts";
import { gaussJacobi, type Rule } from "../numerics/rules.ts";
import { PowerMoments } from "./interpolatory.ts";

/** A node at a singular point moves this share of its step away, where the smooth factor has its limit. */
const ASIDE = 2 ** -200;

/** Hands nodes to an integrand one by one, and has it take them a panel at a time. */
abstract class PointRule implements Quadrature {
  private integrand!: Integrand;
  private origin = 0;
  private count = 0;

  restart(): void {}

  integrate(integrand: Integrand, span: PanelSpan): void {
    this.integrand = integrand;
    this.origin = span.origin;
    this.place(span);
    this.flush();
  }

  /** Calls `add` for each node that belongs to the span. */
  protected abstract place(span: PanelSpan): void;

  /** `offset` is the node's distance from the span's origin. */
  protected add(offset: number, lag: number, weight: number): void {
    const { panel } = this.integrand;
    const q = this.count++;
    panel.offsets[q] = offset;
    panel.columns[q] = this.origin + offset;
    panel.columns[NODES + q] = lag;
    panel.weights[q] = weight;
    if (this.count === NODES) this.flush();
  }

  private flush(): void {
    if (this.count === 0) return;
    const { integrand } = this;
    integrand.panel.count = this.count;
    integrand.panel.whole = undefined;
    this.count = 0;
    integrand.sample();
    integrand.accept();
  }
}

/** A rule of its own for each step, scaled to the part of it that is integrated over. */
export class StepwiseRule extends PointRule {
  /** `ruleFrom` gives the rule of the step that begins at a time. */
  constructor(private readonly ruleFrom: (origin: number) => Rule) {
    super();
  }

  protected place({ origin, offset, width, lagAtEnd }: PanelSpan): void {
    const { nodes, weights } = this.ruleFrom(origin);
    for (let q = 0; q < nodes.length; q++) {
      this.add(offset + width * nodes[q], lagAtEnd + width * (1 - nodes[q]), width * weights[q]);
    }
  }
}

/** One Gauss-Jacobi rule over the whole of [0, t], blind to the steps. */
export class GlobalRule extends PointRule {
  private readonly nodes: Float64Array;
  private readonly weights: Float64Array;

  /** `power` is that of the lag in the kernel. */
  constructor(points: number, power: number) {
    super();
    const { nodes, weights } = gaussJacobi(points, power, 0);
    this.nodes = nodes;
    this.weights = weights.map((weight, q) => weight / (1 - nodes[q]) ** power);
  }

  protected place({ origin, width, lagAtStart }: PanelSpan): void {
    const { nodes, weights } = this;
    const t = origin + lagAtStart;
    for (let q = 0; q < nodes.length && t * nodes[q] < origin + width; q++) {
      if (t * nodes[q] >= origin) this.add(t * nodes[q] - origin, t * (1 - nodes[q]), t * weights[q]);
    }
  }
}

/** A factor of the kernel that a product rule integrates exactly: a power of the lag, or of s. */
interface Weight {
  of: "lag" | "s";
  power: number;
}

/** Positions are told apart to this share of a step. */
const GRAIN = 2 ** -24;

/**
 * On equal steps, interpolates all of the integrand but its weight at fixed points of the whole step, even where the
 * integral ends inside it. The integrand is then taken beyond s = t.
 */
export class WholeStepRule extends PointRule {
  /** By the share of the step that is integrated over, and then by its distance from the weight's singular point. */
  private readonly known = new Map<number, { moments: PowerMoments; byDistance: Map<number, Float64Array> }>();

  constructor(
    private readonly points: readonly number[],
    private readonly step: number,
    private readonly weight: Weight,
  ) {
    super();
  }

  protected place({ origin, width, lagAtStart }: PanelSpan): void {
    const { points, step, weight } = this;
    const isOfLag = weight.of === "lag";
    const moments = this.momentsOver(width / step, (isOfLag ? lagAtStart : -origin) / step);
    for (let q = 0; q < points.length; q++) {
      const offset = step * (points[q] || (origin === 0 ? ASIDE : 0));
      const lag = lagAtStart - offset || step * ASIDE;
      const distance = Math.abs(isOfLag ? lag : origin + offset) / step;
      this.add(offset, lag, (step * moments[q]) / distance ** weight.power);
    }
  }

  /** In steps. `ahead` is how far the singular point lies beyond the step's start. */
  private momentsOver(share: number, ahead: number): Float64Array {
    const [shareKey, distanceKey] = [Math.round(share / GRAIN), Math.round(ahead / GRAIN)];
    let entry = this.known.get(shareKey);
    if (!entry) {
      const moments = new PowerMoments(lagrangeBasis(this.points.map((c) => c / share)), this.weight.power);
      this.known.set(shareKey, (entry = { moments, byDistance: new Map() }));
    }
    let moments = entry.byDistance.get(distanceKey);
    if (!moments) {
      moments = entry.moments.over(share, ahead, distanceKey === shareKey ? 0 : ahead - share).slice();
      entry.byDistance.set(distanceKey, moments);
    }
    return moments;
  }
}
