/** Where expressions jump, kink or peak along a variable. Sampling alone would step over a narrow feature. */
import { range } from "../../numerics/arrays.ts";
import { separated, signChanges } from "../../numerics/roots.ts";
import { asPower, call, divide, isCall, negate, raise, scale, subtract } from "./algebra.ts";
import { asAffine, differentiate } from "./differentiate.ts";
import type { TreeCompiler } from "./emit.ts";
import { collect, dependsOn, distinct, hasUnknown, isZero, type Node, ONE } from "./node.ts";

type Finder = (outer: readonly number[], from: number, to: number) => number[];

/** Cells of the scan for the zeros of an expression that is not a straight line. */
const SCAN_CELLS = 96;
/** It gets a further cell for each radian of its waves, whose speed is read at these shares of the interval. */
const PHASE_PROBES = [0.01, 0.3, 0.7, 1];
const MOST_CELLS = 200_000;
const WAVES = ["sin", "cos", "tan"];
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
  const [f, slope] = [node, differentiate(node, along)].map((tree) => compiler.function(tree, [along, ...outer]));
  const inner = switchFinders([node], along, outer, compiler);
  const phases = collect([node], ({ name }) => WAVES.includes(name)).map(({ args }) =>
    compiler.function(differentiate(args[0], along), [along, ...outer]),
  );
  return (values, from, to) => {
    // Spreading the values on every call would take a third of a scan.
    const given = (g: typeof f): ((x: number) => number) =>
      values.length === 1 ? (x) => g(x, values[0]) : (x) => g(x, ...values);
    const at = given(f);
    const speedAt = (share: number): number =>
      phases.reduce((all, phase) => all + (Math.abs(phase(from + share * (to - from), ...values)) || 0), 0);
    const allCells = SCAN_CELLS + Math.min(MOST_CELLS, (to - from) * Math.max(...PHASE_PROBES.map(speedAt)));
    const scan = (g: (x: number) => number, a: number, b: number): number[] =>
      signChanges(g, a, b, Math.ceil((allCells * (b - a)) / (to - from)) + 1);
    // Between its own switches and its turning points, it passes 0 once at most.
    const switches = inner.flatMap((find) => find(values, from, to));
    const knots = [from, ...separated(switches, 0), to];
    return knots.slice(1).flatMap((end, k) => {
      const margin = 8 * Number.EPSILON * Math.max(Math.abs(knots[k]), Math.abs(end));
      const [a, b] = [knots[k] + (k > 0 ? margin : 0), end < to ? end - margin : end];
      if (!(a < b)) return [];
      const turns = [a, ...scan(given(slope), a, b), b];
      const zeros = turns
        .slice(1)
        .flatMap((next, j) => [...scan(at, turns[j], next), ...(next < b && at(next) === 0 ? [next] : [])]);
      return k > 0 && at(knots[k] - margin) * at(a) < 0 ? [knots[k], ...zeros] : zeros;
    });
  };
}

/** Whether a tree varies along a variable, and holds no others but the outer ones. */
function knownAlong(along: Node, outer: readonly Node[]): (node: Node) => boolean {
  const known = outer.reduce((all, x) => all | x.free, along.free);
  return (node) => dependsOn(node, along) && !(node.free & ~known);
}

/** Finders of the places where the trees switch from one formula to another. */
function switchFinders(roots: readonly Node[], along: Node, outer: readonly Node[], compiler: TreeCompiler): Finder[] {
  const isKnown = knownAlong(along, outer);
  const stairsOf = ({ args }: Node): Finder => {
    const line = asAffine(args[0], along);
    if (!line) return zeroFinder(call("sin", scale(Math.PI, args[0])), along, outer, compiler);
    const parts = [line.slope, line.rest].map((tree) => compiler.function(tree, outer));
    return (values, from, to) => {
      const [slope, rest] = parts.map((part) => part(...values));
      const [low, high] = [from, to].map((x) => slope * x + rest).sort((a, b) => a - b);
      const count = Math.min(MOST_STAIRS, Math.ceil(high) - Math.floor(low) - 1) || 0;
      return range(count).map((k) => (Math.floor(low) + k + 1 - rest) / slope);
    };
  };
  return [
    ...switchesOf(roots, along)
      .filter(isKnown)
      .map((node) => zeroFinder(node, along, outer, compiler)),
    ...collect(roots, (node) => isCall(node, "floor") && isKnown(node)).map(stairsOf),
  ];
}

export class NonsmoothPoints {
  private readonly switches: Finder[];
  private readonly peaks: Finder[];

  /** Parts that involve a variable other than `along` and the outer ones are left out. */
  constructor(roots: readonly Node[], along: Node, outer: readonly Node[], compiler: TreeCompiler) {
    const isKnown = knownAlong(along, outer);
    const flanksOf = ([centre, width]: [Node, Node]): Finder => {
      const [centres, widthAt] = [
        zeroFinder(centre, along, outer, compiler),
        compiler.function(width, [along, ...outer]),
      ];
      return (values, from, to) =>
        centres(values, from - MARGIN * (to - from), to + MARGIN * (to - from)).flatMap((x) => {
          const size = widthAt(x, ...values);
          return size < NARROW * (to - from) ? FLANKS.map((k) => x + k * size).filter((p) => p > from && p < to) : [];
        });
    };
    const candidates = collect(roots, (node) => (node.type === "call" || node.type === "power") && isKnown(node));
    this.switches = switchFinders(roots, along, outer, compiler);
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
