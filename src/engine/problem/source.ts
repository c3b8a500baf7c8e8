/** A problem as the user stated it, in trees: what problems in one and in two variables are both built from. */
import { VolterraError } from "../errors.ts";
import type { ProblemInput } from "../format.ts";
import { LIMITS } from "../limits.ts";
import { asNumber } from "../notation/arrays/unknown-shapes.ts";
import { readExpression } from "../notation/read-problem.ts";
import type { EquationSyntax, ProblemSyntax, Syntax } from "../notation/syntax.ts";
import { maxAbs } from "../numerics/linear.ts";
import { toDigits } from "../numerics/numbers.ts";
import { fitSamples } from "../numerics/samples/fit.ts";
import type { Cut } from "./half-line-cut.ts";
import { HalfLineTime } from "./half-line.ts";
import { type Axis, eachPart } from "./tree/calculus.ts";
import { Compiler, type Sampled } from "./tree/compile.ts";
import { isReal, minus, type Pair } from "./tree/complex.ts";
import { Lowering } from "./tree/lower.ts";
import { hasUnknown, type Node, variable, ZERO } from "./tree/node.ts";

/** Evaluates something at a point given in the user's coordinates, as [re, im]. */
export type PointFunction = (point: readonly number[]) => [number, number];
export type Variable = { name: string; from: number; to: number };

/** Samples may fall short of what is asked of them by this share of their range, as rounded abscissae do. */
const RANGE_SLACK = 1e-6;
/** Where a formula is 0/0, its value this far inside, as a share of the domain, stands in for the limit. */
const APPROACHES = [1e-60, 1e-13, -1e-13];

export const shown = (value: number): string => String(toDigits(value, 6));

interface Variation {
  /** Time runs from the right end to the left. */
  backward?: boolean;
  /** Picks an equally plausible fit to each set of samples. */
  seed?: number;
  /** Time runs backward from this cut of the half line beyond the domain. */
  cut?: Cut;
  /** On the half line, the unknowns are divided by exp(rate · distance). */
  rate?: number;
}

export class LoweredProblem {
  readonly variables: Variable[];
  readonly axes: Axis[];
  readonly compiler: Compiler;
  /** The time along the first axis runs from 0 to this. */
  readonly length: number;
  /** Sentences that say how the text was read, and sentences that cast doubt on any solution. */
  readonly notes: Set<string>;
  readonly doubts = new Set<string>();
  /** The precision of the samples, relative to their size; 0 without samples. */
  readonly precision: number = 0;
  /** Each is left − right. In a complex problem each of the user's gives two, the real and the imaginary part. */
  readonly equations: Node[];
  readonly conditions: Node[];
  private readonly lowering: Lowering;
  private readonly halfLine?: HalfLineTime;

  constructor(
    readonly input: ProblemInput,
    readonly syntax: ProblemSyntax,
    readonly variation: Variation = {},
  ) {
    const sampled: Sampled[] = [];
    for (const { name, key } of syntax.sampled) {
      const samples = input.samples![key];
      const fit = variation.seed
        ? fitSamples(samples).variant(variation.seed * LIMITS.names + sampled.length)
        : fitSamples(samples);
      const size = maxAbs(samples.values);
      this.precision = Math.max(this.precision, fit.precision / size || 0);
      sampled.push(withinRange(fit, name, key));
    }
    this.compiler = new Compiler(sampled);
    this.lowering = new Lowering(syntax, input);
    this.variables = syntax.variables.map((axis) => this.interval(axis));
    this.axes = this.variables.map(({ from, to }) =>
      variation.backward && !variation.cut
        ? { from, to, origin: to, direction: -1 }
        : { from, to, origin: from, direction: 1 },
    );
    const width = this.axes[0].to - this.axes[0].from;
    this.halfLine = variation.cut && new HalfLineTime(variation.cut, width, variation.rate);
    this.length = this.halfLine?.length ?? width;
    this.lowering.setAxes(this.axes);
    let [equations, conditions] = this.residuals();
    const history = [...syntax.history].map(([name, value]) => this.lowering.lower(value, `history.${name}`));
    if (![...equations, ...conditions, ...history].every(isReal)) {
      this.lowering.complex = true;
      [equations, conditions] = this.residuals();
    }
    this.equations = equations.flatMap((pair) => this.parts(pair)).map((root) => this.halfLine?.equation(root) ?? root);
    this.conditions = conditions.flatMap((pair) => this.parts(pair));
    this.notes = new Set([...syntax.notes, ...this.lowering.calculus.notes]);
    if (this.loss > 0) {
      this.doubts.add(
        `A constant loses digits to cancellation as it is typed, and may be wrong by ${this.loss.toExponential(0)} of itself. Rewrite the difference of nearly equal numbers in it.`,
      );
    }
  }

  /** The largest share of a constant that its own formula has lost to rounding. */
  get loss(): number {
    return this.lowering.constants.loss;
  }

  /** The time at which the domain begins. It is not 0 where the solution comes in from a half line. */
  get firstShown(): number {
    return this.halfLine ? this.halfLine.timeAt(this.axes[0].to - this.axes[0].from) : 0;
  }

  /** The coordinate along the first axis at a time. The domain's ends are met exactly. */
  toUser(time: number): number {
    const { from, to } = this.variables[0];
    if (!this.variation.backward) return time === this.length ? to : from + time;
    if (time === this.length) return from;
    return this.halfLine && time !== this.firstShown
      ? from + this.halfLine.distanceAt(time)
      : to - (this.halfLine ? 0 : time);
  }

  toTime(point: number, axis = 0): number {
    const { origin, direction } = this.axes[axis];
    return this.halfLine?.timeAt(point - origin) ?? direction * (point - origin) + 0;
  }

