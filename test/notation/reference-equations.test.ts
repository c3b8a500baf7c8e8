import { expect, test } from "vitest";
import { solve } from "../../src/engine/index.ts";
// Each reference is a point, an unknown and its value there, good to `accuracy` digits.
import examples from "../fixtures/reference-equations.json";

test.each(examples)(
  "$title: nine digits, and an estimate that covers the error",
  ({ problem, reference, accuracy }) => {
    const run = solve(problem);
    const size = Math.max(...reference.map(([, , value]) => Math.abs(value)));
    const error =
      Math.max(...reference.map(([t, name, value]) => Math.abs(run.at(t, name ?? undefined) - value))) / size;
    expect(error).toBeLessThan(1e-9);
    expect(error).toBeLessThan(10 * Math.max(run.estimate, 10 ** -accuracy));
    expect(run.doubts).toEqual([]);
  },
);
