/**
 * Steps whose equations have no solution, though they nearly do. That happens where the integrand's derivative by the
 * unknown vanishes, as that of y² does where y is tiny.
 */
import { maxAbs } from "../../numerics/linear.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm, type StandardForm } from "../../problem/standard-form.ts";
import type { Collocator } from "../../solvers/collocation/collocator.ts";
import type { Guesses } from "../../solvers/collocation/guesses.ts";
import { leastResidual } from "../../solvers/collocation/least-residual.ts";

/** A residual above this share of the right side is no near miss: the equation itself has no solution there. */
const NEAR = 1e-4;
const SIZE_SAMPLES = 32;

export class LeastSquaresFallback {
  /** The start of each step that was settled for. */
  private readonly times: number[] = [];
  private allowed?: number;

  constructor(private readonly problem: Problem) {}

  /** Takes the least residual for the prepared step, and returns whether it is small. */
  settle(collocator: Collocator, guesses: Guesses): boolean {
    const { pieces, window } = collocator;
    const level = (channel: number): number => (window.first > 0 ? pieces.at(window.first - 1, channel, 1) : 1);
    collocator.start(guesses.given ?? level);
    if (!(leastResidual(collocator).residual <= (this.allowed ??= NEAR * this.dataSize()))) return false;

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
