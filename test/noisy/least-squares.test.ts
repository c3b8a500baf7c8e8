import { expect, test } from "vitest";
import { range } from "../../src/engine/numerics/arrays.ts";
import { dot, factorRows, solveRows } from "../../src/engine/numerics/linear.ts";
import { LeastSquares, ridgeProfile } from "../../src/engine/solvers/regularised/least-squares.ts";
import { condensed } from "../../src/engine/solvers/regularised/measurements.ts";
import { notNegative } from "../../src/engine/solvers/regularised/posterior.ts";
import { normals } from "./support.ts";

const SIZE = 7;
const normal = normals(2024);
const vector = (): Float64Array => Float64Array.from({ length: SIZE }, normal);
const [rows, right] = [range(SIZE).map(vector), vector()];
const columns = range(SIZE).map((j) => Float64Array.from(rows, (row) => row[j]));
const gram = (weight: number) =>
  columns.map((a, i) => Float64Array.from(columns, (b, j) => dot(a, b) + (i === j ? weight : 0)));

test.each([1e-3, 1, 50])("rotations, reflections and the normal equations agree at the weight %d", (weight) => {
  const x = solveRows(
    gram(weight),
    columns.map((column) => dot(column, right)),
  )!;
  const squares = rows.reduce((sum, row, k) => sum + (dot(row, x) - right[k]) ** 2, weight * dot(x, x));
  const { matrix } = factorRows(gram(weight))!;
  const logDeterminant = range(SIZE).reduce((sum, k) => sum + Math.log(Math.abs(matrix[k * SIZE + k]) / weight), 0);
  const rotated = new LeastSquares(SIZE, Math.sqrt(weight));
  rows.forEach((row, k) => rotated.add(row.slice(), right[k]));
  expect([...rotated.solve(rotated.right), rotated.rest]).toEqual(
    [...x, squares].map((value) => expect.closeTo(value, 9)),
  );
  expect(
    ridgeProfile(
      rows.map((row) => row.slice()),
      right,
    )(weight),
  ).toEqual({
    squares: expect.closeTo(squares, 9),
    logDeterminant: expect.closeTo(logDeterminant, 9),
  });
});

test("the nearest coefficients that are not negative meet the Karush-Kuhn-Tucker conditions", () => {
  const covariance = gram(0.1);
  for (const mean of range(20).map(vector)) {
    const x = notNegative({ mean, covariance });
    const forces = solveRows(
      covariance,
      x.map((value, j) => value - mean[j]),
    )!;
    expect(Math.min(...x, ...forces)).toBeGreaterThan(-1e-7);
    expect(dot(x, forces)).toBeCloseTo(0, 7);
  }
});

test("condensed samples keep their count, and their sums against 1 and t", () => {
  const times = range(500).map((k) => (k / 499) ** 2);
  const full = { times, values: times.map(normal), counts: times.map(() => 1) };
  const sums = ({ times, values, counts }) =>
    [() => 1, (k) => values[k], (k) => times[k] * values[k], (k) => times[k] ** 3].map((f) =>
      counts.reduce((sum, count, k) => sum + count * f(k), 0),
    );
  const few = condensed(full, Float64Array.of(0, 0.3, 1));
  expect(few.times).toHaveLength(8);
  expect(sums(few)).toEqual(sums(full).map((sum) => expect.closeTo(sum, 9)));
});
