/** A typed expression in the unknowns and their derivatives, shown as if it were the solution. */
import type { Curve } from "../../contract/run.ts";
import type { LineResult } from "../../contract/solution.ts";
import { VolterraError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { SmoothedProblem } from "../../methods/multistep-collocation/smoothing.ts";
import { readExpression } from "../../notation/read-problem.ts";
import { range } from "../../numerics/arrays.ts";
import { memoize } from "../../numerics/memoize.ts";
import { prepare } from "../../problem/prepare.ts";
import { Problem } from "../../problem/problem.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { contains, hasUnknown, isUnknownIntegral, isZero, T, unknownsIn } from "../../problem/tree/node.ts";
import { modulus } from "../errors.ts";
import { cachedSolve, holds } from "../run-cache.ts";
import { type ChannelReader, channelReader } from "./channels.ts";
import type { PartialReader } from "./growing-curve.ts";
import { tabulate, traceFunction, traceResult, traceShape } from "./sampling.ts";
import {
  type SolutionListener,
  type SolutionViewData,
  solutionViewData,
  type SolutionViewRequest,
  watchSolution,
} from "./solution-view-data.ts";

const FIELD = "expression";

const mistake = (message: string): VolterraError => new VolterraError("input", message, { field: FIELD });

/** Its real part, and its imaginary part if it has one, at a time on a step. */
function compiled(
  problem: Problem,
  text: string,
): { isComplex: boolean; along(read: ChannelReader): (t: number, step?: number) => number[] } {
  const { source } = problem;
  const pair = source.lower(readExpression(text, problem.syntax, FIELD, true), FIELD, new Map());
  const values = unknownsIn(...pair);
  const isInside = pair.some((part) => contains(part, isUnknownIntegral));
  if (isInside || values.some(({ order, args }) => !Number.isInteger(order) || hasUnknown(args[0]))) {
    throw mistake(
      "This may hold values and whole derivatives of the unknowns, and no integral of them. For that, add an equation that names it.",
    );
  }
  const isComplex = !isZero(pair[1]);
  const evaluate = source.compiler.rows([...pair], [T, ...values]);
  const times = values.map(({ args: [time] }) => (time.id === T.id ? undefined : source.compiler.function(time, [T])));
  const out = new Float64Array(2);
  return {
    isComplex,
    along: (read) => (t, step) => {
      const inputs = values.map(({ value, order }, k) =>
        times[k] ? read(value, order, times[k](t)) : read(value, order, t, step),
      );
      evaluate(Float64Array.of(t, ...inputs), out);
      return isComplex ? [out[0], out[1], modulus([out[0], out[1]])] : [out[0]];
    },
  };
}

function exactReader({ source }: Problem): ChannelReader {
  const derivative = memoize(2 * LIMITS.unknowns, (component: number, order: number) => {
    const tree = source.given("exact", component);
    return tree && source.limiting(range(order).reduce((each) => differentiate(each, T), tree));
  });
  return (component, order, t) => derivative(component, order)?.(t) ?? NaN;
}

export function expressionViewData(
  { expression = "", ...request }: SolutionViewRequest & { expression?: string },
  listen?: SolutionListener,
): SolutionViewData {
  const problem = prepare(request.problem);
  if (!(problem instanceof Problem)) return solutionViewData(request, listen);
  const { isComplex, along } = compiled(problem, expression);
  const outline = {
    variables: problem.variables,
    unknowns: [expression.trim()],
    complex: isComplex,
    isExpression: true,
  };
  const readerOf = (curve: Curve): ((step: number, time: number) => number[]) => {
    const on = along(channelReader(problem, curve));
    return (step, time) => on(time, step);
  };
  // A smoothed problem's derivatives are by another variable.
  const readPartial: PartialReader = (curve) =>
    curve.problem instanceof SmoothedProblem ? undefined : readerOf(curve);
  const watch = listen && watchSolution(problem, request, outline, readPartial, listen);
  const result = request.method && (cachedSolve(problem, request.method, listen, watch).result as LineResult);
  const plain = solutionViewData(request);
  const at = along(result ? channelReader(problem, result.run.curve) : exactReader(problem));
  const read = (point: number[]): number[] | undefined =>
    !result || holds(result, point) ? at(problem.toTime(point[0])) : undefined;
  const count = isComplex ? 3 : 1;
  const [{ from, to }] = problem.variables;
  const { label, steps, milliseconds, stoppedAt, blowUp, isOutOfTime, warnings, probe, line } = plain;
  return {
    ...outline,
    ...{ label, steps, milliseconds, stoppedAt, blowUp, isOutOfTime, warnings },
    line: result
      ? {
          ...line,
          ...traceResult(result, request, count, readerOf(result.run.curve)),
          stepSizes: undefined,
          shape: traceShape(result, request, count, readerOf),
        }
      : { curve: traceFunction([from, to], request, count, (t) => read([t])!) },
    table: tabulate(plain.table.axes, count, read),
    probe: { ...probe, values: probe.values && read(probe.point) },
    // The estimate is of the unknowns, and a derivative or a difference of them may be far less accurate.
    remarks:
      plain.estimate === undefined
        ? []
        : ["Its error estimate is for the unknowns, so none is given for this expression."],
  };
}
