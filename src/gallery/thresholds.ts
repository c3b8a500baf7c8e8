/** Equations that lose their stability as a parameter moves. The references come from equivalent systems of ODEs. */
import type { Example } from "./case-types.ts";

export const DELAYED_LOGISTIC: Example = {
  id: "delayed-logistic",
  title: "Logistic growth with a distributed delay",
  problem: {
    equations: ["y'(t) = r * y(t) * (1 - integral(k(t-s) * y(s), s, -Infinity, t))"],
    definitions: ["k(x) = x/T^2 * exp(-x/T)"],
    domain: { t: [0, 40] },
    parameters: { r: 2.2, T: 1 },
    history: { y: 0.9 },
  },
  reference: [
    { point: [5], value: 0.803111274837 },
    { point: [20], value: 1.298717541798 },
    { point: [40], value: 0.898065543144 },
  ],
  accuracy: 10,
};

export const FRACTIONAL_SECTOR: Example = {
  id: "fractional-sector",
  title: "The stable sector of a fractional system",
  problem: {
    equations: ["caputo(u(t), alpha) = a*u(t) - b*v(t)", "caputo(v(t), alpha) = b*u(t) + a*v(t)"],
    domain: { t: [0, 20] },
    parameters: { a: 0.3, b: 1, alpha: 0.7 },
    conditions: ["u(0) = 1", "v(0) = 0"],
    exact: {
      u: "re(mittagLeffler(alpha, 1, (a + b*i) * t^alpha))",
      v: "im(mittagLeffler(alpha, 1, (a + b*i) * t^alpha))",
    },
  },
};

export const EPIDEMIC_THRESHOLD: Example = {
  id: "epidemic-threshold",
  title: "An epidemic's threshold",
  problem: {
    equations: ["y(t) = 0.01 * P(t) + beta * integral(P(t-s) * y(s) * (1 - y(s)), s, 0, t)"],
    definitions: ["P(x) = (1 + 2*x/tau) * exp(-2*x/tau)"],
    domain: { t: [0, 30] },
    parameters: { beta: 0.8, tau: 2 },
    guess: { y: 0 },
  },
  reference: [
    { point: [5], value: 0.069403692165 },
    { point: [10], value: 0.231643325882 },
    { point: [30], value: 0.374960327878 },
  ],
  accuracy: 10,
};

export const THRESHOLD_EXAMPLES = [DELAYED_LOGISTIC, FRACTIONAL_SECTOR, EPIDEMIC_THRESHOLD];
