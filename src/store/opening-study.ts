import type { Study } from "../engine/format.ts";

/** Stored work that never set Mesh was made when every method's mesh was drawn, and opens so. A new study leaves out `automatic`'s. */
export const asNewStudy = (study: Study): Study => ({
  ...study,
  view: { ...study.view, solution: { mesh: "studied", ...(study.view?.solution as object) } },
});

/** What a first visit shows: a damped oscillation, and two familiar rules, coarse enough that their errors can be seen. */
export const OPENING_STUDY: Study = asNewStudy({
  format: 1,
  problem: {
    equations: ["y(t) = g(t) + lambda * integral(K(t,s) * y(s), s, 0, t)"],
    definitions: ["K(t,s) = 1 - 0.8*exp(-(t-s))", "g(t) = 1"],
    domain: { t: [0, 6] },
    parameters: { lambda: -4 },
  },
  methods: [
    { id: "automatic" },
    { id: "direct-quadrature", rule: "trapezoid", steps: 24 },
    { id: "direct-quadrature", rule: "left-rectangle", steps: 24 },
  ],
});
