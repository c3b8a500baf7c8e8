/** Recognises y = g + λ ∫₀ᵗ s^(μ−1) t^(−μ) y ds, whose solution is an integral of g. */
import { memoizeWeak } from "../../numerics/memoize.ts";
import { toDigits } from "../../numerics/numbers.ts";
import { leadingTerm, simplestNear } from "../../numerics/quadrature/ends.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import { GENERIC } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { type StandardForm, standardForm } from "../../problem/standard-form.ts";
import { add, divide, integral, subtract } from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { constant, isZero, type Node, S, T, ZERO } from "../../problem/tree/node.ts";
import { withUnknownsAt } from "../../problem/tree/rewrite.ts";

/** The g of one real component. */
export interface Forcing {
  tree: Node;
  at: TimeFunction;
  atStart: number;
  /** What the formula integrates: g if ν > 0, and g − g(0) otherwise. */
  varying: TimeFunction;
  /** The leading power γ of that at the start; Infinity if it vanishes there faster than any power. */
  power: number;
  /** g′, if ν ≤ 0. */
  slope?: TimeFunction;
}

export interface CordialForm {
  lambda: number;
  mu: number;
  /** μ − λ. */
  nu: number;
  /** ν + γ. The integrand starts like x^(σ−1). */
  sigma: number;
  forcings: Forcing[];
}

const NOT_CORDIAL =
  "It takes only y(t) = g(t) + λ ∫ s^(μ−1) t^(−μ) y(s) ds, with constants λ and μ, and with s and t measured from the start.";
/** Numbers that agree to this share are equal but for rounding. */
const SAME = 1e-11;
/** The shares of the domain, and of t, at which the kernel is compared with the formula. */
const SHARES = [GENERIC ** 24, GENERIC ** 7, GENERIC ** 3, 0.45, GENERIC, 0.83, 1 - GENERIC ** 9];
/** Powers beyond e to this may overflow or underflow in the kernel, so they are not compared. */
const LARGEST_LOGARITHM = 600;
/** A function that is 0 at this share of the domain has no power that could matter. */
const FLAT = 2 ** -14;

/** λ and μ, if t · K(t, xt) = λ x^(μ−1) in each component and the components do not mix. */
function constantsOf(form: StandardForm, length: number): { lambda: number; mu: number } | undefined {
  const { size } = form;
  const [x, out] = [new Float64Array(3 + size), new Float64Array(size + size ** 2)];
  const kernels = (t: number, share: number): Float64Array => {
    x.set([t, share * t, (1 - share) * t]);
    form.linearised(x, out);
    return out.slice(size).map((value, k) => (t * value) / form.leading[Math.floor(k / size)](t));
  };
  const [half, quarter] = [1 / 2, 1 / 4].map((share) => kernels(GENERIC * length, share)[0]);
  const tidy = (value: number): number => simplestNear(value, 1e-13);
  const mu = tidy(1 + Math.log2(half / quarter));
  const lambda = toDigits(half * 2 ** (mu - 1), 13);
  if (!Number.isFinite(lambda + mu)) return undefined;
  const fits = (t: number, share: number): boolean => {
    if (![t, share * t].every((x) => Math.abs(mu * Math.log(x)) < LARGEST_LOGARITHM)) return true;
    const expected = lambda * share ** (mu - 1);
    return kernels(t, share).every(
      (value, k) => Math.abs(value - (k % (size + 1) ? 0 : expected)) <= SAME * Math.abs(expected),
    );
  };
  return SHARES.every((time) => SHARES.every((share) => fits(time * length, share))) ? { lambda, mu } : undefined;
}

function forcingOf({ source, length }: Problem, { trees }: StandardForm, component: number, nu: number): Forcing {
  const known = withUnknownsAt(trees.integrands[component], ZERO);
  const rest = isZero(known) ? ZERO : integral(S, known, ZERO, T);
  const tree = divide(add(trees.forcing[component], rest), trees.leading[component]);
  const at = source.limiting(tree);
  const powerOf = (f: TimeFunction): number => (f(FLAT * length) === 0 ? Infinity : leadingTerm(f, length).power);
  const power = powerOf(at);
  const atStart = power > 0 ? 0 : at(0);
  if (nu > 0 || !Number.isFinite(atStart)) return { tree, at, atStart, varying: at, power };
  const slope = source.limiting(differentiate(tree, T));
  const varying = source.limiting(subtract(tree, constant(atStart)));
  return { tree, at, atStart, varying, power: powerOf(slope) + 1, slope };
}

function recognise(problem: Problem): CordialForm | string {
  const form = standardForm(problem);
  if (typeof form === "string") return form;
  const { traits, unknowns, length } = problem;
  const constants = traits.linear && unknowns.length === 1 ? constantsOf(form, length) : undefined;
  if (!constants) return NOT_CORDIAL;
  const { lambda, mu } = constants;
  const nu = Math.abs(mu - lambda) <= SAME * Math.abs(mu) ? 0 : toDigits(mu - lambda, 14);
  if (!(mu > 0)) return `Its formula needs μ > 0, and here μ = ${shown(mu)}.`;
  if (nu <= -1) return `Its formula needs μ − λ > −1, and here μ − λ = ${shown(nu)}.`;
  const forcings = form.forcing.map((_, component) => forcingOf(problem, form, component, nu));
  if (nu === 0 && forcings.some(({ atStart }) => atStart !== 0)) {
    return `With μ = λ the equation has no continuous solution unless g vanishes at ${problem.place(0)}.`;
  }
  const power = Math.min(...forcings.map((forcing) => forcing.power));
  if (nu + power > SAME) return { lambda, mu, nu, sigma: nu + power, forcings };
  return (
    `The integral in its formula diverges, since g has a power γ = ${shown(power)} at the start and μ − λ + γ is not positive. ` +
    `If g is t^γ times a smooth function, put y = t^γ v: then v solves the same equation with that function for g, and with μ = ${shown(mu + power)}.`
  );
}

/** The form, or a sentence that says why the formula does not apply. */
export const cordialForm = memoizeWeak(recognise);
