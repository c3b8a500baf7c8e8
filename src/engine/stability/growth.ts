/** How fast a method's solution grows on each test equation. */
import { VolterraError } from "../errors.ts";
import type { Complex, StabilityTest } from "../format.ts";
import { lazy } from "../numerics/memoize.ts";
import { mergeMultipleRoots } from "../numerics/polynomial.ts";
import { complex, divide, modulus, multiply, power, scale, subtract } from "../numerics/special/elementary.ts";
import { gamma } from "../numerics/special/gamma.ts";
import { ANCHOR, Characteristic } from "./characteristic.ts";
import { NO_SINGULARITY, sitesOf, type StabilityDescription } from "./description.ts";
import { delayEquations, localEquations, polynomialEquations, stepsAhead } from "./equations.ts";
import { lagKernelRoots, lagSeries } from "./lag-weights.ts";
import { abelEquations } from "./memory.ts";
import { enriched, multiprojectionEquations } from "./multiprojection.ts";
import { Recurrence } from "./recurrence.ts";
import { type CharacteristicFunction, Winding } from "./winding.ts";

/** A radius this close to 1 counts as 1: rounding moves a root that lies on the circle, and a double one by √ε. */
export const ON_THE_CIRCLE = 1e-7;
/** The eigenvalues of a larger matrix would take many seconds. */
const MOST_CARRIED_VALUES = 600;

/** A method on one test, as a function of the test's two arguments. The first-kind test ignores them. */
export interface Growth {
  /** The growth factor per step. */
  radius(x: number, y: number): number;
  stable(x: number, y: number): boolean;
  /** The factors by which the modes grow, the largest first. With an infinite memory, only those outside the circle. */
  roots(x: number, y: number): Complex[];
  /** So many roots belong outside the circle, since the conditions at the far end hold them. */
  ahead: number;
  infiniteMemory: boolean;
}

type Roots = (x: number, y: number) => Complex[] | undefined;
export type TestKind = Omit<StabilityTest, "z">;

/** With roots ahead, the radius is the worse of the largest root inside and the reciprocal of the least outside. */
function radiusOf(roots: Complex[] | undefined, ahead: number): number {
  if (!roots) return Infinity;
  let largest = 0;
  if (ahead === 0) for (const { re, im } of roots) largest = Math.max(largest, Math.sqrt(re * re + im * im));
  else {
    const moduli = roots.map(modulus).sort((a, b) => b - a);
    largest = Math.max(moduli[ahead], 1 / moduli[ahead - 1]);
  }
  return Number.isNaN(largest) ? Infinity : largest;
}

function fromRoots(roots: Roots, ahead = 0): Growth {
  const radius = (x: number, y: number): number => radiusOf(roots(x, y), ahead);
  return {
    radius,
    stable: (x, y) => radius(x, y) <= 1 + ON_THE_CIRCLE,
    roots: (x, y) => (roots(x, y) ?? []).sort((a, b) => modulus(b) - modulus(a)),
    ahead,
    infiniteMemory: false,
  };
}

/** Nearer to 0 than this, the roots ahead are as good as infinite, and their size would spoil the others. */
const LEAST_TWO_SIDED_ARGUMENT = 1e-9;

function polynomialGrowth(description: StabilityDescription, withLag: boolean): Growth {
  const basic = new Recurrence(polynomialEquations(description.multiprojection ? enriched(description) : description));
  const convolution = withLag ? new Recurrence(polynomialEquations(description, { withLag })) : undefined;
  const byLag = withLag && description.byLag && lagKernelRoots(description.byLag);
  const ahead = stepsAhead(description);
  return fromRoots((x, y) => {
    if (ahead > 0 && Math.hypot(x, y) < LEAST_TWO_SIDED_ARGUMENT) {
      return [...Array.from({ length: ahead }, () => ({ re: Infinity, im: 0 })), { re: 1, im: 0 }];
    }
    if (byLag && y !== 0) return byLag(x, y);
    return convolution && y !== 0 ? convolution.roots(x, 0, y) : basic.roots(x, y);
  }, ahead);
}

function delayGrowth(description: StabilityDescription, [near, far]: number[]): Growth {
  if (far * description.equations.length > MOST_CARRIED_VALUES) {
    const most = Math.floor(MOST_CARRIED_VALUES / description.equations.length);
    throw new VolterraError("limit", `A delay of ${far} steps is too long: the limit for this method is ${most}.`, {
      field: "test.delays",
    });
  }
  const equations = delayEquations(description, near, far);
  const recurrence = new Recurrence(equations);
  const winding = lazy(() => new Winding(new Characteristic(equations)));
  return { ...fromRoots((x, y) => recurrence.roots(x, y)), stable: (x, y) => winding().count(x, y) === 0 };
}

/** 1 − z W(ζ) for a method with one value a step, whose weights have the series W. The first kind lacks the 1. */
function scalarCharacteristic(series: (zeta: Complex) => Complex, firstKind: boolean): CharacteristicFunction {
  const value = (zeta: Complex, z: Complex): Complex => subtract(multiply(z, series(zeta)), complex(firstKind ? 0 : 1));
  return {
    depth: 0,
    value,
    factored(zeta) {
      const anchored = value(zeta, complex(ANCHOR));
      return { scale: anchored, slopes: [divide(series(zeta), anchored)] };
    },
  };
}