  /** The components that stand in a formula whose derivative is taken. */
  get differentiated(): ReadonlySet<number> {
    return this.lowering.calculus.differentiated;
  }

  get complex(): boolean {
    return this.lowering.complex;
  }

  /** The real components that the user's unknowns make. */
  get components(): number {
    return this.syntax.unknowns.length * (this.complex ? 2 : 1);
  }

  /** The index of the unknown, equation or condition that a real component or row comes from. */
  ownerOf(component: number): number {
    return this.complex ? component >> 1 : component;
  }

  /** The name of the unknown that a real component comes from. An auxiliary one has none. */
  nameOf(component: number): string {
    return this.syntax.unknowns[this.ownerOf(component)];
  }

  /** The field that a row of the equations or conditions was typed in. An auxiliary row goes with the last. */
  fieldOf(key: "equations" | "conditions", row: number): string {
    const list = this.syntax[key];
    return (list[this.ownerOf(row)] ?? list.at(-1))?.field ?? key;
  }

  /** A component's history, exact solution or guess, as a tree in time. */
  given(what: "history" | "exact" | "guess", component: number): Node | undefined {
    // Beyond the cut of a half line, the unknown has died away.
    if (what === "history" && this.halfLine) return ZERO;
    const name = this.nameOf(component);
    const syntax = this.syntax[what].get(name);
    return syntax && this.data(syntax, `${what}.${name}`)[this.complex ? component % 2 : 0];
  }

  /** A component's guess. A method's own guess overrides the problem's, for every unknown. */
  guess(component: number, override?: string | number): Node | undefined {
    if (override === undefined) return this.given("guess", component);
    return this.read(String(override), "method.guess")[this.complex ? component % 2 : 0];
  }

  /** An expression in the independent variables, as trees in time. */
  read(text: string, field: string): Pair {
    return this.data(asNumber(readExpression(text, this.syntax, field), this.syntax, field), field);
  }

  /** An expression in other variables, such as the transform's p. */
  lower(syntax: Syntax, field: string, scope: ReadonlyMap<string, Pair>): Pair {
    return this.lowering.lower(syntax, field, scope);
  }

  exactSolution(unknown: number): PointFunction | undefined {
    const name = this.syntax.unknowns[unknown];
    const syntax = this.syntax.exact.get(name);
    return syntax && this.pointFunction(this.data(syntax, `exact.${name}`));
  }

  /** A tree in time as a function, with its limit where the formula is 0/0. */
  limiting(node: Node): (...time: number[]) => number {
    const f = this.compiler.function(
      node,
      this.axes.map((_, k) => variable(k)),
    );
    return (...time) => {
      let value = f(...time);
      for (let k = 0; k < APPROACHES.length && Number.isNaN(value); k++) {
        value = f(...time.map((x, axis) => x + APPROACHES[k] * (this.variables[axis].to - this.variables[axis].from)));
      }
      return value;
    };
  }

  pointFunction(pair: Pair): PointFunction {
    const [re, im] = pair.map((part) => this.limiting(part));
    return (point) => {
      const time = this.axes.map((_, k) => this.toTime(point[k], k));
      return [re(...time), im(...time)];
    };
  }

  private data(syntax: Syntax, field: string): Pair {
    const pair = this.lowering.lower(syntax, field);
    if (pair.some(hasUnknown)) throw new VolterraError("input", "This must not depend on an unknown.", { field });
    return eachPart(pair, (part) => this.halfLine?.weighted(this.halfLine.retimed(part)) ?? part);
  }

  private parts(pair: Pair): Node[] {
    return this.complex ? [...pair] : [pair[0]];
  }

  private residuals(): Pair[][] {
    const lowerAll = (list: EquationSyntax[], key: string): Pair[] =>
      list.map(({ left, right, field = key }) =>
        minus(this.lowering.lower(left, field), this.lowering.lower(right, field)),
      );
    return [lowerAll(this.syntax.equations, "equations"), lowerAll(this.syntax.conditions, "conditions")];
  }

  private interval({ name, from, to }: ProblemSyntax["variables"][number]): Variable {
    const [a, b] = [from, to].map((end, k) => {
      const field = `domain.${name}[${k}]`;
      const pair = this.data(end, field);
      const value = this.compiler.function(pair[0], [])();
      if (isReal(pair) && Number.isFinite(value)) return value;
      throw new VolterraError("input", `Each end of the interval of ${name} must be a finite real number.`, { field });
    });
    const field = `domain.${name}`;
    if (!(a < b)) {
      const message = `The interval of ${name} is empty: its right end, ${shown(b)}, must be above its left end, ${shown(a)}.`;
      throw new VolterraError("input", message, { field });
    }
    if (b - a < 1e-10 * Math.max(Math.abs(a), Math.abs(b)) || b - a < 1e-40 || b - a > 1e40) {
      const message = `The interval of ${name} is too short or too long to compute with. Shift or rescale ${name}.`;
      throw new VolterraError("input", message, { field });
    }
    return { name, from: a, to: b };
  }
}

function withinRange(fit: ReturnType<typeof fitSamples>, name: string, key: string): Sampled {
  const slack = RANGE_SLACK * (fit.to - fit.from);
  return (x, order) => {
    if (!(x < fit.from - slack || x > fit.to + slack)) return fit.value(x, order);
    const row = x < fit.from ? "first" : "last";
    const message =
      `The samples of ${name} run from ${shown(fit.from)} to ${shown(fit.to)}, but the equation needs ${name}(${shown(x)}), ` +
      `beyond their ${row} row. Shorten the interval or add samples.`;
    throw new VolterraError("input", message, { field: `samples.${key}` });
  };
}
