import { describe, expect, test } from "vitest";
import type { ProblemInput } from "../../src/engine/format.ts";
import { type Inference, inferProblem } from "../../src/engine/notation/infer.ts";
import { problemOf } from "./support.ts";

const NOTHING_MISSING: Inference = {
  readable: true,
  variables: ["t"],
  domain: { t: [0, 1] },
  unknowns: ["y"],
  missingParameters: [],
  unusedParameters: [],
  missingDefinitions: [],
  missingConditions: [],
  needsHistory: [],
};
const IN_X = { variables: ["x"], domain: { x: [0, 1] } };

describe("the editor works out", () => {
  test.each<[string, Partial<ProblemInput>, Partial<Inference>]>([
    ["y(t) = 1 + integral(t(t-s) y(s), s, 0, t)", {}, {}],
    ["u(x) = 1 + \\int_0^x (x-t)u(t)dt", {}, { ...IN_X, unknowns: ["u"] }],
    ["\\int_0^x e^{x-t}\\varphi(t)dt = \\sin x", {}, { ...IN_X, unknowns: ["phi"] }],
    ["y(x) = xe^x + \\int_0^x xty(t)dt", {}, IN_X],
    ["y[x] == x (1 - x) + Integrate[y[t], {t, 0, x}]", { parameters: { x: 1 } }, { ...IN_X, unusedParameters: ["x"] }],
    ["dy/dx = y", {}, { ...IN_X, missingConditions: ["y(0) = "] }],
    ["y' = x - y", {}, { ...IN_X, missingConditions: ["y(0) = "] }],
    ["y' = -k y", {}, { missingParameters: ["k"], missingConditions: ["y(0) = "] }],
    [
      "u(x,y) = 1 + \\int_0^x\\int_0^y u(s,t)dtds",
      {},
      { variables: ["x", "y"], domain: { x: [0, 1], y: [0, 1] }, unknowns: ["u"] },
    ],
    ["y(t) = 1 + integral(y(s), s, 0, t)", { domain: { x: [0, 1], y: [0, 2] } }, {}],
    ["f(x) = \\int_x^R y(r) dr", { definitions: ["f(x) = 1"] }, { ...IN_X, missingParameters: ["R"] }],
    ["y(t) = 1 + \\int_2^t y(s)ds", {}, { domain: { t: [2, 3] } }],
    [
      "y(t) = a + \\lambda\\int_0^t e^{-k(t-s)}y(s)ds",
      { parameters: { a: 1, b: 2 } },
      { missingParameters: ["lambda", "k"], unusedParameters: ["b"] },
    ],
    ["y(t) = \\int_0^t \\lambda(t-s)y(s)ds + \\gamma t + e^{-kt}", {}, { missingParameters: ["lambda", "gamma", "k"] }],
    [
      "y(t) = 1",
      { parameters: { T: 1, a: "2b", b: 1 }, domain: { t: [0, "T"] }, exact: { y: "a" } },
      { domain: { t: [0, "T"] } },
    ],
    ["y(t) = g(t) + integral(K(t,s) y(s), s, 0, t)", {}, { missingDefinitions: ["g(t) = ", "K(t, s) = "] }],
    ["f(t) = integral(k(t-s) y(s), s, 0, t)", {}, { missingDefinitions: ["f(t) = ", "k(x) = "] }],
    ["y(t) = f(t)", { parameters: { f: 1 } }, { missingDefinitions: ["f(t) = "], unusedParameters: ["f"] }],
    ["y(t) = g(t)", { definitions: ["g(t) = "] }, {}],
    ["y(t) = g(t)", { definitions: ["g(t) = c t"] }, { missingParameters: ["c"] }],
    ["y(t) = s + integral(y(s), s, 0, t)", {}, {}],
    ["y''(t) = y(t)", {}, { missingConditions: ["y(0) = ", "y'(0) = "] }],
    ["y''(t) = y(t)", { conditions: ["y(0) = "] }, { missingConditions: ["y'(0) = "] }],
    ["y''(t) = y(t)", { conditions: ["y(0) = 0", "y(1) = 1"] }, {}],
    ["caputo(y, a) = y", { parameters: { a: 1.5 } }, { missingConditions: ["y(0) = ", "y'(0) = "] }],
    ["y(t) = 1 + integral(y(s), s, t-tau, t)", {}, { missingParameters: ["tau"], needsHistory: ["y"] }],
    ["y(t) = y(t - d(t))", { definitions: ["d(t) = 1 + sin(t)"] }, { needsHistory: ["y"] }],
    ["y(t) = y(t/2) + integral(y(t-s), s, max(0, t-1), t)", {}, {}],
    ["y(t) = \\int_{-\\infty}^t e^{s-t} y(s) ds", {}, { needsHistory: ["y"] }],
    ["y(t) = \\sum_{k=1}^2 g_k t^k", { parameters: { g1: 1 } }, { missingParameters: ["g2"] }],
    ["m(t) = F(t) + \\int_0^t m(t-s) dF(s)", {}, { unknowns: ["m"], missingDefinitions: ["F(t) = "] }],
    ["\\delta(t) = \\int_0^t K(t,s) \\delta(s) ds", {}, { unknowns: ["delta"], missingDefinitions: ["K(t, s) = "] }],
    ["\\dot v(t) = -kv(t)", { parameters: { k: 1 } }, { unknowns: ["v"], missingConditions: ["v(0) = "] }],
    ["y(t) = (1 +", {}, { readable: false, unknowns: [] }],
  ])("%s with %j", (equation, more, expected) => {
    expect(inferProblem(problemOf(equation, more))).toEqual({ ...NOTHING_MISSING, ...expected });
  });
});
