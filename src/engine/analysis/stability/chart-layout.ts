/** Chooses the chart's axes and bounds so that it shows a boundary. */
import { unlessRefused } from "../../errors.ts";
import type { MethodInput, ProblemInput } from "../../format.ts";
import { canonicalName, freshName } from "../../notation/names.ts";
import { equationToText } from "../../notation/print-text.ts";
import { asWritten, type Syntax } from "../../notation/syntax.ts";
import { binary, descendants, mapChildren } from "../../notation/tree.ts";
import { toDigits } from "../../numerics/numbers.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Linearisation } from "../../stability/linearised/linearisation.ts";
import type { PlotWindow } from "./boundary.ts";
import { roundUp } from "./bounds.ts";
import { type AddedFactor, axisFor, type ParameterValues, STEP_KEY, withFactor } from "./chart-axis.ts";
import { agree, type ChartPlane, linearisationAt } from "./chart-plane.ts";
import { type FixedSteps, fixedStepsOf, staysBounded } from "./growth-rate.ts";
import { linearise, prepareMarching } from "./linearise.ts";
import { edgeBetween } from "./summary.ts";

/** Multiples of a parameter's value at which a change of stability is sought: on its own side of 0, and then beyond. */
const MULTIPLES = [1.6, 0.6, 3, 0.2, 8, 0.03, 25, -0.2, -1.5, -8];
/** The step's axis shows at least so many times the longest step in use, and is searched up to so many. */
const STEP_REACH = { shown: 2.5, searched: [1, 2, 4, 8] };
/** The room beyond the points of interest, as a share of their span. */
const MARGIN = 0.5;
/** The height over the width of a complex plane. */
const ASPECT = 0.9;
const FACTOR_NAMES = ["kappa", "mu", "nu", "rho"];

/** The parameters that are constants of their own. An entry of a vector or a matrix shares its key with the others. */
export function parameterValues({ syntax, source, input }: Problem): ParameterValues {
  const free = syntax.parameters.filter(
    ({ name, key, value }) =>
      name === canonicalName(key) && (!value || !descendants(value).some(({ type }) => type === "parameter")),
  );
  return Object.fromEntries(
    free.map(({ key, value }) => [
      key,
      value
        ? source.pointFunction(source.lower(value, "parameters", new Map()))([0])
        : [Number(input.parameters![key]), 0],
    ]),
  );
}

/** The equations with a new parameter, of value 1, before each integral of the unknowns, or else before each right side. */
function factorFor(problem: Problem): AddedFactor {
  const syntax = asWritten(problem.syntax);
  const taken = JSON.stringify(syntax);
  const name = freshName(FACTOR_NAMES, (each) => taken.includes(`"${each}"`));
  const times = (node: Syntax): Syntax => binary("*", { type: "parameter", name }, node);
  const isMemory = (node: Syntax): boolean =>
    node.type === "integral" && descendants(node).some(({ type }) => type === "unknown");
  const marked = (node: Syntax): Syntax => (isMemory(node) ? times(node) : mapChildren(node, marked));
  const hasMemory = syntax.equations.some(({ left, right }) => [left, right].flatMap(descendants).some(isMemory));
  const declared = [name, ...[...syntax.parameters, ...syntax.definitions].map((each) => each.name)];
  const equations = syntax.equations.map(({ left, right }) =>
    equationToText(hasMemory ? { left: marked(left), right: marked(right) } : { left, right: times(right) }, declared),
  );
  return { name, equations };
}

export interface ChartLayout {
  factor?: AddedFactor;
  /** The keys of the axes on offer, and of the two chosen. */
  choices: string[];
  keys: string[];
  window: PlotWindow;
  /** As they were when the layout was chosen. */
  values: ParameterValues;
  near?: number[];
}

class Survey {
  readonly base: Omit<ChartPlane, "keys">;
  private readonly methods: FixedSteps[];
  private readonly length: number;
  private readonly changes = new Map<string, number | undefined>();

  constructor(problem: Problem, methods: MethodInput[]) {
    this.base = { problem: problem.input, values: parameterValues(problem), near: linearise(problem).state };
    this.methods = methods.flatMap((method) => unlessRefused(() => fixedStepsOf(problem, method)) ?? []);
    this.length = problem.length;
  }

  valueOf(key: string): number {
    const { parameter, isImaginary } = axisFor(key);
    return this.base.values[parameter!][isImaginary ? 1 : 0];
  }

  /** The parameters that bear on the stability, then their imaginary parts, and then the step. */
  keys(): string[] {
    const { values, near } = this.base;
    const nudged = (key: string, share: number): Linearisation | undefined =>
      this.at(key, this.valueOf(key) + share * this.unitOf(key));
    const bearing = Object.keys(values).filter((key) =>
      [0.01, -0.01].some((share) => nudged(key, share) && !agree(nudged(key, 0), nudged(key, share))),
    );
    const mayBeComplex = (key: string): boolean =>
      values[key][1] !== 0 || (!near && nudged(`${key}.im`, 0.01) !== undefined);
    const parts = bearing.filter(mayBeComplex).map((key) => `${key}.im`);
    return bearing.length === 0 ? [] : [...bearing, ...parts, STEP_KEY];
  }

