/** Which times an equation at time t involves. */
import { knownTime } from "./normal/state-times.ts";
import type { LoweredProblem } from "./source.ts";
import { collect, hasUnknown, isZero, type Node, T, variable } from "./tree/node.ts";

/** Times, as shares of the domain, at which limits and arguments are examined. */
const EXAMINED = [0, 1e-6, 1e-3, ...Array.from({ length: 32 }, (_, k) => (k + 1) / 32)];
/** Times that differ by less than this share of the domain are equal but for rounding. */
export const SAME_TIME = 1e-13;

export interface Reach {
  /** The earliest and the latest time involved. */
  earliest: number;
  latest: number;
  /** Whether the equation at some t involves a time before t, or after it. */
  behind: boolean;
  ahead: boolean;
}

type Visit = (time: number, t: number) => void;

/** Calls `visit` with the extreme times at which a tree at time t takes an unknown. */
function examine(source: LoweredProblem, node: Node, bound: Node[], points: number[][], visit: Visit): void {
  for (const part of collect([node], (x) => hasUnknown(x) && (x.type === "unknown" || x.type === "integral"), false)) {
    const at = (k: number): ((point: number[]) => number) => {
      const index = bound.findLastIndex((x) => x.id === part.args[k].id);
      if (index >= 0) return (point) => point[index];
      const f = source.compiler.function(knownTime(part.args[k]), bound);
      return (point) => f(...point);
    };
    if (part.type === "unknown") {
      const time = at(0);
      for (const point of points) visit(time(point), point[0]);
      continue;
    }
    const [from, to] = [at(1), at(2)];
    const inner = points.flatMap((point) => [from(point), to(point)].map((s) => [...point, s]));
    examine(source, part.args[0], [...bound, variable(part.value)], inner, visit);
  }
}

const isPlain = (node: Node, now: number): boolean =>
  !hasUnknown(node) ||
  (node.type === "unknown"
    ? node.args[0].type === "variable" && node.args[0].value === now
    : node.type === "integral"
      ? now === 0 && isZero(node.args[1]) && node.args[2].id === T.id && isPlain(node.args[0], node.value)
      : node.args.every((arg) => isPlain(arg, now)));

export function reachOf(source: LoweredProblem, roots: readonly Node[]): Reach {
  const { length } = source;
  if (roots.every((root) => isPlain(root, 0))) return { earliest: 0, latest: length, behind: true, ahead: false };
  const slack = SAME_TIME * length;
  const reach = { earliest: Infinity, latest: -Infinity, behind: false, ahead: false };
  const points = EXAMINED.map((share) => [share * length]);
  for (const root of roots) {
    examine(source, root, [T], points, (time, t) => {
      if (time < reach.earliest) reach.earliest = time;
      if (time > reach.latest) reach.latest = time;
      reach.behind ||= time < t - slack;
      reach.ahead ||= time > t + slack;
    });
  }
  return reach;
}

/** The equations look only to the right, and any conditions stand at the right end. */
export function runsBackward(source: LoweredProblem): boolean {
  const { behind, ahead } = reachOf(source, source.equations);
  const isFractional = (node: Node): boolean => !Number.isInteger(node.order);
  if (behind || !ahead || collect(source.equations, isFractional).length > 0) return false;
  const { length } = source;
  return source.conditions.length === 0 || reachOf(source, source.conditions).earliest >= length * (1 - SAME_TIME);
}
