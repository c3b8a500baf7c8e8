/** A limit on time, which the innermost loops look at. Counting work cannot serve, as one evaluation may cost anything. */

export class OutOfTime extends Error {}

/** The clock is read once in this many checks. */
const CHECKS_PER_READING = 16;

let deadline = Infinity;
let checks = 0;

export const secondsLeft = (): number => (deadline - performance.now()) / 1000;

export function checkDeadline(): void {
  if (deadline < Infinity && ++checks % CHECKS_PER_READING === 0 && secondsLeft() < 0) throw new OutOfTime();
}

/** Does the work, in which `checkDeadline` throws once these seconds, or those of an outer call, have passed. */
export function within<V>(seconds: number, work: () => V): V {
  const outer = deadline;
  deadline = Math.min(outer, performance.now() + 1000 * seconds);
  try {
    return work();
  } finally {
    deadline = outer;
  }
}

/** What the work gives, or undefined if the time runs out in it. */
export function unlessOutOfTime<V>(work: () => V): V | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}
