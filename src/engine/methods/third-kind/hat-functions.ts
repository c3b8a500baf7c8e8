/** Product integration with continuous piecewise cubics, three steps at a time. */
import { WholeStepRule } from "../../history/point-rules.ts";
import { gradedMesh } from "../../numerics/mesh.ts";
import type { Problem } from "../../problem/problem.ts";
import { equationCautions } from "../collocation/cautions.ts";
import { collocationDeclines, powerKernelOnly, secondOrThirdKindOnly } from "../collocation/declines.ts";
import { collocationOrder } from "../collocation/order.ts";
import { type Limit, lowest } from "../collocation/order-setting.ts";
import { contraction } from "../collocation/order-singular.ts";
import { decayPower, start, startDeclines, startNode, vanishesAtStart } from "../collocation/start-value.ts";
import type { Expectation } from "../description.ts";
import { collocate } from "../drivers/collocate.ts";
import { polynomialShape } from "../drivers/shape.ts";
import { defineMethod, type OrderQuery } from "../method.ts";
import { guess, steps } from "../options.ts";
import { panelStability } from "../stability/blocks.ts";
import { declining, NO_FIRST_KIND } from "../stability/description.ts";
import { beyondDiagonalDeclines, continued } from "./beyond-diagonal.ts";
import { startPower } from "./weight.ts";

const ID = "hat-functions";
const PANEL = 3;
const POINTS = [1 / 3, 2 / 3, 1];
const NOMINAL_ORDER = 4;

/** The power of s that the kernel holds, or the lowest of them. */
const kernelPower = ({ terms, length }: Problem): number => Math.min(...terms.map((term) => startPower(term, length)));

/** The cubics must follow s^d y(s), where they would have to follow only y. */
function interpolationLimit(problem: Problem, count: number, { measure, roughness }: OrderQuery): Limit[] {
  const d = kernelPower(problem);
  if (d === 0 || d === Infinity) return [];
  const vanishes = vanishesAtStart(problem);
  const lowestTerm = vanishes ? (roughness < Infinity ? roughness : 1) : 0;
  const missed = Number.isInteger(d) ? Math.max(lowestTerm, NOMINAL_ORDER - d) : lowestTerm;
  const near = missed + contraction(problem) + (measure === "l2" ? 1 / 2 : 0);
  const far = missed + d + (problem.traits.cordial ? Math.min(1, -(decayPower(problem) ?? -Infinity) - d) : 1);
  const method = { id: "continuous-collocation", points: POINTS, steps: count / PANEL };
  return [
    {
      order: measure === "at" ? far : Math.min(near, far),
      reason: `The cubics interpolate the kernel with the solution, and cannot follow its power of the distance from ${problem.place(0)}.`,
      remedy: { label: "Use continuous collocation", change: method },
    },
  ];
}

function order(problem: Problem, options: { steps: number }, query: OrderQuery): Expectation | undefined {
  const method = { id: ID, ...options };
  const scheme = { method, points: POINTS, back: 1, steps: options.steps / PANEL, grading: 1 };
  // Most of the method's nodes are collocation points inside a panel.
  const measure = query.measure === "nodes" ? "collocation" : query.measure;
  const expected = collocationOrder(problem, scheme, { ...query, measure });
  if (!expected) return undefined;
  const limits = expected.shortfall ? [{ order: expected.order, reason: expected.shortfall.reason }] : [];
  return lowest(NOMINAL_ORDER, [...limits, ...interpolationLimit(problem, options.steps, query)], method);
}

function cautions(problem: Problem): string[] {
  const isLost = problem.traits.cordial && !Number.isInteger(kernelPower(problem)) && !vanishesAtStart(problem);
  const lost = `The kernel holds a fractional power of the distance from ${problem.place(0)}, which cubics cannot follow, and the solution is not 0 there. The error near that end does not shrink with the steps. Use continuous collocation with the points 1/3, 2/3 and 1.`;
  return [...equationCautions(problem), ...(isLost ? [lost] : [])];
}

export const hatFunctions = defineMethod({
  id: ID,
  name: "Adjusted hat functions",
  family: "Third kind and cordial",
  idea: "Replace the integrand, all but its power of t − s, by the continuous piecewise cubic through its mesh values, and integrate that exactly. Three new values are found at a time.",
  formula: "a(t_i)\\,y_i = f(t_i) + h^{1-\\alpha} \\sum_{l=0}^{3\\lceil i/3 \\rceil} w_{il}\\,k(t_i, t_l, y_l)",
  orderInWords: "4, less where the kernel times the solution is not smooth at the start.",
  papers: ["007"],
  options: { steps: { ...steps, help: "The number of steps, a multiple of 3." }, start, guess },
  label: () => "Adjusted hat functions",
  fitSteps: (_, options) => PANEL * Math.max(1, Math.round(options.steps / PANEL)),
  declines(problem, options) {
    const reason = secondOrThirdKindOnly(problem) ?? powerKernelOnly(problem) ?? collocationDeclines(problem, POINTS);
    if (reason) return reason;
    if (problem.traits.singularAtStart)
      return `It takes the kernel at ${problem.place(0)}, where this one is infinite.`;
    return (
      beyondDiagonalDeclines(continued(problem), POINTS, options.steps / PANEL) ?? startDeclines(problem, options.start)
    );
  },
  cautions,
  order,
  solve(problem, options, meter) {
    const nodes = gradedMesh(problem.length, options.steps);
    const mesh = nodes.filter((_, k) => k % PANEL === 0);
    const shape = polynomialShape(POINTS, problem.channels, 1);
    const { curve, warnings } = collocate(
      continued(problem),
      {
        mesh,
        shapeOf: () => shape,
        rule: ({ diagonal }) => new WholeStepRule([0, ...POINTS], mesh[1], { of: "lag", power: diagonal.power }),
        knownNodes: startNode(problem, options, nodes[1], meter),
        guess: options.guess,
      },
      meter,
    );
    return {
      curve: {
        mesh: nodes.subarray(0, PANEL * curve.count + 1),
        valueIn: (step, component, t) => curve.valueIn(Math.floor(step / PANEL), component, t),
      },
      warnings,
      firstNodeCounts: true,
      collocationPoints: (step) => [nodes[step + 1]],
    };
  },
  stability: () => declining(panelStability(PANEL), { "first-kind": NO_FIRST_KIND }),
});
