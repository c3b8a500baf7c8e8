import { expect, test } from "vitest";
import { traceBoundary, type Path } from "../../src/engine/analysis/stability/boundary.ts";

const RESOLUTION = { columns: 20, rows: 20, refinement: 8, bisections: 10 };

const signedArea = ({ x, y }: Path): number =>
  x.reduce((sum, _, k) => sum + ((x[k] * y[k + 1] - x[k + 1] * y[k]) / 2 || 0), 0);

test("the outline of a ring lies on its two circles, and turns so that the hole stays empty", () => {
  const { area, boundary } = traceBoundary(
    (x, y) => Math.abs(Math.hypot(x, y) - 1.5) < 0.5,
    [-3, 3, -3, 3],
    RESOLUTION,
  );
  expect(signedArea(area)).toBeCloseTo(3 * Math.PI, 2);
  expect(boundary.x.filter(Number.isNaN)).toHaveLength(2);
  const misses = boundary.x.map((x, k) => Math.abs(Math.abs(Math.hypot(x, boundary.y[k]) - 1.5) - 0.5) || 0);
  expect(Math.max(...misses)).toBeLessThan(1e-4);
});

test("the window's edge bounds the area of a half plane but is no part of its boundary", () => {
  const { area, boundary } = traceBoundary((x) => x < 0.3, [-1, 1, -1, 1], RESOLUTION);
  expect(signedArea(area)).toBeCloseTo(2.6, 4);
  expect(new Set(boundary.x.filter(Number.isFinite).map((x) => x.toFixed(4)))).toEqual(new Set(["0.3000"]));
});

test("a sliver that falls between the lines of the search is followed to its end", () => {
  const { boundary } = traceBoundary(
    (x, y) => x < -0.5 || (x < 0.8 && Math.abs(y - 0.05) < 0.02),
    [-1, 1, -1, 1],
    RESOLUTION,
  );
  expect(Math.max(...boundary.x.filter(Number.isFinite))).toBeCloseTo(0.8, 4);
});
