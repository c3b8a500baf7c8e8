/** The equations at the nodes of a mesh, with each integral a weighted sum of the values there. */
import type { WorkBudget } from "../../history/work-budget.ts";
import { gradedMesh } from "../../numerics/mesh.ts";
import { Newton, type NonlinearSystem } from "../../numerics/newton.ts";
import { GENERIC } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { meshCurve } from "./curve.ts";
import { type Grid, MeshSum, type WeightedTerm } from "./sum.ts";

/** How the lower derivatives on the open nodes follow from the highest ones there, which are the unknowns. */
export interface Ties {
  /** Writes them, once the unknowns are in place. */
  write(): void;
  /** The derivative of a lower derivative at one open node by the unknown at another. Open nodes count from 0. */
  gain(order: number, node: number, by: number): number;
}

/** Solving at one node costs about as much as this many evaluations of a kernel. */
const NODE_COST = 50;
/** Data have a limit at the start if they agree to `SETTLED` at these shares of the domain. */
const SLIVERS = [2 ** -100, 2 ** -120];
const SETTLED = 1e-6;

export function gridOf({ length, channels, terms }: Problem, steps: number, budget: WorkBudget, grading = 1): Grid {
  budget.reserve(steps * channels.count + terms.length * MeshSum.storage(steps));
  return { steps, width: length / steps, isGraded: grading !== 1, mesh: gradedMesh(length, steps, grading), budget };
}

export class MeshValues implements NonlinearSystem {
  readonly linear: boolean;
  /** By node, and then by channel. */
  readonly values: Float64Array;
  readonly sums: MeshSum[];
  /** The work of one march, in evaluations of a kernel. */
  readonly cost: number;
  /** Added to the integrals, by node and then by term. */
  corrections?: Float64Array;
  /** The time at which the data were last found not to be numbers. */
  undefinedAt?: number;
  newton = new Newton(0);
  /** The component and the order of each channel, and the channel of each component's highest derivative. */
  private readonly owners: { component: number; order: number }[] = [];
  private readonly highest: number[];
  private readonly out: Float64Array;
  private first = 0;
  private count = 0;
  private ties?: Ties;
  private unknowns = new Float64Array(0);
  /** For each open node: the inputs of its equations, and each term's sum over the finished nodes. */
  private readonly rows: { inputs: Float64Array; closed: Float64Array }[] = [];
  /** For each slot of the equations, its derivative by each unknown. */
  private gradients = new Float64Array(0);

  constructor(
    private readonly problem: Problem,
    private readonly grid: Grid,
    terms: WeightedTerm[],
  ) {
    const { channels, equations } = problem;
    this.linear = equations.linear;
    this.cost = terms.reduce((all, { weights }) => all + (weights.steady ? 0 : grid.steps / 2), NODE_COST) * grid.steps;
    grid.budget.expect(this.cost);
    this.values = new Float64Array((grid.steps + 1) * channels.count);
    this.sums = terms.map((term) => new MeshSum(term, grid, this.values));
    this.highest = channels.orders.map((order, component) => channels.of(component, order));
    channels.orders.forEach((highest, component) => {
      for (let order = 0; order <= highest; order++) this.owners[channels.of(component, order)] = { component, order };
    });
    this.out = new Float64Array(equations.outputs);
  }

  restart(): void {
    for (const sum of this.sums) sum.restart();
  }

  /** Copies a node's values to the nodes after it, up to `last`, as the start of Newton's method there. */
  extend(node: number, last: number): void {
    const size = this.owners.length;
    for (let k = (node + 1) * size; k < (last + 1) * size; k++) this.values[k] = this.values[k - size];
  }

  /** Solves the equations at the nodes `first` to `last` together, from the values that stand there. */
  solve(first: number, last: number, ties?: Ties, iterates?: Float64Array[]): boolean {
    this.first = first;
    this.count = last - first + 1;
    this.ties = ties;
    this.resize(this.count * this.highest.length);
    for (let k = 0; k < this.count; k++) if (!this.prepare(k)) return false;
    const { unknowns, values } = this;
    for (let j = 0; j < unknowns.length; j++) unknowns[j] = this.linear ? 0 : values[this.placeOf(j)];
    this.newton.iterates = iterates;
    if (!this.newton.solve(unknowns, this)) return false;
    this.scatter(unknowns);
    return true;
  }

  /** Solves one node after another from `first`, and returns the last one solved. `predict` goes before each. */
  march(first: number, predict?: (node: number) => boolean): number {
    const { steps, mesh, budget } = this.grid;
    const { problem, values, owners } = this;
    let solved = first - 1;
    budget.soFar = () => ({ problem, ...meshCurve(mesh.subarray(0, solved + 1), values, owners.length, 1) });
    // Just before a blow-up the root that continues the solution vanishes, and any that is left has the other slope.
    const mayFold = !this.linear && this.highest.length === 1 && problem.traits.kind === "second";
    for (let node = first, slope = 0; node <= steps; node++) {
      this.extend(node - 1, node);
      if (predict?.(node) === false) return node - 1;
      if (!this.solve(node, node) || (mayFold && slope * this.newton.lu.matrix[0] < 0)) return node - 1;
      slope = this.newton.lu.matrix[0];
      solved = node;
      budget.progress(node / steps);
    }
    return steps;
  }

