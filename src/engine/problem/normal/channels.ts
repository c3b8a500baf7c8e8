import { type Node, unknownsIn } from "../tree/node.ts";

/** Numbers each component and each of its derivatives. Channel k, for k below `components`, is component k itself. */
export class Channels {
  readonly components: number;
  readonly count: number;
  /** The highest derivative of each component. */
  readonly orders: number[];
  readonly highestOrder: number;
  private readonly firstDerivatives: number[] = [];

  constructor(equations: readonly Node[]) {
    this.components = equations.length;
    this.orders = equations.map(() => 0);
    for (const { value, order } of unknownsIn(...equations)) {
      this.orders[value] = Math.max(this.orders[value], order);
    }
    this.highestOrder = Math.max(...this.orders);
    this.count = this.components;
    for (const order of this.orders) {
      this.firstDerivatives.push(this.count);
      this.count += order;
    }
  }

  of(component: number, order: number): number {
    return order === 0 ? component : this.firstDerivatives[component] + order - 1;
  }
}
