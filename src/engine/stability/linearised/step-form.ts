/** A method's step as it acts on one derivative of one component. */
import { range } from "../../numerics/arrays.ts";
import { basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import { type Combination, combine, type StabilityDescription, type StepQuadrature, valueOf } from "../description.ts";

/** A rule for the part of a step from `from`, or else from its start. */
export type PartQuadrature = StepQuadrature & { from?: number };

export interface StepPolynomial {
  nodes: readonly number[];
  values: Combination[];
}

export interface StepRecurrence {
  /** Equal forms have equal keys. */
  key: string;
  /** The number of values in a step. */
  size: number;
  /** Where the equation is imposed. Each has its row among the step's equations, and the value there. */
  sites: { row: number; at: number; value: Combination; current: StepQuadrature; past: StepQuadrature }[];
  /** The other rows, in each of which a value is a combination of others. */
  relations: { row: number; equals: Combination }[];
  /** For collocation: the value anywhere in a step, and the rule on any part of it. */
  valueAt?(x: number): Combination;
  part?(from: number, to: number): PartQuadrature;
}

export const evaluated = ({ nodes, values }: StepPolynomial, x: number): Combination =>
  combine(values, basisValues(lagrangeBasis(nodes), x));

export function plainForm({ equations, past }: StabilityDescription): StepRecurrence {
  return {
    key: JSON.stringify([equations, past]),
    size: equations.length,
    sites: equations.flatMap((site, row) => ("at" in site ? [{ row, past, ...site, value: valueOf(row) }] : [])),
    relations: equations.flatMap((relation, row) => ("equals" in relation ? [{ row, equals: relation.equals }] : [])),
  };
}

/** Collocation at the points, on a polynomial whose values are combinations of the step's. */
export function polynomialForm(
  { points, samples }: NonNullable<StabilityDescription["piecewise"]>,
  polynomial: StepPolynomial,
  rest: Pick<StepRecurrence, "key" | "size" | "relations">,
): StepRecurrence {
  const valueAt = (x: number): Combination => evaluated(polynomial, x);
  const part = (from: number, to: number): PartQuadrature => {
    if (!samples || from === to) return { type: "exact", from, to, ...polynomial };
    const nodes = samples.map((c) => from + c * (to - from));
    return { type: "product", from, to, nodes, values: nodes.map(valueAt) };
  };
  const past = part(0, 1);
  const sites = points.map((at, row) => ({ row, at, value: valueAt(at), current: part(0, at), past }));
  return { ...rest, sites, valueAt, part };
}

/** So many nodes in a step carry 𝒦w, even the x^(1−α) that a singular kernel puts into it, to a few digits. */
const FINE_NODES = 10;

/** Multiprojection as collocation of u = w + (I − P)𝒦w, with further values for 𝒦w at the points and at fine nodes. */
export function multiprojected({ past: plain }: StabilityDescription): StabilityDescription {
  const points = plain.nodes;
  const fine = [...gaussLegendre(FINE_NODES).nodes];
  const projected = { nodes: points, values: range(points.length).map((j) => valueOf(points.length + j)) };
  const values = fine.map((x, q) =>
    combine([evaluated(plain, x), valueOf(2 * points.length + q), evaluated(projected, x)], [1, 1, -1]),
  );
  const past: StepQuadrature = { type: "exact", to: 1, nodes: fine, values };
  const sitesOf = (places: readonly number[], rule: StepQuadrature): StabilityDescription["equations"] =>
    places.map((at) => ({ at, current: { ...rule, to: at }, past: rule }));
  return { equations: [...sitesOf(points, past), ...sitesOf([...points, ...fine], plain)], past };
}
