/** The lessons that assume nothing: what the equation is, and why it has a solution. */
import type { MethodInput, ProblemInput } from "../../engine/format.ts";
import { asking, AUTOMATIC, type Lesson, rule, step, view } from "./lesson.ts";

const GROWTH: ProblemInput = { equations: ["y(t) = 1 + integral(y(s), s, 0, t)"], domain: { t: [0, 3] } };

const SPRING: ProblemInput = { equations: ["y(t) = 1 - integral((t-s) * y(s), s, 0, t)"], domain: { t: [0, 10] } };

const FADING: ProblemInput = {
  equations: ["y'(t) = -integral(a * exp(-a*(t-s)) * y(s), s, 0, t)"],
  conditions: ["y(0) = 1"],
  domain: { t: [0, 10] },
  parameters: { a: 1 },
};

export const WHAT_IT_IS: Lesson = {
  title: "What a Volterra equation is",
  summary: "An unknown function that depends on its own past, and its kinship with an ODE.",
  steps: [
    asking(
      "Differentiate both sides. Which differential equation do you get, and where did its initial value go?",
      "y′ = y. At t = 0 the integral is empty, so the equation itself says y(0) = 1. The curve is eᵗ.",
      step(
        "The unknown y stands under an integral that runs up to the present time t. So its value now is made from all its earlier values.",
        GROWTH,
        [AUTOMATIC],
        view("solution"),
      ),
    ),
    asking(
      "Differentiate twice. Which equation is it now?",
      "y″ = −y with y(0) = 1 and y′(0) = 0, so y = cos t. One integral equation holds the ODE and both its initial values.",
      step(
        "The factor t − s is the kernel. It says how much the value at the earlier time s counts at the time t. Here the distant past counts most.",
        SPRING,
        [AUTOMATIC],
        view("solution"),
      ),
    ),
    asking(
      "An ODE solver needs only its last value. How many terms does this rule add up in all 20 steps?",
      "Step n has n + 1 terms, which makes 230. Twice the steps take nearly four times the work.",
      step(
        "The kernel changes with t, so the integral of one step is of no use in the next. Press Play: each step integrates the whole past again.",
        SPRING,
        [rule("trapezoid", 20)],
        view("steps", { n: 8 }),
      ),
    ),
    asking(
      "Raise a, so that the memory gets short. What does the solution turn into?",
      "Into exp(−t). With almost no memory the equation is the ODE y′ = −y, which cannot overshoot.",
      step(
        "Here the rate of change follows an average of the past, over a time of about 1/a. It acts on old news, and so the solution overshoots 0.",
        FADING,
        [AUTOMATIC],
        view("solution"),
      ),
    ),
    step(
      "Most kernels cannot be differentiated away. This one, from heat flow, forgets so slowly that the solution decays like 1/(π√t), and no linear ODE with constant coefficients does that.",
      { equations: ["y(t) = 1 - integral(y(s) / sqrt(t-s), s, 0, t)"], domain: { t: [0, 20] } },
      [AUTOMATIC],
      view("solution"),
    ),
  ],
};

const picard = (steps: number): MethodInput => ({ id: "picard", steps });

export const PICARD: Lesson = {
  title: "Picard iteration and the resolvent",
  summary: "Put a guess back into the equation again and again. It always converges for a linear one.",
  steps: [
    asking(
      "The iterates so far are 1, then 1 + t, then 1 + t + t²/2. What is the next, and its value at t = 3?",
      "It adds t³/6 and gives 13. The iterates are the Taylor polynomials of eᵗ.",
      step(
        "Start from the forcing, y = 1. Put it under the integral to get a better function, and repeat.",
        GROWTH,
        [picard(12)],
        view("steps", { n: 2 }),
      ),
    ),
    step(
      "The iterates close in from the left. The sixth is good to 0.01 up to t = 4, and wrong by hundreds at t = 10. Press Play to see the front advance.",
      SPRING,
      [picard(24)],
      view("steps", { n: 6 }),
    ),
    asking(
      "Would it still converge on an interval a hundred times as long?",
      "In exact arithmetic, yes: m! outgrows any power. That is why a linear Volterra equation with a bounded kernel always has exactly one solution.",
      step(
        "After m iterations the error is at most a constant times (Lt)ᵐ/m!, where L bounds the kernel. It first grows past 1000, and then falls ever faster.",
        SPRING,
        [picard(24)],
        view("convergence"),
      ),
    ),
    step(
      "Each iteration applies the kernel once more. The sum of all these iterated kernels is the resolvent R, which solves the same equation with the kernel as its forcing. For the kernel −(t − s) it is −sin(t − s).",
      { equations: ["R(t) = -t - integral((t-s) * R(s), s, 0, t)"], domain: { t: [0, 10] }, exact: { R: "-sin(t)" } },
      [picard(24)],
      view("solution"),
    ),
    asking(
      "Type another g. Do the two curves still agree?",
      "Yes, for every g. The resolvent depends on the kernel alone, so one of them solves all these equations.",
      step(
        "With the resolvent there is nothing left to solve. Here y comes from the equation, and z from the formula z = g + ∫ R g. The two curves are one.",
        {
          equations: [
            "y(t) = g(t) - integral((t-s) * y(s), s, 0, t)",
            "z(t) = g(t) - integral(sin(t-s) * g(s), s, 0, t)",
          ],
          definitions: ["g(t) = t * exp(-t/3)"],
          domain: { t: [0, 10] },
        },
        [AUTOMATIC],
        view("solution"),
      ),
    ),
  ],
};
