import { factorRows } from "../../numerics/linear.ts";
import { commonTraits } from "../find-traits.ts";
import { GENERIC } from "../normal/term.ts";
import type { LoweredProblem } from "../source.ts";
import type { Traits } from "../traits.ts";
import { add, multiply, subtract } from "../tree/algebra.ts";
import { differentiate } from "../tree/differentiate.ts";
import { collect, contains, hasUnknown, lagOf, type Node, ONE } from "../tree/node.ts";
import { substitute } from "../tree/rewrite.ts";
import { atTypicalValues, marches, type TwoVariableForm, type TwoVariableTerm } from "./form.ts";
import { AXES, INNER, OUTER, valueHere } from "./variables.ts";

/** Two distances from an edge, as shares of the side, between which whatever vanishes there falls by more than half. */
const NEAR_EDGE = [1e-10, 1e-40];
/** Kernel values that agree to this share are equal but for rounding. */
const SAME_KERNEL = 1e-11;

function isLinear(node: Node): boolean {
  if (!hasUnknown(node) || node.type === "unknown") return true;
  if (node.type === "choice") return !hasUnknown(node.args[0]) && node.args.every(isLinear);
  if (node.type === "product" && node.args.filter(hasUnknown).length > 1) return false;
  return ["sum", "product", "integral"].includes(node.type) && node.args.every(isLinear);
}

const valuesOutside = (root: Node): Node[] =>
  collect([root], (node) => node.type === "unknown" || node.type === "integral", false).filter(
    (node) => node.type === "unknown",
  );

/** The equation holds the unknowns under integrals only. */
export const isFirstKind = (equation: Node): boolean => valuesOutside(equation).length === 0;

/** Whether a function of the point tends to 0 at the lower edge of an axis. */
function vanishesAtEdge(f: (point: number[]) => number, axis: number, lengths: number[]): boolean {
  const middle = lengths.map((length) => GENERIC * length);
  const [near, nearer] = NEAR_EDGE.map((share) => Math.abs(f(middle.with(axis, share * lengths[axis]))));
  return !(nearer > near / 2);
}

function isThirdKind({ compiler }: LoweredProblem, { residuals }: TwoVariableForm, lengths: number[]): boolean {
  const slopes = residuals.map((residual) =>
    residuals.map((_, k) => compiler.function(atTypicalValues(differentiate(residual, valueHere(k))), OUTER)),
  );
  const determinant = (point: number[]): number => {
    const lu = factorRows(slopes.map((row) => row.map((slope) => slope(...point))));
    return lu ? slopes.reduce((all, _, k) => all * lu.matrix[k * (lu.size + 1)], 1) : 0;
  };
  return AXES.some((axis) => vanishesAtEdge(determinant, axis, lengths));
}

function kindOf(
  source: LoweredProblem,
  form: TwoVariableForm | undefined,
  lengths: number[],
): Pick<Traits, "kind" | "index"> {
  const constraints = source.equations.filter(isFirstKind);
  if (constraints.length === source.equations.length) return { kind: "first" };
  if (constraints.length === 0) return { kind: form && isThirdKind(source, form, lengths) ? "third" : "second" };
  const given = new Set(source.equations.flatMap(valuesOutside).map(({ value }) => value));
  const hidden = source.equations.map((_, k) => k).filter((k) => !given.has(k));
  const isConstrained = (k: number): boolean =>
    constraints.some((root) => contains(root, (node) => node.type === "unknown" && node.value === k));
  return { kind: "mixed", index: hidden.every(isConstrained) ? 1 : 2 };
}

/** All that multiplies the unknowns in a residual's term, as a function of (x, y, s, t). */
export function wholeKernel(
  { compiler }: LoweredProblem,
  residual: Node,
  terms: TwoVariableTerm[],
): (...point: number[]) => number {
  const parts = terms.map(({ symbol, sweeps, rest }) =>
    multiply([differentiate(residual, symbol), rest, ...sweeps.map((sweep) => sweep?.kernel ?? ONE)]),
  );
  const lags = AXES.map((axis): [Node, Node] => [lagOf(INNER[axis]), subtract(OUTER[axis], INNER[axis])]);
  return compiler.function(substitute(atTypicalValues(parts.reduce(add)), ...lags), [...OUTER, ...INNER]);
}

function isCordial(source: LoweredProblem, residual: Node, term: TwoVariableTerm, lengths: number[]): boolean {
  const kernel = wholeKernel(source, residual, [term]);
  return AXES.some((axis) => {
    const mass = ([x, y]: number[]): number => [x, y][axis] * kernel(x, y, GENERIC * x, GENERIC * y);
    return term.sweeps[axis] && marches(term.sweeps[axis]) && !vanishesAtEdge(mass, axis, lengths);
  });
}

/** The kernel stays the same when the point and the place of integration move together. */
function isConvolution(
  source: LoweredProblem,
  residual: Node,
  terms: TwoVariableTerm[],
  [width, height]: number[],
): boolean {
  const kernel = wholeKernel(source, residual, terms);
  const [first, ...others] = [1, 2, 4].map((power) => {
    const [s, t] = [width * GENERIC ** (power + 1), height * GENERIC ** (6 - power)];
    return kernel(s + width * GENERIC ** 3, t + height * GENERIC ** 2, s, t);
  });
  return others.every((value) => Math.abs(value - first) <= SAME_KERNEL * Math.abs(first));
}

/** Without a normal form, only what the trees show is known. */
export function twoVariableTraits(
  source: LoweredProblem,
  form: TwoVariableForm | undefined,
  lengths: number[],
): Traits {
  const { residuals = [], terms = [] } = form ?? {};
  const sweeps = terms.flatMap((term) => term.sweeps).filter((sweep) => sweep !== undefined);
  return {
    dimensions: 2,
    ...kindOf(source, form, lengths),
    linear: source.equations.every(isLinear),
    ...commonTraits(source, sweeps),
    convolution: terms.length > 0 && residuals.every((residual) => isConvolution(source, residual, terms, lengths)),
    cordial: residuals.some((residual) => terms.some((term) => isCordial(source, residual, term, lengths))),
    fredholm: !sweeps.every(marches),
    boundaryValues: false,
    backward: false,
  };
}
