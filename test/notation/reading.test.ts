import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { ProblemInput } from "../../src/engine/format.ts";
import { canonicalName } from "../../src/engine/notation/names.ts";
import { equationToText, toText } from "../../src/engine/notation/print-text.ts";
import { readExpression, readProblem } from "../../src/engine/notation/read-problem.ts";
import { suggest } from "../../src/engine/notation/suggest.ts";
import { asWritten, BUILT_IN_ARITY, WHOLE_NUMBER_ARITY } from "../../src/engine/notation/syntax.ts";
import { vocabulary } from "../../src/engine/notation/vocabulary.ts";
import { fingerprint, problemOf } from "./support.ts";

const parameters = { a: 1, b: 2, lambda: 3 };
const read = (right: string, more: Partial<ProblemInput> = { parameters }): { text: string; notes: string[] } => {
  const { equations, notes } = readProblem(problemOf(`y(t) = ${right}`, more));
  return { text: toText(equations[0].right), notes };
};

describe("a formula with one reading gets no note", () => {
  test.each([
    ["t(t-1)^2", "t*(t - 1)^2"],
    ["lambda(t-1)", "lambda*(t - 1)"],
    ["-t^2", "-t^2"],
    ["2^t^2", "2^(t^2)"],
    ["2t y(t)", "2*t*y(t)"],
    ["t^2/2", "t^2/2"],
    ["\\sin t % 2", "mod(sin(t), 2)"],
    ["t % lambda exp(t)", "mod(t, lambda)*exp(t)"],
    ["t%pi", "mod(t, pi)"],
    ["sin(2%pi*t)", "sin(2*pi*t)"],
    ["a/b*t", "a/b*t"],
    ["e^t", "exp(t)"],
    ["i(t-1)", "i*(t - 1)"],
    ["y'(t)^2", "y'(t)^2"],
    ["3!", "gamma(3 + 1)"],
    ["max(t, a, b)", "max(max(t, a), b)"],
    ["log(t, 3)", "log(t)/log(3)"],
    ["0 < t <= 1 ? 1 : 0", "0 < t and t <= 1 ? 1 : 0"],
    ["||t| - |a||", "abs(abs(t) - abs(a))"],
    ["\\lfloor t \\rfloor + \\sqrt[3]{t}", "floor(t) + cbrt(t)"],
    ["\\sin t \\cos 2t", "sin(t)*cos(2*t)"],
    ["\\sin t\\,y(t)", "sin(t)*y(t)"],
    ["\\sin t e^{t}", "sin(t)*exp(t)"],
    ["\\sqrt{at}", "sqrt(a*t)"],
    ["\\frac{d}{dt}y(2t)", "diff(y(2*t), t)"],
    ["\\frac{d}{dt}\\left(t\\,y(t)^2\\right)", "diff(t*y(t)^2, t)"],
    ["\\int_0^t y(t)\\,dt", "integral(y(t), t, 0, t)"],
    ["\\int_0^t\\frac{ds}{1+s}", "integral(1/(1 + s), s, 0, t)"],
    ["\\int_0^t ds", "integral(1, s, 0, t)"],
    ["\\int_0^t \\overline{y(s)}\\,ds", "integral(conj(y(s)), s, 0, t)"],
  ])("%s is %s", (typed, text) => expect(read(typed)).toEqual({ text, notes: [] }));
});

describe("a formula with two readings gets a note", () => {
  test.each([
    ["1/2t", "1/2*t"],
    ["1/2 t", "1/2*t"],
    ["t/2a", "t/(2*a)"],
    ["a/b t", "a/b*t"],
    ["1/(1+t)(2+t)", "1/((1 + t)*(2 + t))"],
    ["t^-1/2", "t^(-1)/2"],
    ["t^1/2", "t^1/2"],
    ["e^2t", "exp(2)*t"],
    ["e^-at", "exp(-a)*t"],
    ["1,5*t", "1.5*t"],
    ["\\sin t/2", "sin(t)/2"],
    ["\\sin a(t-1)", "sin(a*(t - 1))"],
    ["\\ln 2\\,t", "log(2)*t"],
    ["\\frac{2e-1}{t}", "0.2/t"],
    ["\\int_0^12y(s)ds", "integral(2*y(s), s, 0, 1)"],
    ["t^10\\,a", "t^10*a"],
    ["√t + t", "sqrt(t) + t"],
    ["cost", "cos(t)"],
    ["a(t)", "a*t"],
    ["y(1-y)", "y(t)*(1 - y(t))"],
    ["(t − 1)λ", "(t - 1)*lambda"],
    ["2\\frac{1}{2}t", "2*(1/2)*t"],
    ["t^{+}", "t"],
    ["y^{-1}(t)", "y(t)^(-1)"],
    ["\\mathbf{a} + a", "a + a"],
    ["t\nsin(t)", "t*sin(t)"],
    ["(y + a)(t - 1)", "(y(t) + a)*(t - 1)"],
    ["2.^-t.^2", "(2^(-t))^2"],
    ["np.sinc(t)", "sinc(pi*t)"],
    ["gammainc(t.^2, a)", "gammainc(a, t^2)"],
  ])("%s is %s", (typed, text) => {
    expect(read(typed).text).toBe(text);
    expect(read(typed).notes).not.toEqual([]);
  });
});

