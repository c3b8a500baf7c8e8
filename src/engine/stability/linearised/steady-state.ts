/** Constant solutions that a nonlinear problem has as t → ∞, and its linearisation at them. */
import { unlessRefused, VolterraError } from "../../errors.ts";
import { range } from "../../numerics/arrays.ts";
import { dot, maxAbs, solveRows } from "../../numerics/linear.ts";
import type { NormalForm } from "../../problem/normal-form.ts";
import { integralSlot } from "../../problem/normal/equations.ts";
import { GENERIC, type Term } from "../../problem/normal/term.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { contains, dependsOn, hasUnknown, LAG, type Node, S, T } from "../../problem/tree/node.ts";
import type { LagKernel } from "./lag-kernel.ts";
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
}

/** When the data are taken, and up to when the kernels are integrated. */
type Moment = { data: number; kernels: number };

const hasFiniteMass = (kernel: LagKernel): boolean => Number.isFinite(kernel.mass(Infinity));

interface Evaluated {
  residuals: Float64Array;
  entries: Float64Array;
  integrals: { mass: number; slopes: Float64Array }[];
}

export class SteadyEquations {
  private readonly integrals: Integral[];
  private readonly moments: Moment[];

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
      return { term, near: lags.near, values: valuesUnder(term), parts };
    });
    this.integrals.forEach(({ parts }, k) => {
      const accumulates = parts.some(({ kernel }) => !hasFiniteMass(kernel));
      if (accumulates && problem.equations.trees.some((tree) => hasUnknown(differentiate(tree, integralSlot(k))))) {
        const message =
          "The equation is not linear in an integral that never forgets, so a steady state does not tell how its perturbations grow.";
        throw new VolterraError("not-applicable", message);
      }
    });
    this.moments = this.lateMoments();
  }

  /** The steady state nearest to a start, with the couplings there. The components from `known` on start as they may. */
  solve(start: readonly number[], known: number): { state: number[]; couplings: Coupling[] } | undefined {
    const [first, second] = this.moments;
    const size = maxAbs(start) || 1;
    const prepared = known < start.length ? this.descend(start, size, first, known).state : start;
    const { state, isSteady } = this.descend(prepared, size, first);
    if (!isSteady) return undefined;
    const couplings = this.couplingsAt(state, first);
    if (!couplings.every(({ weight }) => Number.isFinite(weight))) throw noSlope();
    const later = this.descend(state, size, second);
    const hasMoved = maxAbs(state.map((x, k) => x - later.state[k])) > AGREEING.late * size;
    if (hasMoved || differ(couplings, this.couplingsAt(later.state, second), AGREEING.late)) {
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

  private lateMoments(): Moment[] {
    const { equations, length, system } = this.problem;
    const dataAt = (t: number): number[] | undefined =>
      unlessRefused(() => {
        const x = new Float64Array(equations.width);
        const densities = this.integrals.map(({ term, values }) =>
          term.density(
            t,
            t,
            0,
            values.map(() => GENERIC),
          ),
        );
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
      if (isSettled) return [1, GENERIC].map((share) => ({ data: t, kernels: share * END_OF_TIME * length }));
    }
    const kernels = t < END_OF_TIME * length ? END_OF_TIME * length : t;
    return [1, 1 - GENERIC ** 4].map((share) => ({ data: share * t, kernels: share * kernels }));
  }

  /** The residuals at a constant state, with their derivatives by each slot, and each density's by its values. */
  private evaluate(state: readonly number[], moment: Moment): Evaluated {
    const { equations } = this.problem;
    const x = new Float64Array(equations.width);
    const out = new Float64Array(equations.outputs);
    equations.prepare(moment.data, x);
    equations.probes.forEach(({ component, order }, slot) => (x[slot] = order === 0 ? state[component] : 0));
    const integrals = this.integrals.map(({ term, near, values, parts }, k) => {
      const slopes = new Float64Array(values.length);
      const given = values.map(({ value, order }) => (order === 0 ? state[value] : 0));
      const massOf = (kernel: LagKernel): number =>
        this.massOf && hasFiniteMass(kernel)
          ? this.massOf({ kernel, delay: near, power: term.diagonal.power })
          : kernel.mass(moment.kernels);
      const mass = parts.reduce((sum, { weight, kernel }) => sum + weight * massOf(kernel), 0);
      x[equations.probes.length + k] = mass * term.density(moment.data, moment.data, 0, given, slopes);
      return { mass, slopes };
    });
    equations.evaluate(x, out);
    return { residuals: out.subarray(0, equations.count), entries: out.subarray(2 * equations.count), integrals };
  }

  private couplingsAt(state: readonly number[], moment: Moment): Coupling[] {
    const { probes, entries } = this.problem.equations;
    const at = this.evaluate(state, moment);
    return entries.flatMap(({ row, slot }, k): Coupling[] => {
      if (slot < probes.length) {
        const { component, order, tree } = probes[slot];
        return [{ row, component, order, delay: constantDelay(T, tree.args[0]), weight: at.entries[k] }];
      }
      const { term, near, values, parts } = this.integrals[slot - probes.length];
      const { mass, slopes } = at.integrals[slot - probes.length];
      return values.flatMap(({ value: component, order, args: [time] }, j) => {
        const factor = at.entries[k] * slopes[j];
        const outside = dependsOn(time, S) ? undefined : delayBehind(T, time);
        if (outside !== undefined) return [{ row, component, order, delay: outside, weight: factor * mass }];
        const place = { row, component, order, delay: near + constantDelay(S, time), power: term.diagonal.power };
        return parts.map(({ weight, kernel }) => ({ ...place, weight: factor * weight, kernel }));
      });
    });
  }

  /** Each row's residual and then its gradient, in units of the state's size and of the row's largest slope. */
  private rowsAt(state: readonly number[], size: number, moment: Moment): number[][] {
    const { probes, entries } = this.problem.equations;
    const at = this.evaluate(state, moment);
    const gradients = state.map(() => state.map(() => 0));
    entries.forEach(({ row, slot }, k) => {
      if (slot < probes.length) {
        if (probes[slot].order === 0) gradients[row][probes[slot].component] += at.entries[k];
        return;
      }
      const { mass, slopes } = at.integrals[slot - probes.length];
      this.integrals[slot - probes.length].values.forEach(({ value, order }, j) => {
        if (order === 0) gradients[row][value] += at.entries[k] * mass * slopes[j];
      });
    });
    return gradients.map((gradient, row) => {
      const unit = Math.max(maxAbs(gradient), Math.abs(at.residuals[row]) / size) || 1;
      return [at.residuals[row] / size / unit, ...gradient.map((slope) => slope / unit)];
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
        if (rows.flat().every(Number.isFinite)) break;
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
