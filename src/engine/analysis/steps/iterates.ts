/** Successive approximations beside the solution, and beside the bound that Lipschitz's constant gives. */
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import { range } from "../../numerics/arrays.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { gamma } from "../../numerics/special/gamma.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm } from "../../problem/standard-form.ts";
import { alphaOf } from "../../theory/powers.ts";
import type { ChannelReader } from "../display/channels.ts";
import type { Polyline } from "./integrand.ts";

export interface IteratesPicture {
  /** From the first guess to the chosen iterate. */
  curves: Polyline[];
  /** Of the chosen iterate: the largest over the components. */
  error?: Polyline;
  /** M (L Γ(β) t^β)^m / Γ(mβ + 1), with M the largest error of the first guess up to t. */
  bound?: Polyline & { lipschitz: number; beta: number };
}

const SAMPLES = 160;
/** The kernel's derivative is sought at this many values of t, and of s. */
const GRID = 24;

/** The largest row sum of ∂k/∂y without its singular factor, along the given functions. */
function lipschitzOf(problem: Problem, readers: ChannelReader[]): number | undefined {
  const form = standardForm(problem);
  if (typeof form === "string" || problem.traits.singularAtStart || problem.traits.singularity?.logarithmic)
    return undefined;
  const { size } = form;
  const [x, out] = [new Float64Array(3 + size), new Float64Array(size + size * size)];
  let largest = 0;
  for (const read of problem.traits.linear ? readers.slice(0, 1) : readers) {
    for (const j of range(GRID + 1)) {
      const s = (problem.length * j) / GRID;
      x.set(
        range(size).map((component) => read(component, 0, s)),
        3,
      );
      for (let i = j; i <= GRID; i++) {
        const lag = (problem.length * (i - j || OFF_DIAGONAL)) / GRID;
        x.set([s + lag, s, lag]);
        form.linearised(x, out);
        const sums = range(size).map((row) =>
          range(size).reduce((all, k) => all + Math.abs(out[size + row * size + k]), 0),
        );
        largest = Math.max(largest, maxAbs(sums) * lag ** alphaOf(problem));
      }
    }
  }
  return Number.isFinite(largest) ? largest : undefined;
}

export function iteratesPicture(
  problem: Problem,
  readers: ChannelReader[],
  component: number,
  truth?: ChannelReader,
): IteratesPicture {
  const times = range(SAMPLES + 1).map((k) => (problem.length * k) / SAMPLES);
  const x = times.map((t) => problem.toUser(t));
  const curves = readers.map((read) => ({ x, y: times.map((t) => read(component, 0, t)) }));
  if (!truth) return { curves };
  const errorsOf = (read: ChannelReader): number[] =>
    times.map((t) => maxAbs(range(problem.source.components).map((k) => read(k, 0, t) - truth(k, 0, t))));
  const m = readers.length - 1;
  const error = { x, y: errorsOf(readers[m]) };
  const lipschitz = lipschitzOf(problem, [truth, ...readers.slice(0, m)]);
  if (lipschitz === undefined) return { curves, error };
  const beta = 1 - alphaOf(problem);
  const first = errorsOf(readers[0]);
  const y = times.map(
    (t, k) => (maxAbs(first, 0, k + 1) * (lipschitz * gamma(beta) * t ** beta) ** m) / gamma(m * beta + 1),
  );
  return { curves, error, bound: { x, y, lipschitz, beta } };
}
