import { describe, expect, test } from "vitest";
import { traceBoundary } from "../../src/engine/analysis/stability/boundary.ts";
import { equationIsStable } from "../../src/engine/analysis/stability/test-equation.ts";
import { familyPoints } from "../../src/engine/numerics/rules.ts";
import { gamma } from "../../src/engine/numerics/special/index.ts";
import { blockStability, panelStability } from "../../src/engine/stability/blocks.ts";
import { collocationStability } from "../../src/engine/stability/collocation.ts";
import { divergenceWarnings, firstKindRadius, zeroRadius } from "../../src/engine/stability/divergence.ts";
import { growthOf } from "../../src/engine/stability/growth.ts";
import { productRuleStability, stencilStability } from "../../src/engine/stability/mesh-values.ts";
import { multiprojectionStability } from "../../src/engine/stability/multiprojection.ts";

const radau = (stages: number) => collocationStability({ points: familyPoints("radau", stages) });

describe("on a resolved equation a method grows as the exact solution does", () => {
  const methods = {
    collocation: radau(4),
    multistep: collocationStability({ points: [0.7, 1], back: 3 }),
    panels: panelStability(3),
    "product rule": productRuleStability({ order: 4, back: 2 }),
    multiprojection: multiprojectionStability(familyPoints("gauss", 2)),
  };

  test.each(Object.entries(methods))("%s, like exp(λt)", (_, method) => {
    expect(growthOf(method, { id: "basic" }).radius(0.03, 0.04)).toBeCloseTo(Math.exp(0.03), 6);
  });

  test.each(Object.entries(methods))("%s, like the Mittag-Leffler function, however slowly", (_, method) => {
    for (const alpha of [0.1, 0.5, 0.9]) {
      for (const rate of [1e-5, 0.03]) {
        const z = rate ** (1 - alpha) / gamma(1 - alpha);
        expect(Math.log(growthOf(method, { id: "abel", alpha }).radius(z, 0)) / rate).toBeCloseTo(1, 4);
      }
    }
  });

  test("with delays that are not whole steps, at the edge of the equation's region", () => {
    const test = { id: "two-delay" as const, delays: [2.3, 5.6] };
    const growth = growthOf(radau(4), test);
    const { boundary } = traceBoundary((x, y) => equationIsStable(test, x, y), [-1, 1, -1, 1], {
      columns: 10,
      rows: 10,
      refinement: 1,
      bisections: 30,
    });
    expect(boundary.x.length).toBeGreaterThan(8);
    boundary.x.slice(0, -1).forEach((x, k) => {
      expect(growth.radius(x, boundary.y[k])).toBeCloseTo(1, 4);
      expect([0.99, 1.01].map((factor) => growth.stable(factor * x, factor * boundary.y[k]))).toEqual([true, false]);
    });
  });
});

test("the convolution test at μ = 0 is the basic test, without an idle eigenvalue 1", () => {
  expect(growthOf(radau(1), { id: "convolution" }).radius(-3, 0)).toBeCloseTo(1 / 4, 14);
});

test("implicit Euler has no solution at z = 1", () => {
  expect(growthOf(radau(1), { id: "basic" }).radius(1, 0)).toBeGreaterThan(1e14);
});

test("a method that looks ahead has radius |exp(z)| near 0, where its other roots run off to infinity", () => {
  const growth = growthOf(stencilStability({ before: 2, after: 3 }), { id: "basic" });
  for (const z of [0, -1e-12, -1e-8, 1e-5, -1e-3]) expect(growth.radius(z, 0)).toBeCloseTo(Math.exp(z), 9);
});

test("with an infinite memory a stable point has radius exactly 1", () => {
  expect(growthOf(radau(2), { id: "abel", alpha: 0.5 }).radius(-20, 3)).toBe(1);
});

test("the Abel test tends to the basic test as α tends to 0, for multiprojection too", () => {
  for (const method of [radau(2), multiprojectionStability([0.5]), multiprojectionStability([0.2, 0.9])]) {
    const basic = growthOf(method, { id: "basic" }).radius(0.8, 0.5);
    expect(growthOf(method, { id: "abel", alpha: 1e-5 }).radius(0.8, 0.5)).toBeCloseTo(basic, 3);
  }
});

test("counting zeros and finding eigenvalues agree on the two-delay test", () => {
  for (const delays of [
    [0, 2],
    [1, 4],
    [3, 4],
  ]) {
    const growth = growthOf(blockStability(4), { id: "two-delay", delays });
    for (let k = 0; k < 150; k++) {
      const [x, y] = [1.5 * Math.sin(k), 1.2 * Math.cos(k * k)];
      expect(growth.stable(x, y)).toBe(growth.radius(x, y) < 1);
    }
  }
});

test("one-step collocation passes an error in a first-kind equation on with the factor Π(1 − c)/c", () => {
  expect(firstKindRadius(collocationStability({ points: [0.2, 0.6] }))).toBeCloseTo(4 * (0.4 / 0.6), 12);
  expect(divergenceWarnings(collocationStability({ points: familyPoints("gauss", 12) }), { firstKind: true })).toEqual(
    [],
  );
});

test("two Gauss points diverge from two past values on", () => {
  const methods = [1, 2, 3].map((back) => collocationStability({ points: familyPoints("gauss", 2), back }));
  expect(methods.map((method) => zeroRadius(method).toFixed(2))).toEqual(["1.00", "1.96", "2.92"]);
  expect(methods.map((method) => divergenceWarnings(method).length)).toEqual([0, 1, 1]);
});

test.each([
  [3, 0.3444],
  [4, 0.562],
  [5, 0.7096],
  [6, 0.8107],
])("the product rule of order %i is stable from α = %f on", (order, alpha) => {
  const method = productRuleStability({ order, back: order - 2 });
  expect(firstKindRadius(method, alpha - 2e-4)).toBeGreaterThan(1);
  expect(firstKindRadius(method, alpha + 2e-4)).toBe(1);
});
