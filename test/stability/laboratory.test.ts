import { describe, expect, test } from "vitest";
import { chooseWindow } from "../../src/engine/analysis/stability/bounds.ts";
import { findParameters } from "../../src/engine/analysis/stability/find-parameters.ts";
import { mapProperty, type ParameterPlane, propertyAt } from "../../src/engine/analysis/stability/parameter-map.ts";
import { periodicity } from "../../src/engine/analysis/stability/periodicity.ts";
import { describe as describeMethod, growthFor, spectralRadius } from "../../src/engine/analysis/stability/radius.ts";
import { rootPaths } from "../../src/engine/analysis/stability/root-paths.ts";
import { summarise, type Summary } from "../../src/engine/analysis/stability/summary.ts";
import type { MethodInput, StabilityTest } from "../../src/engine/format.ts";
import { plan } from "../../src/engine/planning/plan.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import type { PaperCases } from "../../src/gallery/case-types.ts";
import thesis from "../../src/gallery/papers/011.json";

const BASIC = { id: "basic" } as const;
const RK4 = { id: "runge-kutta", variant: "explicit", tableau: "rk4" };

const summary = (method: MethodInput, on: StabilityTest = BASIC): Summary =>
  summarise(describeMethod(method, on), growthFor(method, on), on);

function planeOf(method: MethodInput, keys: string[]): ParameterPlane {
  const [across, up] = keys.map((key) => findParameters(method).find((parameter) => parameter.key === key)!);
  return { method, axes: [across, up], alpha: 0 };
}

describe("the summary", () => {
  test.each([1, 2, 5, 12])(
    "finds collocation at %i Gauss or Radau points A-stable, with radius 1 or 0 at infinity",
    (stages) => {
      const [gauss, radau] = ["gauss", "radau"].map((points) => summary({ id: "collocation", stages, points }));
      expect(gauss).toMatchObject({
        roots: "strong",
        sector: { angle: 90 },
        interval: [-Infinity, 0],
        atInfinity: expect.closeTo(1, 3),
      });
      expect(radau).toMatchObject({ sector: { angle: 90 }, atInfinity: 0 });
    },
  );

  test("finds the sectors of multistep collocation at 0.7 and 1", () => {
    const found = [1, 2, 3, 4].map((back) => summary({ id: "multistep-collocation", points: [0.7, 1], back }));
    expect(found.map(({ sector }) => sector!.angle)).toEqual([
      90,
      expect.closeTo(89.9, 0.7),
      expect.closeTo(86, 0),
      undefined,
    ]);
    expect(found.map(({ atInfinity }) => atInfinity!.toFixed(3))).toEqual(["0.429", "0.676", "0.895", "1.093"]);
  });

  test("finds the real interval of the classical Runge-Kutta method", () => {
    expect(summary(RK4)).toMatchObject({ interval: [expect.closeTo(-2.785293563, 6), 0], atInfinity: Infinity });
  });

  test("tells a parasitic root on the circle from one outside it", () => {
    const roots = [1, 2].map(
      (back) => summary({ id: "multistep-collocation", points: "gauss", stages: 2, back }).roots,
    );
    expect(roots).toEqual(["weak", "violated"]);
  });

  test("finds the paper's disc inside the two-delay region, which reaches farther to the left", () => {
    const { covers, interval } = summary({ id: "block-by-block" }, { id: "two-delay", delays: [1, 4] });
    expect([covers, ...interval!.map((end) => 3 * end)]).toEqual([
      true,
      expect.closeTo(-1.9819, 3),
      expect.closeTo(1, 4),
    ]);
  });

  test("finds the growth at infinity on the Abel test", () => {
    const method = { id: "multistep-collocation", points: [1 / 3, 1], back: 3 };
    expect(summary(method, { id: "abel", alpha: 0.5 }).atInfinity).toBeCloseTo(1.0564, 3);
  });
});

test("the window holds a bounded region whole, and is not much larger", () => {
  const [left, right, bottom, top] = chooseWindow([growthFor(RK4, BASIC)], BASIC);
  expect([left < -2.79, right > 0.24, top > 2.94, bottom === -top, right - left < 15]).toEqual([
    true,
    true,
    true,
    true,
    true,
  ]);
});

