/** The derivative as the user means it: a jump gives an impulse, and an integral may be singular at its limits. */
import { VolterraError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { signChanges } from "../../numerics/roots.ts";
import {
  add,
  call,
  divide,
  infiniteSide,
  integral,
  isImproper,
  negate,
  scale,
  subtract,
  sum,
  times,
} from "./algebra.ts";
import { asAffine, differentiate } from "./differentiate.ts";
import { impulseError, impulsesIn, isImpulse, jumpAt, sideValue, sifted } from "./impulses.ts";
import {
  collect,
  constant,
  dependsOn,
  distinct,
  freshVariable,
  hasUnknown,
  isConstant,
  isDefined,
  isJump,
  isZero,
  type Node,
  variable,
  ZERO,
} from "./node.ts";
import { clearOf, replace, substitute } from "./rewrite.ts";

/** Cells of the scan for the jumps of a formula whose switch is no straight line. */
const SCAN_CELLS = 400;

export class WholeDerivative {
  /** It has listed the stairs of a floor, and those only as far as the domain needs. */
  hasCountedStairs = false;
  private readonly range: [number, number];
  private readonly length: number;

  /** The domain, in the user's coordinates. */
  constructor(
    private readonly start: number,
    to: number,
  ) {
    this.length = to - start;
    // An argument may be a time, a delayed time or a lag.
    this.range = [Math.min(start, 0) - this.length, Math.max(to, this.length) + this.length];
  }

  /** Jumps at the points in `inside` are left out: there the variable comes from one side only. */
  of(root: Node, x: Node, inside: readonly Node[] = []): Node {
    const switches = collect([root], (node) => node.type === "integral" || isJump(node), false).flatMap((node) =>
      node.type === "integral" ? [] : collect([node], isJump),
    );
    const points = distinct(switches.flatMap((node) => this.switchPoints(node, x)));
    const impulses = points
      .filter((point) => !inside.some(({ id }) => id === point.id))
      .map((point) => times(jumpAt(root, x, point), call("delta", subtract(x, point))));
    return sum([differentiate(root, x, (node) => this.ofIntegral(node, x)), ...impulses]);
  }

  private switchPoints({ name, args: [height] }: Node, x: Node): Node[] {
    if (!dependsOn(height, x) || hasUnknown(height) || name === "==") return [];
    const line = asAffine(height, x);
    const [low, high] = this.range;
    if (line && name !== "floor") return [negate(divide(line.rest, line.slope))];
    this.hasCountedStairs ||= name === "floor";
    if (line && isConstant(line.slope)) {
      const ends = isConstant(line.rest) ? [low, high] : [low - high, high - low];
      const levels = ends.map((end) => line.slope.value * end + (isConstant(line.rest) ? line.rest.value : 0));
      const [first, count] = [Math.ceil(Math.min(...levels)), Math.ceil(Math.abs(levels[1] - levels[0]))];
      if (count > 4 * LIMITS.terms)
        throw new VolterraError("limit", `A function that is differentiated may jump ${LIMITS.terms} times.`, {
          field: "equations",
        });
      const stairs = Array.from({ length: count }, (_, k) =>
        divide(subtract(constant(first + k), line.rest), line.slope),
      );
      // Nobody means a staircase such as floor(s) to begin with a step up from −1.
      const isOnset = (point: Node): boolean =>
        !isConstant(point) ||
        (line.slope.value > 0 && point.value <= this.start && point.value >= Math.min(0, this.start));
      return stairs.filter((point, k) => first + k !== 0 || !isOnset(point));
    }
    if (height.free !== x.free)
      throw impulseError("What is differentiated here switches along a curve. Write its derivative out, case by case.");
    const crossing = name === "floor" ? call("sin", scale(Math.PI, height)) : height;
    const valueAt = (place: number): number => substitute(crossing, [x, constant(place)]).value;
    return signChanges(valueAt, low, high, SCAN_CELLS).map(constant);
  }

  private ofIntegral(original: Node, x: Node): Node {
    const node = clearOf(original, x);
    const [integrand, from, to] = node.args;
    const s = variable(node.value);
    const over = (body: Node): Node => sifted(integral(s, body, from, to), this.length);
    const [lower, upper] = [from, to].map((limit) => differentiate(limit, x));
    // Leibniz's rule, in a frame in which s moves at this speed. At a singular limit, it must move with the limit.
    const moving = (speed: Node): Node | undefined => {
      const edge = (limit: Node, slip: Node, side: number): Node =>
        isZero(slip) || infiniteSide(limit) ? ZERO : times(slip, sideValue(integrand, s, limit, side));
      const slips = [subtract(lower, substitute(speed, [s, from])), subtract(upper, substitute(speed, [s, to]))];
      const edges = subtract(edge(to, slips[1], -1), edge(from, slips[0], 1));
      return isDefined(edges) ? add(edges, over(this.along(integrand, s, x, speed, [from, to]))) : undefined;
    };
    const plain = moving(ZERO);
    if (plain || !hasUnknown(node)) return plain ?? differentiate(node, x);
    const stretching = add(lower, divide(times(subtract(upper, lower), subtract(s, from)), subtract(to, from)));
    const followed = moving(upper) ?? moving(lower);
    if (followed && this.isOfLag(integrand, s, x, isZero(upper) ? lower : upper)) return followed;
    if (isImproper(node)) return followed ?? constant(NaN);
    return over(
      add(this.along(integrand, s, x, stretching, [from, to]), times(differentiate(stretching, s), integrand)),
    );
  }

  /** Whether each singular factor stays the same in the moving frame. If not, it would become more singular. */
  private isOfLag(integrand: Node, s: Node, x: Node, speed: Node): boolean {
    const singular = collect([integrand], (node) => node.type === "power" && dependsOn(node, x) && dependsOn(node, s));
    return singular.every((node) => isZero(this.along(node.args[0], s, x, speed, [])) || node.args[1].value >= 0);
  }

  /** The derivative by x while s moves at a speed. Taken in one go, a factor such as t² − s² keeps its digits. */
  private along(integrand: Node, s: Node, x: Node, speed: Node, limits: readonly Node[]): Node {
    const step = freshVariable(integrand.free | s.free | x.free | speed.free);
    const moved = substitute(integrand, [x, add(x, step)], [s, add(s, times(speed, step))]);
    const slope = substitute(this.of(moved, step), [step, ZERO]);
    // The edges have counted a jump at a limit already.
    const isAtLimit = (impulse: Node): boolean =>
      limits.some((limit) => isZero(substitute(impulse.args[0], [s, limit])));
    const original = impulsesIn([integrand]).map(({ id }) => id);
    return replace(slope, (node) =>
      isImpulse(node) && !original.includes(node.id) && isAtLimit(node) ? ZERO : undefined,
    );
  }
}
