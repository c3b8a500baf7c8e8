/** How a fit meets its samples, and what that says against it. */
import type { SampleFit } from "../../contract/run.ts";
import { dot, maxAbs } from "../../numerics/linear.ts";
import { toDigits } from "../../numerics/numbers.ts";
import { median } from "../../numerics/samples/precision.ts";
import type { FitOptions, Fitted } from "./gauss-newton.ts";

/** Among the few thousand values that a fit sees, chance gives a miss of this many deviations once in a thousand fits. */
const OUTLIER = 5;
/** Half of all normal errors are below this many deviations. */
const MEDIAN_MISS = 0.6745;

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
      at: times.map((t) => measurement.argument(t)),
      values,
      fitted,
      residuals: values.map((value, k) => ((value - fitted[k]) * Math.sqrt(counts[k])) / noise),
    };
  });
}

export function fitWarnings(best: Fitted, { nonnegative }: FitOptions): string[] {
  const { measurements, observations, space } = best.model;
  const { problem } = space;
  const bound = nonnegative ? " They may also call for a negative solution." : "";
  const warnings = sampleFits(best).flatMap(({ name, noise, values, fitted, residuals }, row) => {
    const stated = measurements[row];
    const worst = maxAbs(residuals);
    // One faulty sample raises the noise that is used, and so would hide itself.
    const usual = Math.max(
      Math.min(1, stated.noise / noise),
      median(Float64Array.from(residuals, Math.abs)) / MEDIAN_MISS,
    );
    if (worst > OUTLIER * usual) {
      const k = residuals.findIndex((residual) => Math.abs(residual) === worst);
      const place = problem.place(observations[row].times[k]);
      const miss = `The fit misses the samples of ${name} by ${toDigits(Math.abs(values[k] - fitted[k]), 2)} at ${place}`;
      return k === 0 && problem.marches
        ? `${miss}, where the integral starts from 0. Subtract any baseline from them. If they have none, the solution is unbounded there, which the curve cannot follow.`
        : `${miss}, far more than their noise. Look for a faulty sample there, or a jump that the equation cannot follow.${bound}`;
    }
    if (!stated.isNoiseGiven || noise <= stated.noise) return [];
    return `The samples of ${name} scatter about the fit by ${toDigits(noise, 2)}, more than their noise of ${stated.noise}, so the larger figure was used. If the residuals show a pattern, the equation does not describe them.${bound}`;
  });
  const { system } = best.linearisation;
  const explained = system.squares(new Float64Array(system.size)) - system.squares(best.mean);
  if (problem.traits.linear && explained < (OUTLIER * best.penalties[0].noiseScale) ** 2) {
    warnings.push("The samples show too little above their noise to tell the solution from 0.");
  }
  if (!best.isSettled) {
    warnings.push("The Gauss-Newton iteration did not settle, so the curve and its band may be far off. Give a guess.");
  }
  return warnings;
}
