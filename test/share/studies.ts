import type { Study } from "../../src/engine/format.ts";

export const ABEL: Study = {
  format: 1,
  problem: {
    equations: ["y(t) = 1 + λ * integral((t-s)^(-1/2) * y(s), s, 0, t)"],
    domain: { t: [0, 1] },
    parameters: { λ: -1 },
  },
  methods: [{ id: "collocation", stages: 2, steps: 32 }],
};

export const HALF_TYPED: Study = {
  format: 1,
  problem: { equations: ["y(t) = integral(", ""], domain: { t: [0, ""] }, parameters: { a: "1/" } },
  methods: [],
};
