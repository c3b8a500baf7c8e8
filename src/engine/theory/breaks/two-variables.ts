/** What the formulas tell of the solution along an axis: where it may kink or peak, and the powers it starts with. */
import { isSingular } from "../../numerics/quadrature/ends.ts";
import { separated } from "../../numerics/roots.ts";
import { GENERIC } from "../../problem/normal/term.ts";
import { asPower, call, isCall, scale, subtract } from "../../problem/tree/algebra.ts";
import { asAffine, differentiate } from "../../problem/tree/differentiate.ts";
import { collect, dependsOn, hasUnknown, isConstant, isZero, lagOf, type Node, ZERO } from "../../problem/tree/node.ts";
import { NonsmoothPoints, switchesOf } from "../../problem/tree/nonsmooth-points.ts";
import { replace, substitute } from "../../problem/tree/rewrite.ts";
import type { TwoVariableProblem } from "../../problem/two-variables/problem.ts";
import { INNER, OUTER, OUTER_BITS } from "../../problem/two-variables/variables.ts";

/** Places this near each other, as a share of the side, are one. */
const SAME_PLACE = 1e-12;
/** A higher root would make the smooth part of the solution, then a polynomial in its powers, too costly. */
const HIGHEST_ROOT = 16;
/** Where no root makes every power whole, the lowest is raised to about this, which a few halvings resolve. */
const MILD_POWER = 4;
/** A logarithm is about as hard to resolve as this power. It is irrational, since no root makes a logarithm smooth. */
const LOGARITHM = GENERIC;

/** The formulas that shape the solution, in x and y alone. Integrands count on the lower edges and on the diagonal. */
function formulasOf({ form }: TwoVariableProblem): Node[] {
  const onLimits = (root: Node): Node[] =>
    collect([root], (node) => node.type === "integral", false).flatMap(({ args: [body, from, to], value }) =>
      [from, to].flatMap((limit) => {
        const placed = replace(body, (node) => (node.type === "variable" && node.value === value ? limit : undefined));
        return [placed, ...onLimits(placed)];
      }),
    );
  const integrands = form.terms.flatMap(({ rest, sweeps }) => [
    rest,
    ...sweeps.flatMap((sweep) => sweep?.kernel ?? []),
  ]);
  const placed = [OUTER, [ZERO, ZERO]].flatMap((places) => {
    const changes = INNER.flatMap((inner, axis): [Node, Node][] => [
      [inner, places[axis]],
      [lagOf(inner), subtract(OUTER[axis], places[axis])],
    ]);
    return integrands.map((integrand) => substitute(integrand, ...changes));
  });
  return [...form.residuals, ...form.residuals.flatMap(onLimits), ...placed];
}

/** Each function of a quadratic in x and y, along the crest that it has over an axis. There a turned peak shows its centre. */
function crestsOver(formulas: Node[], axis: number): Node[] {
  const other = OUTER[1 - axis];
  const isCandidate = (node: Node): boolean => ["call", "power"].includes(node.type) && node.free === OUTER_BITS;
  return collect(formulas, isCandidate).flatMap((node) => {
    const line = asAffine(differentiate(node.args[0], other), other);
    if (!line || !isConstant(line.slope) || isZero(line.slope)) return [];
    return [substitute(node, [other, scale(-1 / line.slope.value, line.rest)])];
  });
}

/** The lines across an axis on which the data jump or kink; with "cuts", also those across each narrow peak or island. */
export function linesAcross(problem: TwoVariableProblem, axis: number, which: "breaks" | "cuts"): number[] {
  const { lengths, source } = problem;
  const formulas = formulasOf(problem);
  // A small island with a formula of its own could lie between all the points. A line through its middle cannot miss it.
  const middles = switchesOf(which === "cuts" ? formulas : [], OUTER[axis])
    .filter((node) => dependsOn(node, OUTER[1 - axis]))
    .map((node) => call("abs", differentiate(node, OUTER[axis])));
  const crests = which === "cuts" ? crestsOver(formulas, axis) : [];
  const nonsmoothPoints = new NonsmoothPoints(
    [...formulas, ...middles, ...crests],
    OUTER[axis],
    [OUTER[1 - axis]],
    source.compiler,
  );
  const gap = SAME_PLACE * lengths[axis];
  const [first, second] = [GENERIC, GENERIC ** 3].map((share) =>
    nonsmoothPoints[which]([share * lengths[1 - axis]], 0, lengths[axis]),
  );
  const straight = first.filter((place) => second.some((other) => Math.abs(other - place) <= gap));
  return separated(straight, gap).filter((place) => place > gap && place < lengths[axis] - gap);
}

/** The data switch from one formula to another along a line that no axis follows. */
export function hasSlantedBreak(problem: TwoVariableProblem): boolean {
  const { lengths, source } = problem;
  const nonsmoothPoints = new NonsmoothPoints(formulasOf(problem), OUTER[0], [OUTER[1]], source.compiler);
  const straight = linesAcross(problem, 0, "breaks").length;
  return [1, 2, 4, 8].some(
    (power) => nonsmoothPoints.breaks([GENERIC ** power * lengths[1]], 0, lengths[0]).length > straight,
  );
}

/** The root of an axis's variable in which the solution is likely to be smooth at the lower edge, or nearly so. */
export function rootFor(problem: TwoVariableProblem, axis: number): number {
  const vanishes = (node: Node): boolean =>
    !hasUnknown(node) &&
    dependsOn(node, OUTER[axis]) &&
    isZero(substitute(node, [OUTER[axis], ZERO], [OUTER[1 - axis], ZERO]));
  const powerOf = (node: Node): number =>
    isCall(node, "log") ? LOGARITHM : isCall(node, "cbrt") ? 1 / 3 : asPower(node)[1];
  const inData = collect(formulasOf(problem), (node) => !Number.isInteger(powerOf(node)) && vanishes(node.args[0]));
  const ends = problem.form.terms.flatMap(({ sweeps }) =>
    sweeps[axis] ? [sweeps[axis].start, sweeps[axis].diagonal] : [],
  );
  const powers = [...inData.map(powerOf), ...ends.filter(isSingular).map(({ power }) => power || LOGARITHM)].map(
    (power) => (power < 0 ? power - Math.floor(power) : power),
  );
  for (let root = 1; root <= HIGHEST_ROOT; root++) {
    if (powers.every((power) => Math.abs(root * power - Math.round(root * power)) < SAME_PLACE)) return root;
  }
  return Math.min(HIGHEST_ROOT, Math.ceil(MILD_POWER / Math.min(...powers)));
}
