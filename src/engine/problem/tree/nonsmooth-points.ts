/** Where expressions jump, kink or peak along a variable. Sampling alone would step over a narrow feature. */
import { separated, signChanges } from "../../numerics/roots.ts";
import { asPower, call, divide, isCall, negate, raise, scale, subtract } from "./algebra.ts";
import { asAffine, differentiate } from "./differentiate.ts";
import type { TreeCompiler } from "./emit.ts";
import { collect, dependsOn, distinct, hasUnknown, isZero, type Node, ONE } from "./node.ts";

type Finder = (outer: readonly number[], from: number, to: number) => number[];

/** Cells of the scan for the zeros of an expression that is not a straight line. */
const SCAN_CELLS = 96;
const MOST_STAIRS = 20_000;
/** A peak narrower than this share of the interval may fall between the nodes of a rule. */
const NARROW = 1 / 60;
/** Cuts stand this many widths to each side of a peak. */
const FLANKS = [-12, -3, 0, 3, 12];
/** A peak this far outside the interval, as a share of it, may still reach in with a flank. */
const MARGIN = 12 * NARROW;
const FRONTS = ["tanh", "erf", "erfc", "atan", "cosh"];

/** The expression at whose zero a node switches from one formula to another, if it does. */
export function switchOf(node: Node): Node | undefined {
  if (node.type === "choice" || ["abs", "sign", "cbrt"].includes(node.name)) return node.args[0];
  if (isCall(node, "min") || isCall(node, "max")) return subtract(node.args[0], node.args[1]);
}

const isData = (node: Node | undefined, along: Node): node is Node =>
  node !== undefined && dependsOn(node, along) && !hasUnknown(node);

/** The expressions at whose zeros the trees switch from one formula to another. */
export const switchesOf = (roots: readonly Node[], along: Node): Node[] =>
  distinct(collect(roots, (node) => isData(switchOf(node), along)).map((node) => switchOf(node)!));

/** An expression that vanishes at a node's peak or front, and the width of that feature there. */
function peakOf(node: Node, along: Node): [Node, Node] | undefined {
  const [base, exponent] = asPower(node);
  const isResonant = exponent < 2 && exponent !== 1 && base.type === "sum";
  if (!isResonant && !isCall(node, "exp") && !isCall(node, "expm1") && !FRONTS.includes(node.name)) return undefined;
  const [argument] = node.args;
  const slope = differentiate(argument, along);
  if (FRONTS.includes(node.name)) return [argument, raise(call("abs", slope), -1)];
  const curvature = differentiate(slope, along);
  if (isZero(curvature)) return undefined;
  return [slope, raise(call("abs", divide(isResonant ? base : ONE, curvature)), 0.5)];
}

/** Finds the zeros of a tree inside (from, to), given the outer variables. */
export function zeroFinder(node: Node, along: Node, outer: readonly Node[], compiler: TreeCompiler): Finder {
  const line = asAffine(node, along);
  if (line) {
    const zero = compiler.function(negate(divide(line.rest, line.slope)), outer);
    return (values, from, to) => [zero(...values)].filter((x) => x > from && x < to);
  }
  const f = compiler.function(node, [along, ...outer]);
  return (values, from, to) => signChanges((x) => f(x, ...values), from, to, SCAN_CELLS);
}

export class NonsmoothPoints {
  private readonly switches: Finder[];
  private readonly peaks: Finder[];

  /** Parts that involve a variable other than `along` and the outer ones are left out. */
  constructor(roots: readonly Node[], along: Node, outer: readonly Node[], compiler: TreeCompiler) {
    const known = outer.reduce((all, x) => all | x.free, along.free);
    const isKnown = (node: Node): boolean => dependsOn(node, along) && !(node.free & ~known);
    const zerosOf = (node: Node): Finder => zeroFinder(node, along, outer, compiler);
    const stairsOf = ({ args }: Node): Finder => {
      const height = compiler.function(args[0], [along, ...outer]);
      const wave = compiler.function(call("sin", scale(Math.PI, args[0])), [along, ...outer]);
      return (values, from, to) => {
        const stairs = Math.min(MOST_STAIRS, Math.ceil(Math.abs(height(to, ...values) - height(from, ...values))));
        return signChanges((x) => wave(x, ...values), from, to, SCAN_CELLS + 4 * stairs);
      };
    };
    const flanksOf = ([centre, width]: [Node, Node]): Finder => {
      const [centres, widthAt] = [zerosOf(centre), compiler.function(width, [along, ...outer])];
      return (values, from, to) =>
        centres(values, from - MARGIN * (to - from), to + MARGIN * (to - from)).flatMap((x) => {
          const size = widthAt(x, ...values);
          return size < NARROW * (to - from) ? FLANKS.map((k) => x + k * size).filter((p) => p > from && p < to) : [];
        });
    };
    const candidates = collect(roots, (node) => (node.type === "call" || node.type === "power") && isKnown(node));
    this.switches = [
      ...switchesOf(roots, along).filter(isKnown).map(zerosOf),
      ...candidates.filter((node) => isCall(node, "floor")).map(stairsOf),
    ];
    this.peaks = candidates
      .map((node) => peakOf(node, along))
      .filter((peak) => peak !== undefined)
      .map(flanksOf);
  }

  get hasBreaks(): boolean {
    return this.switches.length > 0;
  }

  get isEmpty(): boolean {
    return this.switches.length + this.peaks.length === 0;
  }

  /** The jumps and kinks inside (from, to), increasing. */
  breaks(outer: readonly number[], from: number, to: number): number[] {
    return NonsmoothPoints.gather(this.switches, outer, from, to);
  }

  /** The same, with points across each narrow peak. */
  cuts(outer: readonly number[], from: number, to: number): number[] {
    return this.isEmpty ? [] : NonsmoothPoints.gather([...this.switches, ...this.peaks], outer, from, to);
  }

  private static gather(finders: Finder[], outer: readonly number[], from: number, to: number): number[] {
    const gap = 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
    const points = finders.flatMap((find) => find(outer, from, to));
    return separated(points, gap).filter((x) => x - from > gap && to - x > gap);
  }
}
