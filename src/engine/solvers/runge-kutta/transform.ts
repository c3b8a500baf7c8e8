/** The problem's Laplace transform, which is trusted only once it has given back the typed kernel. */
import { orRefusal, VolterraError } from "../../errors.ts";
import {
  type ContourLevel,
  type ContourSettings,
  type Exponentials,
  exponentialsFor,
  levelsOf,
  sumAt,
  type Transform,
} from "../../history/contour.ts";
import { dot, maxAbs } from "../../numerics/linear.ts";
import { complex, scale } from "../../numerics/special/elementary.ts";
import type { Problem } from "../../problem/problem.ts";
import { variable } from "../../problem/tree/node.ts";

/** These give every kernel of the thesis to 1e-12. */
export const FINE_CONTOURS = { contourPoints: 501, base: 2 };
/** The contours must give the kernel to this share of its size. */
const TRUSTED = 1e-8;
const CHECKS_A_LEVEL = 12;
/** The radians or e-folds of a singularity's exponential in one step, beyond which its weights take too long to find. */
const FASTEST = 1000;

export type FittedLevel = ContourLevel & { terms: Exponentials };

/** The levels to use, if any, and what the user should be told. */
interface Fit {
  levels?: FittedLevel[];
  warning?: string;
}

function compiled({ source, syntax }: Problem): Transform {
  const p = [variable(0), variable(1)] as const;
  const rows = source.compiler.rows(source.lower(syntax.transform!, "transform", new Map([["p", p]])), p);
  const [x, out] = [new Float64Array(2), new Float64Array(2)];
  return ({ re, im }) => {
    x[0] = re;
    x[1] = im;
    rows(x, out);
    return complex(out[0], out[1]);
  };
}

const checksOf = ({ shortest, longest }: ContourLevel): number[] =>
  Array.from({ length: CHECKS_A_LEVEL + 1 }, (_, k) => shortest * (longest / shortest) ** (k / CHECKS_A_LEVEL));

/** The contours' values and the kernel's at each level's checks. Each is weighted by its argument, as in an integral. */
function sampled(levels: FittedLevel[], kernel: (lag: number) => number): { given: number[]; typed: number[] } {
  return {
    given: levels.flatMap((level) => checksOf(level).map((x) => x * sumAt(level.terms, x))),
    typed: levels.flatMap((level) => checksOf(level).map((x) => x * kernel(x))),
  };
}

const misfit = ({ given, typed }: ReturnType<typeof sampled>, factor = 1): number =>
  maxAbs(given.map((value, k) => factor * value - typed[k])) / maxAbs(typed);

const byFft = (reason: string): Fit => ({ warning: `${reason} The history was summed by FFT instead.` });
const missBy = (error: number): string => `miss the kernel by ${error.toExponential(0)} of its size`;

export function fitContours(
  problem: Problem,
  kernel: (lag: number) => number,
  settings: ContourSettings,
  steps: number,
): Fit {
  const width = problem.length / steps;
  if (width * Math.max(settings.shift, ...settings.frequencies) > FASTEST) {
    return byFft("The steps are too long for contours with these frequencies or this shift.");
  }
  const transform = orRefusal(() => compiled(problem));
  if (transform instanceof VolterraError)
    return byFft(`The transform cannot be evaluated at a complex p. ${transform.message}`);
  const levelsFor = (chosen: ContourSettings, factor: number): FittedLevel[] =>
    levelsOf(steps, width, chosen.base).map((level) => ({
      ...level,
      terms: exponentialsFor((p) => scale(transform(p), factor), chosen, level.shortest, level.longest),
    }));

  // The equation's constant factors are not the transform's business, so one is fitted, on contours that can be trusted.
  const contourPoints = Math.max(settings.contourPoints, FINE_CONTOURS.contourPoints);
  const fine = sampled(levelsFor({ ...settings, ...FINE_CONTOURS, contourPoints }, 1), kernel);
  if (fine.typed.length === 0) return { levels: [] };
  const factor = dot(fine.given, fine.typed) / dot(fine.given, fine.given);
  if (!(misfit(fine, factor) <= TRUSTED)) {
    return byFft(
      "The transform does not give back the kernel. Check it, and that “frequencies” and “shift” name its singularities.",
    );
  }
  const levels = levelsFor(settings, factor);
  const error = misfit(sampled(levels, kernel));
  if (error <= TRUSTED) return { levels };
  if (settings.contourPoints >= FINE_CONTOURS.contourPoints || !Number.isFinite(error)) {
    return byFft(`With base ${settings.base} the contours ${missBy(error)}.`);
  }
  const warning = `Contours of ${settings.contourPoints} points ${missBy(error)}, an error that more steps do not remove.`;
  return { levels, warning };
}
