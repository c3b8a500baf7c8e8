import { describe, expect, test } from "vitest";
import { studyConvergence } from "../../src/engine/analysis/convergence.ts";
import { expressionViewData } from "../../src/engine/analysis/display/expression.ts";
import { solutionViewData } from "../../src/engine/analysis/display/solution-view-data.ts";
import { solve } from "../../src/engine/index.ts";
import { FAMILIAR_METHODS } from "../../src/gallery/familiar-methods.ts";
import { hasWords } from "../../src/gallery/search.ts";
import { OPENING_STUDY } from "../../src/store/opening-study.ts";
import { strayRemarks } from "../../src/ui/views/solution/strays.ts";
import { inForm } from "../../src/ui/editor/change-form.ts";
import { FORMS } from "../../src/ui/editor/forms.ts";
import { startingValue } from "../../src/ui/methods/option-values.ts";
import { convergenceFigure } from "../../src/ui/views/convergence/convergence-figure.ts";
import { solutionFigure } from "../../src/ui/views/solution/solution-figure.ts";
import { methodStatus } from "../../src/worker/jobs/methods.ts";
import { glanceAtMethods, offerMethods } from "../../src/worker/jobs/picker.ts";

const COSINE = {
  equations: ["y(t) = 1 - integral((t-s) * y(s), s, 0, t)"],
  domain: { t: [0, 2] },
  exact: { y: "cos(t)" },
};
const CAPUTO = { equations: ["caputo(y(t), 0.7) = -y(t)"], conditions: ["y(0) = 1"], domain: { t: [0, 1] } };
const AUTOMATIC = { id: "automatic" };
const direct = (rule) => ({ id: "direct-quadrature", rule });

describe("the picker", () => {
  const shortList = (problem) =>
    offerMethods({ problem, beside: [] }).familiar.flatMap(({ name, suits }) => (suits ? name : []));

  test("opens on the names that suit the equation", () => {
    expect(shortList(COSINE)).toEqual(expect.arrayContaining(["Trapezoidal rule", "Explicit Euler", "Simpson's rule"]));
    expect(shortList(CAPUTO)).toEqual(expect.arrayContaining(["Fractional BDF 2", "L1 scheme", "Grünwald-Letnikov"]));
    expect(shortList(CAPUTO)).not.toContain("Trapezoidal rule");
    expect(shortList(FORMS["First kind"])).not.toContain("Simpson's rule");
  });

  test.each([
    ["Nystrom", "Trapezoidal rule"],
    ["adams", "Adams predictor-corrector"],
    ["Grunwald Letnikov", "Grünwald-Letnikov"],
    ["L1", "L1 scheme"],
    ["Neumann series", "Picard iteration"],
  ])("finds %s", (words, name) => {
    expect(
      FAMILIAR_METHODS.filter((each) => hasWords(`${each.name} ${each.aliases}`, words)).map((each) => each.name),
    ).toContain(name);
  });

  test("gives the order on this equation, and the stability, at a glance", () => {
    const methods = ["trapezoid", "left-rectangle", "simpson-start"].map(direct);
    expect(glanceAtMethods({ problem: COSINE, methods })).toEqual([
      "order 2 · A-stable",
      "order 1 · not A-stable",
      "order 4 · unstable",
    ]);
    expect(glanceAtMethods({ problem: CAPUTO, methods: [{ id: "product-integration" }] })[0]).toMatch(
      /^order 1.4 here/,
    );
    expect(glanceAtMethods({ problem: FORMS["First kind"], methods: [direct("gregory")] })).toEqual(["diverges"]);
  });

  test.each(Object.entries(FORMS))(
    "has a comparison for the form %s, and a stand-in where the trapezoidal rule fails",
    (_, problem) => {
      expect(offerMethods({ problem, beside: [] }).comparisons).not.toEqual([]);
      const { declined, instead } = methodStatus({ problem, method: direct("trapezoid") });
      expect(
        methodStatus({ problem, method: declined ? instead.method : direct("trapezoid") }).declined,
      ).toBeUndefined();
    },
  );
});

test("the optimal rule's list opens on its optimal weights", () => {
  const [problem, method] = [FORMS["First kind"], { id: "optimal-multistep", order: 4 }];
  const form = { type: "numbers", min: -Infinity, max: Infinity, minLength: 0, maxLength: 16 };
  const free = startingValue(form, methodStatus({ problem, method }).lists.free);
  expect(solve(problem, { ...method, free }).at(3)).toBeCloseTo(solve(problem, method).at(3), 10);
});

test("a typed kernel follows into another form with all that it uses, and a forcing only where it fits", () => {
  const typed = {
    ...FORMS["Second kind"],
    definitions: ["K(t,s) = c * r(t-s)", "g(t) = 2", "r(x) = exp(-x)", "unused(x) = x"],
    parameters: { lambda: -1, c: 3 },
  };
  expect(inForm(typed, "First kind")).toEqual({
    equations: FORMS["First kind"].equations,
    definitions: ["K(t,s) = c * r(t-s)", "g(t) = sin(3*t)", "r(x) = exp(-x)"],
    parameters: { c: 3 },
    domain: typed.domain,
  });
  expect(inForm(typed, "Delay").definitions.slice(0, 2)).toEqual(typed.definitions.slice(0, 2));
  expect(inForm(typed, "Two-dimensional")).toBe(FORMS["Two-dimensional"]);
  expect(inForm(FORMS["Second kind"], "First kind")).toBe(FORMS["First kind"]);
});

