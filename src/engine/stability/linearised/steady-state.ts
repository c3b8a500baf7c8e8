/** Constant solutions that a nonlinear problem has as t → ∞, and its linearisation at them. */
import { unlessRefused, VolterraError } from "../../errors.ts";
import { range } from "../../numerics/arrays.ts";
import { dot, maxAbs, solveRows } from "../../numerics/linear.ts";
import type { NormalForm } from "../../problem/normal-form.ts";
import { integralSlot } from "../../problem/normal/equations.ts";
import { GENERIC, type Term } from "../../problem/normal/term.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { contains, dependsOn, hasUnknown, LAG, type Node, S, T } from "../../problem/tree/node.ts";
import { hasFiniteMass, type LagKernel } from "./lag-kernel.ts";
import { valuesUnder } from "./linear-part.ts";
import { type Coupling, gathered } from "./linearisation.ts";
import { constantDelay, delayBehind, fromUpperEnd, kernelsOf, notInvariant, windowOf } from "./time-invariant.ts";

/** So many domains later, even a tenth power of t has grown by 1e6. */
const END_OF_TIME = 1e60;
/** The data are followed in steps of this factor, which shares no period with them, until they settle. */
const LATER = GENERIC ** -4;
/** An integral in the data is followed only so many steps, since it grows dearer. */
const INTEGRAL_STEPS = 5;
const SETTLED = 1e-14;
const ITERATIONS = 300;
const CONVERGED = 1e-13;
/** Two linearisations agree to this share: at two late times, and a nudge apart. */
const AGREEING = { late: 1e-7, nudged: 1e-2 };
const NUDGE = 1e-7;

/** The integral of a kernel as a method computes it, where it has one. */
export type MassOf = (place: Pick<Coupling, "kernel" | "delay" | "power">) => number;

interface Integral {
  term: Term;
  near: number;
  values: Node[];
  parts: { weight: number; kernel: LagKernel }[];
  /** Of the density by each value, at the state that was evaluated last. */
  slopes: Float64Array;
}

/** One way in which a row depends on a value of an unknown: through an entry of the Jacobian, and perhaps an integral. */
interface Dependence {
  entry: number;
  place: Omit<Coupling, "weight">;
  /** Which integral, and which of its values. A value that the integral does not run over is only a factor of it. */
  under?: { integral: number; value: number; isFactor: boolean };
}

/** A late time, with all that the equations take from it, whatever the state. */
interface Moment {
  time: number;
  inputs: Float64Array;
  /** The integral of each term's kernel. */
  masses: number[];
}

export class SteadyEquations {
  private readonly integrals: Integral[];
  private readonly dependences: Dependence[];
  /** The second is there to see that nothing changes any more, unless it would be the same as the first. */
  private readonly moments: [Moment, Moment?];
  private readonly outputs: Float64Array;

  constructor(
    private readonly problem: NormalForm,
    private readonly massOf?: MassOf,
  ) {
    this.integrals = problem.terms.map((term) => {
      const lags = windowOf(term);
      if (!lags) throw notInvariant("An integral runs over a fixed interval");
      if (dependsOn(term.trees.density, LAG))
        throw notInvariant("The lag and the unknown cannot be parted in an integrand");
      const parts = kernelsOf(problem, fromUpperEnd(term.trees.kernel, term, lags), lags);
      const values = valuesUnder(term);
      return { term, near: lags.near, values, parts, slopes: new Float64Array(values.length) };
    });
    this.integrals.forEach(({ parts }, k) => {
      const accumulates = parts.some(({ kernel }) => !hasFiniteMass(kernel));
      if (accumulates && problem.equations.trees.some((tree) => hasUnknown(differentiate(tree, integralSlot(k))))) {
        const message =
          "The equation is not linear in an integral that never forgets, so a steady state does not tell how its perturbations grow.";
        throw new VolterraError("not-applicable", message);
      }
    });
    this.dependences = problem.equations.entries.flatMap((_, entry) => this.dependencesOf(entry));
    this.moments = this.lateMoments();
    this.outputs = new Float64Array(problem.equations.outputs);
  }

