/** Notation that is reduced to the normal form, on equations with known solutions. */
import { describe, expect, test } from "vitest";
import { solve } from "../../src/engine/index.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import { refusalOf } from "../notation/support.ts";

const problemOf = (equations, rest = {}) => ({ equations: [equations].flat(), domain: { t: [0, 2] }, ...rest });
const given = (...conditions) => ({ conditions });
const past = (y) => ({ history: { y } });
const defining = (...definitions) => ({ definitions });
const ROTATION = { parameters: { A: "[[0, 1], [-1, 0]]" } };

/** The error in the first unknown, over its size. */
function errorOf(run, { domain }, solution) {
  const exact = prepare({ equations: ["y(t) = 1"], domain }).expression(solution, "exact");
  const points = [0.013, 0.21, 0.37, 0.61, 0.83, 1].map((share) => domain.t[0] + share * (domain.t[1] - domain.t[0]));
  const largest = (f) => Math.max(...points.map((t) => Math.abs(f(t))));
  return largest((t) => (run.at(t).re ?? run.at(t)) - exact([t])[0]) / largest((t) => exact([t])[0]);
}

const SOLVED = {
  "an integral of known functions up to infinity": [
    ["y(t) = integral((1 + s)^-1.2, s, t, Infinity)", "5/(1 + t)^0.2"],
    ["y(t) = t*integral(sin(s)/s, s, 0, Infinity)", "pi/2*t"],
    ["y(t) = t*integral(sin(s)^2/s^2, s, 0, Infinity)", "pi/2*t"],
    ["y(t) = t*integral((1 + cos(s))/(1 + s^2), s, 0, Infinity)", "pi/2*(1 + 1/e)*t"],
    ["y(t) = integral(exp(-(s - t - 500)^2), s, -Infinity, Infinity)", "sqrt(pi)"],
    ["y(t) = integral(exp(s)/(1 + exp(s))^2, s, t, Infinity)", "1/(1 + exp(t))"],
    ["y(t) = integral(abs(s - 70) < 0.1 ? 5 : 0, s, t, Infinity)", "1"],
    ["y(t) = diff(integral(exp(-r^2)*r/sqrt(r^2 - t^2), r, t, Infinity), t)", "-sqrt(pi)*t*exp(-t^2)"],
    ["y(t) = 1 - conv(k, y)", "erfcx(sqrt(t))", defining("k(u) = integral(exp(-r*u)/sqrt(r), r, 0, Infinity)/pi")],
  ],
  "an infinite past": [
    ["y'(t) = delta(t - 1) + integral(exp(s - t)*y'(s), s, -Infinity, t)", "t*(t > 1)", past("0")],
    ["y'(t) = exp(t) + integral(y(s), s, -Infinity, t - y(t)) - exp(t - exp(t))", "exp(t)", past("exp(t)")],
    ["y(t) = 1/2 + integral(y(s)/(1 + t - s)^1.5, s, -Infinity, t)/4", "1", past("1")],
    ["integral(y(s)/sqrt(t - s), s, -Infinity, t) = sqrt(pi)*cos(t - pi/4)", "cos(t)", past("cos(t)")],
    ["y(t) = 1/2 + integral(exp(1 + s - t)*y(s), s, -Infinity, t - 1)/2", "1", past("1")],
    ["y(t) = exp(t)/2 + 1.5*integral(exp(1 - t - s)*y(t - s)*y(t - s - 1), s, 0, Infinity)", "exp(t)", past("exp(t)")],
    ["y'(t) = 2*integral(exp(s - t)*(y(t) - y(s)), s, -Infinity, t)", "exp(t)", past("exp(t)")],
    ["y(t) = integral(exp(-s)*y(t - s), s, 0, Infinity)", "1 - 1/e", past("t > -1 ? 1 : 0")],
  ],
  "a condition that differs from the history": [
    ["y'(t) = integral(exp(s - t)*y'(s), s, -Infinity, t)", "1 + t"],
    ["y'(t) + diff(integral(y(s)/sqrt(pi*(t - s)), s, -Infinity, t), t) = 0", "erfcx(sqrt(t))"],
    ["diff(y(t) - y(t - 1.1)/2, t) = 0", "1 + (t > 1.1)/2"],
    ["y'(t) = y'(t - 1.1)/2", "1"],
  ].map((entry) => [...entry, { ...past("0"), ...given("y(0) = 1") }]),
  "an unknown up to infinity": [
    ["2*integral(y(r)*r/sqrt(r^2 - t^2), r, t, Infinity) = pi/sqrt(1 + t^2)", "1/(1 + t^2)"],
    ["2*integral(y(r)*r/sqrt(r^2 - t^2), r, t, Infinity) = 2*t*besselk(1, t)", "exp(-t)", { domain: { t: [0.5, 4] } }],
    ["2*integral(y(r)*r/sqrt(r^2 - t^2), r, t, Infinity) = 4/3*max(9 - t^2, 0)^1.5", "9 - t^2"],
    ["y(t) = 3/4*exp(-t) + integral(exp(-s)*y(t + s), s, 0, Infinity)/2", "exp(-t)"],
    ["y(t) = 1 + integral(exp(-s)*y(s), s, t, Infinity)", "exp(exp(-t))"],
    ["y'(t) = -2*exp(-t) + integral(y(s), s, t, Infinity)", "exp(-t)"],
    ["y(t) = 1 + integral((y(s) - 1)/(1 + s)^2, s, t, Infinity)", "1"],
    ["y(t) = integral(exp((t - s)/20)*(exp(s/50) + y(s)/50), s, t, Infinity)", "100*exp(t/50)"],
    ["y(t) = exp(t/4) + integral(exp(t - s)*y(s), s, t, Infinity)/4", "1.5*exp(t/4)", { domain: { t: [3, 400] } }],
    ["y(t) = t + integral(exp(t - s)*y(s), s, t, Infinity)/4", "4*t/3 + 4/9"],
    ["y'(t) = y(t) - exp(t/4)/12 - integral(exp(t - s)*y(s), s, t, Infinity)/2", "exp(t/4)"],
    ["integral(exp(t - s)*y(s), s, t, Infinity) = 2*exp(t/2)", "exp(t/2)"],
    ["y(t) = exp(-2*t) + integral(y(s), s, t, Infinity)", "2*exp(-2*t)"],
    ["y(t) = exp(-t) + 0.9*integral(y(s), s, t, Infinity)", "10*exp(-t)"],
    ["y(t) = exp(-t) + (100 < t < 101) + integral(exp((t - s)/10)*y(s), s, t, Infinity)/10", "1.1*exp(-t) + 0.1"],
    ["y(t) = exp(-(t - 100)^2) + integral(exp((t - s)/10)*y(s), s, t, Infinity)/10", "sqrt(pi)/10"],
  ],
  "fractional calculus": [
    ["caputo(y, 1/2 + t/4) = 2*t^(3/2 - t/4)/gamma(5/2 - t/4)", "t^2", given("y(0) = 0")],
    ["caputo(y, [0.5, 0.7]) = -y", "erfcx(sqrt(t))", given("y(0) = [1, 1]")],
    ["riemannLiouville(y, 0.5) = (1 + 2*t)/sqrt(pi*t)", "1 + t"],
    ["riemannLiouville(y, 1.5) + y(t) = 1", "1 - mittagLeffler(1.5, 1, -t^1.5)", given("y(0) = 0", "y'(0) = 0")],
    ["y'(t) = -riemannLiouville(y, 0.8)", "mittagLeffler(0.2, 1, -t^0.2)", given("y(0) = 1")],
    ["diff(integral(y(s)/sqrt(t - s), s, 0, t), t) = 1", "2*sqrt(t)/pi"],
    ["y'(t) + diff(integral(y(s)*s/sqrt(t^2 - s^2), s, 0, t), t) = 2 + pi*t/2", "1 + t", given("y(0) = 1")],
    ["y(t) = t*riemannLiouville(t^(-1/4), 0.5)", "gamma(3/4)/gamma(1/4)*t^0.25"],
    ["caputo(y, 3.5) = -y(t)", "mittagLeffler(3.5, 1, -t^3.5)", given("y(0) = 1", "y'(0) = y''(0) = y‴(0) = 0")],
    ["caputo(y, 0.6 + 1e-13*t) = -y(t)", "mittagLeffler(0.6, 1, -t^0.6)", given("y(0) = 1")],
    ["caputo(y, 1.5) = y(t - 1) - t + 1", "t", past("t")],
  ],
  "an impulse": [
    ["y''(t) + y(t) = delta(t)", "sin(t)", given("y(0) = y'(0) = 0")],
    ["y''(t) = y(t)*delta(t - 1)", "max(t, 1)", given("y(0) = 1", "y'(0) = 0")],
    ["y''(t) = -delta(t - 1)", "min(t/2, 1 - t/2)", given("y(0) = y(2) = 0")],
    ["(1 + t)*y'(t) = t*delta(2*t - 2)", "t > 1 ? 1.25 : 1", given("y(0) = 1")],
    ["y'(t) = y'(t - 1)/2 + delta(t - 1/2)", "t > 1.5 ? 1.5 : t > 0.5", past("0")],
    [["u'(t) + v'(t) = delta(t - 1)", "u'(t) = v'(t)"], "(t > 1)/2", given("u(0) = v(0) = 0")],
    ["caputo(y, 1.5) = delta(t - 1)", "sqrt(max(t - 1, 0))/gamma(1.5)", given("y(0) = y'(0) = 0")],
    ["y'(t) + caputo(y, 0.5) = delta(t - 1)", "t > 1 ? erfcx(sqrt(t - 1)) : 0", given("y(0) = 0")],
    ["y'(t) = -integral(2*delta(t - s)*y(s), s, 0, t)", "exp(-2*t)", given("y(0) = 1")],
    ["y(t) = integral(exp(s - t)*w'(s), s, 0, t)", "t > 1 ? exp(1 - t) : 0", defining("w(t) = heaviside(t - 1)")],
  ],
  "a Stieltjes integral": [
    ["y(t) = 1 + \\int_0^t y(s) d(\\sin s)", "exp(sin(t))"],
    ["y(t) = 1 - \\int_0^t y(s)\\,d_s F(t, s)", "exp(t)", defining("F(t, s) = t - s")],
    ["y(t) = F(t) + integral(y(t - s), F(s), 0, t)", "floor(t/0.375)/2", defining("F(s) = 1 - 0.5^floor(s/0.375)")],
    ["y(t) = F(t) + integral(y(t - s), F(s), 0, t)", "1 + 2*t", defining("F(s) = s < 0 ? 0 : 1 - exp(-s)/2")],
    ["y(t) = 1 + integral(y(t - s), F(s), 0, t)", "erfcx(-sqrt(t))", defining("F(s) = 2*sqrt(s/pi)")],
  ],
  "a product, power or transpose of arrays": [
    ...[
      ["([0 1; 0 0] - [0; 1]*[1 0])", "cos(t)"],
      ["([[0, 1], [0, 0]] - [[0], [1]]*[[1, 0]])", "cos(t)"],
      ["[1, 1]*[1, 1]^T", "(exp(2*t) + 1)/2"],
      ["[1, 1]^T*[1, 1]", "exp(2*t)"],
      ["outer([1, 0], [2, 3])", "exp(2*t)"],
      ["A^2", "exp(-t)"],
      ["(A*A)'", "exp(-t)"],
      ["[1 0]'*[2 3]", "exp(2*t)"],
      ["dot([1, i], [1, i])", "exp(2*t)"],
      ["np.dot([2, 1j], [1, 1j])", "exp(t)"],
      ["A.^2", "cosh(t)"],
      ["[[2, 1], [1, 1]]^-1*[[2, 1], [1, 1]]", "exp(t)"],
      ["det(2*A)*inv(2*A)", "cos(2*t)"],
    ].map(([M, solution]) => [`y'(t) = ${M}*y(t)`, solution, { ...ROTATION, ...given("y(0) = [1, 0]") }]),
    ["y(t) = im([[0, i], [0, 0]]'*[t, 0])[2]", "-t"],
    ["y(t) = im([[0, i], [0, 0]]^\\dagger*[t, 0])[2]", "-t"],
    ["y(t) = im([[0, i], [0, 0]].'*[t, 0])[2]", "t"],
  ],
  "a sum, a vector or a convolution": [
    ["sum(diff(y(t), t, k), k, 0, 2) = 3*exp(t)", "exp(t)", given("y(0) = y'(0) = 1")],
    ["y(t) = \\sum_{k=1}^2 g_k t^k", "2*t + 3*t^2", { parameters: { g1: 2, g2: 3 } }],
    ["y(t) = sum(g[k]*t^k, k, 1, 2)", "2*t + 3*t^2", { parameters: { g: "[2, 3]" } }],
    ["y'(t) = f(y(t))", "sin(t)", { ...defining("f(u) = [u[2], -u[1]]"), ...given("y[1](0) = 0", "y(0)[2] = 1") }],
    ["R(t) = identity(2) + integral(A*R(s), s, 0, t)", "cos(t)", ROTATION],
    ["integral(A*y(s), s, 0, t) = [t, t^2]", "-2*t", ROTATION],
    ["caputo(y, 0.5) = A*y(t - 2)", "2*sqrt(t/pi)", { ...ROTATION, ...past("[0, 1]") }],
    [["x'(t) = A*x(t) + [0, 1]*u(t)", "u(t) = 1"], "1 - cos(t)", { ...ROTATION, ...given("x(0) = 0") }],
    ["y(t) = 1 + (y \\star k)(t)", "2 - exp((1 - t)/2)", { ...defining("k(t) = exp(-t)/2"), domain: { t: [1, 3] } }],
  ],
};

