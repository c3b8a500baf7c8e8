/**
 * Steps whose equations have no solution, though they nearly do. That happens where the integrand's derivative by the
 * unknown vanishes, as that of y² does where y is tiny.
 */
import { dot, maxAbs, solveRows } from "../../numerics/linear.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm, type StandardForm } from "../../problem/standard-form.ts";
import type { Collocator } from "../drivers/collocator.ts";
import type { Guesses } from "../drivers/guesses.ts";

const ITERATIONS = 200;
/** The factor by which the damping grows after a failed step, and shrinks after a good one. */
const ADJUSTMENT = 4;
/** A residual above this share of the right side is no near miss: the equation itself has no solution there. */
const NEAR = 1e-4;
const SIZE_SAMPLES = 32;

/** Levenberg and Marquardt's method. It moves x to a least residual, and returns the largest entry of that. */
function minimise(collocator: Collocator, x: Float64Array): number {
  const size = x.length;
  const at = (point: Float64Array): { residual: Float64Array; columns: Float64Array[] } => {
    const [residual, jacobian] = [new Float64Array(size), new Float64Array(size * size)];
    collocator.evaluate(point, residual, new Float64Array(size), jacobian);
    return { residual, columns: Array.from(point, (_, j) => residual.map((_, i) => jacobian[i * size + j])) };
  };
  let best = at(x);
  for (let iteration = 0, damping = 1; iteration < ITERATIONS; iteration++) {
    const { residual, columns } = best;
    const ridge = damping * Math.max(...columns.map((column) => dot(column, column)));
    const normal = columns.map((a, i) => columns.map((b, j) => dot(a, b) + (i === j ? ridge : 0)));
    const step = solveRows(
      normal,
      columns.map((column) => dot(column, residual)),
    );
    if (!step || maxAbs(step) <= Number.EPSILON * maxAbs(x)) break;
    const trial = x.map((value, k) => value - step[k]);
    const tried = at(trial);
    const isBetter = dot(tried.residual, tried.residual) < dot(residual, residual);
    damping = isBetter ? damping / ADJUSTMENT : damping * ADJUSTMENT;
    if (!isBetter) continue;
    best = tried;
    x.set(trial);
  }
  return maxAbs(best.residual);
}

export class NearMisses {
  private readonly problem: Problem;
  /** The start of each step that was settled for. */
  private readonly times: number[] = [];
  private allowed?: number;

  constructor(problem: Problem) {
    this.problem = problem;
  }

  /** Takes the least residual for the prepared step, and returns whether it is small. */
  settle(collocator: Collocator, guesses: Guesses): boolean {
    const { pieces, window, unknowns } = collocator;
    const level = (channel: number): number => (window.first > 0 ? pieces.at(window.first - 1, channel, 1) : 1);
    collocator.start(guesses.given ?? level);
    if (!(minimise(collocator, unknowns) <= (this.allowed ??= NEAR * this.dataSize()))) return false;
    window.scatter(unknowns);
    this.times.push(pieces.times[window.first]);
    return true;
  }

  warnings(): string[] {
    const { times, problem } = this;
    if (times.length === 0) return [];
    const steps = times.length === 1 ? "one step" : `${times.length} steps, the first`;
    return [
      `The collocation equations have no solution on ${steps} from ${problem.place(times[0])}. The curve there only makes their residual least, and may be far less accurate.`,
    ];
  }

  private dataSize(): number {
    const { forcing } = standardForm(this.problem) as StandardForm;
    const times = Array.from({ length: SIZE_SAMPLES }, (_, k) => (this.problem.length * (k + 1)) / SIZE_SAMPLES);
    return maxAbs(forcing.flatMap((f) => times.map((t) => f(t))).filter(Number.isFinite));
  }
}