describe("the unknowns", () => {
  test.each([
    [["I(t) = 1 + integral(E(s), s, 0, t)", "E(t) = I(t)"], ["I", "E"], false],
    [["u(t) = w(t)", "v(t) = 1", "w(t) = t"], ["u", "v", "w"], false],
    [["\\int_0^t sy(s)ds = t^2"], ["y"], false],
    [["ty(t) = t^2 + integral(y(s), s, 0, t)"], ["y"], true],
    [["y = 1 + int_0^t y ds"], ["y"], true],
    [["\\gamma(t) = 1 + \\int_0^t \\gamma(s)ds"], ["gamma"], true],
    [["i(t) = 1 + integral(i(s), s, 0, t)"], ["i"], true],
    [["di/dt + integral(i(s), s, 0, t) = 1"], ["i"], true],
    [["e(t) = exp(t) + integral(e(t-s), s, 0, t)"], ["e"], true],
    [["beta'(t) = sin(t) - beta(t)"], ["beta"], true],
    [["beta(t) = sin(t) + integral(beta(s), s, 0, t)"], ["beta"], true],
    [["I_0(t) = 1 + \\int_0^t I_0(s)ds"], ["I0"], false],
    [["D(t) = 1 + integral(D(s), s, 0, t)"], ["D"], false],
    [["R(t) = 1 + \\int_0^t R(s) Z(s) ds", "Z(t) = t"], ["R", "Z"], false],
  ])("of %j are %j", (equations, unknowns, noted) => {
    const syntax = readProblem({ equations, domain: { t: [0, 1] } });
    expect([syntax.unknowns, syntax.notes.length > 0]).toEqual([unknowns, noted]);
  });

  test("may hide a built-in without a note once they are declared", () => {
    const syntax = readProblem(problemOf("sin(t) = integral(sin(s), s, 0, t)", { unknowns: ["sin"] }));
    expect([syntax.unknowns, syntax.notes]).toEqual([["sin"], []]);
  });
});

describe("names", () => {
  test("the user's names hide built-ins, but not those spelled with a library or a command", () => {
    const { text } = read("gamma(t+1) + e^t + np.e + \\Gamma(t)", { parameters: { gamma: 1, e: 2 } });
    expect(text).toBe("gamma*(t + 1) + e^t + %e + GAMMA(t)");
  });

  test("parameters and definitions come after those they use", () => {
    const more = { parameters: { c: "2b", b: "a + 1", a: 1 }, definitions: ["g(t) = h(t)", "h(x) = c"] };
    const syntax = readProblem(problemOf("y(t) = g(t)", more));
    expect([...syntax.parameters, ...syntax.definitions].map(({ name }) => name)).toEqual(["a", "b", "c", "h", "g"]);
    expect(toText(readExpression("g(t) c", syntax, "weight"))).toBe("g(t)*c");
  });

  test("samples replace the definition of the same name", () => {
    const syntax = readProblem(
      problemOf("y(t) = C'(t)", { definitions: ["C(t) = 1"], samples: { C: { at: [], values: [] } } }),
    );
    expect([syntax.definitions, syntax.sampled]).toEqual([[], [{ name: "C", key: "C" }]]);
  });

  test("the names of JavaScript's objects are ordinary names", () => {
    expect(read("constructor*toString", { parameters: { constructor: 1, toString: 2 } }).text).toBe(
      "constructor*toString",
    );
  });

  test.each([
    ["lambda", ["λ", "\\lambda", "𝜆", "\\[Lambda]"]],
    ["phi", ["φ", "ϕ", "\\varphi"]],
    ["tau1", ["τ₁", "\\tau_{1}", "tau_1"]],
    ["k_B", ["k_{B}", "k_\\mathrm{B}"]],
  ])("%s is also %j", (name, spellings) => expect(spellings.map(canonicalName)).toEqual(spellings.map(() => name)));

  test.each([
    ["stpes", "steps"],
    ["Stages", "stages"],
    ["tol", "tolerance"],
    ["colour", undefined],
  ])("the nearest name to %s is %s", (typed, nearest) =>
    expect(suggest(typed, ["stages", "steps", "tolerance"])).toBe(nearest),
  );

  test("the vocabulary gives each built-in its number of arguments", () => {
    const arities = Object.fromEntries(vocabulary.map(({ name, usage }) => [name, usage.split(",").length]));
    expect({ ...arities, ...WHOLE_NUMBER_ARITY }).toMatchObject(BUILT_IN_ARITY);
  });
});

test("a sum of a thousand terms is not too deep, and keeps its signs", () => {
  const terms = Array.from({ length: 1000 }, (_, k) => `${k % 3 === 1 ? "-" : "+"}${k}`);
  const { right } = readProblem(problemOf(`y(t) = ${terms.join("")}`)).equations[0];
  expect(fingerprint(right, {})).toBe(terms.reduce((sum, term) => sum + Number(term), 0));
});

test("every example of the gallery reads without a note, and its text reads back unchanged", () => {
  const folder = new URL("../../src/gallery/", import.meta.url);
  const problems: ProblemInput[] = [];
  for (const file of ["field.json", ...readdirSync(new URL("papers", folder)).map((name) => `papers/${name}`)]) {
    JSON.parse(
      readFileSync(new URL(file, folder), "utf8"),
      (_, value) => (value?.equations && problems.push(value), value),
    );
  }
  expect(problems.length).toBeGreaterThanOrEqual(72);
  const printed = (problem: ProblemInput): string[] =>
    asWritten(readProblem(problem)).equations.map((equation) => equationToText(equation));
  for (const problem of problems) {
    expect(readProblem(problem).notes).toEqual([]);
    expect(printed({ ...problem, equations: printed(problem) })).toEqual(printed(problem));
  }
});