describe.each(Object.entries(SOLVED))("with %s", (_, cases) => {
  test.each(cases)("%s has the solution %s", (equations, solution, rest = {}) => {
    const problem = problemOf(equations, rest);
    const run = solve(problem);
    expect(errorOf(run, problem, solution)).toBeLessThan(Math.min(1e-9, Math.max(1e-13, 10 * run.estimate)));
    expect(run.doubts).toEqual([]);
  });
});

test.each([
  ["y(t) = exp(t)/2 + integral(exp(s - t)*y(s), s, -Infinity, t)", "exp(t)", past("exp(t)")],
  ["y(t) = 3/4*exp(-t) + integral(exp(t - s)*y(s), s, t, Infinity)/2", "exp(-t)", {}],
  ["y(t) = [0, 1] + conv(A, y)", "sin(t)", ROTATION],
])("the trapezoidal rule keeps its order 2 on %s", (equation, solution, rest) => {
  const problem = problemOf(equation, rest);
  const [coarse, fine] = [100, 400].map((steps) =>
    errorOf(solve(problem, { id: "direct-quadrature", steps }), problem, solution),
  );
  expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(1.7);
});

test("a boundary value picks the multiple of t^(α−1) in a Riemann-Liouville equation", () => {
  const problem = problemOf("riemannLiouville(y, 1.5) = -1", given("y(0) = y(2) = 0"));
  const run = solve(problem, { id: "automatic", tolerance: 1e-6 });
  expect(errorOf(run, problem, "(2*sqrt(t) - t^1.5)/gamma(2.5)")).toBeLessThan(1e-6);
});

