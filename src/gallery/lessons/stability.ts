/** The lessons on errors that grow. */
import type { MethodInput, ProblemInput } from "../../engine/format.ts";
import { AUTOMATIC, collocation, type Lesson, step, view } from "./lesson.ts";

const RIPPLED: ProblemInput = {
  equations: ["integral(y(s), s, 0, t) = sin(t) + epsilon * sin(omega*t)"],
  domain: { t: [0, 4] },
  parameters: { epsilon: 0.01, omega: 50 },
  exact: { y: "cos(t) + epsilon * omega * cos(omega*t)" },
};

const FIRST_KIND: ProblemInput = {
  equations: ["integral(exp(s-t) * y(s), s, 0, t) = sin(t)"],
  domain: { t: [0, 4] },
  exact: { y: "cos(t) + sin(t)" },
};

const onePoint = (point: number, steps: number): MethodInput => ({ id: "collocation", points: [point], steps });

export const FIRST_KIND_EQUATIONS: Lesson = {
  title: "Why first-kind equations blow up",
  summary: "Solving one is differentiating, and a finer mesh can make things worse.",
  steps: [
    step(
      "To solve a first-kind equation is to differentiate its data. A ripple of height 0.01 on the right side becomes one of height 0.5 in the solution; raise ω and it grows further.",
      RIPPLED,
      [AUTOMATIC],
      view("solution"),
    ),
    step(
      "A method's own errors are ripples too. With one collocation point at c = 0.4 of each step, every step multiplies them by −(1 − c)/c = −1.5, and the solution zigzags away.",
      FIRST_KIND,
      [onePoint(0.4, 14)],
      view("solution"),
    ),
    step(
      "That factor does not depend on the step, so more steps mean more growth. Move the point to 0.6 and the factor is −⅔: the same method converges, with order 1.",
      FIRST_KIND,
      [onePoint(0.4, 16), onePoint(0.6, 16)],
      view("convergence", { measure: "nodes", finest: 64 }),
    ),
    step(
      "With two points the factor has size (1 − c₁)(1 − c₂)/(c₁c₂), and the map shows where it is at most 1. Radau points lie safely inside that region, and Gauss points on its very edge.",
      FIRST_KIND,
      [collocation(2, "radau", 16), collocation(2, "gauss", 16)],
      view("stability", { show: "map", test: "first-kind", axes: ["points.0", "points.1"] }),
    ),
    step(
      "On the edge errors neither grow nor fade, and here that costs an order. Two Gauss points converge with order 1, and two Radau points with order 2.",
      FIRST_KIND,
      [collocation(2, "radau", 16), collocation(2, "gauss", 16)],
      view("convergence", { measure: "sup" }),
    ),
  ],
};

const relaxing = (lambda: number): ProblemInput => ({
  equations: ["y(t) = 1 + sin(t) + lambda * integral(y(s) - sin(s), s, 0, t)"],
  domain: { t: [0, 4] },
  parameters: { lambda },
  exact: { y: "sin(t) + exp(lambda*t)" },
});

const STEPS = 20;
const EXPLICIT: MethodInput = { id: "runge-kutta", variant: "explicit", tableau: "rk4", steps: STEPS };
const RADAU = collocation(2, "radau", STEPS);
const TRAPEZOIDAL = collocation(2, "lobatto", STEPS);

export const STIFFNESS: Lesson = {
  title: "Stiffness and stability",
  summary: "When the step is set by a part of the solution that died long ago.",
  steps: [
    step(
      "The solution is sin t plus a transient that fades like exp(λt). At λ = −5 an explicit method of order 4 follows it well with the step h = 0.2.",
      relaxing(-5),
      [EXPLICIT],
      view("solution"),
    ),
    step(
      "At λ = −14 the transient is gone almost at once, yet in the method's solution it grows with every step. An equation is stiff when stability limits the step, and accuracy does not.",
      relaxing(-14),
      [EXPLICIT],
      view("solution"),
    ),
    step(
      "Errors fade only if z = hλ lies in the method's stability region. This one ends near −2.785 on the real axis, and our z = −2.8 is just outside it.",
      relaxing(-14),
      [EXPLICIT],
      view("stability", { point: [-2.8, 0] }),
    ),
    step(
      "The region of Radau collocation holds the whole left half-plane: it is A-stable. The same 20 steps serve even at λ = −1000.",
      relaxing(-1000),
      [RADAU],
      view("solution"),
    ),
    step(
      "Collocation at both ends of the step is the trapezoidal rule. It is A-stable too, but at this λ it multiplies the transient by −0.98 each step, and rings where Radau collocation damps it a hundredfold.",
      relaxing(-1000),
      [RADAU, TRAPEZOIDAL],
      view("solution"),
    ),
  ],
};
