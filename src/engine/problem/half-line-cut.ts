/** Where to cut the half line of an equation whose integrals run from the variable up to infinity. */
import { unlessRefused, VolterraError } from "../errors.ts";
import { overArgument } from "./normal/over-argument.ts";
import { GENERIC } from "./normal/term.ts";
import { call, isImproper, scale, subtract } from "./tree/algebra.ts";
import type { Compiler } from "./tree/compile.ts";
import { valueAt } from "./tree/impulses.ts";
import { collect, constant, hasUnknown, isUnknown, type Node, T, unknownsIn, variable, ZERO } from "./tree/node.ts";
import { NonsmoothPoints } from "./tree/nonsmooth-points.ts";
import { replace, withUnknownsAt } from "./tree/rewrite.ts";
import { frequenciesOf } from "./tree/tail-integral.ts";

export interface Cut {
  /** From the domain's left end. */
  distance: number;
  /** A nearer cut. The difference that it makes tells what has been left out. Absent where the samples end. */
  nearer?: number;
  /** The data go like exp(rate · distance). Unless that is divided out, errors far away swamp the domain. */
  rate?: number;
}

/** The distances that are tried grow by this ratio. These are multiples of the domain's length. */
const SEARCH = { ratio: 1.25, farthest: 1e40, forPulses: 1e6 };
/** The shares of their largest size to which the data have fallen at the cut, and at the nearer one. */
const DIED_AWAY = [1e-22, 1e-15];
/** Data that have not fallen to this share by the end of the search do not decay. */
const DECAYED = 1e-3;
/** A wave that decays slowly is followed for this many radians. */
const MOST_RADIANS = 1500;
/** Data are followed while they change by less than exp of this, which leaves room below overflow. */
const MOST_GROWTH = 345;
/** A rate is steady if it changes by less than this share from one doubling of the distance to the next. */
const STEADY = 0.2;
/** With their decay divided out, data may be this many times as large as in the domain. */
const HEADROOM = 10;

/** The size of the data at a distance. */
type Trial = [x: number, size: number];

const largest = (values: number[]): number => Math.max(0, ...values.filter(Number.isFinite).map(Math.abs));

const diverging = (reason: string): VolterraError =>
  new VolterraError("input", `The integral up to infinity diverges: ${reason}`, { field: "equations[0]" });

/** The share of amplitude · exp(rate · t) that the integrals of a single equation hand back at x. */
function feedback(equations: readonly Node[], compiler: Compiler, rate: number, x: number, amplitude: number): number {
  if (equations.length > 1) return NaN;
  const response = (root: Node): number => {
    const at = (size: number): number => {
      const wave = ({ order, args }: Node): Node =>
        scale(size * rate ** order, call("exp", scale(rate, subtract(args[0], constant(x)))));
      const tried = replace(root, (node) => (isUnknown(node) ? wave(node) : undefined));
      return hasUnknown(tried) ? NaN : unlessRefused(() => compiler.function(tried, [T])(x), NaN);
    };
    return at(amplitude) - at(0);
  };
  return 1 - response(equations[0]) / response(replace(equations[0], (node) => (isImproper(node) ? ZERO : undefined)));
}

/** What a search of the half line has found, before the equation's own feedback is allowed for. */
interface Survey {
  sizeAt(x: number): number;
  trials: Trial[];
  /** The data's largest size in the domain. */
  inDomain: number;
  /** Where the data, as the kernel passes them on, have fallen to each share of `DIED_AWAY`. */
  far: number;
  near: number;
  farthest: number;
}

