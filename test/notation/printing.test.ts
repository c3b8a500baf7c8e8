import fc from "fast-check";
import katex from "katex";
import { describe, expect, test } from "vitest";
import { equationToTex } from "../../src/engine/notation/print-tex.ts";
import { nameToTex } from "../../src/engine/notation/tex-symbols.ts";
import { equationToText } from "../../src/engine/notation/print-text.ts";
import { readProblem } from "../../src/engine/notation/read-problem.ts";
import { BUILT_IN_ARITY, type BuiltIn, type Operator, type Syntax } from "../../src/engine/notation/syntax.ts";
import { binary, builtIn, conditional, negate, number, sameTree, variable } from "../../src/engine/notation/tree.ts";
import { expectSameProblem, expectSameTree, problemOf, problemToTex } from "./support.ts";

const PARAMETERS = ["a", "d", "D", "lambda", "tau1", "k_B", "rate", "gamma", "my_long_name", "C"];
const REST = {
  parameters: Object.fromEntries(PARAMETERS.map((name) => [name, 1])),
  definitions: ["K(t,s) = 1", "dC(t) = t"],
};
const SEED = 8;

function trees(depth: number, variables: string[]): fc.Arbitrary<Syntax> {
  const leaf = fc.oneof(
    fc.constantFrom(0, 1, 2, 12, 0.5, 1e-7, 2.5e-9).map(number),
    fc.constantFrom(...variables).map(variable),
    fc.constantFrom(...PARAMETERS).map((name): Syntax => ({ type: "parameter", name })),
    fc.constantFrom("pi", "e", "i").map((name): Syntax => ({ type: "constant", name })),
  );
  if (depth === 0) return leaf;
  const lazily = (names: string[]): fc.Arbitrary<Syntax> => fc.constant(0).chain(() => trees(depth - 1, names));
  const part = lazily(variables);
  const joined = (...operators: Operator[]): fc.Arbitrary<Syntax> =>
    fc.tuple(fc.constantFrom(...operators), part, part).map((parts) => binary(...parts));
  const comparison = joined("<", "<=", ">", ">=", "==", "!=");
  return fc.oneof(
    leaf,
    { arbitrary: joined("+", "-", "*", "*", "/", "^"), weight: 10 },
    part.map(negate),
    part.map((x) => builtIn("exp", x)),
    fc
      .tuple(fc.constantFrom(...(Object.keys(BUILT_IN_ARITY) as BuiltIn[])), part, part, part)
      .map(([name, ...args]) => builtIn(name, ...args.slice(0, BUILT_IN_ARITY[name]))),
    fc.tuple(fc.nat(4), part).map(([order, x]): Syntax => ({ type: "unknown", name: "y", order, args: [x] })),
    fc
      .tuple(fc.boolean(), part, part)
      .map(([two, x, s]): Syntax => ({ type: "defined", name: two ? "K" : "dC", order: 0, args: two ? [x, s] : [x] })),
    fc.tuple(part, part).map(([order, x]): Syntax => ({
      type: "derivative",
      kind: "caputo",
      order,
      operand: { type: "unknown", name: "y", order: 0, args: [x] },
    })),
    fc.tuple(fc.oneof(comparison, joined("and", "or")), part, part).map((parts) => conditional(...parts)),
    comparison,
    fc
      .constantFrom("s", "tau", "t'", "t", "x1")
      .chain((name) =>
        fc
          .tuple(lazily([...variables, name]), part, part)
          .map(([integrand, from, to]): Syntax => ({ type: "integral", integrand, variable: name, from, to })),
      ),
  );
}

const left: Syntax = { type: "unknown", name: "y", order: 0, args: [variable("t")] };
const readBack = (text: string): Syntax => readProblem(problemOf(text, REST)).equations[0].right;
const settings = { seed: SEED, numRuns: 300, endOnFailure: true };

test("printed text reads back as the same tree", () => {
  fc.assert(
    fc.property(trees(4, ["t"]), (right) => {
      const text = equationToText({ left, right }, PARAMETERS);
      expect(sameTree(readBack(text), right), text).toBe(true);
    }),
    settings,
  );
});

test("printed TeX is valid, and reads back as the same equation", () => {
  fc.assert(
    fc.property(trees(4, ["t"]), (right) => {
      const tex = equationToTex({ left, right });
      katex.renderToString(tex, { strict: "error", output: "mathml" });
      expectSameTree(readBack(tex), right, ["t"]);
    }),
    settings,
  );
});

describe("TeX has the brackets that a book would have", () => {
  test.each([
    [
      "y(t) = 1 - integral((t-s)^(-1/2)*y(s), s, 0, t)",
      "y(t) = 1 - \\int_{0}^{t} (t - s)^{-1/2}\\,y(s)\\,\\mathrm{d}s",
    ],
    ["y''(t) = -y(t)/(2*lambda) + sin(t)^2", "y''(t) = -\\frac{y(t)}{2 \\lambda} + \\sin^{2}(t)"],
    ["y(t) = exp(-tau1*t) - (t - 1)", "y(t) = \\mathrm{e}^{-\\tau_{1} t} - (t - 1)"],
    ["y(t) = integral(y(s), s, 0, t)/Gamma(a)", "y(t) = \\frac{1}{\\Gamma(a)} \\int_{0}^{t} y(s)\\,\\mathrm{d}s"],
  ])("%s", (text, tex) => expect(equationToTex(readProblem(problemOf(text, REST)).equations[0])).toBe(tex));
});

test("a typeset system reads back with its conditions", () => {
  const syntax = readProblem(problemOf("u'(t) = v(t); v(t) = t < 1 ? u(t) : 0", { conditions: ["u(0) = 1"] }));
  expectSameProblem(readProblem(problemOf(problemToTex(syntax))), syntax);
});

test("no name can bring a command or markup into TeX", () => {
  const fragments = fc.constantFrom(
    "\\href",
    "\\url",
    "{",
    "}",
    "_",
    "^",
    "$",
    "%",
    "&",
    "#",
    "<b>",
    "a",
    "1",
    "é",
    "'",
    "alpha",
  );
  fc.assert(
    fc.property(fc.array(fragments), (parts) => {
      const tex = nameToTex(parts.join(""));
      expect(tex.replace(/\\(?:mathrm|text|alpha|_)/g, "")).toMatch(/^[\p{L}\d_{}']*$/u);
      katex.renderToString(tex, { strict: "ignore", output: "mathml" });
    }),
    { seed: SEED },
  );
});
