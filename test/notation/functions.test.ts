import * as math from "mathjs";
import { describe, expect, test } from "vitest";
import { solve } from "../../src/engine/index.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import { problemOf } from "./support.ts";

const model = prepare(problemOf("y(t) = 1"));
const compiled = (text) => model.expression(text, "test");
const SIZES = [0, 1e-300, 1e-17, 1e-9, 0.3, 0.5, 1, 1 + 1e-9, 2.5, 3, 30, 1000, 1e17, 1e200];
const POINTS = [...SIZES, ...SIZES.slice(1).map((x) => -x)];

function expectSame(found, wanted, label, digits = 4e-15) {
  if (Number.isFinite(wanted)) expect(Math.abs(found - wanted), label).toBeLessThanOrEqual(digits * Math.abs(wanted));
  else expect(Number.isFinite(found), label).toBe(false);
}

const OF_MATH =
  "exp expm1 log log1p log10 log2 cbrt abs sign floor ceil trunc sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh";
const ORACLES = {
  ...Object.fromEntries(OF_MATH.split(" ").map((name) => [name, Math[name]])),
  ...Object.fromEntries("sec csc cot sech asec acsc acot square cube".split(" ").map((name) => [name, math[name]])),
  csch: (x) => 1 / Math.sinh(x),
  coth: (x) => 1 / Math.tanh(x),
  acoth: (x) => Math.atanh(1 / x),
  asech: (x) => Math.acosh(1 / x),
  acsch: (x) => Math.asinh(1 / x),
  round: (x) => Math.sign(x) * Math.round(Math.abs(x)),
  arg: (x) => Math.atan2(0, x),
  sinc: (x) => (x === 0 ? 1 : Math.sin(x) / x),
};

test.each(Object.keys(ORACLES))("%s is right at tiny, huge and edge arguments, constant or not", (name) => {
  const f = compiled(`${name}(t)`);
  for (const x of POINTS) {
    const wanted = ORACLES[name](x);
    if (typeof wanted !== "number" || (Number.isNaN(wanted) && Math.abs(x) < 1e-9)) continue;
    expectSame(f([x])[0], wanted, `${name}(t) at ${x}`);
    // A typed decimal is not the double nearest to it, which shows beside a zero or a pole.
    if (x !== 1 + 1e-9 && x !== -1 - 1e-9) expectSame(compiled(`${name}(${x})`)([0])[0], wanted, `${name}(${x})`);
  }
});

test.each(["atan2", "hypot", "min", "max"])("%s is right in every quadrant and on the axes", (name) => {
  for (const a of [0, 1e-200, -2, 1e200]) {
    const [first, second] = [compiled(`${name}(t, ${a})`), compiled(`${name}(${a}, t)`)];
    for (const x of POINTS) {
      expectSame(first([x])[0], Math[name](x, a), `${name}(${x}, ${a})`);
      expectSame(second([x])[0], Math[name](a, x), `${name}(${a}, ${x})`);
    }
  }
});

