/**
 * The normal form in two variables: residuals F(x, y, u(x, y), z) = 0, with terms
 * z = ∫∫ A(x, s) · B(y, t) · rest(x, y, s, t, u(s, t)) dt ds. A term may lack the integral along one axis.
 */
import { type End, probeEnd, SMOOTH_END } from "../../numerics/quadrature/ends.ts";
import { GENERIC } from "../normal/term.ts";
import type { LoweredProblem } from "../source.ts";
import { asPower, sum, times } from "../tree/algebra.ts";
import { withLag } from "../tree/cancellation.ts";
import type { Compiler } from "../tree/compile.ts";
import {
  collect,
  constant,
  contains,
  hasUnknown,
  isUnknownIntegral,
  isZero,
  lagOf,
  Node,
  unknown,
  unknownsIn,
} from "../tree/node.ts";
import { mapArgs, replace, rewriter } from "../tree/rewrite.ts";
import { withDataParted } from "./data-integrals.ts";
import { factorise } from "./factorise.ts";
import { type Limits, type PlainIntegral, plainIntegrals, unsupported } from "./integrals.ts";
import { AXES, INNER, OUTER, valueHere, valueInside } from "./variables.ts";

/** A term's integral along one axis. */
export interface AxisIntegral extends Limits {
  /** A or B, in the axis's variable, its variable of integration and their lag. */
  kernel: Node;
  /** The kernel's behaviour at the lower edge, and where the lag is 0. */
  start: End;
  diagonal: End;
}

export interface TwoVariableTerm {
  /** What stands for it in the residuals. */
  symbol: Node;
  sweeps: (AxisIntegral | undefined)[];
  rest: Node;
  /** The components in the rest. */
  components: number[];
}

export interface TwoVariableForm {
  residuals: Node[];
  terms: TwoVariableTerm[];
}

/** Where kernels are probed, as a share of each side. */
const PROBED = 1 - GENERIC ** 4;
/** A factor that grows by this much between these distances from a line is unbounded there. */
const UNBOUNDED = { near: 1e-6, nearer: 1e-12, growth: 1.2 };

export const marches = (sweep: AxisIntegral | undefined): boolean =>
  !sweep || [sweep.from, sweep.to].every((limit) => isZero(limit) || limit.free !== 0);

/** The tree with a number of no special meaning in place of each unknown. */
export const atTypicalValues = (root: Node): Node =>
  replace(root, (node) => (node.type === "unknown" ? constant(GENERIC / (1 + GENERIC * node.value)) : undefined));

export const kernelInputs = (axis: number): Node[] => [OUTER[axis], INNER[axis], lagOf(INNER[axis])];

/** How a kernel behaves at the lower edge and on the diagonal, from the side on which it has values. */
export function endsOf(
  kernel: Node,
  axis: number,
  length: number,
  compiler: Compiler,
): Pick<AxisIntegral, "start" | "diagonal"> {
  if (!kernel.free) return { start: SMOOTH_END, diagonal: SMOOTH_END };
  const f = compiler.function(kernel, kernelInputs(axis));
  const x = PROBED * length;
  const side = Number.isNaN(f(x, GENERIC * x, (1 - GENERIC) * x)) ? -1 : 1;
  return {
    start: probeEnd((s) => f(x, s, x - s), x / 2),
    diagonal: probeEnd((lag) => f(x, x - side * lag, side * lag), (side > 0 ? x : length - x) / 2),
  };
}

function sweepOf(limits: Limits, typed: Node, axis: number, length: number, compiler: Compiler): AxisIntegral {
  const kernel = withLag(typed, INNER[axis], OUTER[axis]);
  const { start, diagonal } = endsOf(kernel, axis, length, compiler);
  const sweep = { ...limits, kernel, diagonal, start: isZero(limits.from) || isZero(limits.to) ? start : SMOOTH_END };
  if (Math.min(sweep.start.power, diagonal.power) > -1) return sweep;
  throw unsupported(
    "The kernel is not integrable: it grows like a power of −1 or below, so the integral has no value.",
  );
}

