import { describe, expect, test } from "vitest";
import type { ProblemInput } from "../../src/engine/format.ts";
import { LIMITS } from "../../src/engine/limits.ts";
import { readProblem } from "../../src/engine/notation/read-problem.ts";
import { problemOf, refusalOf } from "./support.ts";

describe("a mistake in an equation is named and marked", () => {
  test.each([
    ["y(t) = «(»1 + t", /never closed/],
    ["y(t) = 1 + t«)»", /closes nothing/],
    ["y(t) = (1 + t«]»", /does not match/],
    ["y(t) = \\frac{1}«{»2", /never closed/],
    ["y(t) = 1 «+»", /missing/],
    ["y(t) = 1 + «*» t", /does not belong/],
    ["y(t) «=»", /empty/],
    ["«y(t) + 1»", /no equals sign/],
    ["y(t) = 1 = «2»", /one equals sign/],
    ["y(t) = 2 «3»", /operator is missing/],
    ["y(t) = «k» y(t)", /k has no value/],
    ["y(t) = e^{-«k»t}", /k has no value/],
    ["y(t) = «E» + t", /E has no value/],
    ["y(t) = «T» + 1", /Did you mean t/],
    ["y(t) = «test» + t", /test has no value/],
    ["y(t) = «s» + integral(y(s), s, 0, t)", /outside/],
    ["y(t) = \\int_0^«s» y(s) ds", /outside/],
    ["y(t) = «sine»(t) + y(t)", /Did you mean sin\?/],
    ["y(t) = «sqr»(t) + y(t)", /Did you mean sqrt/],
    ["y(t) = «g»(t) + integral(y(s), s, 0, t)", /g is not defined/],
    ["y(t) = integral(«K»(t,s) y(s), s, 0, t)", /K is not defined/],
    ["y(t) = «e»(t) + integral(y(s), s, 0, t)", /for the constant/],
    ["y(t) = integral(«Y»(s), s, 0, t) + y(t/2)", /Did you mean y/],
    ["y(t) = 1 + integral(«Y»(s), s, 0, t)", /Did you mean y/],
    ["y(t) = «sin(t, 2)»", /takes 1 argument/],
    ["y(t) = «exp(0,5*t)»", /decimals with a point/],
    ["y(t) = «1,000» t", /decimal point/],
    ["y(t) = «sin» + 1", /needs an argument/],
    ["y(t) = «y(t, 1)»", /takes 1 argument/],
    ["y(t) = «integral»(y(s), 0, t)", /variable and limits/],
    ["y(t) = «\\int» y(s) ds", /limits/],
    ["y(t) = «\\int»_0^t y(s)", /differential/],
    ["y(t) = «\\sum_{k=0}^\\infty» t^k", /finite/],
    ["y(t) = «\\sum»_{k} t^k", /both its limits/],
    ["«{}^{CF}»D^{1/2} y(t) = 1", /only Caputo/],
    ["y(t) = t «?» 1", /needs a ":"/],
    ["y(t) = t «§» 2", /no meaning/],
    ["y(t) = t«.»constructor", /dot/],
    ["y(t) = t«[0]»", /Indexing/],
    ["y(t) = «import»(t) + y(t)", /not defined/],
    ["y(t) = quad(lambda s: y(s), 0, t, «weight»='alg')[0]", /option/],
    ["y(t) = «1e999»", /too large/],
    ["y(t) = e−«t» + 1", /exponent/],
    ["y(t) = ∫ t 0 (t − s)«2» y(s) ds", /exponent/],
    ["y(t) = ∫ t 0 (t − s)−«1»/2 y(s) ds", /exponent/],
    ["y(t) = ∫ t 0 y(s)\n«(t − s)» ds", /fraction/],
    ["y(t) = ∫ t 0 y(s)/«√»t − s ds", /How far/],
  ])("%s", (marked, message) => {
    const {
      kind,
      field,
      position,
      length,
      message: said,
    } = refusalOf(() => readProblem(problemOf(marked.replace(/[«»]/g, ""))));
    expect(said).toMatch(message);
    const [from, to] = [marked.indexOf("«"), marked.indexOf("»")];
    expect({ kind, field, position, length }).toEqual({
      kind: "input",
      field: "equations[0]",
      position: from,
      length: to - from - 1,
    });
  });
});

