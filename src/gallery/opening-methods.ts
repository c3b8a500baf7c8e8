/** The method that an example opens with beside `automatic`: its paper's own, on a mesh coarse enough to see. */
import type { MethodInput, Study } from "../engine/format.ts";

interface Opening {
  method?: MethodInput;
  view?: Study["view"];
}

const by = (id: string, steps: number, options = {}): Opening => ({ method: { id, ...options, steps } });
const radau = (steps: number, options = {}): Opening =>
  by("collocation", steps, { stages: 3, points: "radau", ...options });
const charted = (fitting: Opening, chartAxes: string[], chartWindow: number[] = []): Opening => ({
  ...fitting,
  view: { tab: "stability", stability: { show: "equation", chartAxes, chartWindow } },
});

/** By paper, and by example where one needs something else. */
export const OPENING_METHODS: Record<string, Opening> = {
  "000": by("product-multistep", 25),
  "001": by("optimal-multistep", 50),
  "002": by("shooting", 20),
  "003": by("hp-collocation", 4, { stages: 5 }),
  "003-3": by("hp-collocation", 20, { stages: 5 }),
  "003-4": by("hp-collocation", 20, { stages: 5 }),
  "003-9": by("hp-collocation", 2, { stages: 3 }),
  "003-10": by("hp-collocation", 10, { stages: 5 }),
  "004": by("multistep-collocation", 16, { back: 3, smoothing: 7 }),
  "005": by("multistep-collocation", 8, { points: "radau" }),
  "006": by("continuous-collocation", 8),
  "007": by("hat-functions", 12),
  "008": by("jacobi-wavelets", 4, { degree: 3 }),
  "009": by("iterative-collocation", 10),
  "010": by("cordial-quadrature", 20),
  "010-3": { method: undefined },
  "010-5": by("cordial-quadrature", 128, { stages: 5 }),
  "011": by("fast-collocation", 32, { stages: 3, points: "radau" }),
  "011-5": { ...by("theta", 800), view: { stability: { show: "periodicity", period: 1 } } },
  "012": { method: { id: "adaptive-collocation", stages: 4, tolerance: 1e-5 } },
  "012-7": radau(10),
  "013": by("hybrid-collocation", 20, { stages: 3 }),
  "014": by("collocation", 8),
  "015": by("multiprojection", 16),
  "016": by("generalized-multistep", 32, { k1: 1, k2: 2 }),
  "017": by("multistep-collocation", 16, { back: 3 }),
  "018": by("multistep-collocation", 8),
  "019": by("two-step-collocation", 16),
  "020": by("diagonally-implicit", 32),
  "021": by("multistep-collocation", 16),
  "022": by("block-by-block", 40),
  "022-1": by("block-by-block", 20),
  "022-5": by("block-by-block", 200),
  "022-6": by("block-by-block", 20),
  "delayed-logistic": charted(by("direct-quadrature", 400, { rule: "trapezoid" }), ["r", "T"]),
  "fractional-sector": charted(by("convolution-quadrature", 100), ["a", "b"], [-1, 2, -1.5, 1.5]),
  "epidemic-threshold": charted(by("direct-quadrature", 120, { rule: "trapezoid" }), ["beta", "tau"]),
  sensor: { method: undefined },
  "textbook-1": { ...by("direct-quadrature", 8), view: { tab: "steps" } },
  "textbook-2": by("spectral-collocation", 4),
  "textbook-3": by("direct-quadrature", 50, { rule: "simpson-end" }),
  "textbook-4": by("direct-quadrature", 15, { rule: "midpoint" }),
  "textbook-5": by("convolution-quadrature", 32),
  "textbook-6": by("product-integration", 16, { rule: "predictor-corrector" }),
  field: radau(20),
  "field-04": radau(125),
  "field-14": radau(40, { grading: 2 }),
  "field-16": { method: undefined },
  "field-19": radau(32, { grading: 2 }),
  "field-20": radau(32, { grading: 2 }),
  "field-21": radau(32, { grading: 3 }),
  "field-28": { method: undefined },
  "field-30": radau(40),
  "field-37": radau(32, { grading: 3 }),
  "field-38": radau(40, { grading: 3 }),
  "field-45": radau(48),
  "field-47": { method: undefined },
};
