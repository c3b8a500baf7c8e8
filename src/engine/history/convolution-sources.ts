/** A term's density on finished steps, as coefficients in one basis: what a convolution sums. */
import { type LagrangeBasis, lagrangeBasis } from "../numerics/basis.ts";
import { dot, maxAbs } from "../numerics/linear.ts";
import { memoize } from "../numerics/memoize.ts";
import { UNDERFLOW } from "../numerics/quadrature/adaptive.ts";
import { NODES } from "../numerics/quadrature/panel.ts";
import { gaussLegendre } from "../numerics/rules.ts";
import type { Term } from "../problem/normal/term.ts";
import { S } from "../problem/tree/node.ts";
import { basisTable } from "./basis-tables.ts";
import type { PiecewiseSolution } from "./piecewise-solution.ts";

export interface Sources {
  readonly basis: LagrangeBasis;
  /** Writes a step's coefficients. Returns false if the basis cannot stand for the density there. */
  read(step: number, out: Float64Array): boolean;
  /** The same with one more basis function, where that may help. */
  finer?(): Sources | undefined;
}

/** Where the density is the unknown itself. */
export function ownCoefficients(term: Term, pieces: PiecewiseSolution, basis: LagrangeBasis): Sources {
  const { channel } = term.probes[0];
  return {
    basis,
    read(step, out) {
      if (pieces.bases[step] !== basis) return false;
      for (let j = 0, from = pieces.offsetOf(step, channel); j < basis.size; j++) out[j] = pieces.values[from + j];
      return true;
    },
  };
}

/** The density at some fractions of a step. */
class Samples {
  /** What `Term.densities` gives. */
  readonly densities: Float64Array;
  readonly columns: Float64Array;
  private readonly time = new Float64Array(1);

  constructor(
    private readonly term: Term,
    private readonly pieces: PiecewiseSolution,
    private readonly nodes: Float64Array,
  ) {
    this.columns = new Float64Array((2 + term.probes.length) * NODES);
    this.densities = new Float64Array(this.columns.length);
  }

  /** Takes them all, and copies as many as `out` holds. */
  take(step: number, out: Float64Array): void {
    const { term, pieces, nodes, columns, densities } = this;
    const basis = pieces.bases[step];
    const table = basisTable(basis, nodes, 1);
    for (let q = 0; q < nodes.length; q++) columns[q] = pieces.times[step] + nodes[q] * pieces.width(step);
    for (let k = 0; k < term.probes.length; k++) {
      const offset = pieces.offsetOf(step, term.probes[k].channel);
      for (let q = 0; q < nodes.length; q++) {
        columns[(2 + k) * NODES + q] = dot(table, pieces.values, q * basis.size, offset, basis.size);
      }
    }
    term.densities(this.time, columns, densities, nodes.length);
    for (let q = 0; q < out.length; q++) out[q] = densities[q];
  }
}

/** For a method's own rule, which sees the density only at its nodes. */
export function valuesAtNodes(term: Term, pieces: PiecewiseSolution, nodes: Float64Array): Sources {
  const samples = new Samples(term, pieces, nodes);
  return {
    basis: lagrangeBasis(nodes),
    read(step, out) {
      samples.take(step, out);
      return maxAbs(out) < Infinity;
    },
  };
}

/** An interpolant may miss by this share of the density. At Gauss points most of that cancels in the integral. */
const INTERPOLATED = 1e-13;
const ENDS = Float64Array.of(0, 1);
const gaussAndEnds = memoize(NODES, (size: number) => Float64Array.of(...gaussLegendre(size).nodes, ...ENDS));

/** The polynomial through the density at Gauss points. It is tested at the step's ends, where it errs most. */
export function interpolants(term: Term, pieces: PiecewiseSolution, fewest: number): Sources | undefined {
  const cuts = pieces.problem.pointsOf("cuts", [term.trees.density], S);
  const ofSize = (size: number): Sources | undefined => {
    if (size + ENDS.length > NODES) return undefined;
    const basis = lagrangeBasis(gaussLegendre(size).nodes);
    const atEnds = basisTable(basis, ENDS, 1);
    const samples = new Samples(term, pieces, gaussAndEnds(size));
    const { densities, columns } = samples;
    return {
      basis,
      finer: () => ofSize(size + 1),
      read(step, out) {
        if (cuts.some((cut) => cut > pieces.times[step] && cut < pieces.times[step + 1])) return false;
        samples.take(step, out);
        // The rounding of the unknowns moves the density too, even where it vanishes.
        let scale = maxAbs(out);
        for (let k = 2 * NODES; k < columns.length; k += NODES) scale += Math.abs(columns[k] * densities[k]) || 0;
        const miss =
          Math.abs(dot(out, atEnds) - densities[size]) + Math.abs(dot(out, atEnds, 0, size) - densities[size + 1]);
        return miss <= INTERPOLATED * scale + UNDERFLOW && scale < Infinity;
      },
    };
  };
  return ofSize(fewest);
}
