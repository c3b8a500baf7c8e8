/**
 * The collocation equations of any problem on any shapes. Push one step and solve, to march; push them all and solve,
 * where the equation looks ahead.
 */
import type { Integration, StepPoints } from "../../history/history.ts";
import { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { workspace } from "../../numerics/arrays.ts";
import { Newton, type NonlinearSystem } from "../../numerics/newton.ts";
import type { Problem } from "../../problem/problem.ts";
import { type KnownNodes, OpenSteps } from "./open-steps.ts";
import { Residuals, Site } from "./residuals.ts";
import type { StepBasis } from "./step-basis.ts";

export interface CollocatorSettings extends Integration {
  knownNodes?: KnownNodes;
}

/** A rough value of a channel at a time, to start Newton's method from. The site is absent for an initial value. */
export type Guess = (channel: number, t: number, site?: Site) => number;

/** A point at the end of a step moves this share of its time to the left, to stay on its own side of a jump. */
const NUDGE = 4 * Number.EPSILON;

/** A march with fewer steps is quick enough with a new matrix on each. */
const FEWEST_STEADY_STEPS = 2000;

/** The first step from which a march's equations have the matrix of the step before, if there is one. */
function firstSteadyStep({ equations, terms, traits }: Problem, { uniform, history }: CollocatorSettings): number {
  if (!uniform || history || uniform.end - uniform.first < FEWEST_STEADY_STEPS || !equations.constantEntries)
    return Infinity;
  const isSteady =
    equations.probes.every(({ time }) => !time) && terms.every(({ isVolterra }) => isVolterra) && traits.convolution;
  return isSteady ? uniform.first + FEWEST_STEADY_STEPS / 2 : Infinity;
}

export class Collocator implements NonlinearSystem {
  readonly window: OpenSteps;
  readonly residuals: Residuals;
  readonly linear: boolean;
  /** The unknowns of the last solve, and its factors. */
  unknowns = workspace(0);
  newton = new Newton(0);
  /** The time at which the data were last found not to be numbers. */
  undefinedAt?: number;
  /** The prepared collocation points come first, in order. */
  readonly sites: Site[] = [];
  private readonly conditions?: { residuals: Residuals; site: Site };
  private readonly firstSteady: number;
  /** The shape of the step that `newton` holds the factors of. */
  private factored?: StepBasis;
  private siteCount = 0;

  constructor(
    readonly problem: Problem,
    private readonly budget: WorkBudget,
    settings: CollocatorSettings = {},
    readonly pieces = new PiecewiseSolution(problem),
  ) {
    const { equations, conditions } = problem;
    this.firstSteady = firstSteadyStep(problem, settings);
    this.window = new OpenSteps(pieces, settings.knownNodes);
    const openStep = problem.marches ? (): StepPoints => this.window.shapes[0] : undefined;
    this.residuals = new Residuals(equations, pieces, budget, { openStep, ...settings });
    this.linear = equations.linear && (conditions.areInitial || conditions.equations!.linear);
    if (!conditions.areInitial) {
      const residuals = new Residuals(conditions.equations!, pieces, budget, { resolved: settings.resolved });
      this.conditions = { residuals, site: new Site(conditions.equations!) };
    }
  }

  /**
   * Takes the data and the past at each collocation point of the open steps. Returns false if the data are not numbers
   * at one of them. With `nudge`, points at the ends of a step take the data's limit from inside it.
   */
  prepare(nudge = false): boolean {
    const { window, pieces, residuals, sites } = this;
    const { size, first, shapes } = window;
    this.budget.solveTogether(size);
    if (this.unknowns.length !== size) [this.unknowns, this.newton] = [workspace(size), new Newton(size)];
    this.siteCount = 0;
    for (let k = 0; k < shapes.length; k++) {
      const step = first + k;
      const { points } = shapes[k];
      for (let stage = 0; stage < points.length; stage++) {
        const site = (sites[this.siteCount++] ??= new Site(residuals.equations));
        const fraction = points[stage];
        site.step = step;
        site.stage = stage;
        site.fraction = fraction;
        site.t =
          fraction === 1
            ? pieces.times[step + 1] * (nudge ? 1 - NUDGE : 1)
            : pieces.times[step] + fraction * pieces.width(step);
        if (nudge && fraction > 0) site.t = Math.max(site.t, pieces.times[step] * (1 + NUDGE));
        if (residuals.prepare(site, first)) continue;
        this.undefinedAt = site.t;
        return false;
      }
    }
    this.undefinedAt = undefined;
    if (!this.conditions) return true;
    Object.assign(this.conditions.site, { step: pieces.count - 1, fraction: 1, t: pieces.end });
    return this.conditions.residuals.prepare(this.conditions.site, first);
  }

  /** Solves the prepared steps, and writes their coefficients. A linear problem needs no guess. */
  solve(guess?: Guess, iterations?: number): boolean {
    const { unknowns } = this;
    const shape = this.window.shapes[0];
    if (this.window.first > this.firstSteady && shape === this.factored) return this.correct();
    this.factored = shape;
    if (guess && !this.linear) this.start(guess);
    else for (let k = 0; k < unknowns.length; k++) unknowns[k] = 0;
    if (!this.newton.solve(unknowns, this, iterations)) return false;
    this.window.scatter(unknowns);
    return true;
  }

  /** Solves a step with the last one's factors. Starting from its unknowns, the rounding of the mesh does not matter. */
  private correct(): boolean {
    const { unknowns, window, residuals, sites, siteCount } = this;
    const { first, coefficients, shapes } = window;
    const { noise: residual, lu } = this.newton;
    window.scatter(unknowns);
    for (let stage = 0; stage < siteCount; stage++) {
      residuals.evaluate(sites[stage], first, coefficients, shapes[0].rows[stage]);
      for (let row = stage, k = 0; row < unknowns.length; row += siteCount) residual[row] = residuals.out[k++];
    }
    lu.solve(residual);
    let check = 0;
    for (let k = 0; k < unknowns.length; k++) check += unknowns[k] -= residual[k];
    window.scatter(unknowns);
    return Number.isFinite(check);
  }

  /** Sets the unknowns from a guess. */
  start(guess: Guess): void {
    const { window, unknowns, sites } = this;
    const { channels } = this.problem;
    let [next, firstSite] = [0, 0];
    for (const { points } of window.shapes) {
      for (let component = 0; component < channels.components; component++) {
        const channel = channels.of(component, channels.orders[component]);
        for (let stage = 0; stage < points.length; stage++) {
          const site = sites[firstSite + stage];
          unknowns[next++] = guess(channel, site.t, site);
        }
      }
      firstSite += points.length;
    }
    for (let k = 0; k < window.freeCount; k++) unknowns[next++] = guess(window.freeChannels[k], 0);
  }

  evaluate(x: Float64Array, residual: Float64Array, noise: Float64Array, jacobian: Float64Array): void {
    const { window, residuals, sites } = this;
    const { size, first, coefficients, shapes } = window;
    const { count } = residuals.equations;
    window.scatter(x);
    for (let k = 0, firstRow = 0; k < this.siteCount; k++) {
      const site = sites[k];
      const { rows, points } = shapes[site.step - first];
      residuals.evaluate(site, first, coefficients, rows[site.stage]);
      for (let equation = 0; equation < count; equation++) {
        const row = firstRow + equation * points.length + site.stage;
        residual[row] = residuals.out[equation];
        noise[row] = residuals.out[count + equation];
        window.pullBack(residuals.gradientOf(equation), jacobian, row * size);
      }
      if (site.stage === points.length - 1) firstRow += count * points.length;
      if (shapes.length > 1) this.budget.count(size);
    }
    if (window.freeCount === 0) return;
    const conditions = this.conditions!.residuals;
    conditions.evaluate(this.conditions!.site, first, coefficients);
    for (let k = 0, row = window.stageUnknowns; k < window.freeCount; k++, row++) {
      residual[row] = conditions.out[k];
      noise[row] = conditions.out[window.freeCount + k];
      window.pullBack(conditions.gradientOf(k), jacobian, row * size);
    }
  }
}
