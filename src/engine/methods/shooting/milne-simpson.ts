/** Marches y″ = f(t, y, y′, z) as a first-order system, by Simpson's rule over each pair of steps. */
import type { Curve } from "../../contract/run.ts";
import type { Problem } from "../../problem/problem.ts";
import { MeshValues, type Ties } from "../../solvers/quadrature/mesh-values.ts";
import type { Grid, WeightedTerm } from "../../solvers/quadrature/sum.ts";
import { FIRST_STEP } from "./shooting-weights.ts";

const SIMPSON = [1 / 3, 4 / 3, 1 / 3];
/** The values are given at a segment's first node, so nothing there follows from the second derivative. */
const GIVEN: Ties = { write() {}, gain: () => 0 };

export class MilneSimpson {
  readonly nodes: MeshValues;
  /** The node from which the rules in hand integrate. */
  private base = 0;
  private readonly opening = this.tiesOf([FIRST_STEP, SIMPSON]);
  private readonly onward = this.tiesOf([SIMPSON]);

  constructor(
    private readonly problem: Problem,
    private readonly grid: Grid,
    terms: WeightedTerm[],
  ) {
    this.nodes = new MeshValues(problem, grid, terms);
  }

  /** Marches from y and y′ as they stand at the node `from`, and returns the last node solved. */
  segment(from: number, to: number): number {
    const { nodes, grid, problem } = this;
    this.base = from;
    if (!nodes.solve(from, from, GIVEN)) return from;
    nodes.extend(from, from + 2);
    if (!nodes.solve(from + 1, from + 2, this.opening)) return from;
    if (problem.conditions.areInitial) grid.budget.soFar = () => ({ problem, ...this.curveTo(this.base + 2) });
    for (let node = from + 3; node <= to; node++) {
      this.base = node - 2;
      nodes.extend(node - 1, node);
      if (!nodes.solve(node, node, this.onward)) return node - 1;
      if (problem.conditions.areInitial) grid.budget.progress(node / to);
    }
    return to;
  }

  /** A derivative of a component on a step: Hermite's cubic below the second, and a straight line for that. */
  valueIn(step: number, component: number, order: number, t: number): number {
    const { mesh, width } = this.grid;
    const x = (t - mesh[step]) / width;
    const at = (node: number, derivative: number): number => this.nodes.values[this.place(node, component, derivative)];
    const [left, right] = [at(step, order), at(step + 1, order)];
    const line = (1 - x) * left + x * right;
    if (order === 2) return line;
    const [leftBend, rightBend] = [step, step + 1].map((node) => width * at(node, order + 1) - (right - left));
    return line + x * (1 - x) * ((1 - x) * leftBend - x * rightBend);
  }

  curveTo(last: number): Curve {
    return {
      mesh: this.grid.mesh.subarray(0, last + 1),
      valueIn: (step, component, t) => this.valueIn(step, component, 0, t),
    };
  }

  place(node: number, component: number, order: number): number {
    const { channels } = this.problem;
    return node * channels.count + channels.of(component, order);
  }

  /** Each rule integrates over three nodes from the base, up to one of the open nodes. Those are the last of the three. */
  private tiesOf(rules: number[][]): Ties {
    const firstOpen = SIMPSON.length - rules.length;
    const slopeGain = (node: number, by: number): number => this.grid.width * rules[node][firstOpen + by];
    const integrate = (component: number, order: number): void => {
      const { base, nodes } = this;
      rules.forEach((rule, k) => {
        let sum = 0;
        for (let j = 0; j < rule.length; j++) sum += rule[j] * nodes.values[this.place(base + j, component, order + 1)];
        const start = nodes.values[this.place(base, component, order)];
        nodes.values[this.place(base + firstOpen + k, component, order)] = start + this.grid.width * sum;
      });
    };
    return {
      write: () => {
        for (let component = 0; component < this.problem.channels.components; component++) {
          integrate(component, 1);
          integrate(component, 0);
        }
      },
      gain: (order, node, by) =>
        order === 1 ? slopeGain(node, by) : rules.reduce((all, _, k) => all + slopeGain(node, k) * slopeGain(k, by), 0),
    };
  }
}
