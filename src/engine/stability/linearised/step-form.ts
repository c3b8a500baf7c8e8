/** A method's step as it acts on one derivative of one component. */
import { range } from "../../numerics/arrays.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import { evaluated, ruleOn, type StepPolynomial } from "../collocation.ts";
import {
  type Combination,
  combine,
  type IntegralRow,
  sitesOf,
  type StabilityDescription,
  type StepQuadrature,
  valueOf,
} from "../description.ts";

export interface StepRecurrence {
  /** Equal forms have equal keys. */
  key: string;
  /** The number of values in a step. */
  size: number;
  /** Where the equation is imposed. Each has its row among the step's equations, and the value there. */
  sites: (IntegralRow & { value: Combination })[];
  /** The other rows, in each of which a value is a combination of others. */
  relations: { row: number; equals: Combination }[];
  /** For collocation: the value anywhere in a step, and the rule on any part of it. */
  valueAt?(x: number): Combination;
  part?(from: number, to: number): StepQuadrature;
}

export function plainForm(description: StabilityDescription): StepRecurrence {
  const { equations, past } = description;
  return {
    key: JSON.stringify([equations, past]),
    size: equations.length,
    sites: sitesOf(description).map((site) => ({ ...site, value: valueOf(site.row) })),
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
  const part = (from: number, to: number): StepQuadrature => ruleOn(polynomial, from, to, samples);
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
  const imposedAt = (places: readonly number[], rule: StepQuadrature): StabilityDescription["equations"] =>
    places.map((at) => ({ at, current: { ...rule, to: at }, past: rule }));
  return { equations: [...imposedAt(points, past), ...imposedAt([...points, ...fine], plain)], past };
}
