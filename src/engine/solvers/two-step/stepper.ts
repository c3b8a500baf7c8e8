/** The start of a two-step method, and its step. Where the past values come from is the march's business. */
import type { WorkBudget } from "../../history/work-budget.ts";
import { type Basis, basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { familyPoints } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { CollocationStep } from "../runge-kutta/collocation-step.ts";
import type { StepEnds } from "../runge-kutta/integrals.ts";
import { combination } from "../runge-kutta/node-values.ts";
import { StageEquations } from "../runge-kutta/stage-equations.ts";
import { sampledHistory, type StageHistory } from "../runge-kutta/stage-history.ts";
import { samplesOn } from "../runge-kutta/stage-rule.ts";
import { nodesOf, type TwoStepScheme } from "./scheme.ts";

const FEWEST_START_STAGES = 4;
/** An exact first step is drawn through this many points, which is beyond the order of any scheme. */
const EXACT_POINTS = 10;

/** Stages that are solved together. */
interface Block {
  /** The first of their nodes among ξ. */
  first: number;
  equations: StageEquations;
  /** The basis at the first stage, for the nodes before it. */
  earlier: Float64Array;
  /** ψ at its own point. */
  diagonal: number;
}

/** A step that has been solved. All values are by node and then by component. */
export interface Solved {
  basis: Basis;
  coefficients: Float64Array;
  /** At (0, c, 1). */
  values: Float64Array;
}

export class TwoStepStepper {
  /** At ξ: y_{n−1}, y_n, the last step's stages and this one's. The march writes all but the last. */
  readonly values: Float64Array;
  /** The lag term at this step's stages. */
  readonly past: Float64Array;
  /** The time at which the data had no value, if that is why the last start or step failed. */
  undefinedAt?: number;
  private readonly size: number;
  private readonly blocks: Block[];
  private readonly atEnd: Float64Array;
  private readonly current: Float64Array;
  private readonly solved: Solved;

  constructor(
    private readonly problem: Problem,
    private readonly scheme: TwoStepScheme,
    private readonly budget: WorkBudget,
  ) {
    const { points, basis, increments, isSequential } = scheme;
    const size = (this.size = problem.channels.components);
    const nodes = nodesOf(points);
    this.values = new Float64Array(nodes.length * size);
    this.current = this.values.subarray(size, 2 * size);
    this.past = new Float64Array(points.length * size);
    this.atEnd = basisValues(basis, 1);
    this.solved = { basis, coefficients: this.values.slice(), values: new Float64Array((points.length + 2) * size) };
    const stages = [...points.keys()];
    this.blocks = (isSequential ? stages.map((stage) => [stage]) : [stages]).map((block) => {
      const first = 2 + points.length + block[0];
      const row = isSequential ? basisValues(basis, points[block[0]]) : undefined;
      const diagonal = row?.[first] ?? 1;
      const weights = block.map((stage) => increments[stage].map((weight) => diagonal * weight));
      const rule = {
        targets: block.map((stage) => points[stage]),
        samples: samplesOn(nodes, weights).filter(({ weight }) => weight !== 0),
      };
      const equations = new StageEquations(problem, rule, budget, this.values, { first });
      return { first, equations, diagonal, earlier: row?.slice(0, first) ?? new Float64Array(0) };
    });
  }

  /** One Gauss collocation step that is long enough to hold all the points. */
  computedStart(width: number): Solved | undefined {
    const { problem, scheme, budget, size } = this;
    const reach = Math.max(1, ...scheme.points);
    const gauss = familyPoints("gauss", Math.max(FEWEST_START_STAGES, scheme.degree));
    const method = new CollocationStep(problem, gauss, budget);
    const forcing = sampledHistory(problem, method.rule, budget);
    const step = Float64Array.of(0, reach * width);
    const initial = new Float64Array(size);
    const isSolved = forcing.at(step, [0], initial) && method.solve(step, forcing, initial);
    this.undefinedAt = forcing.undefinedAt;
    if (!isSolved) return undefined;
    const later = scheme.lagRule.c.slice(1).flatMap((fraction) => [...method.at(fraction / reach)]);
    const basis = lagrangeBasis(gauss.map((c) => c * reach));
    return { basis, coefficients: method.values, values: Float64Array.of(...initial, ...later) };
  }

  exactStart(width: number): Solved | undefined {
    const exact = this.problem.exactChannels();
    const at = (fractions: readonly number[]): Float64Array =>
      Float64Array.from(fractions.flatMap((fraction) => exact.map((component) => component!(fraction * width))));
    const nodes = familyPoints("lobatto", EXACT_POINTS);
    const [coefficients, values] = [nodes, this.scheme.lagRule.c].map(at);
    const isSolved = [...coefficients, ...values].every(Number.isFinite);
    return isSolved ? { basis: lagrangeBasis(nodes), coefficients, values } : undefined;
  }

  /** The result's arrays are reused by the next call. */
  step(step: StepEnds, history: StageHistory): Solved | undefined {
    const { values, past, size, solved, current } = this;
    const { coefficients } = solved;
    const old = values.length - past.length;
    const isDefined = history.at(step, this.scheme.points, past);
    this.undefinedAt = history.undefinedAt;
    if (!isDefined) return undefined;
    coefficients.set(values);
    for (const { first, equations, earlier, diagonal } of this.blocks) {
      const { known, unknowns } = equations;
      const base = combination(earlier, coefficients, size);
      for (let k = 0; k < known.length; k++) known[k] = base[k % size] + diagonal * past[first * size - old + k];
      if (!equations.solve(step, current)) return undefined;
      // The right sides G come from the solved stages. The kernel would multiply the residual by the stiffness.
      for (let k = 0; k < known.length; k++) coefficients[first * size + k] = (unknowns[k] - base[k % size]) / diagonal;
    }
    for (let k = 0; k < size; k++) solved.values[k] = current[k];
    for (let k = 0; k < past.length; k++) solved.values[size + k] = values[old + k];
    solved.values.set(combination(this.atEnd, coefficients, size), size + past.length);
    return solved.values.every(Number.isFinite) ? solved : undefined;
  }
}
