/** Smooth equations of the second kind with known solutions, on shifted intervals and with y ≠ 0 at the start. */
import type { ProblemInput } from "../../src/engine/index.ts";

/** The equation v = g + ∫ k(x, r, v(r)) dr whose solution is the given one. */
export const manufactured = (integrand: string, solution: string, domain: [number, number]): ProblemInput => ({
  equations: [
    `v(x) = f(x) - integral(${integrand.replaceAll("v(r)", "f(r)")}, r, ${domain[0]}, x) + integral(${integrand}, r, ${domain[0]}, x)`,
  ],
  definitions: [`f(x) = ${solution}`],
  domain: { x: domain },
  exact: { v: solution },
});

export const LINEAR = manufactured("(1 + x*r/4) * cos(x - r) * v(r)", "2 + sin(2*x)", [1, 2]);

export const NONLINEAR = manufactured("sin(x*v(r)/2 - r)", "1 + exp(x)", [-1, 0.5]);

export const SYSTEM: ProblemInput = {
  equations: ["p(x) = 1 + integral(p(r)^2 * q(r), r, 2, x)", "q(x) = 1 - integral(p(r) * q(r)^2, r, 2, x)"],
  domain: { x: [2, 3] },
  exact: { p: "exp(x - 2)", q: "exp(2 - x)" },
};

export const COMPLEX: ProblemInput = {
  equations: ["z(x) = 1 + integral(2*i * z(r), r, 1, x)"],
  domain: { x: [1, 2] },
  exact: { z: "exp(2*i*(x - 1))" },
};

export const SMOOTH_PROBLEMS = Object.entries({
  linear: LINEAR,
  nonlinear: NONLINEAR,
  system: SYSTEM,
  complex: COMPLEX,
});

export const on = (equation: string, to = 1): ProblemInput => ({ equations: [equation], domain: { t: [0, to] } });

/** y = 1/(1 − t). */
export const BLOW_UP = on("y(t) = 1 + integral(y(s)^2, s, 0, t)", 2);
