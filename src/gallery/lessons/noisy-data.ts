import { SENSOR } from "../sensor.ts";
import { AUTOMATIC, collocation, type Lesson, step, view } from "./lesson.ts";

const { problem } = SENSOR;
const TAKEN_AS_EXACT = { ...problem, samples: { f: { ...problem.samples!.f, noise: 0 } } };

export const NOISY_DATA: Lesson = {
  title: "Noisy data",
  summary: "Recover an input from a measured output, and see how far to trust it.",
  steps: [
    step(
      "A slow sensor reads f when its input is y. The readings are off by about 3 % of their peak. Take them as exact, and the error in y is over ten times that: undoing an integral means differentiating the noise.",
      TAKEN_AS_EXACT,
      [collocation(1, "radau", 80)],
      view("solution", { mesh: false }),
    ),
    step(
      "Give the noise instead. The automatic method now looks for a smooth y whose reading passes within the noise of the samples. The residuals show no pattern, and the band holds the true input nearly everywhere.",
      problem,
      [AUTOMATIC],
      view("solution"),
    ),
    step(
      "With too little smoothing the fit chases the noise. Its residuals are smaller, and yet its error is larger: a closer fit is no better answer. Move the slider back to the middle.",
      problem,
      [{ ...AUTOMATIC, regularisation: 1e-4 }],
      view("solution"),
    ),
    step(
      "With too much, the first peak sinks by more than a tenth. The residuals give it away: they swing far outside the grey strip, in long runs of one sign.",
      problem,
      [{ ...AUTOMATIC, regularisation: 1e3 }],
      view("solution"),
    ),
    step(
      "An input near the end has had no time to show in the reading, so the band is more than twice as wide at t = 8 as at t = 7. What you know besides can help: this input cannot be negative, and now the curve is not.",
      problem,
      [{ ...AUTOMATIC, nonnegative: true }],
      view("solution"),
    ),
  ],
};
