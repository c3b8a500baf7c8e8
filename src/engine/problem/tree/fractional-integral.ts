import { gamma } from "../../numerics/special/index.ts";
import { integral, raise, scale, subtract, times } from "./algebra.ts";
import { freshVariable, type Node, T, unknown, ZERO } from "./node.ts";
import { replace, substitute } from "./rewrite.ts";

/** The Riemann-Liouville integral of a function of time: ∫₀ᵗ (t − s)^(order − 1) f(s) ds / Γ(order). */
export function fractionalIntegral(f: Node, order: number): Node {
  if (order === 0) return f;
  const s = freshVariable(f.free);
  const integrand = times(raise(subtract(T, s), order - 1), substitute(f, [T, s]));
  return scale(1 / gamma(order), integral(s, integrand, ZERO, T));
}

/** An unknown's Caputo derivative as the integral of the next whole one, for which a function of time may stand. */
export const caputoIntegral = ({ value, order, args }: Node, whole = unknown(value, Math.ceil(order), [T])): Node =>
  substitute(fractionalIntegral(whole, Math.ceil(order) - order), [T, args[0]]);

export const withoutFractionalOrders = (root: Node): Node =>
  replace(root, (node) =>
    node.type === "unknown" && !Number.isInteger(node.order) ? caputoIntegral(node) : undefined,
  );
