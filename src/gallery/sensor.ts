import type { Example } from "./case-types.ts";

/** Synthetic: the reading for the exact input below, ten times a unit, with normal errors added after the first. */
const READINGS = [
  0, -0.009, -0.011, -0.012, 0.011, -0.005, 0.011, 0.025, -0.012, 0.039, 0.022, 0.103, 0.069, 0.08, 0.096, 0.155, 0.2,
  0.258, 0.33, 0.368, 0.41, 0.486, 0.523, 0.577, 0.571, 0.631, 0.618, 0.564, 0.593, 0.491, 0.52, 0.433, 0.408, 0.381,
  0.356, 0.315, 0.317, 0.277, 0.262, 0.284, 0.244, 0.28, 0.29, 0.259, 0.292, 0.262, 0.282, 0.356, 0.342, 0.414, 0.405,
  0.43, 0.414, 0.429, 0.453, 0.423, 0.466, 0.472, 0.439, 0.414, 0.414, 0.394, 0.392, 0.342, 0.303, 0.295, 0.259, 0.249,
  0.23, 0.224, 0.192, 0.162, 0.127, 0.145, 0.166, 0.111, 0.119, 0.105, 0.091, 0.104, 0.069,
];

/** The one example with noise. A lesson uses it too. */
export const SENSOR: Example = {
  id: "sensor",
  title: "Deconvolution: the input of a sensor that lags",
  problem: {
    equations: ["integral(exp(-(t-s)) * y(s), s, 0, t) = f(t)"],
    domain: { t: [0, 8] },
    exact: { y: "exp(-2*(t-2)^2) + 0.6*exp(-(t-5)^2)" },
    samples: { f: { at: READINGS.map((_, k) => k / 10), values: READINGS, noise: 0.02 } },
  },
};