describe("a typed expression", () => {
  const at = (problem, expression, method = AUTOMATIC) =>
    expressionViewData({ problem, method: method ?? undefined, expression, point: [0.8] }).probe.values;

  test.each([AUTOMATIC, { id: "spectral-collocation" }, { ...direct("gregory"), order: 6, steps: 200 }, null])(
    "takes derivatives of the curve of %j",
    (method) => {
      expect(at(COSINE, "y'(t)", method)[0]).toBeCloseTo(-Math.sin(0.8), 7);
      expect(at(COSINE, "y''(t) + y(t/2)", method)[0]).toBeCloseTo(Math.cos(0.4) - Math.cos(0.8), 5);
    },
  );

  test("is real or complex by itself, and differentiates from left to right whichever way the equation is solved", () => {
    const turning = { equations: ["c(t) = 2 + i*integral(c(s), s, t, 1)"], domain: { t: [0, 1] } };
    expect(at(turning, "abs(c(t))^2")).toEqual([expect.closeTo(4, 8)]);
    expect(at(turning, "c'(t)/c(t)")).toEqual([0, -1, 1].map((part) => expect.closeTo(part, 7)));
  });

  test("is refused in words where it integrates an unknown, or misspells one", () => {
    expect(() => at(COSINE, "integral(y(s), s, 0, t)")).toThrow("no integral of them");
    expect(() => at(COSINE, "z(t)")).toThrow("z");
  });
});

test("with one method a system's unknowns differ in colour, and automatic's mesh is drawn only on request", () => {
  const answers = [{ slot: 0, data: solutionViewData({ problem: FORMS.System, method: AUTOMATIC }) }];
  const draw = (mesh) => solutionFigure(answers, { show: "curves", unknown: "", against: "" }, mesh).traces;
  expect(draw("studied").map(({ name, mode, line }) => [name, mode, line.color])).toEqual([
    ["u", "lines", "slot-0"],
    ["v", "lines", "slot-1"],
  ]);
  expect(draw(true).filter(({ mode }) => mode === "markers")).toHaveLength(2);
});

describe("Convergence", () => {
  const figureOf = (method, byWidth) => {
    const data = studyConvergence({
      problem: COSINE,
      method,
      measure: { norm: "nodes" },
      sweep: { against: "steps", coarsest: 5, finest: 40 },
    });
    const all = [{ slot: 0, data }];
    return { data, ...convergenceFigure({ all, shown: all, current: {}, title: "", byWidth }) };
  };

  test("against h rises with the order as its slope", () => {
    const [curve, guide] = figureOf(direct("trapezoid"), true).traces;
    expect(curve.x).toEqual([0.4, 0.2, 0.1, 0.05]);
    expect(Math.log(guide.y[2] / guide.y[0]) / Math.log(guide.x[2] / guide.x[0])).toBeCloseTo(2, 10);
  });

  test("of spectral collocation has a linear axis and a factor per degree", () => {
    const { data, layout } = figureOf({ id: "spectral-collocation" });
    expect(layout.xaxis.type).toBeUndefined();
    expect(data.observed).toBeUndefined();
    expect(data.factor).toBeGreaterThan(10);
  });
});

describe("a method that is far off", () => {
  const said = (problem, method, sound = AUTOMATIC) =>
    strayRemarks(
      [sound ?? undefined, method].map((each, slot) => ({ slot, data: solutionViewData({ problem, method: each }) })),
      [{ index: 0, name: "y" }],
    ).map(({ text }) => text);

  test("is told of, with its distance from the automatic or the exact solution", () => {
    const stiff = { ...OPENING_STUDY.problem, definitions: ["K(t,s) = 1 - exp(-2*(t-s))", "g(t) = 1"] };
    expect(said(stiff, { ...direct("trapezoid"), steps: 6 })).toEqual([
      "Far off: by about 41 at t = 6, while the automatic solution is at most 1 in size.",
    ]);
    // One step gives 1 − 2 = −1, and cos 2 is −0.416.
    expect(said(COSINE, { ...direct("trapezoid"), steps: 1 }, null)[0]).toMatch(/about 0\.58 at t = 2, .* exact/);
  });

  test("is none of the opening example's, and none that follows a jump or a fast wave", () => {
    for (const method of OPENING_STUDY.methods) expect(said(OPENING_STUDY.problem, method)).toEqual([]);
    for (const forcing of ["heaviside(t - 1)", "sin(900*t)"]) {
      const problem = { equations: [`y(t) = ${forcing} - integral(y(s), s, 0, t)`], domain: { t: [0, 2] } };
      expect(said(problem, { ...direct("trapezoid"), steps: 200 })).toEqual([]);
    }
  });
});
