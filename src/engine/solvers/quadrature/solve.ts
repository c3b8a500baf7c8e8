/** Marches through the equations at the nodes, with each integral replaced by a rule. */
import type { Run } from "../../contract/run.ts";
import type { StageAccount, StepAccount } from "../../contract/steps.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { memoize } from "../../numerics/memoize.ts";
import type { Problem } from "../../problem/problem.ts";
import { checkStart } from "../collocation/start.ts";
import { stoppedWarning } from "../failures.ts";
import { zigzagWarnings } from "../instability-checks.ts";
import { stageAt } from "./account.ts";
import { meshCurve } from "./curve.ts";
import { channelsIn } from "./integral-system.ts";
import { MeshValues } from "./mesh-values.ts";
import { type Grid, type MeshWeights, sampledWeights, type WeightedTerm, withoutPower } from "./sum.ts";

export interface QuadratureScheme {
  terms: WeightedTerm[];
  /** The values at the first nodes, by node and then by component. */
  given(): number[];
  /** The nodes after those, up to this one, are solved together. */
  block?: number;
  /** An explicit rule. Its value at each new node stands in for the unknown one under the integrals. */
  predictor?: WeightedTerm[];
  /** Of the polynomials that join the values. */
  degree: number;
}

/** Each term under a rule for its power of the lag. `ruleFor` is asked once for each power. */
export function byPower(problem: Problem, grid: Grid, ruleFor: (power: number) => MeshWeights): WeightedTerm[] {
  const rule = memoize(problem.terms.length, ruleFor);
  return problem.terms.map((term, index) => {
    const { power } = term.diagonal;
    return { index, term, weights: sampledWeights(withoutPower(problem, term, power), rule(power), power, grid) };
  });
}

const explicit = ({ weights, ...rest }: WeightedTerm): WeightedTerm => ({
  ...rest,
  weights: { ...weights, reach: (row) => row - 1 },
});

/** Solves a node by the predictor, and hands the corrector that value's share of each integral. */
function predictorFor(
  nodes: MeshValues,
  predictor: MeshValues,
  problem: Problem,
  predictions: Float64Array,
): (node: number) => boolean {
  const [size, terms] = [problem.channels.count, problem.terms.length];
  const corrections = (nodes.corrections = new Float64Array((nodes.values.length / size) * terms));
  return (node) => {
    for (let k = (node - 1) * size; k < (node + 1) * size; k++) predictor.values[k] = nodes.values[k];
    if (!predictor.solve(node, node)) return false;
    for (let k = node * size; k < (node + 1) * size; k++) predictions[k] = nodes.values[k] = predictor.values[k];
    corrections.fill(0, node * terms, (node + 1) * terms);
    for (const sum of nodes.sums)
      corrections[node * terms + sum.index] += sum.weight(node, node) * sum.densityAt(node, node);
    return true;
  };
}

/** A prediction that is off by this share of the solution's size, on so many steps in a row, is past its stability limit. */
const MISPREDICTED = { share: 0.5, steps: 3 };

/** An unstable predictor-corrector pair may grow smoothly, with no zigzag to show it. */
function mispredictionWarnings(
  problem: Problem,
  mesh: Float64Array,
  values: Float64Array,
  predictions: Float64Array,
): string[] {
  const { count } = problem.channels;
  for (let node = 1, size = maxAbs(values, 0, count), run = 0; node < mesh.length; node++) {
    let gap = 0;
    for (let k = node * count; k < (node + 1) * count; k++) gap = Math.max(gap, Math.abs(values[k] - predictions[k]));
    size = Math.max(size, maxAbs(values, node * count, (node + 1) * count));
    run = gap > MISPREDICTED.share * size ? run + 1 : 0;
    if (run < MISPREDICTED.steps) continue;
    return [
      `From about ${problem.place(mesh[node - run])} the predicted and the corrected values are far apart, so both may be wrong: the steps are too long for an explicit method. Take more, or an implicit rule.`,
    ];
  }
  return [];
}

export function solveByQuadrature(problem: Problem, grid: Grid, scheme: QuadratureScheme): Run {
  checkStart(problem);
  const { terms, block = 0 } = scheme;
  const { count } = problem.channels;
  const nodes = new MeshValues(problem, grid, scheme.predictor ? terms.map(explicit) : terms);
  const predictor = scheme.predictor && new MeshValues(problem, grid, scheme.predictor);
  const given = scheme.given();
  const first = given.length / count;
  nodes.values.set(given);
  nodes.extend(first - 1, block);
  const isStarted = block < first || nodes.solve(first, block);
  const predictions = new Float64Array(predictor ? nodes.values.length : 0);
  const predict = predictor && predictorFor(nodes, predictor, problem, predictions);
  const last = isStarted ? nodes.march(Math.max(first, block + 1), predict) : first - 1;
  const mesh = grid.mesh.subarray(0, last + 1);
  /** Solves the step's node once more, from where the march stood then. */
  const account = (step: number): StepAccount => {
    const row = step + 1;
    if (row < first) return { problem, stages: [] };
    const [from, to] = row <= block ? [first, block] : [row, row];
    nodes.restart();
    predictor?.restart();
    nodes.extend(from - 1, to);
    predict?.(row);
    const predicted = predictor && [predictor, nodes].map((each) => stageAt(problem, grid, each, row, row + 1));
    const iterates: Float64Array[] = [];
    nodes.solve(from, to, undefined, iterates);
    const stage = stageAt(problem, grid, nodes, row, from);
    stage.iterates = iterates.map((x) => [...x.subarray((row - from) * count, (row - from + 1) * count)]);
    if (!predicted) return { problem, stages: [stage] };
    predictor.values.set(stage.values, row * count);
    const corrected: StageAccount = {
      t: stage.t,
      node: row,
      values: stage.values,
      integrals: predicted[1].integrals,
      role: "corrector",
    };
    return { problem, stages: [{ ...predicted[0], role: "predictor" }, corrected] };
  };
  return {
    account,
    warnings: [
      ...(last < grid.steps ? [stoppedWarning(problem, mesh[last], predictor?.undefinedAt ? predictor : nodes)] : []),
      ...(predictor ? mispredictionWarnings(problem, mesh, nodes.values, predictions) : []),
      ...zigzagWarnings(problem, mesh, nodes.values, "Compare it with more steps, a lower order, or collocation."),
    ],
    curve: { ...meshCurve(mesh, nodes.values, count, scheme.degree), channelOf: channelsIn(problem) },
    drawAs: "markers",
  };
}
