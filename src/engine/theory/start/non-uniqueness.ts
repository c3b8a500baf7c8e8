/** Cordial and third-kind equations may be solved by t^λ with no forcing. Then they have a family of solutions. */
import { simplestNear } from "../../numerics/quadrature/ends.ts";
import { signChanges } from "../../numerics/roots.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { startGain } from "./start-gain.ts";

/** The powers that are sought, and the cells of the scan. It starts below 0 to catch a zero there. */
const SCAN = { from: -1e-3, to: 40, cells: 60 };
const POWER_NOISE = 1e-6;

/** The largest λ ≥ 0 for which t^λ solves the homogeneous equation, linearised at the start. */
export function homogeneousPower(problem: Problem): number | undefined {
  const gain = startGain(problem);
  const largest = gain && signChanges((power) => gain(power) - 1, SCAN.from, SCAN.to, SCAN.cells).at(-1);
  return largest === undefined || largest < -POWER_NOISE ? undefined : simplestNear(largest, POWER_NOISE);
}

export function nonUniquenessWarning(problem: Problem, power: number): string {
  const { name } = problem.variables[0];
  const origin = problem.toUser(0);
  const distance = origin === 0 ? name : `|${name} − ${shown(origin)}|`;
  const term = power === 0 ? "a constant" : `${distance}^${shown(power)}`;
  return `The solution is not unique: any multiple of a function that starts like ${term} can be added to it. This is the smoothest one.`;
}