  /** The steady state nearest to a start, with the couplings there. Components that it leaves out start as they may. */
  solve(start: readonly number[]): { state: number[]; couplings: Coupling[] } | undefined {
    const [first, second] = this.moments;
    const size = maxAbs(start) || 1;
    const whole = range(this.problem.equations.count).map((k) => start[k] ?? 0);
    const prepared = start.length < whole.length ? this.descend(whole, size, first, start.length).state : start;
    const { state, isSteady } = this.descend(prepared, size, first);
    if (!isSteady) return undefined;
    const couplings = this.couplingsAt(state, first);
    if (!couplings.every(({ weight }) => Number.isFinite(weight))) throw noSlope();
    if (second) {
      const later = this.descend(state, size, second);
      const hasMoved = maxAbs(state.map((x, k) => x - later.state[k])) > AGREEING.late * size;
      if (hasMoved || differ(couplings, this.couplingsAt(later.state, second), AGREEING.late))
        throw notInvariant("The equation does not settle to one that is the same at all times");
    }
    const [below, above] = [-1, 1].map((side) =>
      this.couplingsAt(
        state.map((x, k) => x + side * NUDGE * GENERIC ** (k % 3) * (Math.abs(x) || size)),
        first,
      ),
    );
    if (differ(below, above, AGREEING.nudged)) throw noSlope();
    return { state, couplings: gathered(couplings) };
  }

  private dependencesOf(entry: number): Dependence[] {
    const { probes, entries } = this.problem.equations;
    const { row, slot } = entries[entry];
    if (slot < probes.length) {
      const { component, order, tree } = probes[slot];
      return [{ entry, place: { row, component, order, delay: constantDelay(T, tree.args[0]) } }];
    }
    const integral = slot - probes.length;
    const { term, near, values } = this.integrals[integral];
    return values.map(({ value: component, order, args: [time] }, value) => {
      const outside = dependsOn(time, S) ? undefined : delayBehind(T, time);
      const lag =
        outside === undefined
          ? { delay: near + constantDelay(S, time), power: term.diagonal.power }
          : { delay: outside };
      const under = { integral, value, isFactor: outside !== undefined };
      return { entry, place: { row, component, order, ...lag }, under };
    });
  }

  /** The data are taken at one time, and the kernels integrated up to another. */
  private momentAt(time: number, end: number): Moment {
    const { equations } = this.problem;
    const inputs = new Float64Array(equations.width);
    equations.prepare(time, inputs);
    const masses = this.integrals.map(({ term, near, parts }) => {
      const massOf = (kernel: LagKernel): number =>
        this.massOf && hasFiniteMass(kernel)
          ? this.massOf({ kernel, delay: near, power: term.diagonal.power })
          : kernel.mass(end);
      return parts.reduce((sum, { weight, kernel }) => sum + weight * massOf(kernel), 0);
    });
    return { time, inputs, masses };
  }

  private lateMoments(): [Moment, Moment?] {
    const { equations, length, system } = this.problem;
    const dataAt = (t: number): number[] | undefined =>
      unlessRefused(() => {
        const x = new Float64Array(equations.width);
        const densities = this.integrals.map(({ term }) => term.typical(t, t).density);
        return equations.prepare(t, x) && densities.every(Number.isFinite) ? [...x, ...densities] : undefined;
      });
    const isDear = system.equations.some((root) =>
      contains(root, (node) => node.type === "integral" && !hasUnknown(node)),
    );
    const latest = length * (isDear ? LATER ** INTEGRAL_STEPS : END_OF_TIME);
    let [t, data] = [length, dataAt(length) ?? []];
    const sizes = (dataAt(GENERIC ** 4 * length) ?? data).map((value, k) =>
      Math.max(Math.abs(value), Math.abs(data[k])),
    );
    for (let next = dataAt(LATER * t); next && t < latest; next = dataAt(LATER * t)) {
      const isSettled = next.every((value, k) => Math.abs(value - data[k]) <= SETTLED * sizes[k]);
      [t, data] = [LATER * t, next];
      if (!isSettled) continue;
      const accumulates = this.integrals.some(({ parts }) => !parts.every(({ kernel }) => hasFiniteMass(kernel)));
      const end = END_OF_TIME * length;
      return [this.momentAt(t, end), accumulates ? this.momentAt(t, GENERIC * end) : undefined];
    }
    const [end, earlier] = [Math.max(t, END_OF_TIME * length), 1 - GENERIC ** 4];
    return [this.momentAt(t, end), this.momentAt(earlier * t, earlier * end)];
  }

