/** Times the built library, beside the direct history sum and math.js's own evaluation. */
import { readdirSync, readFileSync } from "node:fs";
import { compile } from "mathjs";
import type * as Library from "../src/engine/index.ts";
import { prepare } from "../src/engine/problem/prepare.ts";
import type { Problem } from "../src/engine/problem/problem.ts";
import type { Example } from "../src/gallery/case-types.ts";
import { leastTime, milliseconds } from "./timing.ts";

const { solve, measureError }: typeof Library = await import(new URL("../dist/lib/index.js", import.meta.url).href);

const JOBS = {
  "smooth, second kind": { equation: "y(t) = c - integral((t-s)*y(s), s, 0, t)", end: 10, exact: "c*cos(t)" },
  "Abel, second kind": {
    equation: "y(t) = c - integral((t-s)^(-1/2)*y(s), s, 0, t)",
    end: 1,
    exact: "c*exp(pi*t)*erfc(sqrt(pi*t))",
  },
  "first kind": { equation: "integral(exp(-(t-s))*y(s), s, 0, t) = c*sinh(t)", end: 5, exact: "c*exp(t)" },
};

let slider = 1;

/** The parameter c moves on every call, as it does under a slider. */
function timed(
  { equation, end, exact, conditions }: (typeof JOBS)["first kind"] & { conditions?: string[] },
  method: Library.MethodInput,
  runs: number,
): string {
  const problem = (): Library.ProblemInput => ({
    equations: [equation],
    domain: { t: [0, end] },
    parameters: { c: slider },
    conditions,
  });
  const time = leastTime(runs, () => {
    slider += 1e-3;
    solve(problem(), method);
  });
  const error = measureError({ ...problem(), exact: { y: exact } }, solve(problem(), method), { error: "nodes" });
  return `${milliseconds(time)}, error ${error.toExponential(0)}`;
}

function gallery(): void {
  const folder = new URL("../src/gallery/", import.meta.url);
  const files = ["field.json", ...readdirSync(new URL("papers/", folder)).map((file) => `papers/${file}`)];
  const examples: Example[] = files.flatMap((file) => {
    const data = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
    return data.examples ?? data;
  });
  const times = examples
    .filter(({ problem }) => Object.keys(problem.domain).length === 1)
    .map(({ id, problem }) => ({ id, time: leastTime(1, () => solve(problem)) }))
    .sort((a, b) => a.time - b.time);
  const [median, slowest] = [times[times.length >> 1], times[times.length - 1]];
  console.log(
    `automatic, ${times.length} examples once each: median ${milliseconds(median.time)}, slowest ${milliseconds(slowest.time)} (${slowest.id})`,
  );
}

/** The errors are spread evenly and repeat from run to run. */
function deconvolution(count: number): void {
  const noise = 0.005;
  const at = Array.from({ length: count }, (_, k) => (10 * k) / (count - 1));
  const error = (k: number): number => noise * Math.sqrt(12) * (((k * k * Math.SQRT2) % 1) - 0.5);
  const values = at.map((t, k) => (Math.sin(t) - Math.cos(t) + Math.exp(-t)) / 2 + error(k));
  const equations = ["integral(exp(s-t)*y(s), s, 0, t) = f(t)"];
  const time = leastTime(1, () => solve({ equations, domain: { t: [0, 10] }, samples: { f: { at, values, noise } } }));
  console.log(`automatic, deconvolution of ${count} noisy samples: ${Math.round(time)} ms`);
}

function kernelEvaluation(): void {
  const [kernel, count] = ["exp(-(t-s)) * cos(t*s) / sqrt(t-s)", 200_000];
  const [term] = (
    prepare({ equations: [`y(t) = integral(${kernel} * y(s), s, 0, t)`], domain: { t: [0, 1] } }) as Problem
  ).terms;
  const interpreted = compile(kernel);
  const ways = {
    compiled: (s: number): number => term.kernel(1, s, 1 - s),
    "math.js": (s: number): number => interpreted.evaluate({ t: 1, s }),
  };
  for (const [name, at] of Object.entries(ways)) {
    const time = leastTime(5, () =>
      Array.from({ length: count }).reduce((sum: number, _, k) => sum + at(k / count), 0),
    );
    console.log(`one kernel evaluation, ${name}: ${Math.round((1e6 * time) / count)} ns`);
  }
}

for (const [name, job] of Object.entries(JOBS))
  console.log(`automatic, ${name}: ${timed(job, { id: "automatic" }, 200)}`);
gallery();
const smooth = JOBS["smooth, second kind"];
for (const steps of [1e4, 1e5, 1e6]) {
  console.log(
    `collocation, 3 Radau points, ${steps} steps: ${timed(smooth, { id: "collocation", stages: 3, points: "radau", steps }, 3)}`,
  );
}
for (const history of ["fft", "direct"]) {
  console.log(
    `fast-runge-kutta, 20000 steps, ${history} history: ${timed(smooth, { id: "fast-runge-kutta", history, steps: 2e4 }, 2)}`,
  );
}
const relaxation = {
  equation: "caputo(y(t), 0.7) = -y(t)",
  end: 1,
  exact: "c*mittagLeffler(0.7, 1, -t^0.7)",
  conditions: ["y(0) = c"],
};
for (const method of [
  ...["trapezoid", "predictor-corrector", "l1"].map((rule) => ({ id: "product-integration", rule })),
  { id: "convolution-quadrature", formula: "bdf" },
]) {
  console.log(
    `${Object.values(method).join(", ")}, 100000 steps of a Caputo equation: ${timed(relaxation, { ...method, steps: 1e5 }, 2)}`,
  );
}
[200, 2000, 20_000, 200_000].forEach(deconvolution);
kernelEvaluation();
