import { describe, expect, test } from "vitest";
import { solve } from "../../src/engine/index.ts";
import { expectTrusted, manufactured as M, stated as E } from "./support.ts";

const conditions = (...list) => ({ conditions: list });

const CLASSES = {
  "singular kernels": {
    "a logarithm": M("Y(t) + integral(log(t-s)*Y(s), s, 0, t)", "cos(t)"),
    "a logarithm, first kind": M("integral(log(t-s)*Y(s), s, 0, t)", "cos(t)"),
    "a power near −1": M("Y(t) + integral((t-s)^(-0.9)*Y(s), s, 0, t)", "1 + t^0.1"),
    "an irrational power, long": E(
      "y(t) = 1 - integral((t-s)^(-0.37)*y(s), s, 0, t)/gamma(0.63)",
      "mittagLeffler(0.63, 1, -t^0.63)",
      [0, 100],
    ),
    "a sum of powers": M("Y(t) + integral(((t-s)^(-0.3) + (t-s)^(-0.71))*Y(s)^2, s, 0, t)", "exp(-t) + t^0.29"),
    "1/sqrt(t² − s²)": M("integral(Y(s)/sqrt(t^2 - s^2), s, 0, t)", "1 + sin(t)", [0, 3]),
    "the same, shifted": M("Y(t) + integral(Y(s)/sqrt(t^2 - s^2), s, 1, t)", "sqrt(t-1) + t", [1, 3]),
    "a stronger power that partly cancels": M(
      "Y(t) - integral((exp(s-t) - 1)/(t-s)^1.5*Y(s), s, 0, t)",
      "cos(t)",
      [0, 3],
    ),
    "one that cancels to third order": M(
      "Y(t) - integral((sin(t-s) - (t-s))/(t-s)^3.5*Y(s), s, 0, t)",
      "cos(t)",
      [0, 3],
    ),
    "Hadamard's kernel": M("Y(t) + integral(log(t/s)^(-0.5)*Y(s)/s, s, 1, t)", "t^2", [1, 3]),
    "a difference of cosines": M("integral(Y(s)/sqrt(cos(s) - cos(t)), s, 0, t)", "1 + t^2", [0, 2]),
    "a power of s": M("Y(t) + integral(s^(-0.7)*exp(t*s)*Y(s), s, 0, t)", "2 + t"),
    "a power that changes with t": M("Y(t) + integral((t-s)^(-0.2 - t/2)*Y(s), s, 0, t)", "cos(t)"),
    "a heat kernel": M("Y(t) + integral(exp(-0.01/(t-s))/(t-s)^1.5*Y(s), s, 0, t)", "cos(t)", [0, 2]),
    "far from the origin": E(
      "y(t) = 1 + integral(y(s)/sqrt(t-s), s, 1000, t)",
      "exp(pi*(t-1000))*erfc(-sqrt(pi*(t-1000)))",
      [1000, 1001],
    ),
  },
  "hard data": {
    "0/0 at the start": M("Y(t) + integral(Y(s), s, 0, t)", "(t - sin(t))/t^3"),
    "a narrow spike": M("Y(t) + integral(Y(s), s, 0, t)", "1 + exp(-1e6*(t - 3.3)^2)", [0, 10]),
    "kinks and jumps": M("Y(t) + integral(Y(s)*cos(t-s), s, 0, t)", "abs(t - 0.37) + floor(3*t)"),
    "a jump under a singular kernel": E(
      "y(t) = (t > 0.5 ? 1 : 0) - integral(y(s)/(t-s)^0.8, s, 0, t)/gamma(0.2)",
      "t > 0.5 ? mittagLeffler(0.2, 1, -(t - 0.5)^0.2) : 0",
      [0, 2],
    ),
    "a jump that only an integral in the data shows": M("integral(Y(s)/sqrt(t-s), s, 0, t)", "(t < 0.4 ? 1 : 2) + t"),
    "cusps in a nonlinear integrand": M("Y(t) + integral(sqrt(abs(sin(9*s)))*Y(s)^2/9, s, 0, t)", "2 + t"),
    "a kink under Abel's kernel, first kind": M("integral(atan(Y(s))/(t-s)^0.63, s, 0, t)", "1 + abs(t - 0.63)"),
    "a kink in the unknown": M("Y(t) + integral(abs(Y(s)), s, 0, t)", "cos(3*t)", [0, 3]),
    "a jump where the unknown passes a value": E(
      "y(t) = 1 + integral(y(s) > 2 ? 0.5 : 1, s, 0, t)",
      "min(1 + t, 1.5 + t/2)",
      [0, 3],
    ),
    "a root of an unknown that starts at 0": M("Y(t) - integral(sqrt(Y(s)), s, 0, t)", "t + t^2"),
    "a kernel that is cut off": M("Y(t) + integral((t-s < 0.4 ? 1 : 0)*Y(s), s, 0, t)", "cos(t)", [0, 2]),
    "the same, first kind": M("integral((t-s < 0.4 ? 2 : 1)*Y(s), s, 0, t)", "cos(t)", [0, 2]),
  },
  "stiff, sharp, long and badly scaled": {
    stiff: E(
      "y(t) = 1 - 1e6*integral(y(s) - cos(s), s, 0, t)",
      "(1e12*cos(t) + 1e6*sin(t) + exp(-1e6*t))/(1e12 + 1)",
      [0, 10],
    ),
    "a layer from the kernel": E("y(t) = 1 + integral(1e5*exp(-2e5*(t-s))*y(s), s, 0, t)", "2 - exp(-1e5*t)", [0, 10]),
    "a peak off the diagonal": M("Y(t) + integral(100*exp(-1e4*(t-s-1)^2)*Y(s), s, 0, t)", "cos(t)", [0, 4]),
    "a fast wave": E(
      "y(t) + integral(exp(i*1000*(t-s))*y(s), s, 0, t) = exp(t)",
      "(exp((i*1000 - 1)*t) + (1 - i*1000)*exp(t))/(2 - i*1000)",
    ),
    "a fast sinc": M("Y(t) + integral(sin(200*(t-s))/(t-s)*Y(s), s, 0, t)", "1 + t"),
    "160 periods": E("y(t) = 1 - integral((t-s)*y(s), s, 0, t)", "cos(t)", [0, 1000]),
    "Abel's kernel up to a million": E(
      "y(t) = 1 - integral(y(s)/sqrt(t-s), s, 0, t)",
      "exp(pi*t)*erfc(sqrt(pi*t))",
      [0, 1e6],
    ),
    "growth by 87 orders": E("y(t) = 1 + integral(y(s), s, 0, t)", "exp(t)", [0, 200]),
    "unknowns 18 orders apart": E(
      ["u(t) = 1e9 - 1e18*integral(v(s), s, 0, t)", "v(t) = 1e-18*integral(u(s), s, 0, t)"],
      { u: "1e9*cos(t)", v: "1e-9*sin(t)" },
      [0, 10],
    ),
  },
  derivatives: {
    "second order, with y′ under the integral": E(
      "y''(t) = -y(t) + integral(y'(s), s, 0, t) - sin(t)",
      "sin(t)",
      [0, 5],
      conditions("y(0) = 0", "y'(0) = 1"),
    ),
    "a Robin condition": M(
      "Y''(t) + exp(Y(t)) + integral(Y(s)*t, s, 0, t)",
      "sin(t)",
      [0, 1],
      conditions("y(0) = 0", "y'(1) + y(1) = cos(1) + sin(1)"),
    ),
    "a boundary layer": E(
      "1e-4*y''(t) + y'(t) = 0",
      "(1 - exp(-1e4*t))/(1 - exp(-1e4))",
      [0, 1],
      conditions("y(0) = 0", "y(1) = 1"),
    ),
    "Lane-Emden": E(
      "y''(t) + 2/t*y'(t) + y(t)^5 = 0",
      "(1 + t^2/3)^(-1/2)",
      [0, 5],
      conditions("y(0) = 1", "y'(0) = 0"),
    ),
    "a complex Riccati equation": E("y'(t) = i*y(t)^2", "1/(1 - i*t)", [0, 5], conditions("y(0) = 1")),
    "Caputo, below 1": E("caputo(y, 0.5) = -y(t)", "mittagLeffler(0.5, 1, -sqrt(t))", [0, 5], conditions("y(0) = 1")),
    "Caputo, above 1": E(
      "caputo(y, 1.5) = -y(t)",
      "mittagLeffler(1.5, 1, -t^1.5)",
      [0, 10],
      conditions("y(0) = 1", "y'(0) = 0"),
    ),
    "Bagley-Torvik": M("Y''(t) + caputo(Y, 1.5) + Y(t)", "1 + t + t^3", [0, 2], conditions("y(0) = 1", "y'(0) = 1")),
    "two fractional orders": M(
      "caputo(Y, 1.3) + caputo(Y, 0.4) + Y(t)^2",
      "1 + t + t^3",
      [0, 2],
      conditions("y(0) = 1", "y'(0) = 1"),
    ),
    "a fractional boundary value problem": M(
      "caputo(Y, 1.6) + Y(t)",
      "1 + t + t^3",
      [0, 1],
      conditions("y(0) = 1", "y(1) = 3"),
    ),
    "Caputo beside an integral": M(
      "caputo(Y, 0.6) + integral(Y(s)*exp(s-t), s, 0, t)",
      "1 + t^2",
      [0, 2],
      conditions("y(0) = 1"),
    ),
    "y′ only under the integral": E(
      "integral(y'(s)/sqrt(t-s), s, 0, t) = -sqrt(pi)*y(t)",
      "mittagLeffler(0.5, 1, -sqrt(t))",
      [0, 2],
      conditions("y(0) = 1"),
    ),
  },
  "other limits and arguments": {
    pantograph: M("Y'(t) + Y(t/2) + integral(Y(s), s, 0.3*t, t)", "cos(t)", [0, 5], conditions("y(0) = 1")),
    "a delay that starts from its history": E("y'(t) = -y(t-1)", "1 - t + max(0, t-1)^2/2 - max(0, t-2)^3/6", [0, 3], {
      history: { y: "1" },
    }),
    "jumps that echo": E("y(t) = 0.5*y(t - 0.3) + 1", "2 - 2^(-floor(t/0.3))", [0, 2], { history: { y: "0" } }),
    "a variable delay": M("Y(t) + integral(Y(s)^2, s, t - 1 - sin(t)/2, t)", "cos(t)", [0, 6], {
      history: { y: "cos(t)" },
    }),
    "Fredholm, singular": M("Y(t) + integral(abs(t-s)^(-0.5)*Y(s), s, 0, 1)", "cos(t)"),
    "Fredholm, with Chebyshev's weight": M("Y(t) - integral(t*Y(s)/sqrt(1 - s^2), s, -1, 1)/9", "cos(t)", [-1, 1]),
    "Fredholm, logarithmic": M("Y(t) - integral(log(abs(t-s))*Y(s), s, -1, 1)/3", "cos(t)", [-1, 1]),
    "Fredholm, with a rough solution": M("Y(t) + integral(exp(t*s)*Y(s), s, 0, 1)", "t^1.5 + 1"),
    "from the right": M("Y(t) + integral((s-t)^(-0.5)*Y(s), s, t, 2)", "sqrt(2-t) + t", [0, 2]),
    "from the right, with a derivative": M(
      "Y'(t) + integral(Y(s), s, t, 2)",
      "exp(t)",
      [0, 2],
      conditions("y(2) = exp(2)"),
    ),
    "the same, with its condition on the left": M(
      "Y'(t) + integral(Y(s), s, t, 2)",
      "exp(t)",
      [0, 2],
      conditions("y(0) = 1"),
    ),
    autoconvolution: M("Y(t) + integral(Y(s)*Y(t-s), s, 0, t)", "1 + sqrt(t)", [0, 2]),
    "nested integrals": M("Y(t) + integral(integral(Y(r)*(s-r), r, 0, s)*t, s, 0, t)", "cos(t)", [0, 2]),
    "nested, with t inside": M("Y(t) + integral(integral(Y(r)*exp(t*r - s), r, 0, s), s, 0, t)", "cos(t)", [0, 2]),
  },
  "the first kind and constraints": {
    "a kernel that vanishes to third order": M("integral((t-s)^3*Y(s), s, 0, t)", "cos(t)", [0, 2]),
    "one that vanishes like a power": M("integral((t-s)^1.5*Y(s), s, 0, t)", "cos(t)", [0, 2]),
    "one that is 0/0 on the diagonal": M("integral(sin(t-s)/(t-s)*Y(s), s, 0, t)", "cos(t)", [0, 5]),
    "a Bessel kernel": M("integral(besselj(0, t-s)*Y(s), s, 0, t)", "cos(t)", [0, 20]),
    autoconvolution: M("integral(Y(s)*Y(t-s), s, 0, t)", "1 + t", [0, 2]),
    "index 1": E(
      ["u(t) = cos(t) + integral(v(s), s, 0, t) - t", "integral(u(s) + v(s)*exp(s-t), s, 0, t) = sin(t) + 1 - exp(-t)"],
      { u: "cos(t)", v: "1" },
      [0, 3],
    ),
    "an algebraic constraint": E(
      ["u'(t) = v(t)", "u(t)^2 + v(t)^2 = 1"],
      { u: "sin(t)", v: "cos(t)" },
      [0, 1],
      conditions("u(0) = 0"),
    ),
  },
};

for (const [group, problems] of Object.entries(CLASSES)) {
  describe(group, () => {
    test.each(Object.entries(problems))("%s: nine digits, and an honest estimate", (_, problem) => {
      expect(expectTrusted(problem).estimate).toBeLessThanOrEqual(1e-9);
    });
  });
}

test("every tolerance from 1e-3 to 1e-13 is met, and a looser one takes less work", () => {
  const problem = M("Y(t) + integral(exp(s-t)*Y(s)^3, s, 0, t)", "1/(1 + t^2) + sin(3*t)", [-2, 8]);
  problem.equations[0] = problem.equations[0].replaceAll("s, 0, t", "s, -2, t");
  const work = [1e-3, 1e-6, 1e-10, 1e-13].map((tolerance) => expectTrusted(problem, tolerance).evaluations);
  expect(work).toEqual(work.toSorted((a, b) => a - b));
});

test("a wrong exact solution changes nothing", () => {
  const problem = E("y(t) = 1 + integral(y(s), s, 0, t)", "sin(t)");
  expect(solve(problem).at(1)).toBeCloseTo(Math.E, 12);
});
