import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkExact } from "../../src/engine/problem/exact.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import { traitPhrases } from "../../src/engine/problem/traits.ts";

const folder = new URL("../../src/gallery/papers/", import.meta.url);
const examples = readdirSync(folder).flatMap(
  (file) => JSON.parse(readFileSync(new URL(file, folder), "utf8")).examples,
);
const traitsOf = (equation, rest = {}) => prepare({ equations: [equation], domain: { t: [0, 1] }, ...rest }).traits;

/** What each paper's class says of all its examples. */
const BY_PAPER = {
  "000": { kind: "first", linear: true, singularity: expect.objectContaining({ logarithmic: false }) },
  "001": { kind: "first", linear: true, convolution: true },
  "002": { derivatives: 2, boundaryValues: true, linear: false, singularAtStart: true },
  "003": { kind: "first" },
  "004": { kind: "second", convolution: true, singularity: expect.anything() },
  "005": { kind: "third", derivatives: 1 },
  "006": { kind: "third", linear: true },
  "007": { kind: "third", cordial: true },
  "008": { kind: "third", cordial: true },
  "009": { kind: "second", linear: false },
  "010": { kind: "second", cordial: true, linear: true },
  "011": { kind: "second", convolution: true },
  "012": { kind: "second", singularity: undefined, cordial: false },
  "013": { kind: "second", singularity: { alpha: 0.5, logarithmic: false } },
  "014": { dimensions: 2, kind: "second", linear: true },
  "015": { kind: "second", linear: true, singularity: expect.anything() },
  "016": { kind: "second", convolution: true, linear: true },
  "017": { delay: "proportional", fredholm: false },
  "018": { fredholm: true, kind: "second" },
  "019": { kind: "second", delay: undefined },
  "020": { kind: "second", system: false },
  "021": { kind: "mixed", index: 2, system: true },
  "022": { delay: "constant", convolution: true },
};

test.each(examples)("$id is of its paper's class, however its sides are arranged", ({ id, problem }) => {
  const { traits } = prepare(problem);
  expect(traits).toMatchObject(BY_PAPER[id.slice(0, 3)]);
  const equations = problem.equations.map((equation) => equation.replace(/(.*?) = (.*)/, "0 = 3*($2) - ($1)*3"));
  expect(prepare({ ...problem, equations }).traits).toEqual(traits);
});

test.each(examples.filter(({ problem }) => problem.exact))(
  "$id: its exact solution passes, and one 0.1 % off is flagged",
  ({ problem }) => {
    expect(checkExact(prepare(problem))).toBeUndefined();
    const exact = Object.fromEntries(Object.entries(problem.exact).map(([name, text]) => [name, `1.001*(${text})`]));
    expect(checkExact(prepare({ ...problem, exact }))).toMatch(/does not satisfy/);
  },
);

test.each([
  "y(t) = 1 + integral(y(s)/sqrt(t-s), s, 0, t)",
  "integral((t-s)^(-0.5)*y(s), s, 0, t) + 1 = y(t)",
  "y(t) - 1 = integral(y(t-u)/u^(1/2), u, 0, t)",
  "y(t) = 1 - integral(y(s)*sqrt(1/(t-s)), s, t, 0)",
  "y(t) = 1 + integral(sqrt(t-s)/(t-s)*y(s), s, 0, t)",
  "y(t) = 1 + integral(exp(-log(t-s)/2)*y(s), s, 0, t)",
])("%s is Abel's equation of the second kind", (equation) => {
  expect(traitPhrases(traitsOf(equation))).toEqual([
    "second kind",
    "linear",
    "convolution",
    "weakly singular, α = 0.5",
  ]);
});

test("probing finds what the tree does not tell", () => {
  const withKernel = (kernel) => traitsOf(`y(t) = 1 + integral((${kernel})*y(s), s, 0, t)`);
  expect(withKernel("sin(t)*cos(s) - cos(t)*sin(s)").convolution).toBe(true);
  expect(withKernel("sin(t)*cos(s)").convolution).toBe(false);
  expect(withKernel("(t^3 - s^3)^(-1/3)*t").singularity.alpha).toBeCloseTo(1 / 3, 12);
  expect(withKernel("log(t-s)/sqrt(t-s)").singularity).toEqual({ alpha: 0.5, logarithmic: true });
  expect(withKernel("sin(t-s)/(t-s)").singularity).toBeUndefined();
});

test("an equation without an integral is called a differential equation, of no kind", () => {
  const { traits } = prepare({ equations: ["y'(t) = -y(t)^2"], conditions: ["y(0) = 1"], domain: { t: [0, 1] } });
  expect(traitPhrases(traits)).toEqual(["differential equation", "nonlinear"]);
});
