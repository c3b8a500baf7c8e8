import { describe, expect, test } from "vitest";
import type { Measure, MethodInput, ProblemInput } from "../../src/engine/index.ts";
import { errorOf, example, expectationOf, expectMend, expectOrder, NODES, statusOf } from "./support.ts";
import * as on from "./classes.ts";

const gauss = (stages: number, rest = {}): MethodInput => ({ id: "collocation", stages, ...rest });
const radau = (stages: number, rest = {}): MethodInput => gauss(stages, { points: "radau", ...rest });
const [ITERATED, BY_RULE] = [{ iterated: true }, { quadrature: "collocation" }];
const [SUP, L2, POINTS]: Measure[] = [{ error: "sup" }, { error: "l2" }, { error: "collocation" }];
const END: Measure = { error: "at", point: 3 };
const of = (unknown: string, measure: Measure): Measure => ({ ...measure, unknown });

const ORDERS: [string, ProblemInput, MethodInput, Measure, number][] = [
  ["the second kind", on.secondKind(), gauss(3), SUP, 3],
  ["the second kind at Gauss collocation points", on.secondKind(), gauss(2), POINTS, 3],
  ["the second kind at the nodes of Radau points", on.secondKind(), radau(3), NODES, 5],
  ["the same by the rule on the points", on.secondKind(), radau(3, BY_RULE), NODES, 5],
  ["the second kind at the nodes of Lobatto points", on.secondKind(), gauss(3, { points: "lobatto" }), NODES, 4],
  ["the second kind between the nodes, iterated", on.secondKind(), gauss(2, ITERATED), SUP, 3],
  [
    "a kernel that vanishes on the diagonal, iterated",
    on.posed((u) => `${u}(x) + integral((x - r)*${u}(r), r, 1, x)`),
    gauss(2, ITERATED),
    SUP,
    4,
  ],
  ["a complex equation at the nodes", on.COMPLEX, radau(2), NODES, 3],
  ["the first kind with three Gauss points", on.firstKind(), gauss(3), SUP, 3],
  ["the first kind with two Gauss points", on.firstKind(), gauss(2), NODES, 1],
  ["the first kind at the nodes of Radau points", on.firstKind(), radau(2), NODES, 2],
  ["the first kind with a rough solution", on.firstKind(on.ROUGH), radau(3), SUP, 0.5],
  ["Abel's equation of the first kind", on.abelFirstKind(), radau(2), SUP, 2],
  ["the third kind", on.thirdKind(), gauss(3), SUP, 3],
  ["the non-compact third kind at the nodes", on.thirdKind(), radau(2), NODES, 2],
  ["the compact third kind at the collocation points", on.COMPACT_THIRD_KIND, radau(3), POINTS, 3.5],
  ["a singular kernel with a smooth solution, at the nodes", on.abel(), radau(3), NODES, 3.5],
  ["a singular kernel with a rough solution", on.abel(on.ROUGH), gauss(3), SUP, 0.5],
  ["the same in the mean", on.abel(on.ROUGH), gauss(3), L2, 1],
  ["the same at the far end", on.abel(on.ROUGH), radau(3), END, 1.5],
  ["the same on a mesh that is graded too little", on.abel(on.ROUGH), gauss(3, { grading: 3 }), SUP, 1.5],
  ["the same by the product rule", on.abel(on.ROUGH), gauss(2, { grading: 4, ...BY_RULE }), SUP, 2],
  ["an integro-differential equation", on.differential(), gauss(2), SUP, 3],
  ["an integro-differential equation at the nodes", on.differential(), gauss(2), NODES, 4],
  ["an integro-differential equation with a rough solution", on.differential("1 + (x - 1)^1.5"), gauss(2), NODES, 1.5],
  ["an integro-differential equation of the third kind", on.THIRD_KIND_DIFFERENTIAL, radau(2), NODES, 3],
  ["an equation with a second derivative", on.SECOND_ORDER, gauss(3), SUP, 5],
  ["a boundary value problem at the nodes", on.BOUNDARY_VALUES, gauss(2), NODES, 4],
  ["a pantograph equation at the nodes", on.pantograph(0.7), radau(3), NODES, 4],
  ["a pantograph equation with q = 1/2, iterated", on.pantograph(0.5), gauss(2, ITERATED), NODES, 4],
  ["a pantograph equation with a derivative", on.PANTOGRAPH_DIFFERENTIAL, gauss(2), NODES, 4],
  ["a delay of a whole number of steps", on.delayed(1), radau(3), NODES, 5],
  ["the same by the rule, which leaves the history alone", on.delayed(1), radau(3, BY_RULE), NODES, 5],
  ["a Fredholm equation everywhere, iterated", on.FREDHOLM, gauss(2, ITERATED), SUP, 4],
  ["a Volterra-Fredholm equation at the nodes", on.VOLTERRA_FREDHOLM, radau(2), NODES, 3],
  ["the shown unknown of index 1 at the nodes", on.INDEX_ONE, radau(3), of("u", NODES), 5],
  ["the hidden unknown of index 1", on.INDEX_ONE, radau(3), of("v", NODES), 3],
  ["the hidden unknown of index 1 with two Gauss points", on.INDEX_ONE, gauss(2), of("v", SUP), 1],
  ["the shown unknown of index 2", on.INDEX_TWO, radau(3), of("u", NODES), 3],
  ["the hidden unknown of index 2", on.INDEX_TWO, radau(3), of("v", NODES), 2],
];

