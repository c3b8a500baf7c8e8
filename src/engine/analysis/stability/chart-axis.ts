/** An axis of the chart of a problem's own stability. The page imports this too, so it needs no solver. */
import type { ProblemInput } from "../../format.ts";

/** The key that stands for the step, which is no parameter of the problem. */
export const STEP_KEY = "mesh.h";

interface ChartAxis {
  /** "lambda", "lambda.im" or STEP_KEY. */
  key: string;
  /** The parameter, as the problem spells it. */
  parameter?: string;
  isImaginary?: boolean;
}

/** The values of the parameters that an axis can be, as [re, im]. */
export type ParameterValues = Record<string, [number, number]>;

export const axisFor = (key: string): ChartAxis =>
  key === STEP_KEY ? { key } : { key, parameter: key.replace(/\.im$/, ""), isImaginary: key.endsWith(".im") };

/** The values of the parameters that the axes move, at a point of the chart. */
export function valuesAt(values: ParameterValues, keys: readonly string[], point: readonly number[]): ParameterValues {
  const moved: ParameterValues = {};
  keys.map(axisFor).forEach(({ parameter, isImaginary }, k) => {
    if (parameter === undefined) return;
    const [re, im] = moved[parameter] ?? values[parameter];
    moved[parameter] = isImaginary ? [re, point[k]] : [point[k], im];
  });
  return moved;
}

export const written = ([re, im]: number[]): number | string =>
  im === 0 ? re : `${re} ${im < 0 ? "-" : "+"} ${Math.abs(im)}*i`;

export const withValues = (problem: ProblemInput, values: ParameterValues): ProblemInput => ({
  ...problem,
  parameters: {
    ...problem.parameters,
    ...Object.fromEntries(Object.entries(values).map(([name, value]) => [name, written(value)])),
  },
});

/** Where no parameter bears on the stability: the equations with a factor put in, and its name. */
export interface AddedFactor {
  name: string;
  equations: string[];
}

export const withFactor = (problem: ProblemInput, factor?: AddedFactor): ProblemInput =>
  factor
    ? { ...problem, equations: factor.equations, parameters: { ...problem.parameters, [factor.name]: 1 } }
    : problem;
