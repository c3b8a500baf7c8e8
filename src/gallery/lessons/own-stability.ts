/** The lesson on the stability of an equation itself. */
import type { ProblemInput } from "../../engine/format.ts";
import { DELAYED_LOGISTIC, EPIDEMIC_THRESHOLD, FRACTIONAL_SECTOR } from "../thresholds.ts";
import { asking, AUTOMATIC, type Lesson, rule, step, view } from "./lesson.ts";

const logistic = (r: number): ProblemInput => ({ ...DELAYED_LOGISTIC.problem, parameters: { r, T: 1 } });
const chart = (...chartAxes: string[]): ReturnType<typeof view> => view("stability", { show: "equation", chartAxes });

export const LOSING_STABILITY: Lesson = {
  title: "When a steady state loses its stability",
  summary: "A chart of your own equation, and a method that hides what it shows.",
  steps: [
    step(
      "A population grows at the rate r, and is held back by its size some time ago. At r = 1 it overshoots, swings a few times and settles at y = 1.",
      logistic(1),
      [AUTOMATIC],
      view("solution"),
    ),
    asking(
      "The delay T is doubled. At what r is stability lost now?",
      "At r = 1. The boundary is the curve rT = 2, and the swings that begin on it have the frequency 1/T.",
      step(
        "The hatching shows every r and T for which y = 1 is stable. Drag the mark to the right: at r = 2 a pair of roots crosses the imaginary axis, with frequency 1.",
        logistic(1),
        [AUTOMATIC],
        chart("r", "T"),
      ),
    ),
    step(
      "At r = 2.2 the swings grow. The implicit Euler method with h = 0.25 shows them dying away: a calm curve, and a wrong one.",
      logistic(2.2),
      [AUTOMATIC, rule("right-rectangle", 160)],
      view("solution"),
    ),
    step(
      "The chart says why. The method's region reaches beyond the equation's, and the mark lies between the two boundaries. Only a step below 0.09 shows the growth.",
      logistic(2.2),
      [AUTOMATIC, rule("right-rectangle", 160)],
      chart("r", "T"),
    ),
    step(
      "This fractional system has the eigenvalues a ± ib. It is stable outside the sector |arg(a + ib)| < απ/2, so even some a > 0 are safe. Raise α past 0.82 and the sector swallows the mark.",
      FRACTIONAL_SECTOR.problem,
      [AUTOMATIC],
      view("stability", { show: "equation", chartAxes: ["a", "b"], chartWindow: [-1, 2, -1.5, 1.5] }),
    ),
    step(
      "An illness lasts τ on average, and passes on at the rate β. The guess y = 0 asks about the state without it, which is stable while βτ < 1. That product is the reproduction number.",
      EPIDEMIC_THRESHOLD.problem,
      [AUTOMATIC],
      chart("beta", "tau"),
    ),
  ],
};