describe("the parameter map", () => {
  test("finds two-step collocation A-stable at (0.9, 0.97) and not at (0.85, 0.95)", () => {
    const plane = planeOf({ id: "two-step-collocation" }, ["points.0", "points.1"]);
    expect(
      [
        [0.9, 0.97],
        [0.85, 0.95],
      ].map((point) => propertyAt(plane, "a-stable", point)),
    ).toEqual([true, false]);
  });

  test("finds that [c, 1] converges on first-kind equations from c = 0.5, 0.618, 0.678, 0.716 on", () => {
    const plane = planeOf({ id: "multistep-collocation", points: [0.7, 1] }, ["points.0", "back"]);
    plane.axes[1].range = [1, 4];
    const { boundary } = mapProperty(plane, "first-kind", { columns: 12, rows: 8, refinement: 1, bisections: 9 });
    const edge = (back: number): number =>
      Math.min(...boundary.x.filter((_, k) => Math.abs(boundary.y[k] - back) < 0.01));
    expect([1, 2, 3, 4].map(edge)).toEqual([0.5, 0.618, 0.678, 0.716].map((c) => expect.closeTo(c, 2.7)));
  });

  test("offers the numbers that matter, those behind a name included", () => {
    const keys = (method: MethodInput): string[] => findParameters(method).map(({ key }) => key);
    expect(keys({ id: "collocation", points: "radau" })).toEqual(["points.0", "points.1"]);
    expect(keys({ id: "two-step-collocation" })).toEqual(["points.0", "points.1", "phi0.0", "phi0.1"]);
    expect(keys({ id: "optimal-multistep", order: 4 }).slice(0, 2)).toEqual(["free.0", "free.1"]);
  });
});

test("the root paths of the third-order rule have their least norm at b₀ = (95 + 4√2)/216", () => {
  const method = { id: "optimal-multistep", order: 3, back: 2 };
  const { optimum, values, radii } = rootPaths(method, findParameters(method)[0], 0);
  expect(optimum).toEqual({ value: expect.closeTo((95 + 4 * Math.SQRT2) / 216, 6), norm: expect.closeTo(0.9611, 3) });
  const stable = values.filter((_, k) => radii[k] < 1);
  expect([stable[0], stable.at(-1)]).toEqual([expect.closeTo(11 / 24, 2), expect.closeTo(15 / 24, 2)]);
});

test("the theta method on the epidemic tends to a periodic solution only if its step divides the period", () => {
  const { problem } = (thesis as unknown as PaperCases).examples.find(({ id }) => id === "011-5")!;
  const [aligned, unaligned] = [200, 190].map((steps) =>
    periodicity(plan(prepare(problem), { id: "theta", steps }).run(), 1),
  );
  expect([aligned.aligned, unaligned.aligned]).toEqual([true, false]);
  expect(Math.max(...aligned.gaps.slice(-10))).toBeLessThan(1e-8);
  expect(Math.max(...unaligned.gaps.slice(-10))).toBeGreaterThan(1e-3);
});

test.each<[MethodInput, unknown, string, RegExp]>([
  [{ id: "automatic" }, { id: "basic", z: [0, 1] }, "not-applicable", /step/],
  [RK4, { id: "abel", z: [0, 1], alpha: 0.5 }, "not-applicable", /infinite/],
  [{ id: "collocation", points: "lobatto" }, { id: "first-kind" }, "not-applicable", /point at 0/],
  [{ id: "block-by-block" }, { id: "two-delay", z: [0, 1], delays: [0.5, 2] }, "not-applicable", /whole numbers/],
  [{ id: "collocation" }, { id: "two-delay", z: [0, 1], delays: [1, 1e9] }, "limit", /too long/],
  [{ id: "collocation" }, { id: "two-delay", z: [0, 1], delays: [2, 1] }, "input", /r₁ < r₂/],
  [{ id: "collocation" }, { id: "basci", z: [0, 1] }, "input", /Did you mean "basic"/],
  [{ id: "collocation" }, { id: "basic", z: [NaN, 1] }, "input", /pair of numbers/],
  [{ id: "collocation" }, { id: "abel", z: [0, 1] }, "input", /"alpha"/],
  [{ id: "collocation" }, { id: "first-kind", alpha: 1 }, "input", /less than 1/],
  [{ id: "collocation" }, null, "input", /needs one of the ids/],
])("%j on %j is refused as %s, with the reason", (method, on, kind, message) => {
  expect(() => spectralRadius(method, on as StabilityTest)).toThrow(
    expect.objectContaining({ kind, message: expect.stringMatching(message) }),
  );
});

test("with its last point at 1, collocation has the root 0 wherever the first is, so no choice is best", () => {
  const method = { id: "collocation", stages: 2, points: [1 / 3, 1] };
  const { optimum, radii } = rootPaths(method, findParameters(method)[0], 0);
  expect(Math.max(...radii.filter(Number.isFinite))).toBeCloseTo(0, 8);
  expect(optimum).toBeUndefined();
});