function abelCharacteristic(
  description: StabilityDescription,
  alpha: number,
  firstKind: boolean,
): CharacteristicFunction {
  const beta = 1 - alpha;
  if (description.byLag) {
    const series = lagSeries(description.byLag, beta);
    return scalarCharacteristic((zeta) => scale(series(zeta), gamma(beta)), firstKind);
  }
  if (description.onDerivative) {
    const inverse = abelCharacteristic({ ...description, onDerivative: false }, beta, true);
    const derivative = (zeta: Complex): Complex =>
      multiply(subtract(complex(1), zeta), inverse.value(zeta, complex(1)));
    return scalarCharacteristic((zeta) => divide(complex(gamma(alpha) * gamma(beta)), derivative(zeta)), firstKind);
  }
  const { equations, memories } = description.multiprojection
    ? multiprojectionEquations(description, alpha)
    : abelEquations(description, alpha, firstKind);
  return new Characteristic(equations, memories);
}

/** Without a growing mode the solution decays like a power of t, so the radius is never below 1. */
function abelGrowth(description: StabilityDescription, alpha: number, firstKind: boolean): Growth {
  const winding = new Winding(abelCharacteristic(description, alpha, firstKind));
  const z = (x: number, y: number): Complex => (firstKind ? { re: 1, im: 0 } : { re: x, im: y });
  const growth = fromRoots((x, y) => winding.growthFactors(z(x, y)));
  return {
    ...growth,
    radius: (x, y) => Math.max(1, growth.radius(x, y)),
    stable: firstKind ? growth.stable : (x, y) => winding.count(x, y) === 0,
    infiniteMemory: true,
  };
}

/** An equation at the end of the step fixes the running integral, whose root is then a 0 that says nothing. */
function smoothFirstKindGrowth(description: StabilityDescription): Growth {
  const split = new Recurrence(polynomialEquations(description, { firstKind: true })).roots(1, 0);
  const roots = split && mergeMultipleRoots(split);
  const fixesIntegral = sitesOf(description).some(({ at }) => at === 1);
  if (roots && roots.length > 1 && fixesIntegral && modulus(roots[roots.length - 1]) < ON_THE_CIRCLE) roots.pop();
  return fromRoots(() => roots);
}

/** The form that a method takes on a test. */
function formOn(description: StabilityDescription, { id, alpha = 0 }: TestKind): StabilityDescription {
  if (id === "first-kind") return description.firstKind ?? description;
  return (id === "abel" && alpha > 0 && description.singular) || description;
}

/** Why a test makes no sense for a method. */
export function whyNot(method: StabilityDescription, test: TestKind): string | undefined {
  const description = formOn(method, test);
  const { id, alpha = 0, delays = [] } = test;
  const declined = description.whyNotApplicable?.[id];
  if (declined) return declined;
  const singular = alpha > 0 && (id === "abel" || id === "first-kind");
  if (singular && description.whyNotApplicable?.singular) return description.whyNotApplicable.singular;
  if (singular && description.past.type === "weights") return NO_SINGULARITY;
  if (singular && stepsAhead(description) > 0) {
    return "The method solves for all steps together, and its count of roots on both sides needs a kernel of finite memory.";
  }
  if (id === "first-kind" && sitesOf(description).some(({ at }) => at === 0)) {
    return "A collocation point at 0 gives an empty equation of the first kind.";
  }
  if (id === "two-delay" && description.wholeDelays && !delays.every(Number.isInteger)) {
    return "The method needs delays that are whole numbers of steps.";
  }
  return undefined;
}

function growthPerBlock(description: StabilityDescription, { id, alpha = 0, delays = [] }: TestKind): Growth {
  if (id === "two-delay") return delayGrowth(description, delays);
  if (id === "basic" || id === "convolution") return polynomialGrowth(description, id === "convolution");
  if (alpha > 0) return abelGrowth(description, alpha, id === "first-kind");
  return id === "abel" ? polynomialGrowth(description, false) : smoothFirstKindGrowth(description);
}

/** A method on a test that applies to it. Arguments and growth are per mesh step, even where a block spans several. */
export function growthOf(method: StabilityDescription, test: TestKind): Growth {
  const description = formOn(method, test);
  const { span = 1 } = description;
  const growth = growthPerBlock(description, { ...test, delays: test.delays?.map((delay) => delay / span) });
  if (span === 1) return growth;
  const xScale = span ** (test.id === "abel" ? 1 - (test.alpha ?? 0) : 1);
  const yScale = test.id === "convolution" ? span ** 2 : xScale;
  return {
    ...growth,
    radius: (x, y) => growth.radius(x * xScale, y * yScale) ** (1 / span),
    stable: (x, y) => growth.stable(x * xScale, y * yScale),
    roots: (x, y) => growth.roots(x * xScale, y * yScale).map((root) => power(root, 1 / span)),
  };
}

/** The method as its step tends to 0, without the root 1 that carries the solution itself. */
export function parasiticGrowth(description: StabilityDescription): Growth {
  const split = new Recurrence(localEquations(description)).roots(0, 0);
  const roots = split && mergeMultipleRoots(split);
  return fromRoots(() => roots);
}

export const isOnCircle = (radius: number): boolean => Math.abs(radius - 1) <= ON_THE_CIRCLE;