function survey(equations: readonly Node[], compiler: Compiler, length: number): Survey {
  const forcings = equations.map((equation) => withUnknownsAt(equation, ZERO));
  const data = forcings.map((forcing) => compiler.function(forcing, [T]));
  const sizeAt = (x: number): number => largest(data.map((f) => f(x)));
  const integrals = collect(equations, (node) => isImproper(node) && hasUnknown(node), false).map(overArgument);
  const kernels = integrals.map(({ args, value }) =>
    compiler.function(withUnknownsAt(args[0], constant(GENERIC)), [T, variable(value)]),
  );
  const waves = [
    ...frequenciesOf(forcings, T),
    ...integrals.flatMap(({ args, value }) => frequenciesOf([args[0]], variable(value))),
  ];
  const fastest = largest(waves.map((rate) => valueAt(rate, length)));
  let farthest = Math.min(SEARCH.farthest * length, Math.max(4 * length, MOST_RADIANS / fastest));
  // The trials would step over a narrow pulse.
  const searched = Math.min(farthest, SEARCH.forPulses * length);
  const edges = new NonsmoothPoints(forcings, T, [], compiler).cuts([], length, searched);
  const trials = edges.slice(1).map((edge, k): Trial => [edge, sizeAt((edge + edges[k]) / 2)]);
  for (let x = length / SEARCH.ratio ** 8; x <= farthest; x *= SEARCH.ratio) {
    const size = sizeAt(x);
    if (Math.log(size) > MOST_GROWTH) farthest = x / SEARCH.ratio;
    else trials.push([x, size]);
  }
  trials.sort(([a], [b]) => a - b);
  const isBeyond = (x: number): boolean => x > Math.sqrt(SEARCH.ratio) * length;
  // Data that stay large, or grow, do no harm where the kernel has died away.
  const weights = trials.map(([x, size]) =>
    isBeyond(x) ? x * size * largest(kernels.flatMap((f) => [f(0, x), f(length, x)])) : 0,
  );
  const ofWeight = largest(weights);
  let ofSize = 0;
  const shares = trials.map(([x, size], k) =>
    Math.min(size / (ofSize = Math.max(ofSize, size)) || 0, isBeyond(x) ? weights[k] / ofWeight || 0 : 1),
  );
  if (!(largest(shares.slice(-2)) < (waves.length === 0 ? DECAYED : 0.5)))
    throw diverging("neither the data nor the kernel decay fast enough, so the unknown cannot.");
  const [far, near] = DIED_AWAY.map((share) => trials[shares.findLastIndex((v) => v > share) + 1]?.[0] ?? farthest);

  const inDomain = largest(trials.map(([x, size]) => (isBeyond(x) ? 0 : size))) || 1;
  return { sizeAt, trials, inDomain, far, near, farthest };
}

/** The data's exponential rate on the way out to the cut, or 0 if they keep to none. */
function steadyRate({ sizeAt, far }: Survey): number {
  // Several points, since a wave may vanish at one.
  const envelope = (x: number): number => Math.log(largest([0, 0.01, 0.03, 0.07].map((k) => sizeAt(x - k * far))));
  const [outer, inner] = [far / 2, far / 4].map((x) => (envelope(2 * x) - envelope(x)) / x);
  return Math.abs(outer - inner) < STEADY * Math.abs(outer) ? outer : 0;
}

/** `equations` are in the time that runs forward from the left end. */
export function findCut(equations: readonly Node[], compiler: Compiler, length: number): Cut {
  const found = survey(equations, compiler, length);
  const { sizeAt, trials, inDomain } = found;
  let { far, near } = found;
  const slope = steadyRate(found);
  // A gain that is the same at another place and amplitude is that of a linear convolution.
  const [gain, again] = [1, 2].map((k) =>
    feedback(equations, compiler, slope, k * length, k * sizeAt(k * length) || k),
  );
  const persists = slope !== 0 || sizeAt(far) > DIED_AWAY[1] * largest(trials.map(([x, size]) => (x < far ? size : 0)));
  const loops = persists && Math.abs(gain - again) < 1e-6;
  if (loops && gain > 1 - 1e-6 && unknownsIn(...equations).every(({ order }) => order === 0))
    throw diverging("it hands back more than the data put in, so the solution that they cause is infinite.");
  const isFedBack = gain > 0 && gain < 1;
  const slowest = Math.max(
    ...trials.map(([x, size]) => (x > far ? -Infinity : Math.log(size / HEADROOM / inDomain) / x)),
  );
  const rate = slope > 0 ? slope : isFedBack ? Math.min(0, Math.max(slope, slowest)) : 0;
  const farthest = Math.min(found.farthest, Math.max(far, MOST_GROWTH / Math.abs(slope)));
  // What is handed back dies away more slowly than what the kernel passes on.
  if (isFedBack && loops) [far, near] = [far, near].map((x) => Math.min(farthest, x / (1 - gain)));
  const nearer = Math.max(SEARCH.ratio * length, far === farthest ? Math.min(near, far / SEARCH.ratio ** 3) : near);
  return { distance: Math.max(far, SEARCH.ratio * nearer), nearer, rate };
}
