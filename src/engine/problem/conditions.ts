/** Initial and boundary conditions: that they are as many as the derivatives need, and the initial values that they give. */
import { VolterraError } from "../errors.ts";
import { wholeName } from "../notation/names.ts";
import type { NormalForm } from "./normal-form.ts";
import { Equations } from "./normal/equations.ts";
import { Pointwise } from "./normal/pointwise.ts";
import { hasStateTime } from "./normal/state-times.ts";
import { reachOf, SAME_TIME } from "./reach.ts";
import { shown } from "./source.ts";
import { subtract } from "./tree/algebra.ts";
import { constant, dependsOn, hasUnknown, type Node, T, unknown, unknownsIn, ZERO } from "./tree/node.ts";

export class Conditions {
  /** The conditions that fix the solution, one for each entry of `carried`; absent if there is no derivative. */
  readonly equations?: Equations;
  /** Conditions on values that the equations already determine. A solution can only be checked against them. */
  readonly surplus: Node[] = [];
  /** The channels that conditions must fix: each derivative below a component's highest. */
  readonly carried: number[] = [];
  readonly areInitial: boolean = true;
  /** By channel, where the conditions are initial ones. */
  readonly initialValues: Float64Array;

  constructor(problem: NormalForm) {
    const { channels, system, source, length, setting } = problem;
    this.initialValues = new Float64Array(channels.count);
    const needed: Node[] = [];
    channels.orders.forEach((highest, component) => {
      for (let order = 0; order < highest; order++) {
        needed.push(unknown(component, order, [ZERO]));
        this.carried.push(channels.of(component, order));
      }
    });
    if (needed.length + system.conditions.length === 0) return;
    system.conditions.forEach((condition, row) => checkCondition(problem, condition, row));
    const binding = system.conditions.filter((condition) => {
      const hasSpare = system.conditions.length - this.surplus.length > needed.length;
      const binds = !hasSpare || unknownsIn(condition).some(({ value, order }) => order < channels.orders[value]);
      if (!binds) this.surplus.push(condition);
      return binds;
    });
    const conditions = completed(problem, binding, needed);
    if (conditions.length === 0) return;
    this.equations = new Equations(conditions, setting);
    const isStartValue = ({ component, order }: { component: number; order: number }): boolean =>
      order < channels.orders[component];
    this.areInitial =
      this.equations.terms.length === 0 &&
      this.equations.probes.every(isStartValue) &&
      reachOf(source, conditions).latest <= SAME_TIME * length;
    if (this.areInitial) this.solve(this.equations);
  }

  private solve(equations: Equations): void {
    const { carried } = this;
    const inputs = new Float64Array(equations.width);
    const columns = equations.probes.map(({ channel }) => carried.indexOf(channel));
    const values = new Float64Array(carried.length).fill(equations.linear ? 0 : 1);
    const isSolved = equations.prepare(0, inputs) && new Pointwise(equations, columns).solve(inputs, values);
    if (!isSolved) {
      const message =
        "The conditions do not give the initial values: one repeats or contradicts another, or is not a number.";
      throw new VolterraError("input", message, { field: "conditions" });
    }
    carried.forEach((channel, k) => (this.initialValues[channel] = values[k]));
  }
}

function checkCondition({ source, length, channels, variables }: NormalForm, condition: Node, row: number): void {
  const refuse = (message: string): never => {
    throw new VolterraError("input", message, { field: source.fieldOf("conditions", row) });
  };
  const { name, from, to } = variables[0];
  const values = unknownsIn(condition);
  if (!hasUnknown(condition)) refuse("This condition says nothing of an unknown.");
  if (dependsOn(condition, T) && values.every(({ value }) => value < source.components)) {
    refuse(
      `A condition holds at fixed points, so it cannot depend on ${name}. For values before the domain, give a history.`,
    );
  }
  if (values.some(({ value, order }) => order > channels.orders[value])) {
    refuse("This condition is on a higher derivative than the equations have.");
  }
  const { earliest, latest } = reachOf(source, [condition]);
  if (earliest < -SAME_TIME * length || latest > (1 + SAME_TIME) * length) {
    refuse(`This condition stands outside the domain, [${shown(from)}, ${shown(to)}].`);
  }
}

/** Takes initial values that are not given from the history, and refuses too few or too many conditions. */
function completed(problem: NormalForm, given: Node[], needed: Node[]): Node[] {
  const { channels, source } = problem;
  const mentioned = unknownsIn(...given);
  const missing = needed.filter((x) => !mentioned.some(({ value, order }) => value === x.value && order === x.order));
  const conditions = [...given];
  const unmet = missing.filter((x) => {
    const history = problem.initialFunctions[channels.of(x.value, x.order)];
    if (history && conditions.length < needed.length) conditions.push(subtract(x, constant(history(0))));
    return !history;
  });
  if (conditions.length === needed.length) return conditions;
  const count = (rows: number): number => (source.complex ? Math.ceil(rows / 2) : rows);
  const [wanted, found] = [count(needed.length), count(conditions.length)];
  const tally = `The derivatives need ${wanted} condition${wanted === 1 ? "" : "s"}, and ${found} ${found === 1 ? "is" : "are"} given.`;
  if (found > wanted) throw new VolterraError("input", `${tally} Remove ${found - wanted}.`, { field: "conditions" });
  const example = unmet.find(({ value }) => value < source.components);
  const name = example && `${source.nameOf(example.value)}${"'".repeat(example.order)}`;
  if (name && given.length === 0 && source.equations.some(hasStateTime)) {
    const whole = wholeName(source.nameOf(example.value));
    const message = `The delay depends on the unknown, and may reach before the domain. Give a history for ${whole}, or add the initial value ${name}(${shown(problem.toUser(0))}) = … if it does not.`;
    throw new VolterraError("input", message, { field: `history.${whole}` });
  }
  const hint = name ? ` Add the initial value ${name}(${shown(problem.toUser(0))}) = …, or a boundary value.` : "";
  throw new VolterraError("input", tally + hint, { field: "conditions" });
}