/** Only A and B are integrated with care, so the rest must stay bounded on the diagonals and the lower edges. */
function checkBounded({ rest, sweeps }: TwoVariableTerm, lengths: number[], compiler: Compiler): void {
  const f = compiler.function(atTypicalValues(rest), [...OUTER, ...INNER]);
  const point = [PROBED * lengths[0], GENERIC * lengths[1]];
  const approaches = [(): number => GENERIC, (gap: number): number => gap, (gap: number): number => 1 - gap];
  const [across, up] = sweeps.map((sweep) => (sweep ? approaches : [(): number => 1]));
  for (const first of across) {
    for (const second of up) {
      const size = (gap: number): number => Math.abs(f(...point, first(gap) * point[0], second(gap) * point[1]));
      const [far, near, nearer] = [1 - GENERIC ** 0.5, UNBOUNDED.near, UNBOUNDED.nearer].map(size);
      if (!(nearer > UNBOUNDED.growth * near && near > far)) continue;
      throw unsupported(
        "The kernel is unbounded in a way that ties the two directions together. In two variables a singular factor must belong to one direction, as (x − s)^(−1/2) does.",
      );
    }
  }
}

/** The root of a product is parted into roots of moduli, which would hide a product that is negative. */
function checkRoots({ limits, integrand }: PlainIntegral, lengths: number[], compiler: Compiler): void {
  const point = lengths.map((length) => GENERIC * length);
  const [across, up] = limits.map((ends, axis) => {
    const [from, to] = [ends?.from, ends?.to].map((end) => (end && !end.free ? end.value : point[axis]));
    return [1 - PROBED, PROBED].map((share) => from + share * (to - from));
  });
  const isRoot = (node: Node): boolean => !hasUnknown(node) && !Number.isInteger(asPower(node)[1]);
  const isOpaque = (node: Node): boolean => node.type === "choice" || node.type === "integral";
  for (const root of collect([integrand], (node) => isRoot(node) || isOpaque(node), false).filter(isRoot)) {
    const base = compiler.function(root.args[0], [...OUTER, ...INNER]);
    if (across.some((s) => up.some((t) => base(...point, s, t) < 0))) {
      throw unsupported("The kernel takes the root of a negative number. Check the order in each difference.");
    }
  }
}

/** Throws a "not-applicable" error whose message says why the equations have no normal form. */
export function twoVariableForm(
  { equations, conditions, components, compiler }: LoweredProblem,
  lengths: number[],
): TwoVariableForm {
  if (collect(equations, (node) => node.type === "unknown" && node.order > 0).length > 0) {
    throw unsupported("In two variables the equation must not hold derivatives of the unknown. Integrate it first.");
  }
  if (conditions.length > 0)
    throw unsupported("An integral equation in two variables takes no conditions. Remove them.");
  const terms = new Map<string, TwoVariableTerm>();

  const symbolOf = (limits: (Limits | undefined)[], kernels: Node[], rest: Node): Node => {
    const key = [rest, ...kernels, ...limits.flatMap((ends) => [ends?.from, ends?.to])].map((node) => node?.id).join();
    if (!terms.has(key)) {
      if (
        contains(
          rest,
          (node) => isUnknownIntegral(node) || (node.type === "unknown" && node.id !== valueInside(node.value).id),
        )
      ) {
        throw unsupported("The integrand ties the unknown at the point itself to its values under the integral.");
      }
      const term = {
        symbol: unknown(components + terms.size, 0, []),
        sweeps: AXES.map((axis) => limits[axis] && sweepOf(limits[axis], kernels[axis], axis, lengths[axis], compiler)),
        rest,
        components: unknownsIn(rest).map(({ value }) => value),
      };
      checkBounded(term, lengths, compiler);
      terms.set(key, term);
    }
    return terms.get(key)!.symbol;
  };

  const normalise = rewriter((node, visit) => {
    if (!hasUnknown(node)) return node;
    if (node.type === "unknown" && node.id !== valueHere(node.value).id) {
      throw unsupported(
        "In two variables the unknown outside the integrals must be taken at the point itself, with no delay.",
      );
    }
    if (node.type !== "integral") return mapArgs(node, visit);
    const parts = plainIntegrals(node, lengths).flatMap((part) => {
      if (part instanceof Node) return [part];
      checkRoots(part, lengths, compiler);
      return factorise(part.integrand).map(({ outside, kernels, rest }) =>
        times(visit(outside), symbolOf(part.limits, kernels, rest)),
      );
    });
    return sum(parts);
  });
  return { residuals: equations.map(normalise).map(withDataParted), terms: [...terms.values()] };
}
