/** Rules for ∫ A(x, s) f(s) ds along one axis: f is interpolated on each cell, and A is integrated to rounding error. */
import type { WorkBudget } from "../../history/work-budget.ts";
import { type Basis, lagrangeBasis } from "../../numerics/basis.ts";
import { AdaptiveQuadrature } from "../../numerics/quadrature/adaptive.ts";
import { isSingular } from "../../numerics/quadrature/ends.ts";
import { type Integrand, NODES, Panel } from "../../numerics/quadrature/panel.ts";
import { divide, factorsOf, multiply, subtract } from "../../problem/tree/algebra.ts";
import type { Batch, Helper } from "../../problem/tree/emit.ts";
import { type Node, ONE } from "../../problem/tree/node.ts";
import { NonsmoothPoints } from "../../problem/tree/nonsmooth-points.ts";
import { substitute } from "../../problem/tree/rewrite.ts";
import { type AxisIntegral, endsOf, kernelInputs } from "../../problem/two-variables/form.ts";
import type { TwoVariableProblem } from "../../problem/two-variables/problem.ts";
import type { AxisMesh, AxisTarget } from "./axis.ts";

/** The part of an integral that lies in one cell. */
export interface CellPart {
  cell: number;
  /** The fractions of the cell at which f is taken. For a whole cell this is the axis's own `nodes`. */
  nodes: readonly number[];
  weights: Float64Array;
}

export interface RuleStyle {
  /** f may be taken anywhere in a cell, even where the integral covers only a part of it. */
  wholeCells: boolean;
  /** Only the singular factors of A are integrated. The others are interpolated with f. */
  byRule: boolean;
}

/** A kernel that is 0/0 on the diagonal or the edge is taken this far from it, as a share of the side. */
const LEAST_DISTANCE = 1e-60;

function singularFactors(
  problem: TwoVariableProblem,
  direction: number,
  { kernel, start, diagonal }: AxisIntegral,
): Node {
  if (!isSingular(start) && !isSingular(diagonal)) return ONE;
  const endsIn = (node: Node): ReturnType<typeof endsOf> =>
    endsOf(node, direction, problem.lengths[direction], problem.source.compiler);
  const singular = multiply(factorsOf(kernel).filter((factor) => Object.values(endsIn(factor)).some(isSingular)));
  const ends = endsIn(singular);
  return ends.start.power === start.power && ends.diagonal.power === diagonal.power ? singular : kernel;
}

export class SweepRule implements Integrand {
  readonly panel = new Panel();
  private readonly limits: Node[];
  private readonly integrated: Batch;
  private readonly interpolated?: Helper;
  private readonly nonsmoothPoints: NonsmoothPoints;
  private readonly quadrature: AdaptiveQuadrature;
  private readonly x = new Float64Array(1);
  private readonly kernels = new Float64Array(NODES);
  private readonly basis: Basis;
  private readonly basisValues: Float64Array;
  /** The part being integrated, and the fractions of its cell over which its nodes are spread. */
  private current = { cell: 0, from: 0, width: 1, weights: new Float64Array(0) };

  constructor(
    problem: TwoVariableProblem,
    direction: number,
    sweep: AxisIntegral,
    private readonly axis: AxisMesh,
    private readonly style: RuleStyle,
    private readonly budget: WorkBudget,
  ) {
    const { compiler } = problem.source;
    const [x, s, lag] = kernelInputs(direction);
    const weight = style.byRule ? singularFactors(problem, direction, sweep) : sweep.kernel;
    this.limits = [sweep.from, sweep.to];
    this.integrated = compiler.batch([weight], [x], [s, lag]);
    if (weight !== sweep.kernel) this.interpolated = compiler.function(divide(sweep.kernel, weight), [x, s, lag]);
    this.nonsmoothPoints = new NonsmoothPoints([substitute(weight, [lag, subtract(x, s)])], s, [x], compiler);
    this.quadrature = new AdaptiveQuadrature(sweep.start, sweep.diagonal);
    this.basis = lagrangeBasis(axis.nodes);
    this.basisValues = new Float64Array(axis.nodes.length);
  }

  partsAt({ place: x }: AxisTarget): CellPart[] {
    const { mesh, cells } = this.axis;
    const [from, to] = this.limits.map((limit) => (limit.free ? x : limit.value));
    const parts: CellPart[] = [];
    this.x[0] = x;
    for (let cell = 0; cell < cells && mesh[cell] < Math.max(from, to); cell++) {
      const low = Math.max(mesh[cell], Math.min(from, to));
      const high = Math.min(mesh[cell + 1], Math.max(from, to));
      const ends = low < x && x < high ? [low, x, high] : [low, high];
      for (let k = 1; k < ends.length && low < high; k++) {
        parts.push(this.part(cell, ends[k - 1], ends[k], Math.sign(to - from)));
      }
    }
    return parts;
  }

  sample(): void {
    const { columns, values, count } = this.panel;
    this.integrated(this.x, columns, this.kernels, count);
    this.budget.count(count);
    // Polynomials in a root of s are about as hard to integrate as that root.
    for (let q = 0; q < count; q++)
      values[q] = this.kernels[q] * (1 + this.axis.fraction(this.current.cell, columns[q]));
  }

  accept(): void {
    const { panel, axis, basisValues } = this;
    const { cell, from, width, weights } = this.current;

    for (let q = 0; q < panel.count; q++) {
      this.basis.values((axis.fraction(cell, panel.columns[q]) - from) / width, basisValues, 0);
      const factor = panel.weights[q] * this.kernels[q];
      for (let a = 0; a < weights.length; a++) weights[a] += factor * basisValues[a];
    }
  }

  private part(cell: number, low: number, high: number, sign: number): CellPart {
    const { axis, quadrature, interpolated } = this;
    const x = this.x[0];
    const [from, to] = this.style.wholeCells ? [0, 1] : [low, high].map((end) => axis.fraction(cell, end));
    const nodes = from === 0 && to === 1 ? axis.nodes : axis.nodes.map((node) => from + node * (to - from));
    const weights = new Float64Array(nodes.length);
    if (to === from) return { cell, nodes, weights };
    this.current = { cell, from, width: to - from, weights };
    const cuts = [low, ...this.nonsmoothPoints.cuts([x], low, high), high];
    quadrature.restart();
    for (let k = cuts.length - 1; k > 0; k--) {
      const [offset, end] = [cuts[k - 1], cuts[k]];
      const span = { origin: 0, offset, width: end - offset, lagAtStart: x - offset, lagAtEnd: x - end };
      quadrature.integrate(this, { ...span, rough: axis.root !== 1 });
    }
    const least = LEAST_DISTANCE * axis.mesh[axis.cells];
    nodes.forEach((node, a) => {
      const s = Math.min(high, axis.place(cell, node));
      weights[a] *= sign * (interpolated?.(x, s || least, x - s || (low < x ? least : -least)) ?? 1);
    });
    return { cell, nodes, weights };
  }
}
