/** Integrals to rounding error: Gauss panels, split until they resolve the integrand, with special ones at singular ends. */
import { workspace } from "../arrays.ts";
import { checkDeadline } from "../deadline.ts";
import { type End, isSingular, SMOOTH_END } from "./ends.ts";
import {
  type Effort,
  GAUSS,
  type Integrand,
  NODES,
  type PanelRule,
  panelRule,
  type PanelSpan,
  placeNodes,
  type Quadrature,
  tailOf,
} from "./panel.ts";

/** A 16-point rule is exact to degree 31, so its error is about the square of a tail at degree 15. */
export const RESOLVED = 1e-9;
/** An integrand is never resolved further than this share of the integrals beside it would be: that is their rounding. */
const BESIDE_SHARE = 1e-5;
/** Beside a kink there may be a cusp, where the error is as large as the tail. So the tail must be this much smaller. */
export const CUSP_MARGIN = 1e-3;
/** A part of the integral this small may be wrong altogether. */
const NEGLIGIBLE = 1e-16;
/** A panel whose far end is this many times as far from a singularity as its near end is still resolved. */
const GROWTH = 2.6;
/** Layers are this many of their widths deep. */
const LAYER_DEPTH = 4;
/** Beyond this effort, an integrand is noise or too wild. */
const FULL: Effort = { depth: 46, panels: 4000 };
/** An end that has failed its rule this many times is taken to be rough. */
const TRIES_AT_AN_END = 5;
/** A tail below this share of its panel that no longer shrinks with the panel is rounding noise in the integrand. */
const NOISE_LEVEL = 1e-4;
/** Noise is judged over this many halvings, in which even a kink's tail would fall by 8. */
const NOISE_DEPTH = 3;
/** A panel toward an end is halved at most this often. */
const MOST_HALVINGS = 8;

/** Nearer an end than this, products of distances underflow. */
const NEAREST = 1e-140;
/** Below this, values have lost digits to underflow, and no panel resolves them. */
export const UNDERFLOW = 1e-300;
const ROUGH_END: End = { ...SMOOTH_END, rough: true };

export class AdaptiveQuadrature implements Quadrature {
  /** The integral of the modulus so far, against which each panel's error is judged. */
  private size = 0;
  /** The part of `size` that has been left unresolved. */
  private unresolved = 0;
  /** By depth: the tail, over its panel's size, of each panel that is being split. */
  private readonly tails = workspace(FULL.depth + 1);
  /** The integrand by u on a panel toward an end. */
  private readonly density = workspace(NODES);
  private readonly rules: { start: PanelRule; before: PanelRule; after: PanelRule };
  private integrand!: Integrand;
  private origin = 0;
  private rough = false;
  private panels = 0;
  private effort = FULL;
  private largestError = 0;
  private largestSize = 0;

  /** `start` is the integrand's behaviour at s = 0, and `diagonal` where the lag is 0. */
  constructor(
    private readonly start: End,
    private readonly diagonal: End,
    private readonly resolved = RESOLVED,
  ) {
    const rule = (left: number, right: number): PanelRule =>
      left + right === 0 || left + right <= -1 ? GAUSS : panelRule(left, right);
    this.rules = { start: rule(start.power, 0), before: rule(0, diagonal.power), after: rule(diagonal.power, 0) };
  }

  /** The most that any integral has left unresolved, as a share of the largest integral. */
  get doubt(): number {
    return this.largestError && this.largestError / this.largestSize;
  }

  get uncertainty(): number {
    return this.unresolved && this.unresolved / this.size;
  }

  restart(beside = 0): void {
    this.size = BESIDE_SHARE * beside;
    this.unresolved = 0;
  }

  integrate(
    integrand: Integrand,
    { origin, offset, width, lagAtStart, lagAtEnd, rough, effort = FULL }: PanelSpan,
  ): void {
    this.effort = effort;
    this.integrand = integrand;
    this.origin = origin;
    this.rough = rough;
    this.panels = 0;
    if (lagAtStart > 0 && lagAtEnd < 0) {
      this.part(offset, lagAtStart, lagAtStart, 0, 1);
      this.part(offset + lagAtStart, -lagAtEnd, 0, lagAtEnd, 1);
    } else this.part(offset, width, lagAtStart, lagAtEnd, 0);
  }