test.each([
  ["[1, 2]*[3, 4]*y(t)", /dot product/],
  ["(A - 1)*y(t)", /every entry/],
  ["-|y(t)|", /its length/],
  ["[A*[1, 0], A*[0, 1]]*y(t)", /rows of a matrix/],
  ["np.array([1, 2])[1]*y(t)", /counted from 1/],
])("%s, which has two readings, gets a note", (right, words) => {
  const run = solve(problemOf(`y'(t) = ${right}`, { ...ROTATION, ...given("y(0) = [1, 0]") }));
  expect(run.notes).toEqual([expect.stringMatching(words)]);
});

test.each([
  ["sinc(t) = 1 + integral(sinc(s), s, 0, t)", {}],
  ["Ei' = Ei", given("Ei(0) = 1")],
])("in %s, a function's name is the unknown", (equation, rest) => {
  expect(solve(problemOf(equation, rest)).at(1)).toBeCloseTo(Math.E, 9);
});

test("of a solution that holds an impulse, the rest is shown, with a warning", () => {
  const run = solve(problemOf("y(t) = delta(t) + integral(exp(s - t)*y(s), s, 0, t)"));
  expect(run.at(1)).toBeCloseTo(1, 10);
  expect(run.doubts).toEqual([expect.stringContaining("impulse of its own")]);
});

