/** Newton's method on y and y′ at the start of each segment, until the segments join and the conditions hold. */
import { VolterraError } from "../../errors.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { gradedMesh, locate } from "../../numerics/mesh.ts";
import { Newton, type NonlinearSystem } from "../../numerics/newton.ts";
import { familyPoints } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { collocateAt } from "../../solvers/collocation/collocate.ts";
import { undefinedData } from "../../solvers/failures.ts";
import type { Grid } from "../../solvers/quadrature/sum.ts";
import type { MilneSimpson } from "./milne-simpson.ts";

/** The first aim comes from collocation with this many Gauss points on this many steps, which also picks the branch. */
const SIGHTING = { stages: 8, steps: 4 };
/** The step of a difference quotient, beside the solution's size: about the root of the rounding error. */
const NUDGE = 2 ** -26;
/** Segments that still miss by this share of the solution's size have lost it to the growth of rounding errors. */
const JOINED = 1e-7;
const ITERATIONS = 24;
/** The Jacobians that a solve usually takes. */
const USUAL_ITERATIONS = 3;

class Shots implements NonlinearSystem {
  readonly linear = false;
  readonly size: number;
  /** By channel: the size of y, or of y′, on the last march. */
  private sizes: number[] = [];
  private marches = 0;

  constructor(
    private readonly problem: Problem,
    private readonly grid: Grid,
    private readonly marcher: MilneSimpson,
    private readonly cuts: number[],
  ) {
    this.size = (cuts.length - 1) * problem.conditions.carried.length;
  }

  /** Marches every segment, and writes by how much each misses the next and the last misses the conditions. */
  fire(x: Float64Array, residual: Float64Array): boolean {
    const { cuts, marcher, problem } = this;
    const { carried } = problem.conditions;
    const { values } = marcher.nodes;
    marcher.nodes.restart();
    residual.fill(NaN);
    for (let segment = 0; segment < cuts.length - 1; segment++) {
      const start = cuts[segment] * problem.channels.count;
      carried.forEach((channel, k) => {
        const index = segment * carried.length + k;
        if (segment > 0) residual[index] = values[start + channel] - x[index];
        values[start + channel] = x[index];
      });
      if (marcher.segment(cuts[segment], cuts[segment + 1]) < cuts[segment + 1]) return false;
    }
    residual.set(this.conditions().subarray(0, carried.length));
    this.grid.budget.progress(1 - 1 / (1 + ++this.marches / (this.size + 1)));
    return true;
  }

  /** The size that each residual is judged beside, on the last march. */
  scales(): Float64Array {
    const { channels, conditions, length } = this.problem;
    const { carried } = conditions;
    const largest = Array<number>(channels.count).fill(0);
    this.marcher.nodes.values.forEach((value, k) => {
      largest[k % channels.count] = Math.max(largest[k % channels.count], Math.abs(value));
    });
    const sizeOf = (component: number): number =>
      Math.max(largest[component], length * largest[channels.of(component, 1)]);
    const overall = Math.max(...channels.orders.map((_, component) => sizeOf(component))) || 1;
    channels.orders.forEach((_, component) => {
      this.sizes[component] = sizeOf(component) || overall;
      this.sizes[channels.of(component, 1)] = this.sizes[component] / length;
      this.sizes[channels.of(component, 2)] = this.sizes[component] / length ** 2;
    });
    const scales = new Float64Array(this.size).map((_, k) => this.sizes[carried[k % carried.length]]);
    const { entries, probes, count } = conditions.equations!;
    const out = this.conditions();
    scales.set(out.subarray(count, 2 * count));
    entries.forEach(
      ({ row, slot }, k) => (scales[row] += Math.abs(out[2 * count + k]) * this.sizes[probes[slot].channel]),
    );
    return scales;
  }

  evaluate(x: Float64Array, residual: Float64Array, noise: Float64Array, jacobian: Float64Array): void {
    if (!this.fire(x, residual)) return;
    noise.set(this.scales());
    const { carried, equations } = this.problem.conditions;
    const share = this.problem.equations.linear && equations!.linear ? 1 : NUDGE;
    const moved = new Float64Array(this.size);
    for (let j = 0; j < this.size; j++) {
      const step = share * this.sizes[carried[j % carried.length]];
      this.fire(x.with(j, x[j] + step), moved);
      for (let i = 0; i < this.size; i++) jacobian[i * this.size + j] = (moved[i] - residual[i]) / step;
    }
  }

  private conditions(): Float64Array {
    const { mesh, steps } = this.grid;
    const equations = this.problem.conditions.equations!;
    const [inputs, out] = [new Float64Array(equations.width), new Float64Array(equations.outputs)];
    equations.prepare(mesh[steps], inputs);
    equations.probes.forEach(({ component, order, time }, slot) => {
      const t = time?.(mesh[steps]) ?? mesh[steps];
      inputs[slot] = this.marcher.valueIn(locate(mesh, steps, t), component, order, t);
    });
    equations.evaluate(inputs, out);
    return out;
  }
}

/** Leaves the solution in the marcher, and returns any warnings. */
export function shoot(problem: Problem, grid: Grid, marcher: MilneSimpson, segments: number): string[] {
  const { mesh, steps, budget } = grid;
  const cuts = Array.from({ length: segments + 1 }, (_, k) => Math.round((k * steps) / segments));
  const shots = new Shots(problem, grid, marcher, cuts);
  budget.solveTogether(shots.size, "segments");
  budget.expect(USUAL_ITERATIONS * (shots.size + 1) * marcher.nodes.cost);
  const points = familyPoints("gauss", SIGHTING.stages);
  const sighting = collocateAt(problem, { points, mesh: gradedMesh(problem.length, SIGHTING.steps) }, budget);
  const aim = Float64Array.from(
    cuts
      .slice(0, -1)
      .flatMap((cut) => problem.conditions.carried.map((channel) => sighting.curve.valueAt(channel, mesh[cut]))),
  );
  const misses = new Float64Array(shots.size);
  if (new Newton(shots.size).solve(aim, shots, ITERATIONS) && shots.fire(aim, misses)) {
    if (maxAbs(shots.scales().map((scale, k) => misses[k] / scale)) <= JOINED) return sighting.warnings ?? [];
  }
  const { undefinedAt } = marcher.nodes;
  const unjoined =
    "The shots do not meet the conditions: over a segment, a small change of aim may grow too large. Take more segments or more steps.";
  throw new VolterraError("failed", undefinedAt === undefined ? unjoined : undefinedData(problem, undefinedAt));
}