  /** How wide a panel may be at this distance from an end. */
  private static reach(end: End, distance: number): number {
    if (distance > 0 && isSingular(end)) return (GROWTH - 1) * distance;
    return Math.max(LAYER_DEPTH * end.layer, 2 * GROWTH * distance);
  }

  private part(offset: number, width: number, lagAtStart: number, lagAtEnd: number, depth: number): void {
    const isAfter = lagAtEnd < 0;
    const fromStart = this.origin + offset;
    let left = isAfter && lagAtStart === 0 ? this.diagonal : fromStart === 0 ? this.start : SMOOTH_END;
    if (this.rough && offset === 0) left = ROUGH_END;
    const right = lagAtEnd === 0 ? this.diagonal : SMOOTH_END;

    const leftReach = Math.min(
      fromStart >= 0 ? AdaptiveQuadrature.reach(this.start, fromStart) : Infinity,
      isAfter ? AdaptiveQuadrature.reach(this.diagonal, -lagAtStart) : Infinity,
      this.rough ? AdaptiveQuadrature.reach(ROUGH_END, offset) : Infinity,
    );
    const rightReach = isAfter ? Infinity : AdaptiveQuadrature.reach(this.diagonal, lagAtEnd);
    // Panels toward one end are too coarse at the other to notice if that is singular too.
    const isCrowded = (isSingular(left) && isSingular(right)) || ((left.rough || right.rough) && depth === 0);
    if (isCrowded || Math.min(leftReach, rightReach) < 0.8 * width) {
      if (!isCrowded && rightReach <= leftReach)
        this.split(offset, width - rightReach, rightReach, lagAtStart, lagAtEnd, depth);
      else if (!isCrowded) this.split(offset, leftReach, width - leftReach, lagAtStart, lagAtEnd, depth);
      else this.split(offset, width / 2, width / 2, lagAtStart, lagAtEnd, depth);
      return;
    }

    const isStubborn = depth > TRIES_AT_AN_END;
    if (left.rough || (isStubborn && (fromStart === 0 || (isAfter && lagAtStart === 0)) && lagAtEnd !== 0)) {
      return this.towardEnd(offset, width, lagAtStart, lagAtEnd, true);
    }
    if (right.rough || (isStubborn && lagAtEnd === 0))
      return this.towardEnd(offset, width, lagAtStart, lagAtEnd, false);

    const { rules } = this;
    const rule =
      right.power !== 0 ? rules.before : left.power === 0 ? GAUSS : left === this.start ? rules.start : rules.after;
    const { panel } = this.integrand;
    placeNodes(panel, rule.nodes, this.origin, offset, width, lagAtStart, lagAtEnd);
    for (let q = 0; q < NODES; q++) panel.weights[q] = width * rule.weights[q];
    panel.count = NODES;
    panel.whole = depth === 0 ? rule.nodes : undefined;
    this.integrand.sample();
    if (!this.take(tailOf(rule, panel.values) * width * rule.mass, depth)) {
      this.split(offset, width / 2, width / 2, lagAtStart, lagAtEnd, depth);
    }
  }

  /** The part nearer the diagonal goes first: it is often the larger, and the other is then judged against it. */
  private split(
    offset: number,
    first: number,
    second: number,
    lagAtStart: number,
    lagAtEnd: number,
    depth: number,
  ): void {
    const lag = lagAtEnd >= 0 ? lagAtEnd + second : lagAtStart - first;
    checkDeadline();
    const next = first === second ? depth + 1 : Math.max(depth, 1);
    this.part(offset + first, second, lag, lagAtEnd, next);
    this.part(offset, first, lagAtStart, lag, next);
  }

