import { expect, test } from "vitest";
import { kernelPicture, type KernelPicture } from "../../src/engine/analysis/display/kernel.ts";
import type { ProblemInput } from "../../src/engine/format.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import type { PaperCases } from "../../src/gallery/case-types.ts";

const picture = (equation: string, rest: Partial<ProblemInput> = {}, part = 0): KernelPicture =>
  kernelPicture(prepare({ equations: [equation], domain: { t: [1, 3] }, ...rest }), part, 0.5);

function expectValues(
  { grid }: KernelPicture,
  kernel: (t: number, s: number) => number,
  inside = (t: number, s: number) => s < t,
): void {
  const misses = grid.s.flatMap((s, row) =>
    grid.t.map((t, column) => {
      const value = grid.values[row][column];
      if (Math.abs(t - s) < 1e-9) return 0;
      return inside(t, s) ? Math.abs(value / kernel(t, s) - 1) : Number(!Number.isNaN(value));
    }),
  );
  expect(Math.max(...misses)).toBeLessThan(1e-9);
}

test.each([
  "y(t) = 1 - 2 * integral(t * exp(s) * y(s) + s * y(s), s, 1, t)",
  "y(t) - 2 * integral((t * exp(s) + s) * y(s), s, 1, t) = 1",
  "t - 1 = integral(-2 * (t * exp(s) + s) * y(s), s, 1, t)",
  "y(t) = 1 + integral(-2 * (t * exp(s) + s) * sin(y(s)), s, 1, t)",
])("the kernel is whole and has its written sign in %s", (equation) => {
  const found = picture(equation);
  expectValues(found, (t, s) => -2 * (t * Math.exp(s) + s));
  expect([found.labels.length, found.convolution, found.singularities]).toEqual([1, undefined, []]);
});

test("an Abel kernel is a function of the lag, with its power marked on the diagonal", () => {
  const { convolution, singularities } = picture("y(t) = 1 + integral(y(s) / (t-s)^(1/3) + y(s), s, 1, t)");
  expect(singularities).toMatchObject([{ where: "diagonal", power: -1 / 3 }]);
  expect(convolution!.marks).toEqual([0]);
  convolution!.lags.forEach((lag, k) => expect(convolution!.values[k] / (lag ** (-1 / 3) + 1)).toBeCloseTo(1, 10));
});

test("a jump in the kernel is marked where it is", () => {
  expect(picture("y(t) = 1 + integral((t - s < 0.75 ? 1 : 0) * y(s), s, 1, t)").convolution!.marks).toEqual([0.75]);
});

test("a cordial kernel is infinite in the corner only", () => {
  const { singularities } = picture("y(t) = 1 + integral(y(s) / (4*(t + s)), s, 0, t)", { domain: { t: [0, 1] } });
  expect(singularities).toMatchObject([{ where: "corner", power: -1, t: [0], s: [0] }]);
});

test("a delay window reaches into the history, and a backward integral lies above the diagonal", () => {
  const delayed = picture("y(t) = 1 + integral(exp(s) * y(s), s, t - 2, t - 1)", { history: { y: "1" } });
  expectValues(
    delayed,
    (_, s) => Math.exp(s),
    (t, s) => s > t - 2 && s < t - 1,
  );
  expectValues(
    picture("y(t) = 1 + integral(t * s^2 * y(s), s, t, 3)"),
    (t, s) => t * s * s,
    (t, s) => s > t,
  );
});

test("a complex kernel comes as its real and its imaginary part", () => {
  const equation = "y(t) = 1 + integral(exp(i*t*s) * y(s), s, 1, t)";
  expect(picture(equation).labels).toEqual(["y, real part", "y, imaginary part"]);
  expectValues(picture(equation, {}, 1), (t, s) => Math.sin(t * s));
});

test("an integrand that does not split is linearised along the solution", () => {
  const found = picture("y(t) = 2 - (t-1)*sin(2*t) + integral(sin(t*y(s)), s, 1, t)", { exact: { y: "2" } });
  expect(found.linearised).toBe(true);
  expectValues(found, (t) => t * Math.cos(2 * t));
});

test("every example of the papers in one variable has a kernel with finite values", () => {
  const papers = Object.values(
    import.meta.glob<PaperCases>("../../src/gallery/papers/*.json", { eager: true, import: "default" }),
  );
  for (const { id, problem } of papers.flatMap(({ examples }) => examples)) {
    if (Object.keys(problem.domain).length > 1) continue;
    expect(kernelPicture(prepare(problem), 0, 1).slice.values.every(Number.isFinite), id).toBe(true);
  }
});