describe("collocation promises and shows its order", () => {
  test.each(ORDERS)("on %s", (_, problem, method, measure, order) => {
    expectOrder(problem, method, order, { measure, steps: [24, 48] });
  });
});

describe("a shortfall has its reason and a mend that works", () => {
  test("Gauss collocation doubles its order at the nodes when iterated", () => {
    expect(expectMend(on.secondKind(), gauss(2), /not collocation points/, { measure: NODES }).iterated).toBe(true);
  });

  test("a root in the solution needs the grading m/σ", () => {
    expect(expectMend(on.abel(on.ROUGH), gauss(3), /not smooth at x = 1.*0\.5/).grading).toBe(6);
  });

  test("an even number of Gauss points loses an order on the first kind, and Radau points do not", () => {
    expect(expectMend(on.firstKind(), gauss(2), /add up/).points).toBe("radau");
  });

  test("the kink that a delay brings must fall on the mesh", () => {
    const mended = expectMend(on.delayed(4 / 3), radau(2), /kink at x = 2\.33333/, { measure: NODES });
    expect(Number(mended.steps) % 3).toBe(0);
  });

  test("a jump in the data must fall on the mesh", () => {
    const problem: ProblemInput = {
      equations: ["u(x) = (x > 1.4 ? 2 : 1) + integral(u(r), r, 1, x)"],
      domain: { x: [1, 3] },
      exact: { u: "exp(x - 1) + (x > 1.4 ? exp(x - 1.4) : 0)" },
    };
    expect(expectationOf(problem, gauss(2))?.order).toBe(0);
    expect(Number(expectMend(problem, gauss(2), /jumps at x = 1\.4/).steps) % 5).toBe(0);
  });

  test("a history that the solution continues smoothly brings no break", () => {
    const problem = on.posed((u) => `${u}(x) + integral(${u}(r), r, x - 0.77, x)`, undefined, {
      history: { u: "w(x)" },
    });
    expectOrder(problem, gauss(3), 3);
  });

  test("the rule on the points cannot follow a root in a cordial kernel", () => {
    expect(statusOf(on.CORDIAL, gauss(2, BY_RULE)).preRunWarnings.join()).toMatch(/does not shrink/);
    expect(expectMend(on.CORDIAL, gauss(2, BY_RULE), /cannot follow/).quadrature).toBe("accurate");
  });
});

test("after a jump the guess picks the branch again", () => {
  expect(errorOf(example("003-7"), radau(3))).toBeLessThan(1e-4);
});

