import type { ProblemInput, Solution } from "../../src/engine/index.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";

type Domain = Record<string, [number, number]>;

export const SQUARE: Domain = { x: [0, 1], y: [0, 1] };

/** The double integral from the origin to (x, y), over s and t. */
export const swept = (integrand: string): string => `integral(integral(${integrand}, t, 0, y), s, 0, x)`;

export const twoVariables = (equation: string, exact?: string, domain = SQUARE): ProblemInput => ({
  equations: [equation],
  domain,
  ...(exact && { exact: { u: exact } }),
});

/** The equation "operator of u = the same operator of the solution", whose forcing holds integrals. */
export const manufactured = (operator: string, solution: string, domain = SQUARE): ProblemInput => ({
  ...twoVariables(`${operator} = ${operator.replaceAll(/\bu\(/g, "w(")}`, solution, domain),
  definitions: [`w(${Object.keys(domain).join()}) = ${solution}`],
});

/** Shares of each side: the edges, places very near the lower one, and others that no mesh favours. */
const SHARES = [0, 1e-9, 1e-5, 1e-3, ...Array.from({ length: 13 }, (_, k) => (k + 1) / 13)];

/** max|error| / max|u| of the first unknown. */
export function trueError(problem: ProblemInput, run: Solution): number {
  const model = prepare(problem);
  const [across, up] = model.variables.map(({ from, to }) => SHARES.map((share) => from + share * (to - from)));
  let [error, size] = [0, 0];
  for (const point of across.flatMap((x) => up.map((y) => [x, y]))) {
    const [re, im] = model.exactSolution(0)!(point);
    const value = run.at(point);
    const found = typeof value === "number" ? { re: value, im: 0 } : value;
    error = Math.max(error, Math.hypot(found.re - re, found.im - im));
    size = Math.max(size, Math.hypot(re, im));
  }
  return error / size;
}
