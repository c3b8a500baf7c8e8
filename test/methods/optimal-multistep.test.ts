import { describe, expect, test } from "vitest";
import { solve } from "../../src/engine/index.ts";
import { leastBack, optimalWeights } from "../../src/engine/methods/optimal-multistep/optimal-weights.ts";
import { errorOf, example, expectErrors, expectOrder, NODES, statusOf } from "./support.ts";
import * as classes from "./classes.ts";

const id = "optimal-multistep";
const { firstKind, posed } = classes;

describe("the optimal multistep rule", () => {
  test.each([
    [2, 1, 9 / 16],
    [3, 2, (95 + 4 * Math.SQRT2) / 216],
    [4, 4, 0.433657],
    [5, 5, 0.401439],
    [6, 7, 0.387819],
    [7, 8, 0.369883],
    [8, 10, 0.361987],
  ])("of order %i reaches %i steps back, and is exact below that degree", (order, back, first) => {
    expect(leastBack(order)).toBe(back);
    const weights = optimalWeights(order, back)!;
    expect(weights[0]).toBeCloseTo(first, 5);
    for (let degree = 0; degree < order; degree++) {
      expect(weights.reduce((all, weight, i) => all + weight * i ** degree, 0)).toBeCloseTo(1 / (degree + 1), 8);
    }
  });

  test("has the errors that were recomputed for orders 3 to 6", () => {
    const errors = { 3: [9.41e-2, 1.63e-3], 4: [1.79e-2, 8.62e-5], 5: [2.88e-3, 3.78e-6], 6: [6.63e-4, 2.45e-7] };
    for (const [order, [coarse, fine]] of Object.entries(errors)) {
      expectErrors(
        example("001-1"),
        { id, order: Number(order) },
        { error: "at", point: [5] },
        { 50: coarse, 200: fine },
      );
    }
  });

  test.each([2, 3, 4, 5, 6, 7, 8])("shows order %i from a computed start", (order) => {
    // Order 7 has a fourfold root at −0.97, whose transient needs a finer mesh to die away.
    // That root also lifts rounding errors to 3e-8, so a faster wave keeps the error above them there.
    const [coarse, frequency] = order === 7 ? [200, 12] : [100, 7];
    const problem = posed((u) => `integral(exp((r - x)/4) * ${u}(r), r, 1, x)`, `2 + sin(${frequency}*x)`);
    expectOrder(problem, { id, order }, order, {
      measure: NODES,
      steps: [coarse, 2 * coarse],
      slack: order > 4 ? 0.6 : 0.25,
    });
  });

  test("keeps its order between the nodes, and on a nonlinear equation", () => {
    expectOrder(firstKind(), { id }, 3, { steps: [64, 128] });
    expectOrder(classes.NONLINEAR_FIRST_KIND, { id }, 3, { steps: [64, 128] });
  });

  test("forgets a rough start, which the trapezoidal rule does not", () => {
    const trial = { measure: { error: "at" as const, point: [3] }, steps: [1024, 2048] as [number, number] };
    expectOrder(firstKind(classes.ROUGH), { id }, 2.5, trial);
    expectOrder(firstKind(classes.ROUGH), { id, order: 2, back: 0 }, 0.5, trial);
  });

  test("runs a rule with no spare weight, and warns that it diverges", () => {
    const method = { id, order: 3, back: 1 };
    expect(statusOf(firstKind(), method).preRunWarnings[0]).toMatch(/diverge/);
    expect(errorOf(firstKind(), { ...method, steps: 64 }, NODES)).toBeGreaterThan(1e3);
  });

  test("declines what it cannot run", () => {
    expect(statusOf(classes.secondKind(), { id }).declined).toMatch(/first kind/);
    expect(statusOf(classes.abelFirstKind(), { id }).declined).toMatch(/product multistep/);
    expect(
      statusOf(
        posed((u) => `integral((x - r) * ${u}(r), r, 1, x)`),
        { id },
      ).declined,
    ).toMatch(/whole diagonal/);
    expect(statusOf(firstKind(), { id, order: 4, back: 3 }).declined).toMatch(/shortest one reaches 4/);
    expect(statusOf(firstKind(), { id, free: [0] }).declined).toMatch(/weight of 0/);
    expect(() => solve(firstKind(), { id, free: [0.5, 0.5] })).toThrow(/1 spare weight,/);
  });
});