describe("collocation warns", () => {
  test("that a jump lies inside a step", () => {
    expect(statusOf(example("003-8"), radau(2, { steps: 7 })).preRunWarnings.join()).toMatch(
      /jumps at t = 5, but that is inside/,
    );
    expect(statusOf(example("003-8"), radau(2, { steps: 8 })).preRunWarnings).toEqual([]);
  });

  test("that points too far left diverge on the first kind, and they do", () => {
    const method = gauss(2, { points: [0.2, 0.6] });
    expect(statusOf(on.firstKind(), method).preRunWarnings.join()).toMatch(/diverge.*2\.667/);
    expect(expectationOf(on.firstKind(), method)).toBeUndefined();
    expect(errorOf(on.firstKind(), { ...method, steps: 32 })).toBeGreaterThan(1e6);
    expect(statusOf(on.secondKind(), method).preRunWarnings).toEqual([]);
  });

  test("that Gauss points may not converge on index 2", () => {
    expect(statusOf(on.INDEX_TWO, gauss(2)).preRunWarnings.join()).toMatch(/may not converge/);
    expect(expectationOf(on.INDEX_TWO, gauss(2))).toBeUndefined();
  });

  test("where a first-kind kernel vanishes on the diagonal", () => {
    const kernel = (text: string): ProblemInput => on.posed((u) => `integral(${text} * ${u}(r), r, 1, x)`);
    expect(statusOf(kernel("sin(x - r)"), radau(2)).preRunWarnings.join()).toMatch(/whole diagonal/);
    expect(statusOf(kernel("(x + r - 4.3)"), radau(2)).preRunWarnings.join()).toMatch(/at x = 2\.15/);
    expect(statusOf(kernel("exp(-40*r)"), radau(2)).preRunWarnings).toEqual([]);
  });

  test("that a cordial equation has many solutions, which cost it order", () => {
    expect(statusOf(on.thirdKind(undefined, 2.5), radau(3)).preRunWarnings.join()).toMatch(/not unique/);
    expectOrder(on.thirdKind(undefined, 2.5), radau(3), 1.5, { steps: [32, 64] });
  });
});

describe("collocation declines", () => {
  test.each(["(x - 2.2)", "(x - 2.2)^2", "(3 - x)"])("the coefficient %s, which vanishes after the start", (factor) => {
    const problem = on.posed((u) => `${factor} * ${u}(x) + integral(${u}(r), r, 1, x)`);
    expect(statusOf(problem, gauss(2)).declined).toMatch(/vanishes at x = (2\.2|3),/);
  });

  test("no coefficient that only jumps across 0, or only decays", () => {
    for (const factor of ["(x < 2.2 ? -1 : 2)", "exp(-60*x)"]) {
      const problem = on.posed((u) => `${factor} * ${u}(x) + integral(${u}(r), r, 1, x)`);
      expect(statusOf(problem, gauss(2)).declined).toBeUndefined();
    }
  });

  test("a grading whose first step would underflow", () => {
    expect(statusOf(on.abel(), gauss(2, { grading: 500, steps: 128 })).declined).toMatch(/too short.*up to 56/);
  });

  const indexTwo = (kernel: string, constraint: string): ProblemInput => ({
    equations: [`z(t) = 1 + integral(${kernel} * w(s), s, 0, t)`, `integral(z(s), s, 0, t) = ${constraint}`],
    domain: { t: [0, 1] },
  });

  test("a system whose index is not 2 throughout", () => {
    expect(statusOf(indexTwo("(s - 0.3)", "sin(t)"), radau(2)).declined).toMatch(/not of index 2.*t = 0\.3/);
  });

  test("a system of index 2 whose constraint contradicts its start", () => {
    expect(statusOf(indexTwo("1", "2*sin(t)"), radau(2)).declined).toMatch(/no continuous solution/);
    expect(statusOf(indexTwo("1", "sin(t)"), radau(2)).declined).toBeUndefined();
  });
});
