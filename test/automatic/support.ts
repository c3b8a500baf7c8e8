import { expect } from "vitest";
import { solve } from "../../src/engine/index.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";

export const parts = (value) =>
  typeof value === "number" ? [value, 0] : Array.isArray(value) ? value : [value.re, value.im];

/** The equation operator(y) = operator(w), whose solution is w. The operator calls its unknown Y. */
export const manufactured = (operator, solution, interval = [0, 1], rest = {}) => ({
  equations: [`${operator.replaceAll("Y", "y")} = ${operator.replaceAll("Y", "w")}`],
  definitions: [`w(t) = ${solution}`],
  domain: { t: interval },
  exact: { y: solution },
  ...rest,
});

export const stated = (equations, exact, interval = [0, 1], rest = {}) => ({
  equations: [equations].flat(),
  domain: { t: interval },
  ...(exact && { exact: typeof exact === "string" ? { y: exact } : exact }),
  ...rest,
});

/** max|error| / max|y|, the largest over the unknowns, at points that crowd both ends of the part that the estimate covers. */
export function trueError(problem, run) {
  const model = prepare(problem);
  const [from, to] = run.run.trusted?.map((time) => model.toUser(time)) ?? run.span(0);
  const points = Array.from(
    { length: 200 },
    (_, k) => from + (to - from) * Math.sin((Math.PI * (k + 0.37)) / 400) ** 2,
  );
  const errors = model.unknowns.map((name, index) => {
    const exact = model.exactSolution(index);
    let [error, size] = [0, 0];
    for (const t of points) {
      const [[re, im], [x, y]] = [exact([t]), parts(run.at(t, name))];
      error = Math.max(error, Math.hypot(x - re, y - im));
      size = Math.max(size, Math.hypot(re, im));
    }
    return error / size;
  });
  return Math.max(...errors);
}

/** Solves without the exact solution, and checks both the error and its estimate against it. */
export function expectTrusted(problem, tolerance = 1e-10) {
  const run = solve({ ...problem, exact: undefined }, { id: "automatic", tolerance });
  const error = trueError(problem, run);
  expect(error, "error").toBeLessThanOrEqual(10 * tolerance);
  expect(error, "error beside its estimate").toBeLessThanOrEqual(Math.max(10 * run.estimate, 1e-13));
  return run;
}
