/** How well a solved step resolves each unknown, and how well rounding would let it. */
import { fastDot, maxAbs } from "../../numerics/linear.ts";
import type { Collocator } from "../../solvers/collocation/collocator.ts";
import type { StepForm } from "./step-forms.ts";

/** The rounding in a residual, in units of the size of its terms. It covers the quadrature's own. */
const ROUNDING = 4 * Number.EPSILON;

export interface ChannelError {
  /** Channels that share a scale: the two parts of a complex unknown. */
  group: number;
  channel: number;
  size: number;
  tail: number;
  /** The tail that rounding alone would give. */
  noise: number;
  /** The same for the value at the step's start. */
  noiseAtStart: number;
}

/** The change in the unknowns that rounding of alternating sign in the residuals would make. It uses up the last solve's noise. */
export function roundingEffect({ newton }: Collocator): Float64Array {
  const { noise } = newton;
  for (let k = 0; k < noise.length; k++) noise[k] *= k % 2 === 0 ? ROUNDING : -ROUNDING;
  return newton.lu.solve(noise);
}

/** For the channels that matter: a component itself, and its derivatives below the highest. */
export function stepErrors(
  collocator: Collocator,
  step: number,
  form: StepForm,
  rounding: Float64Array,
): ChannelError[] {
  const { pieces, problem, unknowns, window } = collocator;
  const { channels, source } = problem;
  const stages = form.shape.points.length;
  const tailAt = (values: Float64Array, offset: number): number =>
    Math.abs(fastDot(form.tails[0], values, 0, offset, stages)) +
    Math.abs(fastDot(form.tails[1], values, 0, offset, stages));
  const errors: ChannelError[] = [];
  channels.orders.forEach((order, component) => {
    const offset = ((step - window.first) * channels.components + component) * stages;
    const partner = component < source.components && source.complex ? component & ~1 : component;
    for (let derivative = 0; derivative < Math.max(1, order); derivative++) {
      const channel = channels.of(component, derivative);
      const start = pieces.offsetOf(step, channel);
      const size =
        form.power < 0
          ? Math.abs(pieces.at(step, channel, 1))
          : maxAbs(pieces.values, start, start + form.shape.basis.size);
      // Each integration divides a Legendre coefficient by about twice its degree.
      const damping = (pieces.width(step) / stages) ** (order - derivative);
      // A point's time is itself rounded, which matters on a step that is very short beside it.
      const jitter =
        ((ROUNDING * pieces.times[step]) / pieces.width(step)) *
        Math.abs(unknowns[offset + stages - 1] - unknowns[offset]);
      errors.push({
        group: channels.of(partner, Math.min(derivative, channels.orders[partner])),
        channel,
        size,
        tail: damping * tailAt(unknowns, offset),
        noise:
          damping *
            (tailAt(rounding, offset) +
              jitter +
              2 * ROUNDING * maxAbs(unknowns, offset, offset + stages) * Number(form.power >= 0)) +
          ROUNDING * size,
        noiseAtStart: order === 0 ? Math.abs(fastDot(form.atStart, rounding, 0, offset, stages)) : Infinity,
      });
    }
  });
  return errors;
}
