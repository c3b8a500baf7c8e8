import { gamma } from "../../numerics/special/index.ts";
import { integral, raise, scale, subtract, times } from "./algebra.ts";
import { freshVariable, type Node, T, ZERO } from "./node.ts";
import { substitute } from "./rewrite.ts";

/** The Riemann-Liouville integral of a function of time: ∫₀ᵗ (t − s)^(order − 1) f(s) ds / Γ(order). */
export function fractionalIntegral(f: Node, order: number): Node {
  if (order === 0) return f;
  const s = freshVariable(f.free);
  const integrand = times(raise(subtract(T, s), order - 1), substitute(f, [T, s]));
  return scale(1 / gamma(order), integral(s, integrand, ZERO, T));
}
