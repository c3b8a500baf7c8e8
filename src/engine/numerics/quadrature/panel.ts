/** A panel is one application of a rule: up to 16 nodes with their weights. Integrands are evaluated a panel at a time. */
import { workspace } from "../arrays.ts";
import { lagrangeBasis, tailRows } from "../basis.ts";
import { total } from "../linear.ts";
import { memoize } from "../memoize.ts";
import { gaussJacobi } from "../rules.ts";

export const NODES = 16;

/** A rule on [0, 1] whose weights apply to the whole integrand, singular factor included. */
export interface PanelRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** Rows that give the two highest Legendre coefficients of the integrand's smooth factor. */
  readonly tails: Float64Array[];
  /** The integral of the singular factor. */
  readonly mass: number;
}

/** The Gauss rule for integrands x^left (1 − x)^right · smooth. */
export const panelRule = memoize(64, (left: number, right: number): PanelRule => {
  const { nodes, weights } = gaussJacobi(NODES, right, left);
  const smooth = (row: Float64Array): Float64Array =>
    row.map((w, q) => w / (nodes[q] ** left * (1 - nodes[q]) ** right));
  return { nodes, weights: smooth(weights), tails: tailRows(lagrangeBasis(nodes)).map(smooth), mass: total(weights) };
});

export const GAUSS = panelRule(0, 0);

/** How much of the values a polynomial through the rule's nodes leaves unresolved. */
export function tailOf({ tails }: PanelRule, values: Float64Array): number {
  const first = tails[0];
  const second = tails[1];
  let a = 0;
  let b = 0;
  for (let q = 0; q < NODES; q++) {
    a += first[q] * values[q];
    b += second[q] * values[q];
  }
  return Math.abs(a) + Math.abs(b);
}

export class Panel {
  count = NODES;
  /** Columns of NODES entries: s, the lag, then whatever the integrand needs. */
  readonly columns: Float64Array;
  /** Each node's distance from the span's origin, which is more accurate than s − origin. */
  readonly offsets = workspace(NODES);
  readonly weights = workspace(NODES);
  /** What `Integrand.sample` gives. */
  readonly values = workspace(NODES);
  /** The rule's nodes on [0, 1], if the panel covers its whole span. Values that depend on them alone can be cached. */
  whole?: Float64Array;

  constructor(extraColumns = 0) {
    this.columns = workspace((2 + extraColumns) * NODES);
  }
}

export interface Integrand {
  readonly panel: Panel;
  /** Writes to `panel.values` a function that is as hard to integrate as the integrand. */
  sample(): void;
  /** Takes the sampled panel into the integral. */
  accept(): void;
}

/** The halvings and the panels that one span may take. */
export interface Effort {
  depth: number;
  panels: number;
}

/** An interval of s, from origin + offset, of a width. The lag at each of its ends is known to full accuracy. */
export interface PanelSpan {
  origin: number;
  offset: number;
  width: number;
  lagAtStart: number;
  lagAtEnd: number;
  /** The integrand has a factor that is not smooth at the origin. */
  rough: boolean;
  /** Less than usual, where the integrand holds a trial solution that may be wild and is not worth resolving. */
  effort?: Effort;
}

/** Puts a rule's nodes on a part of a span. */
export function placeNodes(
  { columns, offsets }: Panel,
  nodes: Float64Array,
  origin: number,
  offset: number,
  width: number,
  lagAtStart: number,
  lagAtEnd: number,
): void {
  // The lag is measured from the end at which it is smaller.
  const nearest = lagAtEnd >= 0 ? lagAtEnd : lagAtStart;
  const side = lagAtEnd >= 0 ? 1 : 0;
  for (let q = 0; q < nodes.length; q++) {
    const x = nodes[q];
    const distance = offset + width * x;
    offsets[q] = distance;
    columns[q] = origin + distance;
    columns[NODES + q] = nearest + width * (side - x);
  }
}

/** A way to integrate over a span. It hands its panels to the integrand. */
export interface Quadrature {
  /** Of the integral's size so far: the share that noise in the integrand has left uncertain. */
  readonly uncertainty?: number;
  /** Begins a new integral, of which the spans to come are parts. `beside` is the size of others that it is added to. */
  restart(beside?: number): void;
  integrate(integrand: Integrand, span: PanelSpan): void;
}