  /** Accepts the sampled panel if its tail is small, or if splitting it cannot help. */
  private take(tail: number, depth: number): boolean {
    const { values, weights } = this.integrand.panel;
    let size = 0;
    for (let q = 0; q < NODES; q++) size += Math.abs(values[q] * weights[q]);
    const total = this.size + size;
    // Deep splitting points to a kink or a jump, where the error is as large as the tail and not its square.
    const allowed =
      depth > TRIES_AT_AN_END ? this.resolved * size * 0.01 + 10 * NEGLIGIBLE * total : this.resolved * total;
    if (tail > allowed + UNDERFLOW && size < Infinity) {
      const share = (this.tails[depth] = tail / size);
      const before = depth > TRIES_AT_AN_END ? this.tails[depth - NOISE_DEPTH] : Infinity;
      const isNoise = share < NOISE_LEVEL && share > before / 2 && share < 8 * before;
      if (depth < this.effort.depth && !isNoise && ++this.panels < this.effort.panels) return false;
      this.leave(tail / NODES, isNoise);
    }
    this.size = total;
    if (total > this.largestSize) this.largestSize = total;
    this.integrand.accept();
    return true;
  }

  private leave(error: number, isNoise: boolean): void {
    if (isNoise) this.unresolved += error;
    if (error > this.largestError) this.largestError = error;
  }

  /** In the variable u = log(width / distance), powers and logarithms of the distance to an end are smooth. */
  private towardEnd(offset: number, width: number, lagAtStart: number, lagAtEnd: number, isLeft: boolean): void {
    const { integrand, origin, density } = this;
    const { panel } = integrand;
    const place = (q: number, distance: number): void => {
      panel.offsets[q] = isLeft ? offset + distance : offset + width - distance;
      panel.columns[q] = origin + panel.offsets[q];
      panel.columns[NODES + q] = isLeft ? lagAtStart - distance : lagAtEnd + distance;
    };
    panel.whole = undefined;
    const last = Math.max(1, Math.log(width / NEAREST));
    let [u, step, decay] = [0, 1.5, 0];
    for (let failures = 0; u < last;) {
      step = Math.min(step, last - u);
      panel.count = NODES;
      for (let q = 0; q < NODES; q++) {
        const distance = width * Math.exp(-u - step * GAUSS.nodes[q]);
        place(q, distance);
        panel.weights[q] = distance * step * GAUSS.weights[q];
      }
      integrand.sample();
      let isDefined = true;
      for (let q = 0; q < NODES; q++) {
        density[q] = (panel.values[q] * panel.weights[q]) / GAUSS.weights[q];
        isDefined &&= Number.isFinite(density[q]);
      }
      // So near an end a formula may overflow or give 0/0. The tail below then stands in for the rest.
      if (u > 20 && !isDefined) break;
      if (!this.take(tailOf(GAUSS, density), failures > MOST_HALVINGS ? FULL.depth : 0)) {
        // Cancellation in the integrand only gets worse from here on.
        if (failures === MOST_HALVINGS && (u > 3 || this.effort !== FULL)) {
          this.leave((Math.abs(density[0]) / step) * Math.exp(-u), u > 3);
          break;
        }
        step /= 2;
        failures++;
        continue;
      }
      u += step;
      const remaining = Math.abs(density[NODES - 1]) / step;
      if (!(remaining > NEGLIGIBLE * this.size) && u > 8) return;
      decay =
        Math.log(density[NODES - 2] / density[NODES - 1]) / (step * (GAUSS.nodes[NODES - 1] - GAUSS.nodes[NODES - 2]));
      step *= failures > 0 && this.panels < this.effort.panels ? 1.2 : 2;
      failures = 0;
    }
    // The rest is that of a pure power: ∫₀^d x^(decay − 1) dx = d^decay / decay.
    const distance = width * Math.exp(-u);
    panel.count = 1;
    place(0, distance);
    panel.weights[0] = decay > 1e-6 ? distance / decay : u < last ? distance : NaN;
    integrand.sample();
    integrand.accept();
  }
}
