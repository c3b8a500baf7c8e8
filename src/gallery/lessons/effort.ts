/** The lessons on spending less work. */
import type { MethodInput, ProblemInput } from "../../engine/format.ts";
import { AUTOMATIC, collocation, type Lesson, step, view } from "./lesson.ts";

const PULSE: ProblemInput = {
  equations: ["y(t) = g(t) - integral(exp(s-t) * y(s), s, 0, t)"],
  definitions: ["g(t) = 1 / (1 + (a*(t-3))^2)"],
  domain: { t: [0, 10] },
  parameters: { a: 10 },
};

const BLOW_UP: ProblemInput = { equations: ["y(t) = 1 + integral(y(s)^2, s, 0, t)"], domain: { t: [0, 2] } };

const adaptive = (tolerance: number): MethodInput => ({ id: "adaptive-collocation", stages: 4, tolerance });

export const ADAPTIVE: Lesson = {
  title: "Adaptive steps",
  summary: "Let an estimate of the error put the steps where they are needed.",
  steps: [
    step(
      "A short pulse arrives at t = 3. Twenty equal steps are more than the quiet parts need, and too few for the pulse.",
      PULSE,
      [AUTOMATIC, collocation(4, "gauss", 20)],
      view("solution"),
    ),
    step(
      "An adaptive method estimates the error of each step, and tries again with a shorter one if that is too large. Its steps shrink more than tenfold at the pulse, and grow again after it.",
      PULSE,
      [adaptive(1e-5)],
      view("solution", { stepSizes: true }),
    ),
    step(
      "The adaptive mesh has fewer than 60 steps. Give the same method 60 equal ones, and its largest error is over a hundred times as large.",
      PULSE,
      [adaptive(1e-5), collocation(4, "gauss", 60, { iterated: true })],
      view("error"),
    ),
    step(
      "Now you choose a tolerance instead of a step. The error at the nodes follows it down, and stays below it.",
      PULSE,
      [adaptive(1e-5)],
      view("convergence", { against: "tolerance", measure: "nodes" }),
    ),
    step(
      "Steps that shrink without end carry a message. This solution is 1/(1 − t), and the automatic method stops at t = 1 and reports the blow-up.",
      BLOW_UP,
      [AUTOMATIC],
      view("solution", { stepSizes: true }),
    ),
  ],
};

const LONG_MEMORY: ProblemInput = {
  equations: ["y(t) = sin(t) - integral(k(t-s) * y(s), s, 0, t)"],
  definitions: ["k(x) = 1 / sqrt(pi*x)"],
  domain: { t: [0, 50] },
  transform: "1 / sqrt(p)",
};

const TRUNCATED: ProblemInput = {
  equations: ["y(t) = 1 - integral(k(t-s) * y(s), s, 0, t)", "z(t) = 1 - integral(k(t-s) * z(s), s, max(0, t-L), t)"],
  definitions: ["k(x) = 1 / sqrt(pi*x)"],
  domain: { t: [0, 50] },
  parameters: { L: 5 },
};

const summing = (history: string, steps = 256, options = {}): MethodInput => ({
  id: "fast-collocation",
  stages: 2,
  points: "radau",
  history,
  steps,
  ...options,
});

export const FAST: Lesson = {
  title: "Long memory, fast",
  summary: "Every step needs the whole past, but not one term at a time.",
  steps: [
    step(
      "This kernel fades so slowly that the past cannot be dropped. The solution y remembers all of it and keeps falling, while z forgets what is older than L and levels off at over three times y's final value.",
      TRUNCATED,
      [collocation(2, "radau", 100)],
      view("solution"),
    ),
    step(
      "So each of the N steps sums over all the steps before it, and the work grows like N². As the mesh gets finer, twice the steps come to take four times as long.",
      LONG_MEMORY,
      [summing("direct")],
      view("cost", { plot: "steps", longest: 0.5 }),
    ),
    step(
      "Since the kernel depends only on t − s, the sums are convolutions, and the FFT does them in blocks. The solution is the same up to rounding, and the time grows little faster than N.",
      LONG_MEMORY,
      [summing("direct"), summing("fft")],
      view("cost", { plot: "steps", longest: 0.5 }),
    ),
    step(
      "With the kernel's Laplace transform, values on a few contours can stand for the whole past. The three ways of summing give solutions that lie on top of one another.",
      LONG_MEMORY,
      ["direct", "fft", "talbot"].map((history) => summing(history, 128)),
      view("solution"),
    ),
    step(
      "The contours are an approximation of their own. With only 15 points on each, the error stops falling however many steps you take, while the FFT's goes on down.",
      LONG_MEMORY,
      [summing("fft"), summing("talbot", 256, { contourPoints: 15 })],
      view("convergence", { measure: "nodes", finest: 4096 }),
    ),
  ],
};
