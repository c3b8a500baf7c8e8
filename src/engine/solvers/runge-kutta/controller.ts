/** What the methods that choose their own steps share. */
import { type Option, optionError, real } from "../../contract/options.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { maxAbs } from "../../numerics/linear.ts";
import type { Problem } from "../../problem/problem.ts";

/** The next step aims below the tolerance, so that few are rejected. */
const SAFETY = 0.9;
/** One estimate is not trusted to change the step by more than this factor, either way. */
const MOST_CHANGE = 2;
/** Shorter steps, as a share of the domain, are lost in the rounding of the times. */
const SHORTEST = 1e-13;

/** The step to try after one whose error was `ratio` times what is allowed, and goes with this power of the step. */
export const nextWidth = (width: number, ratio: number, order: number): number =>
  SAFETY * width * Math.min(MOST_CHANGE, Math.max(1 / MOST_CHANGE, ratio ** (-1 / order)));

/** Where a step ends: never beyond the domain, and never short of it by a mere rounding error. */
export const endOf = ({ length }: Problem, start: number, width: number): number =>
  start + width > length * (1 - SHORTEST / 2) ? length : start + width;

/** The least step in force: the one given, or else this share of the domain. */
export const leastStep = ({ length }: Problem, given: number | undefined, share: number): number =>
  Math.max(SHORTEST * length, given ?? share * length);

/** A solution within this factor of an absolute tolerance is promised less than one digit. */
const FAINT = 10;

export function scaleWarnings({ values, offsets, count }: PiecewiseSolution, tolerance: number): string[] {
  const size = maxAbs(values, 0, offsets[count]);
  if (size === 0 || size > FAINT * tolerance) return [];
  return [
    `The solution stays below ${size.toExponential(1)}, where the tolerance is absolute and asks for no correct digit. Lower the tolerance, or scale the equation.`,
  ];
}

export const TOLERANCES = { min: 1e-12, max: 1e-2, logarithmic: true };

/** A length of time whose default is a share of the domain. */
export const duration = (text: Omit<Option<number | undefined>, "forms" | "default">): Option<number | undefined> =>
  real<number | undefined>({ min: 0, max: Infinity }, { ...text, default: undefined });

export function checkPositive(options: Record<string, unknown>, names: string[]): void {
  const name = names.find((key) => options[key] === 0);
  if (name) throw optionError(name, `The option "${name}" must be more than 0.`);
}
