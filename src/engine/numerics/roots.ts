/** Zeros of a real function of one variable. */
import { checkDeadline } from "./deadline.ts";

/** The place in [a, b] where f changes sign, to the last bit. It works across a jump too. */
export function bisect(f: (x: number) => number, a: number, b: number): number {
  let [atA, atB] = [f(a), f(b)];
  for (let round = 0; ; round++) {
    const middle = (a + b) / 2;
    if (middle <= a || middle >= b) return Math.abs(atA) < Math.abs(atB) ? a : b;
    // Secant steps, which end at once on a straight line, take turns with halving, which cannot stall.
    const secant = a - (atA * (b - a)) / (atB - atA);
    const x = round % 2 === 0 && secant > a && secant < b ? secant : middle;
    const value = f(x);
    if (value === 0) return x;
    if (value > 0 === atA > 0) [a, atA] = [x, value];
    else [b, atB] = [x, value];
  }
}

/** The changes of sign inside (from, to) that a scan over equal cells finds, increasing. */
export function signChanges(f: (x: number) => number, from: number, to: number, cells: number): number[] {
  checkDeadline();
  const zeros: number[] = [];
  let left = from;
  let before = f(from);
  for (let k = 1; k <= cells; k++) {
    const right = k === cells ? to : from + ((to - from) * k) / cells;
    const value = f(right);
    if (value === 0 && before !== 0 && k < cells) zeros.push(right);
    else if (Math.sign(value) * Math.sign(before) < 0) zeros.push(bisect(f, left, right));
    left = right;
    before = value;
  }
  return zeros.filter((x) => x > from && x < to);
}

/** Sorts points, and drops those within `gap` of the one before. */
export function separated(points: readonly number[], gap: number): number[] {
  const kept: number[] = [];
  for (const x of points.toSorted((a, b) => a - b)) if (!(x - kept[kept.length - 1] <= gap)) kept.push(x);
  return kept;
}
