/** The equations that small perturbations obey, where those do not depend on t. */
import type { LagKernel } from "./lag-kernel.ts";

/** In a row: weight times a derivative of a component at t − delay, or its convolution with a kernel up to that time. */
export interface Coupling {
  row: number;
  component: number;
  order: number;
  delay: number;
  weight: number;
  kernel?: LagKernel;
  /** The power of the lag that product rules split off the kernel. */
  power?: number;
}

export interface Linearisation {
  /** The number of real components, and of rows. */
  size: number;
  couplings: Coupling[];
  /** The length of the domain, which says what is slow. */
  length: number;
  /** The share of its size to which the equation is known: 0 without samples. */
  precision: number;
}

export const keyOf = ({ row, component, order, delay, kernel, power = 0 }: Coupling): string =>
  `${row} ${component} ${order} ${delay} ${power} ${kernel?.key ?? ""}`;

/** Like terms that cancel to this share of their size cancel exactly. */
export const CANCELLED = 1e-14;

/** One coupling for each key, and none that vanishes. */
export function gathered(couplings: Coupling[]): Coupling[] {
  const groups = new Map<string, { coupling: Coupling; size: number }>();
  for (const coupling of couplings) {
    const key = keyOf(coupling);
    const group = groups.get(key);
    const weight = coupling.weight + (group?.coupling.weight ?? 0);
    groups.set(key, { coupling: { ...coupling, weight }, size: Math.abs(coupling.weight) + (group?.size ?? 0) });
  }
  return [...groups.values()]
    .filter(({ coupling, size }) => Math.abs(coupling.weight) > CANCELLED * size)
    .map(({ coupling }) => coupling);
}

/** The highest derivative of each component. */
export function ordersOf({ size, couplings }: Linearisation): number[] {
  const orders = Array<number>(size).fill(0);
  for (const { component, order } of couplings) orders[component] = Math.max(orders[component], order);
  return orders;
}
