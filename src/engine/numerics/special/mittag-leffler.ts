/**
 * E_(a,b)(z) = Σ z^k / Γ(ak + b) is the inverse Laplace transform, at time 1, of s^(−b) / (1 − z s^(−a)).
 * Away from z = 0 it is found by the trapezoidal rule in u on the parabola s = μ(1 + iu)². The parabola does not depend
 * on z, so its nodes are kept. A pole s^a = z adds its residue times 1/(1 − q), where q is exponentially small or large
 * as the pole lies outside or inside the parabola: that factor also removes the error that it causes in the rule.
 */
import type { Complex } from "../../format.ts";
import { lazy } from "../memoize.ts";
import {
  add,
  argument,
  complex,
  complexHorner,
  divide,
  exp,
  horner,
  log,
  modulus,
  multiply,
  NEGLIGIBLE,
  polar,
  scale,
  subtract,
} from "./elementary.ts";
import { reciprocalGamma } from "./gamma.ts";

/** Within this radius the power series needs at most SERIES_TERMS terms, whatever a is. */
const SERIES_RADIUS = 0.5;
const SERIES_TERMS = 60;
/** The step for μ = 1. The branch point u = i causes an error near exp(−2π/STEP). */
const STEP = 0.125;
/** The parabola is followed until e^s has fallen by this power of e, and further where powers of s grow. */
const DECAY = 42;
/** Bounds the poles and nodes. Γ overflows soon after, so that only the first term of the series is left. */
const LARGEST_PARAMETER = 170;
/** A kernel, a forcing term and an exact solution may each bring their own a and b. */
const KEPT_PLANS = 8;

interface Node {
  weight: Complex;
  /** s^(−a) */
  power: Complex;
}

interface Plan {
  a: number;
  b: number;
  /** μ, at the saddle of e^s s^(−b), where the integrand is no larger than its integral. */
  vertex: number;
  step: number;
  series: () => number[];
  /** The nodes with u ≥ 0 of the trapezoidal and the midpoint rule. The others are their conjugates. */
  rules: (() => Node[])[];
}

function makePlan(a: number, b: number): Plan {
  const vertex = Math.max(1, b);
  const step = STEP / Math.sqrt(vertex);
  const count = Math.ceil(Math.sqrt(DECAY + 4 * Math.max(0, a - b)) / STEP);
  const node = (u: number): Node => {
    const root = complex(1, u);
    const s = scale(multiply(root, root), vertex);
    const factor = ((u === 0 ? 0.5 : 1) * step * vertex) / Math.PI;
    return { weight: multiply(scale(root, factor), exp(subtract(s, scale(log(s), b)))), power: exp(scale(log(s), -a)) };
  };
  const series = lazy(() => {
    const coefficients = Array.from({ length: SERIES_TERMS }, (_, k) => reciprocalGamma(a * k + b));
    const sizes = coefficients.map((coefficient, k) => Math.abs(coefficient) * SERIES_RADIUS ** k);
    const least = NEGLIGIBLE * Math.max(...sizes);
    return coefficients.slice(0, sizes.findLastIndex((size) => size > least) + 1);
  });
  const rules = [0, 0.5].map((offset) =>
    lazy(() => Array.from({ length: count }, (_, k) => node((k + offset) * step))),
  );
  return { a, b, vertex, step, series, rules };
}

const plans: Plan[] = [];

/** A search of a short list, since building the key of a map would cost more than the function itself. */
function planFor(a: number, b: number): Plan {
  for (const plan of plans) if (plan.a === a && plan.b === b) return plan;
  if (plans.unshift(makePlan(a, b)) > KEPT_PLANS) plans.pop();
  return plans[0];
}

interface Pole {
  residue: Complex;
  /** log q for the trapezoidal rule. The midpoint rule has −q. */
  exponent: Complex;
}

function polesOf({ a, b, vertex, step }: Plan, z: Complex): Pole[] {
  const turns = argument(z) / Math.PI;
  const poles: Pole[] = [];
  for (let k = Math.floor((-a - turns) / 2) + 1; turns + 2 * k <= a; k++) {
    const radius = modulus(z) ** (1 / a);
    const angle = (Math.PI * (turns + 2 * k)) / a;
    const s = polar(radius, angle);
    const logarithm = complex(Math.log(modulus(z)) / a, angle);
    const root = polar(Math.sqrt(radius / vertex), angle / 2);
    const residue = s.re === -Infinity ? complex(0) : scale(exp(add(s, scale(logarithm, 1 - b))), 1 / a);
    poles.push({ residue, exponent: scale(subtract(complex(1), root), (2 * Math.PI) / step) });
  }
  return poles;
}

/** 1 − q, which vanishes where a pole meets a node. */
const clearance = ({ exponent }: Pole, rule: number): Complex =>
  add(complex(1), scale(exp(exponent), rule === 0 ? -1 : 1));

/** Σ weight / (1 − z power) over the nodes with u ≥ 0. */
function halfSum(nodes: Node[], x: number, y: number): Complex {
  let re = 0;
  let im = 0;
  for (const { weight, power } of nodes) {
    const belowRe = 1 - x * power.re + y * power.im;
    const belowIm = -x * power.im - y * power.re;
    const inverse = 1 / (belowRe * belowRe + belowIm * belowIm);
    re += (weight.re * belowRe + weight.im * belowIm) * inverse;
    im += (weight.im * belowRe - weight.re * belowIm) * inverse;
  }
  return complex(re, im);
}

function byContour(plan: Plan, z: Complex): Complex {
  const poles = polesOf(plan, z);
  if (Number.isInteger(plan.a) && Number.isInteger(plan.b) && plan.b <= plan.a) {
    // There is no cut, and the residues alone keep the relative accuracy of a decaying exponential.
    return poles.reduce((sum, { residue }) => add(sum, residue), complex(0));
  }
  const room = (rule: number): number => Math.min(...poles.map((pole) => modulus(clearance(pole, rule))));
  const rule = poles.length > 0 && room(1) > room(0) ? 1 : 0;
  const nodes = plan.rules[rule]();
  const upper = halfSum(nodes, z.re, z.im);
  const lower = z.im === 0 ? upper : halfSum(nodes, z.re, -z.im);
  const share = (pole: Pole): Complex =>
    pole.exponent.re < -DECAY ? pole.residue : divide(pole.residue, clearance(pole, rule));
  return poles.reduce((sum, pole) => add(sum, share(pole)), complex(upper.re + lower.re, upper.im - lower.im));
}

const inRange = (a: number, b: number): boolean => a > 0 && Math.max(a, Math.abs(b)) <= LARGEST_PARAMETER;

export function complexMittagLeffler(a: number, b: number, z: Complex): Complex {
  const size = modulus(z);
  if (!inRange(a, b) || !(size < Infinity)) return complex(NaN, NaN);
  if (size <= SERIES_RADIUS) return complexHorner(planFor(a, b).series(), z);
  // E_(a,b)(z) = (E_(a,b−a)(z) − 1/Γ(b − a))/z. Where that constant vanishes, the contour would find 1/z² by cancellation.
  if (size > 1 && b <= a && Number.isInteger(b - a)) return divide(byContour(planFor(a, b - a), z), z);
  return byContour(planFor(a, b), z);
}

export function mittagLeffler(a: number, b: number, x: number): number {
  if (Math.abs(x) <= SERIES_RADIUS && inRange(a, b)) return horner(planFor(a, b).series(), x);
  if (x > 1 && x ** (1 / a) === Infinity) return Infinity;
  return complexMittagLeffler(a, b, complex(x)).re;
}
