/** How a fit meets its samples, and what that says against it. */
import type { SampleFit } from "../../contract/run.ts";
import { dot, maxAbs } from "../../numerics/linear.ts";
import { toDigits } from "../../numerics/numbers.ts";
import type { Fitted } from "./gauss-newton.ts";

/** Among the few thousand values that a fit sees, chance gives a miss of this many deviations once in a thousand fits. */
const OUTLIER = 5;

export function sampleFits({ model, linearisation, mean, penalties }: Fitted): SampleFit[] {
  const change = mean.map((value, j) => value - linearisation.at[j]);
  return model.measurements.map((measurement, row) => {
    const { times, values, counts } = model.observations[row];
    const noise = measurement.noise * penalties[0].noiseScale;
    const fitted = linearisation.predictions[row].map(({ value, gradient }) => value + dot(gradient, change));
    return {
      name: measurement.name,
      noise,
      samples: measurement.times.length,
      at: times.map((t) => measurement.origin + measurement.slope * t),
      values,
      fitted,
      residuals: values.map((value, k) => ((value - fitted[k]) * Math.sqrt(counts[k])) / noise),
    };
  });
}

/** `isUnresolved` if the finest mesh that is allowed was still too coarse. */
export function fitWarnings(best: Fitted, isUnresolved: boolean): string[] {
  const { measurements, observations, space } = best.model;
  const warnings = sampleFits(best).flatMap(({ name, noise, residuals }, row) => {
    const stated = measurements[row];
    const worst = maxAbs(residuals);
    if (worst > OUTLIER) {
      const place = residuals.findIndex((residual) => Math.abs(residual) === worst);
      const cause =
        place === 0
          ? "An integral starts from 0 unless the solution is unbounded: subtract any baseline from the samples."
          : "Look for a faulty sample there, or a jump that the equation cannot follow.";
      const miss = toDigits((worst * noise) / stated.noise, 2);
      return `The fit misses the samples of ${name} by ${miss} times their noise at ${space.problem.place(observations[row].times[place])}, so the solution is doubtful near there. ${cause}`;
    }
    if (!stated.isNoiseGiven || noise <= stated.noise) return [];
    return `The samples of ${name} scatter about the fit by ${toDigits(noise, 2)}, more than their noise of ${stated.noise}, so the larger figure was used. If the residuals show a pattern, the equation does not describe them.`;
  });
  if (isUnresolved) {
    warnings.push(
      `The samples hold finer detail than ${space.steps} steps can follow, and the band does not cover it. Shorten the interval.`,
    );
  }
  if (!best.isSettled) {
    warnings.push("The Gauss-Newton iteration did not settle, so the curve and its band may be far off. Give a guess.");
  }
  return warnings;
}
