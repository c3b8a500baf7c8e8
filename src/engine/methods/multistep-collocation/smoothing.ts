/** The change of variable t = L (v/L)^d, which turns a power t^σ at the start into v^(dσ). */
import type { Run } from "../../contract/run.ts";
import { type Basis, LagrangeBasis } from "../../numerics/basis.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import { timesOf } from "../../problem/normal/state-times.ts";
import { Problem } from "../../problem/problem.ts";
import { coefficientOf, divide, factorsOf, integral, isCall, raise, scale, times } from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import {
  collect,
  constant,
  hasUnknown,
  isConstant,
  isUnknown,
  isUnknownIntegral,
  type Node,
  T,
  unknown,
  variable,
} from "../../problem/tree/node.ts";
import { mapArgs, replace, rewriter, substitute } from "../../problem/tree/rewrite.ts";

/** A fixed time, or a multiple of one variable: the times that the change of variable keeps simple. */
const isProportional = (time: Node): boolean =>
  coefficientOf(time) >= 0 &&
  (isConstant(time) || (factorsOf(time).length === 1 && factorsOf(time)[0].type === "variable"));

export function whyNotSmoothing({ traits, system, channels }: Problem): string | undefined {
  const remedy = "Set the smoothing to 1.";
  if (traits.kind === "first" || traits.kind === "mixed")
    return `Smoothing makes the kernel of a first-kind equation vanish at the start, and the method then fails. ${remedy}`;
  if (channels.highestOrder > 1)
    return "Smoothing takes first derivatives only. Write the equation as a first-order system, or set the smoothing to 1.";
  const isTimed = (node: Node): boolean => isUnknown(node) || isUnknownIntegral(node);
  const times = collect([...system.equations, ...system.conditions], isTimed).flatMap(timesOf);
  if (!times.every(isProportional)) return `Smoothing takes no delays but proportional ones. ${remedy}`;
  return undefined;
}

function transformed(root: Node, length: number, exponent: number): Node {
  const forward = (v: Node): Node => scale(length, raise(scale(1 / length, v), exponent));
  const speed = (v: Node): Node => substitute(differentiate(forward(T), T), [T, v]);
  const backward = (time: Node): Node =>
    isConstant(time)
      ? constant(length * (time.value / length) ** (1 / exponent))
      : scale(coefficientOf(time) ** (1 / exponent), factorsOf(time)[0]);
  return rewriter((node, visit) => {
    if (!hasUnknown(node)) {
      const variables = collect([node], (x) => x.type === "variable" && (node.free & x.free) !== 0);
      const changed = substitute(node, ...variables.map((x): [Node, Node] => [x, forward(x)]));
      // The root of v² comes out as |v|, whose differences would lose their digits. No time here is negative.
      return replace(changed, (x) => (isCall(x, "abs") ? variables.find(({ id }) => id === x.args[0].id) : undefined));
    }
    if (node.type !== "unknown" && node.type !== "integral") return mapArgs(node, visit);
    const [from, to] = timesOf(node).map(backward);
    if (node.type === "integral") {
      const bound = variable(node.value);
      return integral(bound, times(visit(node.args[0]), speed(bound)), from, to);
    }
    const value = unknown(node.value, node.order, [from]);
    return node.order > 0 ? divide(value, speed(from)) : value;
  })(root);
}

/** The problem for Y(v) = y(t). Its messages, guesses and exact solution still speak of the user's variable. */
export class SmoothedProblem extends Problem {
  constructor(
    { source, system, length }: Problem,
    private readonly exponent: number,
  ) {
    const change = (root: Node): Node => transformed(root, length, exponent);
    super(source, { equations: system.equations.map(change), conditions: system.conditions.map(change) });
  }

  override toUser(v: number): number {
    return super.toUser(this.timeOf(v));
  }

  override exactChannels(): (TimeFunction | undefined)[] {
    return this.composed(super.exactChannels());
  }

  override guessChannels(override?: string | number): (TimeFunction | undefined)[] {
    return this.composed(super.guessChannels(override));
  }

  /** A run on this problem as one on the original. */
  restore(run: Run): Run {
    const { length, exponent } = this;
    const { curve, collocationPoints } = run;
    return {
      ...run,
      account: undefined,
      curve: {
        mesh: curve.mesh.map((v) => this.timeOf(v)),
        valueIn: (step, component, t) => curve.valueIn(step, component, length * (t / length) ** (1 / exponent)),
      },
      collocationPoints: collocationPoints && ((step) => collocationPoints(step).map((v) => this.timeOf(v))),
    };
  }

  private timeOf(v: number): number {
    // The parent's constructor may word a message before the exponent is set.
    return this.length * (v / this.length) ** (this.exponent ?? 1);
  }

  private composed(channels: (TimeFunction | undefined)[]): (TimeFunction | undefined)[] {
    const { length, exponent } = this;
    return channels.map((f, channel) => {
      const isDerivative = channel >= this.channels.components;
      return f && ((v) => f(this.timeOf(v)) * (isDerivative ? exponent * (v / length) ** (exponent - 1) : 1));
    });
  }
}

/** On a step of a mesh that is uniform in v: the Lagrange polynomials in t on the given nodes. */
export function basisInOriginalTime(nodes: readonly number[], step: number, exponent: number): Basis {
  const warp = (x: number): number => ((step + x) / (step + 1)) ** exponent;
  const basis = new LagrangeBasis(nodes.map(warp));
  return {
    size: basis.size,
    values: (x, out, offset) => basis.values(warp(x), out, offset),
    combine: (x, coefficients, offset) => basis.combine(warp(x), coefficients, offset),
  };
}