describe("a mistake elsewhere names its field", () => {
  test.each<[Partial<ProblemInput>, string, RegExp]>([
    [{ equations: ["t = 1"] }, "equations[0]", /no unknown/],
    [{ equations: ["y(t) = 1", "y(t) = sin(t)"] }, "equations[1]", /2 equations and 1 unknown/],
    [{ definitions: ["g(t) = h(t)", "h(t) = g(t)"] }, "definitions[1]", /by itself, through g/],
    [{ definitions: ["g(t) = 1", "g(t) = 2"] }, "definitions[1]", /twice/],
    [{ definitions: ["g(x) = t"] }, "definitions[0]", /variables are x/],
    [{ definitions: ["g(t-1) = t"] }, "definitions[0]", /plain names/],
    [{ definitions: ["g(t) = "] }, "definitions[0]", /empty/],
    [{ parameters: { a: "b", b: "a" } }, "parameters.b", /by itself/],
    [{ parameters: { a: "t" } }, "parameters.a", /constant/],
    [{ parameters: { a: NaN } }, "parameters.a", /finite/],
    [{ parameters: { t: 1 } }, "parameters.t", /both/],
    [{ parameters: { λ: 1, lambda: 2 } }, "parameters.lambda", /twice/],
    [{ parameters: { "<b>": 1 } }, "parameters.<b>", /starts with a letter/],
    [{ domain: { t: [0, "T"] } }, "domain.t[1]", /T has no value/],
    [{ conditions: ["y(t) = 1"] }, "conditions[0]", /at a point/],
    [{ conditions: ["y = 1"] }, "conditions[0]", /at a point/],
    [{ conditions: ["y(0) = 1 y'(0) = 0"] }, "conditions[0]", /one equals sign/],
    [{ exact: { u: "t" } }, "exact.u", /unknowns are y/],
    [{ exact: { y: "y(t)" } }, "exact.y", /cannot depend/],
    [{ transform: "1/t" }, "transform", /variables are p/],
  ])("%j", (more, field, message) => {
    const error = refusalOf(() => readProblem(problemOf("y(t) = 1", more)));
    expect(error.message).toMatch(message);
    expect([error.kind, error.field]).toEqual(["input", field]);
  });
});

describe("a limit stops", () => {
  const nested = (open: string, close: string, count = 1000): string =>
    `y(t) = ${open.repeat(count)}t${close.repeat(count)}`;
  const chained = (body: (previous: string) => string, count = 60): Partial<ProblemInput> => ({
    definitions: Array.from({ length: count }, (_, k) => `f${k}(x) = ${k === 0 ? "x + x" : body(`f${k - 1}`)}`),
  });

  test.each<[string, string, Partial<ProblemInput>?]>([
    ["a long text", `y(t) = 1${" ".repeat(LIMITS.textLength)}`],
    ["brackets", nested("(", ")", 5000)],
    ["braces", nested("\\sqrt{", "}")],
    ["roots without braces", nested("\\sqrt", "", 1).replace("\\sqrt", "\\sqrt ".repeat(3000))],
    ["calls", nested("sin(", ")")],
    ["calls without brackets", nested("sin ", "", 4000)],
    ["signs", nested("-", "", 15000)],
    ["powers", nested("t^", "", 9000)],
    ["conditions", nested("t?t:", "", 4000)],
    ["Python's conditions", nested("t if t else ", "")],
    ["subscripts", nested("a_{", "}", 3000)],
    ["primes", `y${"'".repeat(10000)}(t) = 1`],
    ["integrals", nested("integral(", ", s, 0, t)", LIMITS.integralNesting + 1)],
    ["ranges of one integral", `y[t] == Integrate[t${", {s, 0, t}".repeat(1500)}]`],
    ["a function that repeats its argument", nested("rem(", ", 2)", 40)],
    ["a point that is put in again and again", `y(t) = (t*t)${".subs(t, t*t)".repeat(60)}`],
    ["derivatives of products", nested("diff(sin(t)*exp(", "), t, 4)", 12)],
    ["definitions that double", "y(t) = f59(t)", chained((f) => `${f}(x) + ${f}(x)`)],
    ["definitions that square", "y(t) = f59(t)", chained((f) => `${f}(${f}(x))`)],
    ["integrals in definitions", "y(t) = f9(t)", chained((f) => `integral(${f}(s), s, 0, x)`, 10)],
    ["many definitions", "y(t) = 1", chained(() => "x", LIMITS.names + 1)],
    ["many equations in one text", Array.from({ length: 40 }, (_, k) => `y${k}(t) = 1`).join("; ")],
  ])("%s", (_, equation, more = {}) =>
    expect(refusalOf(() => readProblem(problemOf(equation, more))).kind).toBe("limit"),
  );
});
