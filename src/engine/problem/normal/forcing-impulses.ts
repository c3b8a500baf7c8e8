/**
 * Removes impulses from the forcing. The highest derivative in an equation takes each of its impulses on, so the
 * derivative below jumps. That one is then a new, continuous unknown plus a sum of steps.
 */
import { VolterraError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { SAME_TIME } from "../reach.ts";
import { type LoweredProblem, shown } from "../source.ts";
import { add, call, choice, divide, isCall, negate, scale, subtract, sum, times } from "../tree/algebra.ts";
import { differentiate } from "../tree/differentiate.ts";
import {
  gatedAt,
  impulseError,
  impulseIn,
  impulsesIn,
  sideValue,
  sifted,
  TIMES_A_JUMP,
  valueAt,
} from "../tree/impulses.ts";
import {
  collect,
  constant,
  contains,
  hasUnknown,
  isConstant,
  isZero,
  mentions,
  type Node,
  T,
  unknown,
  ZERO,
} from "../tree/node.ts";
import { mapArgs, replace, rewriter, substitute, withPart } from "../tree/rewrite.ts";
import { highestOrder, valuesOf } from "./start-values.ts";
import type { System } from "./system.ts";

interface Kick {
  component: number;
  time: number;
  /** The impulse's weight in the highest derivative, as a function of t that is 0 until then. */
  step: Node;
  /** The same without the gate. */
  weight: Node;
}

/** Equivalent equations in which each highest derivative with constant factors stands only once, as for a mass matrix. */
function separated(equations: Node[], orders: readonly number[]): Node[] {
  const taken = new Set<number>();
  return orders.reduce((rows, order, component) => {
    const slopes = rows.map((row) => differentiate(row, unknown(component, order, [T])));
    const sizes = slopes.map((slope, k) => (isConstant(slope) && !taken.has(k) ? Math.abs(slope.value) : 0));
    const pivot = sizes.indexOf(Math.max(...sizes));
    if (order === 0 || sizes[pivot] === 0) return rows;
    taken.add(pivot);
    return rows.map((row, k) =>
      k === pivot || !isConstant(slopes[k])
        ? row
        : subtract(row, scale(slopes[k].value / slopes[pivot].value, rows[pivot])),
    );
  }, equations);
}

class Kicks {
  readonly all: Kick[] = [];
  equations: Node[];
  readonly orders: number[];
  private readonly source: LoweredProblem;

  constructor(source: LoweredProblem, equations: Node[]) {
    this.source = source;
    this.orders = equations.map((_, component) => highestOrder(equations, component));
    this.equations = separated(
      equations.map((equation) => this.sift(equation)),
      this.orders,
    );
  }

  isSame = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_TIME * this.source.length;

  /** Takes all the impulses out of one equation. They may come back in others, or later through a delay. */
  takeFrom(row: number): void {
    const { length } = this.source;
    let equation = this.equations[row];
    const found: [number, Node][] = [];
    for (const impulse of impulsesIn([equation])) {
      const { point, weight } = impulseIn(equation, impulse, T);
      equation = withPart(equation, impulse, ZERO);
      if (!isConstant(point)) throw impulseError("An impulse in the forcing must stand at a fixed time.");
      const time = this.isSame(point.value, 0) ? 0 : point.value;
      const earlier = found.find(([other]) => this.isSame(other, time));
      if (earlier) earlier[1] = add(earlier[1], weight);
      else if (time >= 0 && time < length && !this.isSame(time, length)) found.push([time, weight]);
    }
    const tops = this.orders.map((order, component) => unknown(component, order, [T]));
    const held = tops.filter((top) => !isZero(differentiate(equation, top)));
    const [top] = held.toSorted((a, b) => b.order - a.order || Number(b.value === row) - Number(a.value === row));
    const kicks = found
      .filter(([, weight]) => !isZero(weight))
      .map(([time, weight]) => this.kick(equation, top, time, weight));
    this.all.push(...kicks);
    if (this.all.length > LIMITS.terms)
      throw new VolterraError("limit", `There may be ${LIMITS.terms} impulses.`, { field: "equations" });
    const kicked = (node: Node, isOwn: boolean): Node | undefined => {
      if (kicks.length === 0 || node.type !== "unknown" || node.value !== top.value || node.order !== top.order)
        return undefined;
      const impulses = kicks.map(({ time, weight }) =>
        times(weight, call("delta", subtract(node.args[0], constant(time)))),
      );
      return isOwn && node.id === top.id ? node : sum([node, ...impulses]);
    };
    this.equations = this.equations
      .with(row, equation)
      .map((root, k) => this.sift(replace(root, (node) => kicked(node, k === row))));
  }

  private kick(equation: Node, top: Node | undefined, time: number, weight: Node): Kick {
    const factor = top && differentiate(equation, top);
    if (!top || !factor || mentions(add(factor, weight), top))
      throw impulseError(
        top && mentions(weight, top)
          ? TIMES_A_JUMP
          : "An impulse needs the unknown, or its highest derivative, to stand linearly outside the integrals of its equation.",
      );
    if (this.all.some((other) => other.component === top.value && this.isSame(other.time, time)))
      throw impulseError(
        "An impulse reaches a derivative that stands in several equations. Solve the equations for their derivatives.",
      );
    const [point, size] = [constant(time), negate(divide(weight, factor))];
    const inside = time === 0 ? sideValue(size, T, ZERO, 1) : size;
    const at = (gate: (value: Node) => Node): Node => gatedAt(inside, T, point, call("min", T, point), gate);
    const step = at((value) => (time === 0 ? value : choice(">", subtract(T, point), value, ZERO)));
    return { component: top.value, time, step, weight: at((value) => value) };
  }

  private sift(root: Node): Node {
    return rewriter((node, visit) => sifted(mapArgs(node, visit), this.source.length))(root);
  }
}

/** An impulse may not read a value that jumps at that very time, whether another impulse or the same makes it jump. */
function checkJumps({ all, orders, isSame }: Kicks): void {
  for (const { time, weight } of all.filter((kick) => hasUnknown(kick.weight))) {
    const jumping = all.filter((other) => isSame(other.time, time));
    const reads = ({ component }: Kick): boolean =>
      valuesOf([weight], component).some(
        ({ order, args }) => order >= orders[component] - 1 && isSame(valueAt(args[0], time), time),
      );
    if (jumping.some(reads)) throw impulseError(TIMES_A_JUMP);
  }
}

/** In y(t) = 1 + ∫₀ᵗ δ(s − 1) y(s) ds, the value y(1) that the impulse picks makes y jump at 1. */
function checkPicked(equations: readonly Node[]): void {
  for (const equation of equations) {
    const picked = collect([equation], (node) => node.type === "unknown" && isCall(node.args[0], "min"));
    const jumps = picked.some(({ value, order, args: [{ args }] }) => {
      const isGate = (node: Node): boolean =>
        node.type === "choice" && node.args[0].id === subtract(args[0], args[1]).id;
      const isHighest =
        order === highestOrder(equations, value) && !isZero(differentiate(equation, unknown(value, order, [T])));
      return args[0].id === T.id && isConstant(args[1]) && isHighest && contains(equation, isGate);
    });
    if (jumps) throw impulseError(TIMES_A_JUMP);
  }
}

export function withoutImpulses(source: LoweredProblem, system: System): System {
  checkPicked(system.equations);
  if (impulsesIn(system.equations).length === 0) return system;
  const kicks = new Kicks(source, system.equations);
  for (let row; (row = kicks.equations.findIndex((equation) => impulsesIn([equation]).length > 0)) >= 0;)
    kicks.takeFrom(row);
  checkJumps(kicks);
  let { equations } = kicks;
  let { conditions } = system;
  kicks.orders.forEach((highest, component) => {
    const own = kicks.all.filter((kick) => kick.component === component);
    if (own.length === 0) return;
    const name = source.nameOf(component);
    const place = `${source.variables[0].name} = ${shown(source.toUser(own[0].time))}`;
    if (highest === 0) {
      if (name)
        source.doubts.add(
          `${name} has an impulse of its own at ${place}${own.length > 1 ? ", and more" : ""}. Only the rest of it is shown.`,
        );
      return;
    }
    if (own.some(({ time }) => time === 0))
      source.notes.add(`The conditions at ${place} were taken to hold just before the impulse there.`);
    const added = equations.length;
    const steps = sum(own.map(({ step }) => step));
    let past = name ? source.given("history", component) : undefined;
    for (let order = 0; order < highest; order++) past &&= differentiate(past, T);
    const inEquation = (node: Node): Node | undefined => {
      if (node.type !== "unknown" || node.value !== component || node.order !== highest) return undefined;
      const [time] = node.args;
      if (!past || time.type === "variable") return unknown(added, 1, [time]);
      // The new unknown has no history of its own.
      return choice(">", time, unknown(added, 1, [call("max", ZERO, time)]), substitute(past, [T, time]));
    };
    const inCondition = (node: Node): Node | undefined => {
      if (node.type !== "unknown" || node.value !== component || node.order !== highest - 1) return inEquation(node);
      return add(unknown(added, 0, node.args), isZero(node.args[0]) ? ZERO : substitute(steps, [T, node.args[0]]));
    };
    const jumping = subtract(unknown(component, highest - 1, [T]), add(unknown(added, 0, [T]), steps));
    equations = [...equations, jumping].map((root) => replace(root, inEquation));
    conditions = conditions.map((root) => replace(root, inCondition));
  });
  return { equations, conditions };
}
