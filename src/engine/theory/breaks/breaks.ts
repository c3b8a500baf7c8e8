/** Where a solution is not smooth after its start: the breaks of the data, and their echoes through each delay. */
import { range } from "../../numerics/arrays.ts";
import { lazy, memoizeWeak } from "../../numerics/memoize.ts";
import { asTyped, GENERIC, type Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { SAME_TIME } from "../../problem/reach.ts";
import { call, subtract, times } from "../../problem/tree/algebra.ts";
import { collect, constant, dependsOn, hasUnknown, LAG, type Node, S, T, variable } from "../../problem/tree/node.ts";
import { switchesOf, zeroFinder } from "../../problem/tree/nonsmooth-points.ts";
import { substitute, withUnknownsAt } from "../../problem/tree/rewrite.ts";
import { diagonalPower } from "../powers.ts";
import { HIGHEST_JUMP, jumpAtStart, lowestJump, SIDE } from "./jumps.ts";
import { liftOf, otherTimes } from "./other-times.ts";

export interface Break {
  time: number;
  /** The lowest derivative of the solution that jumps there. */
  derivative: number;
}

/** A break that has been integrated this often is too smooth for any step to notice. */
export const SMOOTHED_AWAY = 14;
/** Bounds on the cost: for a solver that lands on every break, and for the theory, which needs only the sharpest. */
const MOST_BREAKS = { possible: 40_000, graded: 64 };

/** A break that the equation makes by itself. Grading it costs more than finding it, so that waits until it is asked for. */
interface Seed {
  time: number;
  origin: "data" | "integrand" | "history";
  grade(): number;
}

/** A way in which a break at s makes another at t. */
interface Echo {
  /** A tree in t and s that vanishes there. */
  crossing: Node;
  /** How many derivatives smoother the echo is, at least. */
  gain: number;
  /** The term whose integrand switches there, if that is the cause. */
  switching?: Term;
}

/** A term's integrand in t and s, with typical values of the unknowns. */
function integrandOf({ trees }: Term): Node {
  const typical = withUnknownsAt(trees.density, constant(GENERIC));
  return substitute(times(trees.kernel, typical), [LAG, subtract(trees.anchor, S)]);
}

/** The lowest derivative by s in which a term's integrand jumps at (t, s). */
const jumpInIntegrand = (problem: Problem, term: Term, t: number, s: number): number =>
  lowestJump(problem, substitute(substitute(integrandOf(term), [T, constant(t)]), [S, T]), s);

/** Trees that switch at the times when a limit of an integral in the data meets a switch of its integrand. */
function switchesAtLimits(roots: readonly Node[]): Node[] {
  return collect(roots, (node) => node.type === "integral" && node.free === T.free).flatMap(({ args, value }) => {
    const bound = variable(value);
    const crossings = switchesOf([args[0]], bound).flatMap((tree) =>
      args.slice(1).map((limit) => substitute(tree, [bound, limit])),
    );
    return crossings.map((crossing) => call("abs", crossing));
  });
}

const switchesIn = ({ trees }: Term): Node[] =>
  [trees.kernel, trees.density].map((part) => substitute(asTyped(part), [LAG, subtract(trees.anchor, S)]));

function seedsOf(problem: Problem): Seed[] {
  const { equations, terms, source, length, reach } = problem;
  const lift = liftOf(problem);
  const along = problem.pointsOf.bind(problem, "breaks");
  const data = collect(equations.trees, (node) => node.type === "unknown" || !hasUnknown(node), false);
  const inData = data
    .filter((tree) => !hasUnknown(tree) && dependsOn(tree, T))
    .flatMap((tree) =>
      along([tree, ...switchesAtLimits([tree])], T).map((time): Seed => ({
        time,
        origin: "data",
        grade: () => lowestJump(problem, tree, time) + lift,
      })),
    );
  const inIntegrands = terms.flatMap((term) => {
    const grade = (time: number): number =>
      jumpInIntegrand(problem, term, (time + length) / 2, time) +
      lift +
      1 +
      Math.floor(Math.max(0, diagonalPower(term) || 0));
    return [
      ...along(switchesIn(term), S).map((time): Seed => ({ time, origin: "integrand", grade: () => grade(time) })),
      ...along(switchesIn(term), T).map((time): Seed => ({
        time,
        origin: "integrand",
        grade: () => lowestJump(problem, substitute(integrandOf(term), [S, constant(GENERIC * time)]), time) + lift,
      })),
    ];
  });
  const histories = reach.earliest < 0 ? range(source.components).flatMap((k) => source.given("history", k) ?? []) : [];
  const inHistory = histories.flatMap((tree) =>
    along([tree], T, reach.earliest, 0).map((time): Seed => ({
      time,
      origin: "history",
      grade: () => lowestJump(problem, tree, time),
    })),
  );
  return [...inData, ...inIntegrands, ...inHistory];
}

function echoesOf(problem: Problem): Echo[] {
  const gain = liftOf(problem, Math.min(...problem.channels.orders)) + 1;
  const inTerms = problem.terms.flatMap((term) =>
    switchesOf(switchesIn(term), S).map((crossing) => ({ crossing, gain, switching: term })),
  );
  const delays = otherTimes(problem).map(({ tree, gain }) => ({ crossing: subtract(tree, S), gain }));
  return [...delays, ...inTerms].filter(
    ({ crossing }) => dependsOn(crossing, T) && !(crossing.free & ~(T.free | S.free)),
  );
}

/** The seeds, with the echoes of them and of the start, up to a derivative. `isGraded` finds how sharp each truly is. */
function findBreaks(problem: Problem, seeds: Break[], isGraded: boolean): Break[] {
  const { length, source, initialFunctions, reach, channels } = problem;
  const [highest, most] = isGraded ? [HIGHEST_JUMP, MOST_BREAKS.graded] : [SMOOTHED_AWAY - 1, MOST_BREAKS.possible];
  const found = new Map<number, Break>();
  const add = (time: number, derivative: number): void => {
    const key = Math.round(time / (SAME_TIME * length));
    if (derivative > highest || (found.get(key)?.derivative ?? Infinity) <= derivative) return;
    // Deleting it first puts a break that has become sharper back in the queue.
    if (found.delete(key) || found.size < most) found.set(key, { time, derivative });
  };
  const fromHistory = lazy(() => (reach.earliest < 0 ? jumpAtStart(problem, initialFunctions) : Infinity));
  // An integral from the start takes the solution to be 0 before it.
  const fromZero = lazy(() =>
    jumpAtStart(
      problem,
      channels.orders.map(() => () => 0),
    ),
  );
  const echoes = isGraded && !problem.marches ? [] : echoesOf(problem);
  const finders = echoes.map(({ crossing }) => zeroFinder(crossing, T, [S], source.compiler));
  for (const { time, derivative } of [{ time: 0, derivative: 0 }, ...seeds]) add(time, Math.max(0, derivative));
  // The loop also visits the entries that it adds.
  for (const { time, derivative } of found.values()) {
    echoes.forEach(({ gain, switching }, k) => {
      for (const echo of finders[k]([time], 0, length * (1 + SIDE))) {
        if (Math.abs(echo - time) <= SIDE * length) continue;
        const own = isGraded && time === 0 ? (switching?.isVolterra ? fromZero : fromHistory)() : derivative;
        const kernel = isGraded && switching ? jumpInIntegrand(problem, switching, echo, time) : 0;
        add(echo, Math.max(0, own + gain + kernel));
      }
    });
  }
  return [...found.values()].filter(({ time }) => time > 0).sort((a, b) => a.time - b.time);
}

/** Every time at which the solution may break, increasing. */
export const possibleBreaks = (problem: Problem): number[] =>
  findBreaks(
    problem,
    seedsOf(problem).map(({ time }) => ({ time, derivative: 0 })),
    false,
  ).map(({ time }) => time);

/** The breaks that the solution is known to have, the domain's end included. */
export const breaksUpToEnd = memoizeWeak((problem: Problem): Break[] => {
  const seeds = seedsOf(problem);
  const isInData = ({ time }: Break): boolean =>
    seeds.some((seed) => seed.origin === "data" && Math.abs(seed.time - time) <= SIDE * problem.length);
  // Data that switch where the kernel does may be made to cancel it, and leave the solution smooth.
  const inKernel = seeds.flatMap(({ time, origin }) => (origin === "integrand" ? { time, derivative: 0 } : []));
  const isSwitched = inKernel.length > 0 || problem.terms.some(({ nonsmoothPoints }) => nonsmoothPoints.hasBreaks);
  if (isSwitched && findBreaks(problem, inKernel, false).some(isInData)) return [];
  const graded = seeds.slice(0, MOST_BREAKS.graded).map(({ time, grade }) => ({ time, derivative: grade() }));
  return findBreaks(problem, graded, true);
});

/** The same inside the domain, the earliest first. */
export const breaksOf = (problem: Problem): Break[] =>
  breaksUpToEnd(problem).filter(({ time }) => time < problem.length * (1 - SIDE));
