/** The Convergence view's settings, and the sweep that they ask for. */
import { coarsestSteps } from "../../../engine/analysis/coarsest-steps.ts";
import type { Convergence, Sweep } from "../../../engine/analysis/convergence.ts";
import type { MethodInput, Norm, ProblemInput } from "../../../engine/format.ts";
import { LIMITS } from "../../../engine/limits.ts";
import { toDigits } from "../../../engine/numerics/numbers.ts";
import type { Allowed } from "../../../store/view-settings.ts";
import { asLetter } from "../../plot/labels.ts";
import type { Range } from "../common/axes.ts";
import { isPoint, type Point } from "../common/point-fields.tsx";

export interface ConvergenceSettings {
  /** "width" is the sweep over the steps, drawn against h. */
  against: Sweep["against"] | "width";
  measure: Norm;
  point: Point;
  relative: boolean;
  unknown: string;
  parameter: string;
  /** Of the parameter. Without it, a range around the parameter's value. */
  range?: Range;
  /** The most steps to run. 0 leaves it to the study. */
  finest: number;
  /** The most steps to draw, which Present raises level by level. 0 draws all. */
  upTo: number;
}

export const NORMS: readonly Norm[] = ["nodes", "sup", "l2", "collocation", "at"];

export const DEFAULTS: ConvergenceSettings = {
  against: "steps",
  measure: "nodes",
  point: [],
  relative: false,
  unknown: "",
  parameter: "",
  range: undefined,
  finest: 0,
  upTo: 0,
};

const isStepCount = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) <= LIMITS.steps;

export const ALLOWED: Allowed<ConvergenceSettings> = {
  against: ["steps", "width", "stages", "tolerance", "parameter"],
  measure: NORMS,
  point: isPoint,
  range: (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite),
  finest: isStepCount,
};

const PARAMETER_INTERVALS = 24;
/** A parameter this large is likely a frequency or a stiffness, and a range this wide is spaced by ratios. */
const DECADE = 10;

/** The parameters that are plain numbers. The others follow from these. */
export const sweepable = ({ parameters = {} }: ProblemInput): string[] =>
  Object.keys(parameters).filter((name) => typeof parameters[name] === "number");

export function parameterChoice(
  problem: ProblemInput,
  settings: ConvergenceSettings,
): { name: string; range: Range } | undefined {
  const names = sweepable(problem);
  const name = names.includes(settings.parameter) ? settings.parameter : names.at(0);
  if (name === undefined) return undefined;
  if (settings.range && [name, ""].includes(settings.parameter)) return { name, range: settings.range };
  const value = Number(problem.parameters![name]);
  const ends = value === 0 ? [-1, 1] : value >= DECADE ? [value / DECADE, value * DECADE] : [value / 2, 1.5 * value];
  const [from, to] = ends.map((end) => toDigits(end, 3)).sort((a, b) => a - b);
  return { name, range: [from, to] };
}

export function sweepFor(problem: ProblemInput, methods: MethodInput[], settings: ConvergenceSettings): Sweep {
  const { against, finest } = settings;
  if (against === "stages" || against === "tolerance") return { against };
  const choice = against === "parameter" ? parameterChoice(problem, settings) : undefined;
  if (!choice) return { against: "steps", coarsest: coarsestSteps(methods), finest: finest || undefined };
  const [from, to] = choice.range.toSorted((a, b) => a - b);
  const logarithmic = from > 0 && to >= DECADE * from;
  const values = Array.from({ length: PARAMETER_INTERVALS + 1 }, (_, k) => {
    const share = k / PARAMETER_INTERVALS;
    return Number(
      (logarithmic ? from * (to / from) ** share : from + (to - from) * share).toPrecision(logarithmic ? 4 : 12),
    );
  });
  return { against: "parameter", name: choice.name, values: [...new Set(values)], logarithmic };
}

export const sweepName = (sweep: Sweep): string =>
  sweep.against === "parameter"
    ? asLetter(sweep.name)
    : sweep.against === "stages"
      ? "stages or degree"
      : sweep.against;

/** "steps", "degree", "steps or iterations": whatever these methods count. */
export const axisName = (studies: Convergence[]): string =>
  studies[0].sweep.against === "steps"
    ? [...new Set(studies.map(({ counts }) => counts ?? "steps"))].join(" or ")
    : sweepName(studies[0].sweep);