  pair(keys: string[]): string[] {
    const real = keys.filter((key) => key !== STEP_KEY && !axisFor(key).isImaginary);
    const complex = real.find((key) => this.base.values[key][1] !== 0);
    if (complex) return [complex, `${complex}.im`];
    const telling: string[] = [];
    for (const key of real) if (telling.length < 2 && this.change(key) !== undefined) telling.push(key);
    const [first, second] = [...new Set([...telling, ...real])];
    if (second) return [first, second];
    return [first, keys.includes(`${first}.im`) && this.wrongStep() === undefined ? `${first}.im` : STEP_KEY];
  }

  window(keys: string[]): PlotWindow {
    const [across, up] = keys.map(axisFor);
    if (across.parameter !== up.parameter) return [...this.rangeOf(keys[0]), ...this.rangeOf(keys[1])];
    const [re, im] = this.base.values[across.parameter!];
    const changes = [undefined, ...this.methods].flatMap((method) => this.change(across.parameter!, method) ?? []);
    const [least, most] = [Math.min(0, re, ...changes), Math.max(0, re, ...changes)];
    const half = roundUp((1 + MARGIN) * Math.max((most - least) / 2, Math.abs(im) / ASPECT) || 1);
    const centre = (half / 4) * Math.round((2 * (least + most)) / half);
    const ranges = [
      [centre - half, centre + half],
      [-ASPECT * half, ASPECT * half],
    ];
    return (across.isImaginary ? ranges.reverse() : ranges).flat() as PlotWindow;
  }

  private unitOf(key: string): number {
    return this.valueOf(key) || Math.hypot(...this.base.values[axisFor(key).parameter!]) || 1;
  }

  private at(key: string, value: number, method?: FixedSteps): Linearisation | undefined {
    return unlessRefused(() => linearisationAt({ ...this.base, keys: [key] }, [value], method));
  }

  private isStable(key: string, value: number, method?: FixedSteps): boolean | undefined {
    const linearisation = this.at(key, value, method);
    return linearisation && unlessRefused(() => staysBounded(linearisation, method));
  }

  /** The nearest value tried at which the stability is another than now. */
  private change(key: string, method?: FixedSteps): number | undefined {
    const name = `${key} ${method && this.methods.indexOf(method)}`;
    if (this.changes.has(name)) return this.changes.get(name);
    const now = this.isStable(key, this.valueOf(key), method);
    const differs = (value: number): boolean => this.isStable(key, value, method) === !now;
    const beyond = MULTIPLES.map((multiple) => multiple * this.unitOf(key)).find(differs);
    const found = beyond && edgeBetween(differs, beyond, this.valueOf(key), 3);
    return this.changes.set(name, found).get(name);
  }

  /** The least step tried at which some method does not do as the equation does. */
  private wrongStep(): number | undefined {
    const [key] = Object.keys(this.base.values);
    const truth = this.isStable(key, this.valueOf(key));
    const tried = STEP_REACH.searched.flatMap((multiple) =>
      this.methods.map((method) => ({ ...method, step: multiple * method.step })),
    );
    return tried.find(
      (method) => method.step <= this.length && this.isStable(key, this.valueOf(key), method) === !truth,
    )?.step;
  }

  private rangeOf(key: string): [number, number] {
    if (key === STEP_KEY) {
      const longest = Math.max(0, ...this.methods.map(({ step }) => step)) || this.length / 10;
      return [0, roundUp(Math.min(this.length, Math.max(STEP_REACH.shown * longest, 2 * (this.wrongStep() ?? 0))))];
    }
    const value = this.valueOf(key);
    const points = [0, value, this.change(key) ?? 1.5 * this.unitOf(key)];
    const [least, most] = [Math.min(...points), Math.max(...points)];
    const room = MARGIN * (most - least);
    const ends = [least < 0 ? -roundUp(room - least) : 0, most > 0 ? roundUp(most + room) : 0];
    // An exponent or an order may not go far.
    return ends.map((end) => {
      if (end === 0 || this.at(key, end * (1 - 1e-3))) return end;
      const edge = edgeBetween((x) => this.at(key, x) !== undefined, value, end, 10);
      return Math.abs(edge) < 1e-2 * Math.abs(end) ? 0 : toDigits(edge, 2);
    }) as [number, number];
  }
}

/** `wanted` names the axes, if the user has chosen. It throws where the problem has no growth rate. */
export function chartLayout(input: ProblemInput, methods: MethodInput[], wanted: string[] = []): ChartLayout {
  let problem = prepareMarching(input);
  let survey = new Survey(problem, methods);
  let offered = survey.keys();
  const factor = offered.length === 0 ? factorFor(problem) : undefined;
  if (factor) {
    problem = prepareMarching(withFactor(input, factor));
    survey = new Survey(problem, methods);
    offered = survey.keys();
    if (offered.length === 0) offered = [factor.name, STEP_KEY];
  }
  const isValid = wanted.length === 2 && wanted[0] !== wanted[1] && wanted.every((key) => offered.includes(key));
  const isPlane = factor && offered.includes(`${factor.name}.im`);
  const keys = isValid ? wanted : isPlane ? [factor.name, `${factor.name}.im`] : survey.pair(offered);
  return {
    factor,
    choices: offered,
    keys,
    window: survey.window(keys),
    values: survey.base.values,
    near: survey.base.near,
  };
}
