/** Times the built library. */
import { readdirSync, readFileSync } from "node:fs";
import { compile } from "mathjs";
import type * as Library from "../src/engine/index.ts";
import { prepare } from "../src/engine/problem/prepare.ts";
import type { Problem } from "../src/engine/problem/problem.ts";
import type { Example } from "../src/gallery/case-types.ts";
import { ABEL, chua, FIRST_KIND, FORCED, FREDHOLM, lorenz, noisy, RELAXATION, SMOOTH } from "./problems.ts";
import { counted, duration, leastTime, median, printTable } from "./report.ts";

const { solve, measureError }: typeof Library = await import(new URL("../dist/lib/index.js", import.meta.url).href);

const AUTOMATIC = { id: "automatic" };
const SLIDER_STEP = 1e-6;

let slider = 1;

/** The least time, and then the last run's error at the nodes, or without an exact solution its estimate. */
function timed(given: Library.ProblemInput, runs: number, method: Library.MethodInput = AUTOMATIC): string[] {
  const { exact, ...problem } = given;
  let run!: Library.Solution;
  const time = leastTime(runs, () => (run = solve({ ...problem, parameters: { c: (slider += SLIDER_STEP) } }, method)));
  const error = exact ? measureError({ ...given, parameters: { c: slider } }, run, { error: "nodes" }) : run.estimate!;
  const end = run.reached < Number(problem.domain.t[1]) ? `, up to t = ${run.reached.toPrecision(2)}` : "";
  return [duration(time), (error ? error.toExponential(0) : "0") + end];
}

function galleryRows(): string[][] {
  const folder = new URL("../src/gallery/", import.meta.url);
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".json"));
  const examples: Example[] = files.flatMap((file) => JSON.parse(readFileSync(new URL(file, folder), "utf8")).examples);
  return ["first time", "second time"].map((pass) => {
    const times = examples.map(({ problem }) => leastTime(1, () => solve(problem)));
    const slowest = Math.max(...times);
    const { id } = examples[times.indexOf(slowest)];
    return [`${examples.length} examples, ${pass}`, duration(median(times)), `${duration(slowest)} (${id})`];
  });
}

function kernelEvaluations(): string[] {
  const [kernel, count] = ["exp(-(t-s)) * cos(t*s) / sqrt(t-s)", 200_000];
  const [term] = (
    prepare({ equations: [`y(t) = integral(${kernel} * y(s), s, 0, t)`], domain: { t: [0, 1] } }) as Problem
  ).terms;
  const interpreted = compile(kernel);
  const ways = {
    "math.js": (s: number): number => interpreted.evaluate({ t: 1, s }),
    compiled: (s: number): number => term.kernel(1, s, 1 - s),
  };
  return Object.entries(ways).map(([name, at]) => {
    const time = leastTime(5, () =>
      Array.from({ length: count }).reduce((sum: number, _, k) => sum + at(k / count), 0),
    );
    return `${name}, ${counted(Number(((1e6 * time) / count).toPrecision(2)))} ns`;
  });
}

printTable(
  "Small equations",
  ["Job", "Time", "Error"],
  [
    ["y = c − ∫(t − s) y on [0, 10]", ...timed(SMOOTH, 200)],
    ["Abel's equation of the second kind", ...timed(ABEL, 200)],
    ["First kind, kernel exp(s − t)", ...timed(FIRST_KIND, 200)],
  ],
);

printTable("The gallery", ["Job", "Median", "Slowest"], galleryRows());

printTable(
  "Long and hard problems",
  ["Job", "Time", "Estimate"],
  [
    ["Fractional Lorenz system to t = 20", ...timed(lorenz(20), 3)],
    ["The same to t = 100, which is chaotic", ...timed(lorenz(100), 2)],
    ["Fractional Chua circuit to t = 20", ...timed(chua(20), 3)],
    ["The same to t = 100", ...timed(chua(100), 2)],
    ["A forced Caputo equation over 1,600 periods", ...timed(FORCED, 3)],
    ["A Fredholm equation with a singular solution", ...timed(FREDHOLM, 3)],
    ...[200, 2000, 20_000, 200_000].map((count) => [
      `Deconvolution of ${counted(count)} noisy samples`,
      ...timed(noisy(count), 2),
    ]),
  ],
);

const fractional: [string, Library.MethodInput][] = [
  ["Product trapezoidal rule", { id: "product-integration", rule: "trapezoid" }],
  ["Fractional Adams method", { id: "product-integration", rule: "predictor-corrector" }],
  ["L1 scheme", { id: "product-integration", rule: "l1" }],
  ["Convolution quadrature, BDF", { id: "convolution-quadrature", formula: "bdf" }],
];
printTable(
  "Many steps",
  ["Method", "Equation", "Steps", "Time", "Error"],
  [
    ...[1e4, 1e5, 1e6].map((steps) => [
      "Collocation, 3 Radau points",
      "smooth",
      counted(steps),
      ...timed(SMOOTH, steps < 1e6 ? 3 : 1, { id: "collocation", stages: 3, points: "radau", steps }),
    ]),
    ...fractional.map(([name, method]) => [
      name,
      "Caputo",
      counted(1e5),
      ...timed(RELAXATION, 2, { ...method, steps: 1e5 }),
    ]),
  ],
);

const summed = (history: string): string => timed(SMOOTH, 2, { id: "fast-runge-kutta", history, steps: 2e4 })[0];
printTable(
  "Against the plain way",
  ["Job", "Plain", "Here"],
  [
    ["`fast-runge-kutta`, 20,000 steps", `direct sum, ${summed("direct")}`, `FFT, ${summed("fft")}`],
    ["One value of a kernel with exp, cos and sqrt", ...kernelEvaluations()],
  ],
);
