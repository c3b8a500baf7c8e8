import { expect, test } from "vitest";
import { Downsampler } from "../../src/engine/analysis/display/downsampling.ts";
import { explainOrder, fittedSlope, type Level, observedOrder, withOrders } from "../../src/engine/analysis/orders.ts";
import { timeSteadily } from "../../src/engine/analysis/timing.ts";

const BOUNDS = { floor: 1e-14, ceiling: 1e-7 };

const levelsOf = (error: (steps: number) => number, count = 10): Level[] =>
  withOrders(
    Array.from({ length: count }, (_, k) => ({ x: 2 ** (k + 1), error: error(2 ** (k + 1)) })),
    BOUNDS,
  );

test("the order is read on the finest levels, where higher terms have died away", () => {
  expect(observedOrder(levelsOf((n) => n ** -2 + 30 * n ** -3))).toBeCloseTo(2, 0.9);
});

test("the order is exact on steps that do not double", () => {
  const levels = [6, 10, 22].map((x) => ({ x, error: x ** -1.5 }));
  expect(observedOrder(withOrders(levels, BOUNDS))).toBeCloseTo(1.5, 12);
});

test.each([
  ["a fixed floor", (n: number) => n ** -8 + 3e-15],
  ["rounding that grows with the steps, as in the first kind", (n: number) => n ** -8 + 1e-15 * n ** 2],
  ["a floor far above the arithmetic's own", (n: number) => n ** -8 + 1e-9],
])("no order is fitted through %s", (_, error) => {
  const levels = levelsOf(error);
  expect(levels.at(-1)).toMatchObject({ noise: true, order: undefined });
  for (const { order = 8 } of levels) expect(Math.abs(order - 8)).toBeLessThan(0.2);
  expect(observedOrder(levels)).toBeDefined();
});

test("a method that is exact but for rounding has no order", () => {
  const levels = levelsOf((n) => 2e-14 * n);
  expect(observedOrder(levels)).toBeUndefined();
  expect(explainOrder(levels, 3)).toMatch(/too small to measure/);
});

test("an error that dips by chance and then falls on is not taken for rounding", () => {
  const levels = levelsOf((n) => 1e-5 * n ** -2 * (n === 32 ? 0.1 : 1));
  expect(levels.some(({ noise }) => noise)).toBe(false);
  expect(observedOrder(levels)).toBeCloseTo(2, 10);
});

test("an order is explained only when it is not the expected one", () => {
  const second = levelsOf((n) => n ** -2);
  expect(explainOrder(second, 2)).toBeUndefined();
  expect(explainOrder(second, 4)).toMatch(/lower than expected/);
  expect(explainOrder(second, 1)).toMatch(/higher than theory/);
  expect(explainOrder(levelsOf(Math.exp, 6), 2)).toMatch(/diverges/);
});

test("a power law has its power as slope, and a sudden divergence has none", () => {
  expect(fittedSlope([1, 2, 4, 8].map((x) => ({ x, error: x < 3 ? 1 : 1e9 })))).toBeUndefined();
  expect(fittedSlope([10, 30, 200, 900].map((x) => ({ x, error: 7 / x ** 2 })))).toBeCloseTo(-2, 12);
});

test("thinning a million points keeps the ends, each curve's spike, a gap and the order", () => {
  const downsampler = new Downsampler([0, 1], 500);
  for (let k = 0; k <= 1e6; k++) {
    downsampler.add(k / 1e6, [k === 123_457 ? 9 : Math.sin(k), k === 765_431 ? -9 : k === 500_007 ? NaN : 0]);
  }
  const { t, values } = downsampler.series(2);
  expect(t.length).toBeLessThan(2100);
  expect([t[0], t.at(-1)]).toEqual([0, 1]);
  expect(t).toEqual(t.toSorted());
  expect(t[values[0].indexOf(9)]).toBe(0.123457);
  expect(t[values[1].indexOf(-9)]).toBe(0.765431);
  expect(t[values[1].findIndex(Number.isNaN)]).toBe(0.500007);
});

function timed(durations: (run: number) => number): ReturnType<typeof timeSteadily> {
  let [clock, runs] = [0, 0];
  return timeSteadily(
    () => (clock += durations(runs++)),
    () => clock,
  );
}

test("a time is repeated until two runs agree, so slow first runs do not count", () => {
  expect(timed((run) => [90, 40, 10, 25, 10.2][run])).toEqual({ milliseconds: 10, steady: true });
});

test("a time that never settles is given as unsteady", () => {
  expect(timed((run) => 5 * 1.2 ** run)).toEqual({ milliseconds: 5, steady: false });
});