  /** Leaves the residuals at a constant state in `outputs`, and returns the slope of each dependence, less any kernel. */
  private evaluate(state: readonly number[], { time, inputs, masses }: Moment): number[] {
    const { integrals, outputs } = this;
    const { equations } = this.problem;
    equations.probes.forEach(({ component, order }, slot) => (inputs[slot] = order === 0 ? state[component] : 0));
    integrals.forEach(({ term, values, slopes }, k) => {
      const given = values.map(({ value, order }) => (order === 0 ? state[value] : 0));
      inputs[equations.probes.length + k] = masses[k] * term.density(time, time, 0, given, slopes);
    });
    equations.evaluate(inputs, outputs);
    return this.dependences.map(
      ({ entry, under }) =>
        outputs[2 * equations.count + entry] * (under ? integrals[under.integral].slopes[under.value] : 1),
    );
  }

  private couplingsAt(state: readonly number[], moment: Moment): Coupling[] {
    const slopes = this.evaluate(state, moment);
    return this.dependences.flatMap(({ place, under }, k): Coupling[] => {
      if (!under) return [{ ...place, weight: slopes[k] }];
      if (under.isFactor) return [{ ...place, weight: slopes[k] * moment.masses[under.integral] }];
      const { parts } = this.integrals[under.integral];
      return parts.map(({ weight, kernel }) => ({ ...place, weight: slopes[k] * weight, kernel }));
    });
  }

  /** Each row's residual and then its gradient, in units of the state's size and of the row's largest slope. */
  private rowsAt(state: readonly number[], size: number, moment: Moment): number[][] {
    const slopes = this.evaluate(state, moment);
    const gradients = state.map(() => state.map(() => 0));
    // At a threshold the slopes cancel exactly, and any residual would look large beside what is left.
    const rounding = state.map(() => 0);
    this.dependences.forEach(({ place: { row, component, order }, under }, k) => {
      if (order > 0) return;
      const slope = slopes[k] * (under ? moment.masses[under.integral] : 1);
      gradients[row][component] += slope;
      rounding[row] += Number.EPSILON * Math.abs(slope);
    });
    return gradients.map((gradient, row) => {
      const unit = Math.max(maxAbs(gradient), rounding[row], Math.abs(this.outputs[row]) / size) || 1;
      return [this.outputs[row] / size / unit, ...gradient.map((slope) => slope / unit)];
    });
  }

  /**
   * Levenberg and Marquardt's method, damped by the residual. Unlike Newton's, it stays near its start where steady
   * states form a line, as they do in an epidemic. The first `held` components do not move.
   */
  private descend(
    start: readonly number[],
    size: number,
    moment: Moment,
    held = 0,
  ): { state: number[]; isSteady: boolean } {
    let state = [...start];
    let rows = this.rowsAt(state, size, moment);
    const free = range(state.length).slice(held);
    for (let iteration = 0; iteration < (held > 0 ? 10 : ITERATIONS); iteration++) {
      const residuals = rows.map(([residual]) => residual);
      const misfit = maxAbs(residuals);
      if (misfit <= CONVERGED) {
        return { state: state.map((x) => (Math.abs(x) < 100 * CONVERGED * size ? 0 : x)), isSteady: true };
      }
      const columns = free.map((k) => rows.map((row) => row[1 + k]));
      const damping = Math.max(misfit / (1 + iteration) ** 2, Number.EPSILON);
      const normal = columns.map((a, i) => columns.map((b, j) => dot(a, b) + (i === j ? damping : 0)));
      const step = solveRows(
        normal,
        columns.map((column) => dot(column, residuals)),
      );
      if (!step) break;
      const before = state;
      // A step may leave the domain of a root or a logarithm.
      for (let share = 1; share > 1e-3; share /= 2) {
        state = before.map((x, k) => (k < held ? x : x - share * size * step[k - held]));
        rows = this.rowsAt(state, size, moment);
        if (rows.every((row) => row.every(Number.isFinite))) break;
      }
      size = Math.max(size, maxAbs(state));
    }
    return { state, isSteady: false };
  }
}

const noSlope = (): VolterraError =>
  new VolterraError(
    "not-applicable",
    "The equation has a kink or an infinite slope at its steady state, so it cannot be linearised there.",
  );

/** For lists with the same keys in the same order. A weight that is no number has no say. */
function differ(a: Coupling[], b: Coupling[], share: number): boolean {
  return a.some(({ row, weight }, k) => {
    const size = maxAbs(a.filter((other) => other.row === row).map((other) => other.weight || 0));
    return Math.abs(weight - b[k].weight) > share * size;
  });
}