test.each(
  `mod(-7.5, 2); mod(7, -2); mod(5, 0); 7 % 2 * 3; -7 mod 4; round(2.345, 2); round(-2.5); fix(-2.7); floor(log10(1000)); nthRoot(-32, 5); nthRoot(2);
  hypot(1, 2, 3); log1p(3, 2); gcd(12, -18, 8); lcm(4, 6); invmod(3, 11); combinations(50, 20); permutations(7, 3); permutations(4); combinationsWithRep(7, 5);
  catalan(8); bellNumbers(9); stirlingS2(9, 4); composition(6, 3); bernoulli(10); bernoulli(1); isPrime(91); isPrime(97); bitAnd(12, 10); bitOr(12, 10);
  bitXor(12, 10); bitNot(5); leftShift(3, 4); rightArithShift(-9, 1); rightLogShift(-9, 28); add(1, 2, 3); subtract(1, 2); multiply(2, 3, 4); divide(1, 3);
  unaryMinus(2); compare(1, 2); larger(1, 2); smallerEq(2, 2); xor(1, 0); 1 xor 1; and(1, 0); or(1, 0); not(0); isInteger(2.5); isNegative(-1); mean(1, 2, 7);
  median(5, 1, 4, 9); std(1, 2, 7); variance(1, 2, 7); mad(1, 2, 7); sum(1, 2, 3); prod(2, 3, 4); norm(-3); norm([3, 4]); dot([1, 2], [3, 4]);
  cross([1, 2, 3], [4, 5, 7])[2]; trace([[1, 2], [3, 4]]*transpose([[1, 2], [3, 5]])); ([1, 2]*[[1, 2], [3, 4]])[2]; sum([1, 2].*[3, 4]); lgamma(7.5); zeta(3);
  expm1(0.3 + 0.2i); log1p(0.3 + 0.2i); log10(1 + 2i); acot(2 + i); acoth(2 + i); asech(0.5 + i); acsch(2 + i); arg(-1 - i)`.split(
    /;\s+/,
  ),
)("%s is what it is in math.js", (text) => {
  const [re, im] = compiled(text)([0]);
  const wanted = math.complex(math.add(0, math.evaluate(text)));
  expect(Math.hypot(re - wanted.re, im - wanted.im)).toBeLessThanOrEqual(1e-13 * Math.hypot(wanted.re, wanted.im));
});

test.each(
  "sinc(t) erfcx(t) erfi(t) lgamma(t) expint(t) expi(t) gammainc(2.5,t) besselk(1,t) bessely(0.3,t) acot(t) atan2(t,-1) zeta(t+1)".split(
    " ",
  ),
)("the derivative of %s is its slope", (text) => {
  const [f, slope] = [compiled(text), compiled(`diff(${text}, t)`)];
  for (const t of [0.7, 2.6]) expectSame(slope([t])[0], (f([t + 1e-5])[0] - f([t - 1e-5])[0]) / 2e-5, `at ${t}`, 1e-8);
});

describe("a constant that cancels as typed", () => {
  const run = (text, a) => solve(problemOf(`y(t) = ${text}`, { parameters: { a } }));

  test.each([
    ["(exp(a) - 1)/a", 1],
    ["(1 - cos(a))/a^2", 0.5],
    ["log(1 + a)/a", 1],
    ["(sqrt(1 + a) - 1)/a", 0.5],
    ["(1 + a)^(1/a)", Math.E],
    ["((1 + a)^t - 1)/a", 1],
    ["(1.000000000001 - 1)*1e12 + cos(pi/2)", 1],
  ])("keeps its digits in %s", (text, value) => {
    for (const a of [1e-12, 1e-17]) {
      expect(run(text, a).at(1)).toBeCloseTo(value, 10);
      expect(run(text, a).warnings).toEqual([]);
    }
  });

  test.each(["(gamma(1 + a) - 1)/a", "(a - sin(a))/a^3", "(t*exp(a) - t)/a"])(
    "gets a warning, not a note, in %s",
    (text) => {
      const { warnings, notes, estimate } = run(text, 1e-12);
      expect([warnings.join(), notes]).toEqual([expect.stringContaining("cancellation"), []]);
      expect(estimate).toBeGreaterThan(1e-5);
    },
  );
});

test.each([
  ["Round[t, 0.5]", 1.5],
  ["Floor[t, 2]", 0],
  ["Ceiling[t, 0.25]", 1.5],
  ["round(t, 0)", 1],
  ["np.std([0, 2*t])", 1.4],
  ["std([0, 2*t])", 1.4 * Math.SQRT2],
])("%s has its own program's meaning", (text, wanted) => {
  expect(solve(problemOf(`y(t) = ${text}`, { domain: { t: [1.3, 1.45] } })).at(1.4)).toBeCloseTo(wanted, 12);
});
