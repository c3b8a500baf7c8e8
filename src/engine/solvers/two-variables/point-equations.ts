import { LruCache, memoizeWeak } from "../../numerics/memoize.ts";
import type { LoweredProblem } from "../../problem/source.ts";
import type { Rows } from "../../problem/tree/compile.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { magnitude } from "../../problem/tree/magnitude.ts";
import { collect, dependsOn, hasUnknown, type Node, unknown } from "../../problem/tree/node.ts";
import { replace } from "../../problem/tree/rewrite.ts";
import type { TwoVariableProblem } from "../../problem/two-variables/problem.ts";
import { OUTER, OUTER_BITS, valueHere } from "../../problem/two-variables/variables.ts";

/** An integral along one axis is kept at this many places: more than a plot has pixels. */
const KEPT_PLACES = 4096;

/** A datum whose integrals in one variable are computed once for each line of a grid, not for each point. */
function datumOf(source: LoweredProblem, datum: Node): (x: number, y: number) => number {
  const limiting = source.limiting(datum);
  const isAlongAxis = (node: Node): boolean => node.type === "integral" && node.free !== OUTER_BITS;
  const integrals = collect([datum], (node) => node.type === "integral" || node.type === "choice", false).filter(
    isAlongAxis,
  );
  if (integrals.length === 0) return limiting;
  const whole = source.compiler.function(datum, [...OUTER, ...integrals]);
  const parts = integrals.map((node) => {
    const [f, kept] = [source.compiler.function(node, OUTER), new LruCache<number>(KEPT_PLACES)];
    return (x: number, y: number): number => kept.get(String(dependsOn(node, OUTER[0]) ? x : y), () => f(x, y));
  });
  return (x, y) => {
    const value = whole(x, y, ...parts.map((part) => part(x, y)));
    return Number.isNaN(value) ? limiting(x, y) : value;
  };
}

/** The residuals at one point. The data, which may hold costly integrals, are inputs, so that they are computed once. */
class PointEquations {
  /** The components, then the terms, then the data. */
  readonly inputCount: number;
  readonly firstDatum: number;
  /** For each residual: itself, the size of its terms, and its derivative by each component and each term. */
  readonly rowLength: number;
  readonly evaluate: Rows;
  private readonly data: ((x: number, y: number) => number)[];

  constructor({ source, form }: TwoVariableProblem) {
    const variables = [...form.residuals.map((_, k) => valueHere(k)), ...form.terms.map(({ symbol }) => symbol)];
    const data = collect(form.residuals, (node) => !hasUnknown(node) || node.type === "unknown", false).filter(
      (node) => !hasUnknown(node),
    );
    const symbols = new Map(data.map(({ id }, k) => [id, unknown(variables.length + k, 0, [])]));
    const outputs = form.residuals.flatMap((typed) => {
      const residual = replace(typed, (node) => (node.type === "unknown" ? node : symbols.get(node.id)));
      return [residual, magnitude(residual), ...variables.map((variable) => differentiate(residual, variable))];
    });
    this.firstDatum = variables.length;
    this.inputCount = variables.length + data.length;
    this.rowLength = 2 + variables.length;
    this.evaluate = source.compiler.rows(outputs, [...variables, ...symbols.values()]);
    this.data = data.map((node) => datumOf(source, node));
  }

  /** Inputs with the data of a point in place. */
  inputsAt(x: number, y: number): Float64Array {
    const inputs = new Float64Array(this.inputCount);
    this.data.forEach((datum, k) => (inputs[this.firstDatum + k] = datum(x, y)));
    return inputs;
  }
}

export const pointEquations = memoizeWeak((problem: TwoVariableProblem) => new PointEquations(problem));
