/** The order of a rule that interpolates the whole smooth factor on a uniform mesh, given how the solution starts. */
import type { Expectation } from "../../contract/description.ts";
import type { OrderQuery } from "../../contract/method.ts";
import { unlessRefused } from "../../errors.ts";
import { memoizeWeak } from "../../numerics/memoize.ts";
import { isSingular } from "../../numerics/quadrature/ends.ts";
import type { Problem } from "../../problem/problem.ts";
import { alphaOf, kernelPower } from "../powers.ts";
import { firstPiece } from "../probing.ts";
import { isIrregular, radauFor, remedyByGrading, roughOrder, roughStartReason } from "./orders.ts";

/** A rule's orders for a smooth solution that does not vanish at the start. */
interface SmoothOrders {
  /** At a fixed time after the start. */
  far: number;
  /** At the first few nodes. */
  near: number;
  /** The rule has a root on the unit circle, so errors made at the start stay. */
  isUndamped: boolean;
}

/** The least m for which a component of a smooth solution starts like t^m. */
const flatnessOf = memoizeWeak((problem: Problem): number =>
  unlessRefused(() => {
    const curve = firstPiece(problem);
    const powers = problem.channels.orders.map((_, k) => Math.log2(curve.at(0, k, 1) / curve.at(0, k, 1 / 2)));
    return Math.max(0, Math.round(Math.min(...powers.map((power) => power || 0))));
  }, 0),
);

/** A flat start spares the first nodes their loss. In the first kind, a kernel that vanishes there adds to it. */
function smoothOrder(problem: Problem, { far, near, isUndamped }: SmoothOrders, { measure }: OrderQuery): number {
  if (measure === "at" && !isUndamped) return far;
  const [power, flatness] = [kernelPower(problem), flatnessOf(problem)];
  const first =
    problem.traits.kind === "first"
      ? Math.max(near - power, flatness)
      : Math.max(near, flatness + power + 1 - alphaOf(problem));
  return Math.min(far, measure === "l2" && !isUndamped ? first + 1 / 2 : first);
}

/** In the first kind a solution like t^σ leaves an error h^σ at the first nodes, which is damped to h^(σ + 2 − α). */
export function orderFromStart(problem: Problem, orders: SmoothOrders, query: OrderQuery): Expectation | undefined {
  if (isIrregular(problem) || problem.terms.some(({ start }) => isSingular(start))) return undefined;
  const { measure, roughness } = query;
  const smooth = smoothOrder(problem, orders, query);
  const stages = Math.ceil(orders.far);
  if (problem.traits.kind === "second") return roughOrder(problem, smooth, query, stages);
  if (roughness >= smooth) return { order: smooth };
  const gains = { sup: 0, nodes: 0, collocation: 0, l2: 1 / 2, at: 2 - alphaOf(problem) };
  const order = Math.min(smooth, roughness + (orders.isUndamped ? 0 : gains[measure]));
  if (order === smooth) return { order };
  return { order, orderReduction: remedyByGrading(smooth, roughStartReason(roughness), radauFor(stages, roughness)) };
}
