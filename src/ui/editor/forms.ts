/** The form menu. A form is no more than a problem to start from, whose equations leave only functions to type. */
import type { ProblemInput } from "../../engine/format.ts";
import { OPENING_STUDY } from "../../store/opening-study.ts";

export const FORMS: Record<string, ProblemInput> = {
  "Second kind": OPENING_STUDY.problem,
  "Second kind, nonlinear": {
    equations: ["y(t) = g(t) + integral(K(t,s) * G(y(s)), s, 0, t)"],
    definitions: ["K(t,s) = exp(s-t)", "G(u) = 3*sin(u)", "g(t) = cos(2*t)"],
    domain: { t: [0, 8] },
  },
  "First kind": {
    equations: ["integral(K(t,s) * y(s), s, 0, t) = g(t)"],
    definitions: ["K(t,s) = exp(t-s)", "g(t) = sin(3*t)"],
    domain: { t: [0, 3] },
  },
  "Abel, second kind": {
    equations: ["y(t) = g(t) + lambda * integral((t-s)^(-alpha) * K(t,s) * y(s), s, 0, t)"],
    definitions: ["K(t,s) = 1", "g(t) = 1"],
    domain: { t: [0, 1] },
    parameters: { lambda: -1, alpha: 0.5 },
  },
  "Abel, first kind": {
    equations: ["integral((t-s)^(-alpha) * K(t,s) * y(s), s, 0, t) = g(t)"],
    definitions: ["K(t,s) = 1", "g(t) = t^(1-alpha) * cos(4*t)"],
    domain: { t: [0, 2] },
    parameters: { alpha: 0.5 },
  },
  "Third kind": {
    equations: ["t * y(t) = g(t) + integral(K(t,s) * y(s), s, 0, t)"],
    definitions: ["K(t,s) = -1/2", "g(t) = sin(3*t)"],
    domain: { t: [0, 3] },
  },
  "Integro-differential": {
    equations: ["y'(t) = a * y(t) + g(t) + integral(K(t,s) * y(s), s, 0, t)"],
    definitions: ["K(t,s) = -4*exp(s-t)", "g(t) = 0"],
    conditions: ["y(0) = 1"],
    domain: { t: [0, 8] },
    parameters: { a: 0.25 },
  },
  Delay: {
    equations: ["y(t) = g(t) + integral(K(t,s) * y(s), s, t - tau, t)"],
    definitions: ["K(t,s) = -3", "g(t) = 1"],
    history: { y: "1" },
    domain: { t: [0, 4] },
    parameters: { tau: 1 },
  },
  Pantograph: {
    equations: ["y(t) = g(t) + integral(K(t,s) * y(s), s, 0, q*t)"],
    definitions: ["K(t,s) = -2", "g(t) = 1"],
    domain: { t: [0, 4] },
    parameters: { q: 0.5 },
  },
  "Volterra-Fredholm": {
    equations: ["y(t) = g(t) + integral(K(t,s) * y(s), s, 0, t) + integral(F(t,s) * y(s), s, 0, 1)"],
    definitions: ["K(t,s) = 20*(s-t)", "F(t,s) = t*s", "g(t) = 1"],
    domain: { t: [0, 1] },
  },
  System: {
    equations: ["u(t) = f(t) + integral(K(t,s) * v(s), s, 0, t)", "v(t) = g(t) + integral(L(t,s) * u(s), s, 0, t)"],
    definitions: ["K(t,s) = 1", "L(t,s) = -exp((s-t)/4)", "f(t) = 1", "g(t) = 0"],
    domain: { t: [0, 12] },
  },
  "Two-dimensional": {
    equations: ["u(x,y) = g(x,y) + integral(integral(K(x,y,s,t) * u(s,t), s, 0, x), t, 0, y)"],
    definitions: ["K(x,y,s,t) = -4", "g(x,y) = 1"],
    domain: { x: [0, 1], y: [0, 1] },
  },
};

/** Any equation that is not one of the forms. Choosing it starts from one that is written out in full. */
export const FREE = "Free";

export const FREE_PROBLEM: ProblemInput = {
  equations: ["y(t) = cos(t) - integral((t-s) * y(s)^3, s, 0, t)"],
  domain: { t: [0, 10] },
};

export const formOf = ({ equations }: ProblemInput): string =>
  Object.keys(FORMS).find((name) => FORMS[name].equations.join("\n") === equations.join("\n")) ?? FREE;

/** The left side of a definition, "K(t,s) = ", if it is one that the problem's form asks for; otherwise nothing. */
export function headInForm(problem: ProblemInput, definition: string): string {
  const head = /^\w+\([\w, ]*\) = /.exec(definition)?.[0] ?? "";
  const asked = FORMS[formOf(problem)]?.definitions?.some((text) => text.split("(")[0] === head.split("(")[0]);
  return asked ? head : "";
}
