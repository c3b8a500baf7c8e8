/** The equations that are timed. Each has a parameter c, near 1, which moves between runs as it does under a slider. */
import type { ProblemInput } from "../src/engine/format.ts";

const upTo = (end: number, equations: string[], rest: Partial<ProblemInput> = {}): ProblemInput => ({
  equations,
  domain: { t: [0, end] },
  parameters: { c: 1 },
  ...rest,
});

export const SMOOTH = upTo(10, ["y(t) = c - integral((t-s)*y(s), s, 0, t)"], { exact: { y: "c*cos(t)" } });

export const ABEL = upTo(1, ["y(t) = c - integral((t-s)^(-1/2)*y(s), s, 0, t)"], {
  exact: { y: "c*exp(pi*t)*erfc(sqrt(pi*t))" },
});

export const FIRST_KIND = upTo(5, ["integral(exp(-(t-s))*y(s), s, 0, t) = c*sinh(t)"], { exact: { y: "c*exp(t)" } });

export const RELAXATION = upTo(1, ["caputo(y(t), 0.7) = -y(t)"], {
  conditions: ["y(0) = c"],
  exact: { y: "c*mittagLeffler(0.7, 1, -t^0.7)" },
});

export const lorenz = (end: number): ProblemInput =>
  upTo(end, ["caputo(x, 0.995) = 10*(y - x)", "caputo(y, 0.995) = x*(28 - z) - y", "caputo(z, 0.995) = x*y - 8/3*z"], {
    conditions: ["x(0) = 0.1*c", "y(0) = 0.1", "z(0) = 0.1"],
  });

export const chua = (end: number): ProblemInput =>
  upTo(
    end,
    [
      "caputo(x, 0.93) = 10.725*(y - x - diode(x(t)))",
      "caputo(y, 0.99) = x - y + z",
      "caputo(z, 0.92) = -10.593*y - 0.268*z",
    ],
    {
      definitions: ["diode(v) = -0.7872*v - 0.1927*(abs(v + 1) - abs(v - 1))"],
      conditions: ["x(0) = 0.2*c", "y(0) = -0.1", "z(0) = 0.1"],
    },
  );

export const FORCED = upTo(10_000, ["caputo(x, 0.5) = c*sin(t) - x(t)"], { conditions: ["x(0) = 0"] });

/** Its solution has a square root at each end. */
export const FREDHOLM = upTo(1, ["y(t) + integral(abs(t-s)^(-1/2)*y(s), s, 0, 1) = c"]);

/** A sensor's readings of sin t. Their errors are spread evenly, and repeat from run to run. */
export function noisy(count: number): ProblemInput {
  const noise = 0.005;
  const at = Array.from({ length: count }, (_, k) => (10 * k) / (count - 1));
  const error = (k: number): number => noise * Math.sqrt(12) * (((k * k * Math.SQRT2) % 1) - 0.5);
  const values = at.map((t, k) => (Math.sin(t) - Math.cos(t) + Math.exp(-t)) / 2 + error(k));
  return upTo(10, ["integral(c*exp(s-t)*y(s), s, 0, t) = f(t)"], { samples: { f: { at, values, noise } } });
}