  evaluate(x: Float64Array, residual: Float64Array, noise: Float64Array, jacobian: Float64Array): void {
    const { equations } = this.problem;
    const { count, entries } = equations;
    const { out, gradients } = this;
    const size = x.length;
    this.scatter(x);
    for (let k = 0; k < this.count; k++) {
      this.gather(k);
      equations.evaluate(this.rows[k].inputs, out);
      for (let row = 0; row < count; row++) {
        residual[k * count + row] = out[row];
        noise[k * count + row] = out[count + row];
      }
      for (let e = 0; e < entries.length; e++) {
        const [target, source] = [(k * count + entries[e].row) * size, entries[e].slot * size];
        for (let j = 0; j < size; j++) jacobian[target + j] += out[2 * count + e] * gradients[source + j];
      }
    }
  }

  private resize(size: number): void {
    if (size === this.unknowns.length) return;
    this.grid.budget.solveTogether(size, "steps");
    this.unknowns = new Float64Array(size);
    this.newton = new Newton(size);
    this.gradients = new Float64Array(size * this.problem.equations.slots);
  }

  private prepare(k: number): boolean {
    const { equations, terms } = this.problem;
    const row = this.first + k;
    const t = this.grid.mesh[row];
    const { inputs, closed } = (this.rows[k] ??= {
      inputs: new Float64Array(equations.width),
      closed: new Float64Array(terms.length),
    });
    for (let j = 0; j < terms.length; j++) closed[j] = this.corrections?.[row * terms.length + j] ?? 0;
    for (const sum of this.sums) closed[sum.index] += sum.before(row, this.first);
    const isDefined = equations.prepare(t, inputs) || (row === 0 && this.prepareLimit(inputs));
    this.undefinedAt = isDefined ? undefined : t;
    return isDefined;
  }

  /** Where the data are 0/0 at the start, it takes their limit, if they have one. */
  private prepareLimit(inputs: Float64Array): boolean {
    const { equations, length } = this.problem;
    const [near, nearer] = SLIVERS.map((share) => {
      equations.prepare(share * length, inputs.fill(0));
      equations.evaluate(inputs.fill(GENERIC, 0, equations.probes.length), this.out);
      return this.out.slice(0, equations.count);
    });
    return nearer.every((value, row) => Math.abs(value - near[row]) <= SETTLED * Math.max(1, Math.abs(near[row])));
  }

  private placeOf(unknown: number): number {
    const { highest } = this;
    return (this.first + Math.floor(unknown / highest.length)) * this.owners.length + highest[unknown % highest.length];
  }

  private scatter(x: Float64Array): void {
    for (let j = 0; j < x.length; j++) this.values[this.placeOf(j)] = x[j];
    this.ties?.write();
  }

  /** Fills an open node's slots, and their gradients. */
  private gather(k: number): void {
    const { probes, terms } = this.problem.equations;
    const { inputs, closed } = this.rows[k];
    const { first } = this;
    const row = first + k;
    this.gradients.fill(0);
    for (let slot = 0; slot < probes.length; slot++) {
      inputs[slot] = this.values[row * this.owners.length + probes[slot].channel];
      this.addGradient(slot, k, probes[slot].channel, 1);
    }
    for (let j = 0; j < terms.length; j++) {
      inputs[probes.length + j] = closed[j];
      inputs[probes.length + terms.length + j] = Math.abs(closed[j]);
    }
    for (const sum of this.sums) {
      const slot = probes.length + sum.index;
      const { partials } = sum.density;
      for (let node = first, last = sum.reach(row); node <= last; node++) {
        const weight = sum.weight(row, node);
        const part = weight * sum.densityAt(row, node);
        inputs[slot] += part;
        inputs[slot + terms.length] += Math.abs(part);
        for (let j = 0; j < partials.length; j++) {
          // A root has no slope at 0. Leaving it out makes the iteration a fixed-point one, which moves off that value.
          if (!Number.isFinite(partials[j])) continue;
          this.addGradient(slot, node - first, sum.term.probes[j].channel, weight * partials[j]);
        }
      }
    }
  }

  private addGradient(slot: number, node: number, channel: number, factor: number): void {
    const { gradients, highest, ties } = this;
    const { component, order } = this.owners[channel];
    const start = slot * this.unknowns.length + component;
    if (highest[component] === channel) gradients[start + node * highest.length] += factor;
    else if (ties) {
      for (let by = 0; by < this.count; by++)
        gradients[start + by * highest.length] += factor * ties.gain(order, node, by);
    }
  }
}
