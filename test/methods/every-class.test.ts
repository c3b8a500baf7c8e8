import { describe, expect, test } from "vitest";
import { measureError, solve, VolterraError } from "../../src/engine/index.ts";
import { describeMethods } from "../../src/engine/planning/plan.ts";
import { manufactured as M, stated as E } from "../automatic/support.ts";

const SPAN = [1, 2];
const history = { history: { y: "2 + cos(t)" } };

/** One mild equation of each class. None starts at 0 with y = 0, which would hide faults. */
const CLASSES = {
  "second kind": M("Y(t) + integral(t*cos(s)*Y(s), s, 1, t)", "2 + cos(t)", SPAN),
  "nonlinear convolution": M("2*Y(t) - integral(exp(s-t)*sin(Y(s)), s, 1, t)", "2 + cos(t)", SPAN),
  "a factor outside": M("(1 + t)*Y(t) - t*integral(exp(s-t)*Y(s), s, 1, t)", "2 + cos(t)", SPAN),
  "nonlinear outside": M("Y(t)^3 + Y(t)*integral(Y(s), s, 1, t)", "2 + cos(t)", SPAN),
  inseparable: M("Y(t) + integral(sin(t*Y(s) - s), s, 1, t)", "2 + cos(t)", SPAN),
  complex: M("Y(t) + integral(exp(3*i*(t-s))*Y(s), s, 1, t)", "exp(i*t)", SPAN),
  system: E(
    ["u(t) = cos(1) - integral(v(s), s, 1, t)", "v(t) + u(t) = sin(1) + cos(t) + integral(u(s), s, 1, t)"],
    { u: "cos(t)", v: "sin(t)" },
    SPAN,
  ),
  Abel: M("Y(t) + integral(Y(s)/(t-s)^0.4, s, 1, t)", "2 + cos(t)", SPAN),
  "Abel, rough": M("Y(t) + integral(Y(s)^2/sqrt(t-s), s, 1, t)/4", "1 + sqrt(t - 1)", SPAN),
  logarithmic: M("Y(t) - integral(log(t-s)*Y(s), s, 1, t)", "2 + cos(t)", SPAN),
  "singular at the start": M("Y(t) + integral(Y(s)/sqrt(s - 1), s, 1, t)", "2 + cos(t)", SPAN),
  "first kind": M("integral((1 + t - s/2)*Y(s), s, 1, t)", "2 + cos(t)", SPAN),
  "first kind, nonlinear": M("integral(exp(t-s)*exp(Y(s)), s, 1, t)", "cos(t)", SPAN),
  "first kind, Abel": M("integral((1 + s)*Y(s)/sqrt(t-s), s, 1, t)", "2 + cos(t)", SPAN),
  "first kind, vanishing kernel": M("integral(sin(t-s)*Y(s), s, 1, t)", "2 + cos(t)", SPAN),
  "third kind": M("t*Y(t) - integral(Y(s), s, 0, t)/3", "2 + cos(t)"),
  cordial: M("Y(t) - integral(s/t^2*Y(s), s, 0, t)", "2 + cos(t)"),
  "first derivative": M("Y'(t) + Y(t) + integral((t-s)*Y(s), s, 1, t)", "2 + cos(t)", SPAN, {
    conditions: ["y(1) = 2 + cos(1)"],
  }),
  "boundary values": M("Y''(t) - Y(t)^2/4 - integral(t*Y(s), s, 1, t)", "2 + cos(t)", SPAN, {
    conditions: ["y(1) = w(1)", "y(2) = w(2)"],
  }),
  Caputo: M("caputo(Y(t), 0.6) + Y(t)", "1 + t^2", [0, 1], { conditions: ["y(0) = 1"] }),
  pantograph: M("Y(t) + integral(t*Y(s), s, 0, 0.6*t)", "2 + cos(t)"),
  "two delays": M("Y(t) + integral((t-s)*Y(s)^2, s, t - 0.5, t - 0.25)", "2 + cos(t)", SPAN, history),
  "a delayed value": M("Y(t) + Y(t - 0.25)/2 + integral(Y(s), s, 1, t)", "2 + cos(t)", SPAN, history),
  Fredholm: M("Y(t) + integral(Y(s), s, 1, t) + integral(cos(t*s)*Y(s), s, 1, 2)/4", "2 + cos(t)", SPAN),
  "from the right": M("Y(t) + integral(exp(t-s)*Y(s), s, t, 2)", "2 + cos(t)", SPAN),
  autoconvolution: M("Y(t) + integral(Y(s)*Y(t-s), s, 0, t)/4", "2 + cos(t)"),
  "index 2": E(["u(t) = sin(t) + 1 - t + integral(v(s), s, 0, t)", "0 = cos(t) - 1 - t + integral(u(s), s, 0, t)"], {
    u: "1 + sin(t)",
    v: "1",
  }),
};

const VANISHING = { "first kind, vanishing kernel": "The kernel vanishes along the whole diagonal" };
const SAMPLED = { "singular at the start": "this method only samples it, so it converges very slowly" };
const DIVERGES = "These options diverge on equations of the first kind";

/** The pairs that do not converge, each with the warning that it must give. */
const EXCUSED = {
  collocation: { ...VANISHING, "index 2": "the hidden unknown may not converge" },
  "multistep-collocation": VANISHING,
  "hp-collocation": VANISHING,
  "product-multistep": { "first kind": DIVERGES, "first kind, nonlinear": DIVERGES },
  "runge-kutta": SAMPLED,
  "fast-runge-kutta": SAMPLED,
  "fast-collocation": SAMPLED,
};

/** A result must be roughly right, or clearly on its way there. */
function outcome(problem, method, excuse) {
  const hasSteps = method.options.some(({ name }) => name === "steps");
  const runAt = (steps) => solve({ ...problem, exact: undefined }, { id: method.id, ...(hasSteps && { steps }) });
  const errorOf = (run) =>
    run.reached === problem.domain.t[1] || problem.domain.t[0] === run.reached
      ? measureError(problem, run, { error: "nodes" })
      : Infinity;
  try {
    const run = runAt(16);
    const error = errorOf(run);
    const converges = error < 2e-3 || errorOf(runAt(64)) < Math.min(0.1, error / 1.8);
    if (converges) return excuse ? "right, though it is excused" : "right";
    const isExcused = excuse && run.warnings.some((warning) => warning.includes(excuse));
    return isExcused ? "excused" : `wrong by ${error}, with the warnings: ${run.warnings.join(" ")}`;
  } catch (error) {
    return error instanceof VolterraError && error.kind === "not-applicable" ? "declined" : String(error);
  }
}

describe.each(describeMethods())("$id", (method) => {
  test("it converges on the classes that it takes, or gives the named warning, and declines the others", () => {
    const outcomes = Object.entries(CLASSES).map(([name, problem]) => [
      name,
      outcome(problem, method, EXCUSED[method.id]?.[name]),
    ]);
    const named = (wanted) => outcomes.filter(([, result]) => result === wanted).map(([name]) => name);
    expect(outcomes.filter(([, result]) => !["right", "excused", "declined"].includes(result))).toEqual([]);
    expect(named("excused")).toEqual(Object.keys(EXCUSED[method.id] ?? {}));
    expect(named("right")).not.toEqual([]);
    expect(named("declined").join("; ")).toMatchSnapshot("declines");
  });
});
