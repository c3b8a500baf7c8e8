/** Cordial and third-kind equations may be solved by t^λ with no forcing. Then they have a family of solutions. */
import { Meter } from "../../history/meter.ts";
import { Pieces } from "../../history/pieces.ts";
import { simplestNear } from "../../numerics/quadrature/ends.ts";
import { signChanges } from "../../numerics/roots.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { Residuals, Site } from "../drivers/residuals.ts";

/** At this share of the domain only the equation's leading terms are left. */
const NEAR_START = 2 ** -46;
/** The powers that are sought, and the cells of the scan. It starts below 0 to catch a zero there. */
const SCAN = { from: -1e-3, to: 12, cells: 36 };

/** The largest λ ≥ 0 for which t^λ solves the homogeneous equation near the start, for a linear scalar problem. */
export function homogeneousPower(problem: Problem): number | undefined {
  const { traits, equations, channels, length } = problem;
  if (!(traits.cordial || traits.kind === "third") || !traits.linear || channels.components > 1) return undefined;
  if (channels.highestOrder > 0 || !problem.marches) return undefined;
  let power = 0;
  const pieces = new Pieces(problem);
  pieces.append(NEAR_START * length, {
    size: 1,
    rough: true,
    values: (x, out, offset) => (out[offset] = x ** power),
    combine: (x, coefficients, offset) => coefficients[offset] * x ** power,
  });
  const residuals = new Residuals(equations, pieces, new Meter(), {});
  const site = Object.assign(new Site(equations), { fraction: 1, t: pieces.end });
  residuals.prepare(site, 0);
  const response = (exponent: number): number => {
    power = exponent;
    residuals.evaluate(site, 0, 1);
    return residuals.gradientOf(0)[0];
  };
  const largest = signChanges(response, SCAN.from, SCAN.to, SCAN.cells).at(-1);
  return largest === undefined || largest < -1e-6 ? undefined : simplestNear(largest, 1e-6);
}

export function familyWarning(problem: Problem, power: number): string {
  const { name } = problem.variables[0];
  const origin = problem.toUser(0);
  const distance = origin === 0 ? name : `|${name} − ${shown(origin)}|`;
  const term = power === 0 ? "a constant" : `${distance}^${shown(power)}`;
  return `The solution is not unique: any multiple of a function that starts like ${term} can be added to it. This is the smoothest one.`;
}
