import type { Basis } from "../numerics/basis.ts";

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
