import type { Study } from "../engine/format.ts";

/** What a first visit shows: a damped oscillation, and two familiar rules, coarse enough that their errors can be seen. */
export const OPENING_STUDY: Study = {
  format: 1,
  problem: {
    equations: ["y(t) = g(t) + lambda * integral(K(t,s) * y(s), s, 0, t)"],
    definitions: ["K(t,s) = 1 - exp(-2*(t-s))", "g(t) = 1"],
    domain: { t: [0, 6] },
    parameters: { lambda: -4 },
  },
  methods: [
    { id: "automatic" },
    { id: "direct-quadrature", rule: "trapezoid", steps: 24 },
    { id: "direct-quadrature", rule: "left-rectangle", steps: 24 },
  ],
};
