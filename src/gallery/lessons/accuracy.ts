/** The lessons on order: what it is, where it is gained, and where it is lost. */
import type { MethodInput, ProblemInput } from "../../engine/format.ts";
import { collocation, type Lesson, SMOOTH, step, view } from "./lesson.ts";

const AT_NODES = view("convergence", { measure: "nodes" });
const SIGNED_ERROR = view("error", { form: "signed" });
const EVERYWHERE = view("convergence", { measure: "sup" });

const RADAU = [1, 2, 3].map((stages) => collocation(stages, "radau", 16));

export const ORDER: Lesson = {
  title: "What order means",
  summary: "Halve the step, and see what becomes of the error.",
  steps: [
    step(
      "The simplest collocation method takes the solution to be constant on each step. With 32 steps it has the right shape, but its oscillation dies away too soon.",
      SMOOTH,
      [collocation(1, "radau", 32)],
      view("solution"),
    ),
    step(
      "Here are its errors with 32, 64 and 128 steps. Each halving of the step h about halves the error, which is what order 1 means.",
      SMOOTH,
      [32, 64, 128].map((steps) => collocation(1, "radau", steps)),
      SIGNED_ERROR,
    ),
    step(
      "A method has order p if its error behaves like C·hᵖ for small h. On logarithmic axes that is a straight line of steepness p, here 1; the coarsest meshes are not on the line yet.",
      SMOOTH,
      [RADAU[0]],
      AT_NODES,
    ),
    step(
      "With 1, 2 and 3 Radau points in each step, the orders at the nodes are 1, 3 and 5. Halving the step now divides the error by 2, 8 and 32.",
      SMOOTH,
      RADAU,
      AT_NODES,
    ),
    step(
      "A higher order costs more per step and repays it: three points on 16 steps are more accurate than one point on 1024.",
      SMOOTH,
      [collocation(1, "radau", 1024), RADAU[2]],
      SIGNED_ERROR,
    ),
  ],
};

export const SUPERCONVERGENCE: Lesson = {
  title: "Superconvergence",
  summary: "Well-placed points are far more accurate at the nodes than between them.",
  steps: [
    step(
      "This solution is a parabola on each step, fitted at three Radau points. At the nodes, which are marked, its error is over a hundred times smaller than between them.",
      SMOOTH,
      [collocation(3, "radau", 16)],
      view("error"),
    ),
    step(
      "Measured everywhere, three points give order 3 wherever they are placed. No parabola can follow the solution more closely than that.",
      SMOOTH,
      ["equidistant", "radau", "gauss"].map((points) => collocation(3, points, 16)),
      EVERYWHERE,
    ),
    step(
      "At the nodes the placing matters: equidistant points keep order 3, and Radau points reach 5. This gain is called superconvergence.",
      SMOOTH,
      ["equidistant", "radau"].map((points) => collocation(3, points, 16)),
      AT_NODES,
    ),
    step(
      "For differential equations Gauss points do best of all, but here they stay at order 3. None of them lies at the end of the step, so the equation is never imposed at a node.",
      SMOOTH,
      ["gauss", "radau"].map((points) => collocation(3, points, 16)),
      AT_NODES,
    ),
    step(
      "Put the Gauss solution back under the integral once, and read the value off the equation. This iterated solution has order 6 at the nodes, with no further system to solve.",
      SMOOTH,
      [collocation(3, "gauss", 16), collocation(3, "gauss", 16, { iterated: true })],
      AT_NODES,
    ),
  ],
};

const ABEL: ProblemInput = {
  equations: ["y(t) = 1 - integral(y(s) / sqrt(t-s), s, 0, t)"],
  domain: { t: [0, 1] },
  exact: { y: "exp(pi*t) * erfc(sqrt(pi*t))" },
};
const UNIFORM = collocation(3, "gauss", 8);

export const SINGULAR: Lesson = {
  title: "Why a singular kernel costs order",
  summary: "A square root at the start holds every polynomial back. There are three cures.",
  steps: [
    step(
      "The kernel is infinite at s = t, and the solution starts like 1 − 2√t. No polynomial has an infinite slope, so the first step fits badly.",
      ABEL,
      [collocation(2, "gauss", 8)],
      view("solution"),
    ),
    step(
      "On a uniform mesh the largest error has order ½, with two points or with four. The solution's roughness sets the order, and the degree cannot raise it.",
      ABEL,
      [collocation(2, "gauss", 8), collocation(4, "gauss", 8)],
      EVERYWHERE,
    ),
    step(
      "The first cure is to crowd the mesh towards the start. With nodes at (n/N)⁶, three points have order 3 again.",
      ABEL,
      [UNIFORM, { ...UNIFORM, grading: 6 }],
      EVERYWHERE,
    ),
    step(
      "The second cure is to change the variable. With t = v² the solution is smooth in v, and multistep collocation with two points and two past values has its full order 4.",
      ABEL,
      [1, 2].map((smoothing) => ({ id: "multistep-collocation", stages: 2, back: 2, smoothing, steps: 8 })),
      EVERYWHERE,
    ),
    step(
      "The third cure is to put √t into the basis of the first step. Hybrid collocation has order 3 like the graded mesh, without its tiny first steps.",
      ABEL,
      [UNIFORM, { id: "hybrid-collocation", stages: 3, points: "gauss", steps: 8 }],
      EVERYWHERE,
    ),
  ],
};

const LATE_POINTS = [0.7, 1];
const ONE_STEP: MethodInput = { id: "collocation", points: LATE_POINTS, steps: 16 };
const reusing = (back: number, points: unknown = LATE_POINTS, steps = 16): MethodInput => ({
  id: "multistep-collocation",
  stages: 2,
  points,
  back,
  steps,
});

export const MULTISTEP: Lesson = {
  title: "Multistep against one-step",
  summary: "Past values buy order, and the price is stability.",
  steps: [
    step(
      "Both methods solve for two unknowns in each step. The multistep one also passes its polynomial through three values that it already has, and is over a thousand times as accurate.",
      SMOOTH,
      [{ ...ONE_STEP, steps: 32 }, reusing(3, LATE_POINTS, 32)],
      view("error"),
    ),
    step(
      "With m points and r past values the order is m + r. Here it goes from 2 to 4 and 5, and the system in each step stays the same size.",
      SMOOTH,
      [ONE_STEP, reusing(2), reusing(3)],
      EVERYWHERE,
    ),
    step(
      "The price is that errors are handed on with the past values. With Gauss points and two past values they nearly double at each step, however small the step is.",
      SMOOTH,
      [reusing(2, LATE_POINTS, 32), reusing(2, "gauss", 32)],
      view("error"),
    ),
    step(
      "Even a convergent multistep method gives up some stability. One-step Radau collocation damps every decaying solution, while this multistep method lets some fast, lightly damped oscillations grow, like the one marked.",
      SMOOTH,
      [collocation(2, "radau", 16), reusing(3)],
      view("stability", { window: [-6, 6, -1, 11], point: [-0.1, 5] }),
    ),
  ],
};
