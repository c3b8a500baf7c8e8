import { describe, expect, test } from "vitest";
import { spectralRadius } from "../../src/engine/analysis/stability/radius.ts";
import type { PaperCases } from "../../src/gallery/case-types.ts";

const papers = Object.values(
  import.meta.glob<PaperCases>("../../src/gallery/papers/*.json", { eager: true, import: "default" }),
);
/** The cases give four digits or more. */
const TOLERANCE = 1e-3;

test("the papers hold 297 stability points", () => {
  expect(papers.flatMap(({ stability }) => stability.flatMap(({ points }) => points))).toHaveLength(297);
});

describe.each(papers.filter(({ stability }) => stability.length > 0).map((cases) => [cases.paper, cases] as const))(
  "paper %s",
  (_, { stability }) => {
    for (const { method, test: id, alpha, delays, points } of stability) {
      test(`${JSON.stringify(method)} has its recomputed radii on the ${id} test ${delays ?? alpha ?? ""}`, () => {
        for (const point of points) {
          const radius = spectralRadius(
            { ...method, ...point.options },
            { id, z: point.z, alpha: point.alpha ?? alpha, delays },
          );
          expect(Math.abs(radius / point.radius - 1), `${radius} for ${JSON.stringify(point)}`).toBeLessThan(TOLERANCE);
        }
      });
    }
  },
);
