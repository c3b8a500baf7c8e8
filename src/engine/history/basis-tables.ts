import { type Basis, basisValues, lagrangeBasis } from "../numerics/basis.ts";
import { memoizeWeak } from "../numerics/memoize.ts";
import { GAUSS, NODES } from "../numerics/quadrature/panel.ts";

type ByWidth = Map<number, Float64Array>;

const tables = new WeakMap<Basis, WeakMap<Float64Array, ByWidth>>();

/** The basis at a rule's nodes on [0, upTo], node by node. It is kept for as long as the basis and the rule are. */
export function basisTable(basis: Basis, nodes: Float64Array, upTo: number): Float64Array {
  let byRule = tables.get(basis);
  if (!byRule) tables.set(basis, (byRule = new WeakMap()));
  let byWidth = byRule.get(nodes);
  if (!byWidth) byRule.set(nodes, (byWidth = new Map()));
  let table = byWidth.get(upTo);
  if (!table) {
    byWidth.set(upTo, (table = new Float64Array(nodes.length * basis.size)));
    for (let q = 0; q < nodes.length; q++) basis.values(upTo * nodes[q], table, q * basis.size);
  }
  return table;
}

/** Panels halve this often toward each end of a rough basis, down to rounding. */
const HALVINGS = 52;

/** The same at the Gauss nodes for the polynomials that have a bounded rough basis's moments. They can stand in for it beside a smooth kernel. */
export const projectedTable = memoizeWeak((basis: Basis): Float64Array => {
  const { nodes, weights } = GAUSS;
  const lagrange = lagrangeBasis(nodes);
  const table = new Float64Array(NODES * basis.size);
  for (let k = 1; k <= HALVINGS; k++) {
    const width = 2 ** -(k + 1);
    nodes.forEach((node, p) => {
      for (const x of [width * (1 + node), 1 - width * (1 + node)]) {
        const values = basisValues(basis, x);
        basisValues(lagrange, x).forEach((share, q) =>
          values.forEach(
            (value, j) => (table[q * basis.size + j] += (width * weights[p] * share * value) / weights[q]),
          ),
        );
      }
    });
  }
  return table;
});

/** Panels toward a rough end of a step begin these shares of it before that. Under a square root, the last holds only rounding. */
export const TOWARD_END = Array.from({ length: 18 }, (_, k) => 4 ** -(k + 1));
