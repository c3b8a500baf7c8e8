/** The lessons on the rules of a first course. */
import type { MethodInput, ProblemInput } from "../../engine/format.ts";
import { asking, AUTOMATIC, type Lesson, rule, SMOOTH, step, view } from "./lesson.ts";

const EXERCISE: ProblemInput = {
  equations: ["y(t) = 1 - integral((1 + t - s) * y(s), s, 0, t)"],
  domain: { t: [0, 1] },
};
const TRAPEZOID = rule("trapezoid", 10);

export const BY_HAND: Lesson = {
  title: "The trapezoidal rule by hand",
  summary: "Two steps with pencil and paper, and then its order.",
  steps: [
    asking(
      "Now do the second step yourself: t₂ = 0.2, with two trapezoids. What is y₂?",
      "y₂ = 1 − 0.1 (½ · 1.2 · 1 + 1.1 · 0.9 + ½ y₂), so 1.05 y₂ = 0.841 and y₂ = 0.80095.",
      step(
        "At t = 0 the equation gives y₀ = 1. At t₁ = h = 0.1, replace the integral by one trapezoid. The new value y₁ stands on both sides; solving for it gives 0.9.",
        EXERCISE,
        [TRAPEZOID],
        view("steps", { n: 1 }),
      ),
    ),
    asking(
      "The first step multiplied y₀ by −1.1. Why is it −1.2 now?",
      "The kernel depends on t too. Every old value gets a new factor at every step, so no old sum can be used again.",
      step(
        "Check your numbers against these. The two ends of the sum have the weight ½, and all between them the weight 1.",
        EXERCISE,
        [TRAPEZOID],
        view("steps", { n: 2 }),
      ),
    ),
    step(
      "Ten steps reach t = 1, with an error below 0.001 all the way. Export writes every step out as a worked solution.",
      EXERCISE,
      [TRAPEZOID],
      view("steps", { n: 10 }),
    ),
    asking(
      "By what factor does the error fall each time?",
      "By 4. The error is about C h², and the rule is said to have order 2.",
      step(
        "Here are the errors with h = 0.1, 0.05 and 0.025.",
        EXERCISE,
        [10, 20, 40].map((steps) => rule("trapezoid", steps)),
        view("error"),
      ),
    ),
    step(
      "On logarithmic axes C h² is a line of slope 2. Rectangles in place of trapezoids give Euler's method, with slope 1, and Simpson's parabolas give slope 4.",
      EXERCISE,
      [rule("left-rectangle", 10), TRAPEZOID, rule("simpson-end", 10)],
      view("convergence", { against: "width" }),
    ),
  ],
};

const DECAY: ProblemInput = {
  equations: ["y(t) = 1 - 4 * integral(y(s), s, 0, t)"],
  domain: { t: [0, 10] },
  exact: { y: "exp(-4*t)" },
};
const simpsons = (steps: number): MethodInput[] => [rule("simpson-end", steps), rule("simpson-start", steps)];

export const SIMPSON: Lesson = {
  title: "Why Simpson's rule can fail",
  summary: "Two rules of order 4 that differ in one detail. One of them is useless.",
  steps: [
    step(
      "Simpson's rule takes the steps in pairs. With an odd number of them, three must go to the three-eighths rule: here the last three. Choose the other method to put them first.",
      SMOOTH,
      simpsons(12),
      view("steps", { n: 7 }),
    ),
    asking(
      "Does it matter, then, which one you take?",
      "Yes. Order says what happens as h tends to 0 on a fixed interval, and nothing of how an error grows with t.",
      step("Both ways have order 4.", EXERCISE, simpsons(16), view("convergence")),
    ),
    step(
      "The solution is exp(−4t). With the three-eighths rule last, the method follows it. With it first, the values zigzag and pass 100.",
      DECAY,
      simpsons(50),
      view("solution"),
    ),
    asking(
      "Does a smaller step cure it?",
      "No. The false solution starts smaller, but it still grows like exp(4t/3), so a longer interval brings it back.",
      step(
        "With the three-eighths rule first, the weights 4/3 and 2/3 change places at every step. That lets in a second, false solution, which grows for every negative z = hλ: here by 1.29 a step.",
        DECAY,
        simpsons(50),
        view("stability", { point: [-0.8, 0] }),
      ),
    ),
    step(
      "On an equation of the first kind even the good Simpson rule fails: the more steps, the worse. The plain midpoint rule converges, with order 2.",
      { equations: ["integral(cos(t-s) * y(s), s, 0, t) = t"], domain: { t: [0, 2] }, exact: { y: "1 + t^2/2" } },
      [rule("simpson-end", 16), rule("midpoint", 16)],
      view("convergence", { finest: 64 }),
    ),
  ],
};

const relaxation = (end: number): ProblemInput => ({
  equations: ["caputo(y(t), alpha) = -y(t)"],
  conditions: ["y(0) = 1"],
  domain: { t: [0, end] },
  parameters: { alpha: 0.6 },
  exact: { y: "mittagLeffler(alpha, 1, -t^alpha)" },
});

const product = (name: string, grading = 1): MethodInput => ({
  id: "product-integration",
  rule: name,
  grading,
  steps: 16,
});

export const FRACTIONAL: Lesson = {
  title: "Fractional equations",
  summary: "A derivative of order 0.6 is an integral in disguise, with a rough start and a long memory.",
  steps: [
    asking(
      "With α = 1 the solution would be exp(−t), or 0.00005 at t = 10. Is this one smaller there, or larger?",
      "Far larger: 0.12. It drops faster at first, like 1 − t^α/Γ(1 + α), but in the end it decays only like a power of t.",
      step(
        "The Caputo derivative of order α lies between y − y(0) and y′. Its simplest equation has the Mittag-Leffler function in place of the exponential.",
        relaxation(10),
        [AUTOMATIC],
        view("solution"),
      ),
    ),
    step(
      "It is the Volterra equation y = 1 − ∫ (t − s)^(α−1) y(s) ds / Γ(α), whose kernel is infinite at s = t. Product integration puts straight lines for y alone, and integrates them against that kernel exactly.",
      relaxation(2),
      [product("trapezoid")],
      view("steps", { n: 10 }),
    ),
    asking(
      "What spoils it?",
      "The start. The solution's slope is infinite at t = 0, no straight line follows that, and the largest error is at the first node.",
      step(
        "For a smooth solution the L1 scheme has order 2 − α = 1.4, and the product trapezoidal rule 2. Here they have only α = 0.6 and 2α = 1.2.",
        relaxation(1),
        [product("l1"), product("trapezoid")],
        view("convergence", { finest: 1024 }),
      ),
    ),
    step(
      "One cure is to crowd the mesh towards the start. With nodes at (n/N)³ they have their orders 1.4 and 2 again.",
      relaxation(1),
      [product("l1", 3), product("trapezoid", 3)],
      view("convergence"),
    ),
    step(
      "Lubich's cure keeps the equal steps, and adds a few weights that make the rule exact for t^α. His fractional BDF 2 has order 2 at t = 5. The Grünwald-Letnikov method, which has no such weights, has order 1.",
      relaxation(5),
      [
        { id: "convolution-quadrature", order: 2, steps: 16 },
        { id: "convolution-quadrature", order: 1, correction: false, steps: 16 },
      ],
      view("convergence", { measure: "at", finest: 1024 }),
    ),
  ],
};
