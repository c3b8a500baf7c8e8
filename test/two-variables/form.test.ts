import { expect, test } from "vitest";
import { checkExact } from "../../src/engine/problem/exact.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import { traitPhrases } from "../../src/engine/problem/traits.ts";
import { statusOf } from "../methods/support.ts";
import { twoVariables, SQUARE, swept } from "./support.ts";

test.each([
  [`u(x,y) = 1 + ${swept("exp(s-x)*cos(y-t)*u(s,t)")}`, "second kind, linear, convolution"],
  [`u(x,y) = 1 + ${swept("sin(x-s+y-t)*u(s,t)^2")}`, "second kind, nonlinear, convolution"],
  [`u(x,y) = 1 + ${swept("x*t*u(x-s,y-t)")}`, "second kind, linear"],
  [`${swept("(1+x*t)*u(s,t)")} = x*y`, "first kind, linear"],
  [`x*u(x,y) = x + ${swept("t*u(s,t)")}`, "third kind, linear"],
  [`u(x,y) = 1 + ${swept("u(s,t)")}/(2*x*y)`, "second kind, linear, cordial"],
  [`u(x,y) = i + ${swept("s*u(s,t)")}`, "second kind, linear, complex"],
  [`u(x,y) = 1 + ${swept("s*u(s,t)/(x-s)^0.2/(y-t)^0.7")}`, "second kind, linear, weakly singular, α = 0.7"],
  [
    `u(x,y) = 1 + ${swept("log(y-t)*u(s,t)/sqrt(s)")}`,
    "second kind, linear, logarithmic singularity, singular at the start",
  ],
  ["u(x,y) = 1 + integral(integral(s*u(s,t), s, 0, 1), t, 0, y)", "second kind, linear, Fredholm term"],
])("%s is %s", (equation, phrases) => {
  expect(traitPhrases(prepare(twoVariables(equation)).traits).join(", ")).toBe(`two-dimensional, ${phrases}`);
});

test.each([
  ["u(x,y) = 1 + integral(integral(u(s,t), t, 0, s), s, 0, x)", /each limit/],
  ["u(x,y) = 1 + integral(integral(u(t,s), t, 0, y), s, 0, x)", /each limit/],
  ["u(x,y) = 1 + integral(integral(u(s,t), t, 0, 2), s, 0, x)", /outside the rectangle/],
  [`u(x,y) = 1 + ${swept("u(s,t)*u(x-s,y-t)")}`, /at one point/],
  [`u(x,y) = 1 + ${swept("sin(u(s,t)*u(x,y))")}`, /point itself/],
  [`u(x,y) = u(x/2,y)/2 + ${swept("u(s,t)")}`, /no delay/],
  ["u(x,y) = 1 + integral(integral(u(s,t), t, 0, y)^2, s, 0, x)", /name and an equation/],
  [`u(x,y) = 1 + ${swept("u(s,t)/(x-s)")}`, /not integrable/],
  [`u(x,y) = 1 + ${swept("u(s,t)/sqrt(x-s+y-t)")}`, /ties the two directions/],
  [`u(x,y) = 1 + ${swept("u(s,t)/sqrt((s-x)*(y-t))")}`, /root of a negative/],
])("both methods decline %s", (equation, reason) => {
  for (const id of ["automatic", "collocation"])
    expect(statusOf(twoVariables(equation), { id }).declined).toMatch(reason);
});

test("a constraint on the hidden unknown has index 1, and one without it index 2", () => {
  const indexWith = (integrand: string): number | undefined =>
    prepare({ equations: [`u(x,y) = 1 + ${swept("v(s,t)")}`, `${swept(integrand)} = x*y`], domain: SQUARE }).traits
      .index;
  expect([indexWith("u(s,t) + v(s,t)"), indexWith("u(s,t)")]).toEqual([1, 2]);
});

test("an exact solution is checked, even under a kernel that is singular in both directions", () => {
  const equation = `u(x,y) = sqrt(x*y) + pi^2/4*x*y - ${swept("u(s,t)/sqrt((x-s)*(y-t))")}`;
  expect(checkExact(prepare(twoVariables(equation, "sqrt(x*y)")))).toBeUndefined();
  expect(checkExact(prepare(twoVariables(equation, "x*y")))).toMatch(/differ by .* at x = .*, y = /);
});
