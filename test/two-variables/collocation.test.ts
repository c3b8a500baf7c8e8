import { expect, test } from "vitest";
import { measureError, type MethodInput, solve } from "../../src/engine/index.ts";
import { errorOf, example, expectErrors, expectMend, expectOrder, NODES, statusOf } from "../methods/support.ts";
import { manufactured, twoVariables, SQUARE, swept } from "./support.ts";

const collocation = (options: object = {}): MethodInput => ({ id: "collocation", ...options });
const steps: [number, number] = [6, 12];

const SHIFTED = manufactured(
  "2*u(p,q) - integral(integral((1 + p*r)*u(m,r), m, 1, p), r, -1, q)",
  "exp(p/2)*cos(q) + sin(p + q)",
  { p: [1, 2], q: [-1, 0.5] },
);

test.each([
  [{ points: "gauss" }, 2, 2],
  [{ points: "radau" }, 3, 2],
  [{ points: "lobatto", stages: 3 }, 4, 3],
  [{ points: "gauss", iterated: true }, 4, 3],
  [{ points: "gauss", iterated: true, quadrature: "collocation" }, 4, 3],
  [{ points: [0.2, 0.6], iterated: true }, 2, 2],
])("%j has order %i at the nodes and %i everywhere, on a shifted rectangle", (options, atNodes, everywhere) => {
  const problem = twoVariables(
    "2*u(p,q) = 2*exp(p/2 + q) - 2*p*(exp(p/2) - exp(1/2))*(exp(q) - exp(-1)) + integral(integral(p*u(m,r), m, 1, p), r, -1, q)",
    "exp(p/2 + q)",
    { p: [1, 2], q: [-1, 0.5] },
  );
  expectOrder(problem, collocation(options), atNodes, { measure: NODES, steps });
  expectOrder(problem, collocation(options), everywhere, { steps: [3, 6], slack: 0.35 });
});

test("iterating doubles the order on a nonlinear equation whose kernel ties the axes together", () => {
  const problem = manufactured(`u(x,y) + u(x,y)^3 - ${swept("sin(x*t + u(s,t))")}`, "exp(x - y)");
  expectOrder(problem, collocation({ iterated: true }), 4, { measure: NODES, steps: [4, 8] });
});

test("a single integral takes the gain of iterating away, but not that of Radau points", () => {
  const problem = manufactured(`u(x,y) - integral(u(s,y), s, 0, x) - ${swept("u(s,t)")}`, "exp(x + y)");
  expectOrder(problem, collocation({ iterated: true }), 2, { measure: NODES, steps });
  expectOrder(problem, collocation({ points: "radau" }), 3, { measure: NODES, steps });
});

test("the orders hold on a mixed Volterra-Fredholm equation and on a complex one", () => {
  const mixed = manufactured("u(x,y) - integral(integral(cos(x*s)*u(s,t), s, 0, 1), t, 0, y)", "exp(x + y)");
  const complex = manufactured(`u(x,y) - ${swept("i*(x - s + 1)*u(s,t)")}`, "exp(i*(x + 2*y))");
  for (const problem of [mixed, complex])
    expectOrder(problem, collocation({ iterated: true }), 4, { measure: NODES, steps });
});

test("the errors of the paper's example with a = 2 are those recomputed for it", () => {
  const problem = { ...example("014-1"), parameters: { a: 2, b: 1, c: -1 } };
  const expectWith = (options: object, errors: Record<number, number>): void =>
    expectErrors(
      problem,
      collocation({ quadrature: "collocation", ...options }),
      { error: "at", point: [2, 2] },
      errors,
    );
  expectWith({}, { 4: 7.884e-4, 8: 1.536e-4 });
  expectWith({ stages: 3, iterated: true }, { 4: 1.5e-7, 8: 2.325e-9 });
  expectWith({ points: "radau" }, { 4: 5.104e-5, 8: 6.905e-6 });
  expectErrors(example("014-1"), collocation({ iterated: true }), { error: "at", point: [2, 2] }, { 4: 9.3e-6 });
});

test("the iterated solution equals the plain one at the collocation points", () => {
  for (const quadrature of ["accurate", "collocation"]) {
    const [plain, iterated] = [false, true].map((flag) =>
      errorOf(SHIFTED, collocation({ steps: 3, quadrature, iterated: flag }), { error: "collocation" }),
    );
    expect(iterated / plain).toBeCloseTo(1, 8);
  }
});

test.each(["accurate", "collocation"])(
  "grading mends the order of an Abel equation, with %s quadrature",
  (quadrature) => {
    const problem = twoVariables(`u(x,y) = sqrt(x*y) + pi^2/4*x*y - ${swept("u(s,t)/sqrt((x-s)*(y-t))")}`, "sqrt(x*y)");
    const method = collocation({ points: "radau", quadrature });
    expectOrder(problem, method, 0.5, { steps });
    expect(expectMend(problem, method, /power 0.5/, { steps: [10, 20] }).grading).toBe(4);
  },
);

test("errors are measured against the automatic solution where none is typed", () => {
  const run = solve(SHIFTED, collocation({ steps: 4 }));
  const [typed, computed] = [SHIFTED, { ...SHIFTED, exact: undefined }].map((problem) =>
    measureError(problem, run, { error: "l2" }),
  );
  expect(computed / typed).toBeCloseTo(1, 6);
});

test("it sends equations of the first kind to Automatic", () => {
  expect(statusOf(twoVariables(`${swept("u(s,t)")} = x*y`), collocation()).declined).toMatch(/first kind.*Automatic/);
});

test("it warns of a kink inside cells, but not of one on a mesh line", () => {
  const problem = twoVariables(`u(x,y) = abs(y - 0.3) + ${swept("u(s,t)")}`);
  expect(statusOf(problem, collocation({ steps: 8 })).preRunWarnings.join()).toMatch(/line y = 0.3/);
  expect(statusOf(problem, collocation({ steps: 10 })).preRunWarnings).toEqual([]);
});

test("it warns of cells that are too large for the kernel", () => {
  const problem = twoVariables(`u(x,y) = 1 - 400*${swept("u(s,t)")}`);
  expect(statusOf(problem, collocation({ steps: 4 })).preRunWarnings.join()).toMatch(/too large/);
  expect(statusOf(problem, collocation({ steps: 32 })).preRunWarnings).toEqual([]);
});

test("it keeps the rectangle before a blow-up", () => {
  const run = solve(
    twoVariables(`u(x,y) = 1 + ${swept("u(s,t)^2")}`, undefined, { x: [0, 3], y: [0, 3] }),
    collocation({ steps: 12 }),
  );
  expect(run.warnings.join()).toMatch(/stopped.*blow up/);
  expect(run.at([0.5, 0.5])).toBeCloseTo(1.286, 1);
  expect(() => run.at([3, 3])).toThrow(/outside/);
});

test.each([
  [swept("sin(x*t + y*s)*u(s,t)"), 300],
  [swept("u(s,t)"), 1_000_000],
  ["integral(integral(u(s,t)/2, s, 0, 1), t, 0, 1)", 40],
])("a run on %s with %i steps is refused as too large", (term, count) => {
  const run = (): unknown =>
    solve(twoVariables(`u(x,y) = 1 + ${term}`, undefined, SQUARE), collocation({ steps: count }));
  expect(run).toThrow(expect.objectContaining({ kind: "limit" }));
});