test.each([
  ...["1/(1 + s)", "cos(s)", "exp(s)", "sin(s)^2/(1 + s)"].map((f) => [
    `y(t) = integral(${f}, s, t, Infinity)`,
    /diverges/,
  ]),
  ["y(t) = integral(y(s)/(1 + t - s), s, -Infinity, t)", /diverges/, past("1")],
  ["integral(y(s)/sqrt(s - t), s, t, Infinity) = 1", /diverges/],
  ["y(t) = integral(exp(s - t)*y(s), s, -Infinity, t)", /Give a history/],
  ["y(t) = 1 + integral(exp(-s)*y(s), s, 0, Infinity)", /up to infinity/],
  ["y(t) = 1 + 1.5*integral(exp(t - s)*y(s), s, t, Infinity)", /hands back more than the data put in/],
  ["y(t) = exp(2*t) + integral(exp(t - s)*y(s), s, t, Infinity)/10", /diverges/],
  ["y(t) = 1", /Domains and values stay finite/, { domain: { t: [0, "Infinity"] } }],
  ["riemannLiouville(y, 0.5) + y(t) = 1", /unbounded/, given("y(0) = 1")],
  ["riemannLiouville(y, 0.5) + y(t) = 0", /unbounded/, given("y(2) = 1")],
  ["caputo(y, 1 + t) = 1", /between 0 and 1/, given("y(0) = 0")],
  ["y'(t) = y(t)*delta(t - 1)", /jumps at the same point/, given("y(0) = 1")],
  ["y'(t) + caputo(y, 0.5) = y(t)*delta(t - 1)", /jumps at the same point/, given("y(0) = 1")],
  ["y'(t) = heaviside(t - 1)*delta(t - 1)", /jumps at the same point/, given("y(0) = 1")],
  ["y(t) = 1 + integral(delta(s - 1)*y(s), s, 0, t)", /jumps at the same point/],
  ["y'(t) = delta'(t - 1)", /your own functions only/, given("y(0) = 1")],
  ["y'(t) = diff(y(t - 1)^2, t)", /differs from the history/, { ...past("0"), ...given("y(0) = 1") }],
  ["y'(t) = exp(-t) + integral(y(s), s, t, Infinity)", /leave the condition out/, given("y(Infinity) = 0")],
  ["y'(t) = delta(t - 1)^2", /no square/, given("y(0) = 1")],
  ["y'(t) = delta(t^2 - 1)", /linear/, given("y(0) = 1")],
  ["y(t) = sum(sum(t, j, 1, 1000), k, 1, 1000)", /the limit is 1000/],
  ["y(t) = sum(t, k, 1, t)", /constant whole number/],
  ["y'(t) = A*y(t)", /2 × 2 matrix cannot multiply a vector of 3/, { ...ROTATION, ...given("y(0) = [0, 1, 2]") }],
  ["y'(t) = [y[0], y[1]]", /counted from 1/, given("y(0) = [0, 1]")],
  ["y(t) = exp(A*t)*[1, 0]", /no matrix/, ROTATION],
  [`y(t) = [${Array(40).fill("t")}]`, /40 unknowns/],
])("%s is refused with %s", (equation, words, rest = {}) => {
  expect(refusalOf(() => solve(problemOf(equation, rest))).message).toMatch(words);
});

test("a method of fixed steps follows data that grow on a half line, from any guess", () => {
  const problem = problemOf("y(t) = exp(t/2) - integral(exp(t - s)*y(s), s, t, Infinity)", {
    guess: { y: "exp(t/2)" },
  });
  expect(errorOf(solve(problem, { id: "collocation", steps: 64 }), problem, "exp(t/2)/3")).toBeLessThan(1e-9);
});
