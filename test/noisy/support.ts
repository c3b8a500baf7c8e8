import { expect } from "vitest";
import type { Samples, Solution } from "../../src/engine/index.ts";

export const grid = (count: number, from = 0, to = 10): number[] =>
  Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));

/** Seeded normal numbers, by Box and Muller's method on Park and Miller's generator. */
export function normals(seed: number): () => number {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export function sampled(f: (t: number) => number, noise: number, at = grid(101), seed = 123456789): Samples {
  const normal = normals(seed);
  return { at, values: at.map((t) => f(t) + noise * normal()), noise };
}

/** Away from the ends: the error is below `within`, and the band holds the truth at most points without being idle. */
export function expectRecovered(run: Solution, y: (t: number) => number, within: number, unknown?: string): void {
  const points = grid(18, 0.5, 9);
  const errors = points.map((t) => Math.abs((run.at(t, unknown) as number) - y(t)));
  const bands = points.map((t) => run.band(t, unknown));
  expect(Math.max(...errors)).toBeLessThan(within);
  expect(errors.filter((error, k) => error <= bands[k]).length).toBeGreaterThanOrEqual(13);
  expect(bands.toSorted((a, b) => a - b)[9]).toBeLessThan(4 * Math.max(...errors));
}
