/** The coefficients of two-step almost collocation. With m points c, its nodes are ξ = (−1, 0, c − 1, c). */
import { type Basis, basisValues, interpolatoryWeights, lagrangeBasis } from "../../numerics/basis.ts";
import { dot } from "../../numerics/linear.ts";
import { horner } from "../../numerics/special/elementary.ts";
import type { StabilityDescription } from "../../stability/description.ts";
import { twoStepStability } from "../../stability/two-step.ts";
import type { LagRule } from "../runge-kutta/sample-sum.ts";

export interface TwoStepScheme {
  points: readonly number[];
  /** Γ = (φ₀, φ₁, χ, ψ), in the order of ξ. */
  basis: Basis;
  /** Γ reproduces the polynomials up to this degree. */
  degree: number;
  /** The rule for a finished step, on (0, c, 1). */
  lagRule: LagRule;
  /** For each stage, the rule for the step in hand, on all of ξ. */
  increments: number[][];
  /** The order that these rules allow. */
  quadratureOrder: number;
  /** No stage depends on a later one, so they are solved one at a time. Otherwise ψ must be 1 at its own point and 0 at the others. */
  isSequential: boolean;
}

export type Polynomial = (s: number) => number;

export const nodesOf = (points: readonly number[]): number[] => [-1, 0, ...points.map((c) => c - 1), ...points];

/** The first functions are the free ones. The order conditions give the rest: ℓ_i(s) − Σ ℓ_i(ξ_f) Γ_f(s). */
export function completedBasis(points: readonly number[], free: Polynomial[]): Basis {
  const nodes = nodesOf(points);
  const lagrange = lagrangeBasis(nodes.slice(free.length));
  const atFree = free.map((_, f) => basisValues(lagrange, nodes[f]));
  const row = new Float64Array(nodes.length);
  const values: Basis["values"] = (s, out, offset) => {
    const rest = offset + free.length;
    lagrange.values(s, out, rest);
    free.forEach((polynomial, f) => {
      const value = (out[offset + f] = polynomial(s));
      for (let i = 0; i < lagrange.size; i++) out[rest + i] -= atFree[f][i] * value;
    });
  };
  return {
    size: nodes.length,
    values,
    combine(s, coefficients, offset) {
      values(s, row, 0);
      return dot(row, coefficients, 0, offset);
    },
  };
}

/** φ₀ = s Π(s − c) q(s), which keeps ψ at 1 on its own point. With one point the factor s is left out. */
export const vanishingAtPoints =
  (points: readonly number[], q: readonly number[]): Polynomial =>
  (s) =>
    points.reduce((all, c) => all * (s - c), points.length > 1 ? s : 1) * horner(q, s);

/** The interpolatory rule for ∫₀^upTo on the nodes with these indices, and 0 at the other nodes. */
export function ruleOnSome(nodes: readonly number[], used: readonly number[], upTo: number): number[] {
  const places = used.map((index) => nodes[index]);
  const weights = interpolatoryWeights(places, upTo);
  return nodes.map((_, index) => (used.includes(index) ? weights[used.indexOf(index)] : 0));
}

/** The interpolatory rule on (0, c, 1), or on those of them with the given indices. */
export function lagRuleOf(points: readonly number[], used?: readonly number[]): LagRule {
  const c = [0, ...points, 1];
  return { c, b: ruleOnSome(c, used ?? [...c.keys()], 1) };
}

export const stabilityOf = ({ points, basis, lagRule, increments }: TwoStepScheme): StabilityDescription =>
  twoStepStability({
    points,
    basis: (s) => basisValues(basis, s),
    lagWeights: lagRule.b,
    incrementWeights: increments,
  });
