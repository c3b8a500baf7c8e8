/** What the parts of the theory of order share. */
import type { OrderQuery } from "../../contract/method.ts";
import { ruleOrder } from "../../numerics/basis.ts";
import type { Problem } from "../../problem/problem.ts";
import { type Discretisation, nodesOf } from "./discretisation.ts";
import { hasConstraint } from "./error-growth.ts";
import type { Remedy } from "./orders.ts";

export class OrderSetting {
  /** The order of the derivative that is collocated, for the unknown that is asked about. */
  readonly derivative: number;
  /** The order to which the step's polynomial can follow that derivative. */
  readonly base: number;
  /** The order of the quadrature that a step amounts to. Superconvergence reaches it. */
  readonly quadrature: number;
  readonly endsAtOne: boolean;
  readonly hasConstraint: boolean;
  /** The measure looks at mesh points only. A single point is taken to be one. */
  readonly atNodes: boolean;
  /** The measure looks only where the equation holds, so it sees the polynomial's error only under integrals. */
  readonly isShielded: boolean;

  constructor(
    readonly problem: Problem,
    readonly scheme: Discretisation,
    readonly query: OrderQuery,
  ) {
    const { points, back, iterated, closedOnLeft } = scheme;
    this.derivative = problem.channels.orders[query.unknown];
    this.endsAtOne = points[points.length - 1] === 1;
    this.hasConstraint = hasConstraint(problem);
    this.atNodes = query.measure === "nodes" || query.measure === "at";
    const holdsAtNodes = closedOnLeft ? false : this.endsAtOne;
    this.isShielded = iterated || query.measure === "collocation" || (this.atNodes && holdsAtNodes);
    if (this.derivative > 0) {
      this.base = points.length + Math.max(0, back - 1);
      this.quadrature = Math.max(this.base, ruleOrder(points));
    } else {
      this.base = points.length + back;
      // Mesh values that are not collocation values bring their own error into the next step.
      this.quadrature = back === 0 || this.endsAtOne ? ruleOrder(nodesOf(scheme)) : this.base;
    }
  }

  /** A remedy, if the method has the options that it changes. */
  remedy(label: string, change: Record<string, unknown>): Remedy | undefined {
    return Object.keys(change).every((name) => name in this.scheme.method) ? { label, change } : undefined;
  }
}
