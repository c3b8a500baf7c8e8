import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { growthFor, spectralRadius } from "../../src/engine/analysis/stability/radius.ts";
import { exactCurve, type TestCurve, testRun } from "../../src/engine/analysis/stability/test-run.ts";
import { unlessRefused } from "../../src/engine/errors.ts";
import type { MethodInput, StabilityTest } from "../../src/engine/format.ts";
import { describeMethods } from "../../src/engine/planning/plan.ts";

const STEPS = 120;
/** The growth is taken between two windows, each long enough to hold a beat of two roots of one modulus. */
const WINDOW = 24;
const TOLERANCE = 0.03;
/** Below the first a run sinks into rounding within its steps, and above the second it overflows. */
const MEASURABLE = [0.85, 8];

const METHODS: MethodInput[] = [
  // Hybrid collocation always grades its mesh, so no run of it has the equal steps that its later ones tend to.
  ...describeMethods().flatMap(({ id }) => (id === "hybrid-collocation" ? [] : [{ id }])),
  { id: "collocation", points: [0.2, 0.55], quadrature: "collocation" },
  { id: "multistep-collocation", points: [0.4, 1], back: 3 },
  { id: "runge-kutta", variant: "explicit", tableau: { c: [0, 0.75], a: [[], [0.75]], b: [1 / 3, 2 / 3] } },
  { id: "runge-kutta", variant: "pouzet", stages: 2, points: "gauss" },
  { id: "theta", theta: 0.3, quadrature: "pouzet" },
  { id: "product-multistep", order: 3, back: 2, free: [0.6] },
  { id: "optimal-multistep", order: 3, back: 2, free: [0.8] },
  { id: "diagonally-implicit", structure: "singly-triangular" },
  { id: "generalized-multistep", k1: 2, k2: 0 },
  ...["left-rectangle", "simpson-end", "simpson-start", "gregory"].map((rule) => ({ id: "direct-quadrature", rule })),
  ...["left-rectangle", "predictor-corrector"].map((rule) => ({ id: "product-integration", rule })),
  { id: "convolution-quadrature", formula: "newton-gregory" },
  { id: "convolution-quadrature", formula: { rho: [0, -12, 12], sigma: [-1, 8, 5] } },
];

const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.noBias(fc.integer({ min: 100 * min, max: 100 * max })).map((n) => n / 100 + 0.003);

const TESTS: Record<string, fc.Arbitrary<StabilityTest>> = {
  basic: fc.record({ id: fc.constant("basic"), z: fc.tuple(between(-4, 1), between(0, 4)) }),
  convolution: fc.record({ id: fc.constant("convolution"), z: fc.tuple(between(-3, 1), between(-12, 1)) }),
  abel: fc.record({ id: fc.constant("abel"), z: fc.tuple(between(-1, 1), between(0, 1)), alpha: between(0.1, 0.7) }),
  "two-delay": fc.record({
    id: fc.constant("two-delay"),
    z: fc.tuple(between(-2, 2), between(0, 1)),
    delays: fc.constantFrom([0, 2], [1, 2], [1, 3]),
  }),
  "first-kind": fc.record({ id: fc.constant("first-kind"), alpha: fc.constantFrom(0, 0.1, 0.5) }),
};

/** Of the differences, which remove the constant that the two-delay equation tends to. */
function growthSeen({ re, im }: TestCurve): number {
  const sizeFrom = (first: number): number =>
    Math.max(
      ...re
        .slice(first, first + WINDOW)
        .map((part, k) => Math.hypot(part - re[first + k - 1], im[first + k] - im[first + k - 1])),
    );
  const [early, late] = [STEPS - 3 * WINDOW, STEPS - WINDOW];
  return (sizeFrom(late) / sizeFrom(early)) ** (1 / (late - early));
}

describe.each(Object.entries(TESTS))("on the %s test the radius is the growth seen in a run", (_, tests) => {
  const [sample] = fc.sample(tests, { seed: 1, numRuns: 1 });
  const applies = (method: MethodInput): boolean => unlessRefused(() => growthFor(method, sample).ahead) === 0;

  test.each(METHODS.filter(applies).map((method) => [JSON.stringify(method), method] as const))(
    "of %s",
    (_, method) => {
      const property = fc.property(tests, (point) => {
        const radius = unlessRefused(() => spectralRadius(method, point)) ?? NaN;
        const isForced = point.alpha !== undefined;
        // Beside the solution of a forced or slowly decaying equation, only a mode that grows briskly can be measured.
        const isClear = !isForced || radius <= 1 + 1e-9 || radius > 1.3;
        fc.pre(isClear && radius < MEASURABLE[1] && (isForced || radius > MEASURABLE[0]));
        const { computed } = testRun(method, point, STEPS);
        if (isForced && radius < 1.3) expect(growthSeen(computed)).toBeLessThan(1 + TOLERANCE);
        else expect(Math.abs(growthSeen(computed) / radius - 1)).toBeLessThan(TOLERANCE);
      });
      fc.assert(property, { seed: 6, numRuns: 3, endOnFailure: true });
    },
  );
});

test("a method that looks ahead decays by its largest root inside the circle, not by its largest root", () => {
  const [method, point] = [{ id: "generalized-multistep" }, { id: "basic" as const, z: [-0.1, 0.5] }];
  expect(growthSeen(testRun(method, point, STEPS).computed)).toBeCloseTo(spectralRadius(method, point), 3);
});

test.each<StabilityTest>([
  { id: "basic", z: [-0.2, 0.4] },
  { id: "convolution", z: [-0.2, -0.5] },
  { id: "convolution", z: [-1, -0.25] },
  { id: "convolution", z: [-1, 0.1] },
  { id: "abel", z: [-0.2, 0.1], alpha: 0.3 },
  { id: "two-delay", z: [-0.5, 0.2], delays: [1, 2] },
  { id: "first-kind", alpha: 0 },
  { id: "first-kind", alpha: 0.4 },
])("a fine method meets the exact solution of %j", (point) => {
  const { problem, computed } = testRun({ id: "collocation", stages: 8, points: "radau" }, point, 6);
  const exact = exactCurve(problem, 6);
  expect(computed.re.at(-1)).toBeCloseTo(exact.re.at(-1)!, 5);
  expect(computed.im.at(-1)).toBeCloseTo(exact.im.at(-1)!, 5);
});
