/** Levenberg and Marquardt's method, for steps on which Newton's fails because the Jacobian is all but singular. */
import { dot, LU, maxAbs } from "../../numerics/linear.ts";
import type { Collocator } from "./collocator.ts";

const ITERATIONS = 200;
/** The factor by which the damping grows after a failed step, and shrinks after a good one. */
const ADJUSTMENT = 3;
/** With less damping than this, beside the Jacobian's size, a step would follow rounding error. */
const LEAST_DAMPING = 1e-13;

/** An undamped step that changes the squared residual by less than this factor has reached rounding level. */
const STALLED = 0.1;

type Linearised = Record<"residual" | "noise" | "jacobian", Float64Array>;

/** The x that makes |J x − r|² + λ²|x|² least. The system [λ J; Jᵀ −λ] does not square J's condition number. */
function dampedStep({ residual, jacobian }: Linearised, damping: number): Float64Array | undefined {
  const size = residual.length;
  const lu = new LU(2 * size);
  const lambda = damping * maxAbs(jacobian);
  for (let i = 0; i < size; i++) {
    lu.matrix[i * (2 * size + 1)] = lambda;
    lu.matrix[(size + i) * (2 * size + 1)] = -lambda;
    for (let j = 0; j < size; j++)
      lu.matrix[i * 2 * size + size + j] = lu.matrix[(size + j) * 2 * size + i] = jacobian[i * size + j];
  }
  const right = new Float64Array(2 * size);
  right.set(residual);
  return lu.factor() ? lu.solve(right).subarray(size) : undefined;
}

/** Moves the prepared step from its unknowns to a least residual. It returns that, and the size of its terms. */
export function leastResidual(collocator: Collocator): { residual: number; size: number } {
  const { unknowns, window } = collocator;
  const at = (x: Float64Array): Linearised => {
    const [residual, noise, jacobian] = [x.length, x.length, x.length ** 2].map((length) => new Float64Array(length));
    collocator.evaluate(x, residual, noise, jacobian);
    return { residual, noise, jacobian };
  };
  let best = at(unknowns);
  for (let iteration = 0, damping = 1; iteration < ITERATIONS; iteration++) {
    const step = dampedStep(best, damping);
    if (!step || maxAbs(step) <= Number.EPSILON * maxAbs(unknowns)) break;
    const wasLeast = damping === LEAST_DAMPING;
    const trial = unknowns.map((value, k) => value - step[k]);
    const tried = at(trial);
    const ratio = dot(tried.residual, tried.residual) / dot(best.residual, best.residual);
    const isBetter = ratio < 1;
    damping = Math.max(LEAST_DAMPING, isBetter ? damping / ADJUSTMENT : damping * ADJUSTMENT);
    if (isBetter) {
      best = tried;
      unknowns.set(trial);
    }
    if (wasLeast && ratio > STALLED && ratio < 1 / STALLED) break;
  }
  window.scatter(unknowns);
  return { residual: maxAbs(best.residual), size: maxAbs(best.noise) };
}
