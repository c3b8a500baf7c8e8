/** Powers of the lag, whose memory never ends. Beyond the nearest steps they are written as sums of exponentials. */
import { type Combination, sitesOf, type StabilityDescription } from "./description.ts";
import { localEquations, type RecurrenceEquations } from "./equations.ts";
import { integrate, integrateSmooth } from "./moments.ts";

/** The trapezoidal rule in log(rate) errs by exp(−π² / spacing): 2e-11. */
const RATE_SPACING = 0.4;
/** A faster exponential has died at lag 1. A slower one is as good as constant over the 1e7 steps that can be seen. */
const FASTEST_RATE = 30;
const SLOWEST_RATE = 1e-14;

/** Rates and weights with x^(−α) = Σ weight · exp(−rate x) for x ≥ 1, from Euler's integral for the gamma function. */
function exponentials(alpha: number): { rate: number; weight: number }[] {
  const terms = [];
  for (let rate = FASTEST_RATE; rate > SLOWEST_RATE; rate *= Math.exp(-RATE_SPACING))
    terms.push({ rate, weight: rate ** alpha });
  terms.push({ rate: 0, weight: terms[terms.length - 1].weight / Math.expm1(alpha * RATE_SPACING) });
  const atOne = terms.reduce((sum, { rate, weight }) => sum + weight * Math.exp(-rate), 0);
  return terms.map(({ rate, weight }) => ({ rate, weight: weight / atOne }));
}

/** Terms in z that recur k steps further back for every k, multiplied by decay^k, and by k + 1 if `squared`. */
export interface FadingMode {
  decay: number;
  squared: boolean;
  /** The factor of `terms` in each row. */
  rows: Float64Array;
  terms: Combination;
}

export interface EndlessEquations {
  equations: RecurrenceEquations;
  memories: FadingMode[];
}

interface PowerIntegral {
  alpha: number;
  /** The kernel is lag · lag^(−α), and may grow. */
  timesLag?: boolean;
  scale?: number;
  /** Where the description's rows and values begin, in a system that holds several copies of them. */
  firstRow?: number;
  firstIndex?: number;
}

/** Adds z ∫ lag^(−α) y to each collocation equation: the last two steps as terms, and the rest as memories. */
export function addPowerIntegral(
  { equations, memories }: EndlessEquations,
  description: StabilityDescription,
  { alpha, timesLag = false, scale = 1, firstRow = 0, firstIndex = 0 }: PowerIntegral,
): void {
  const moved = (terms: Combination, delay: number): Combination =>
    terms.map(({ index, back, weight }) => ({ index: index + firstIndex, back: back + delay, weight: weight * scale }));
  const exponent = timesLag ? alpha - 1 : alpha;
  const sites = sitesOf(description);
  for (const { row, at, current, past } of sites) {
    equations.add(firstRow + row, "z", moved(integrate(current, at, exponent), 0));
    equations.add(firstRow + row, "z", moved(integrate(past, at + 1, exponent), 1));
  }
  for (const rule of new Set(sites.map(({ past }) => past))) {
    for (const { rate, weight } of exponentials(alpha)) {
      const remember = (kernel: (lag: number) => number, factor?: (at: number) => number, squared = false): void => {
        const rows = new Float64Array(equations.size);
        for (const { row, at, past } of sites)
          if (past === rule) rows[firstRow + row] = weight * Math.exp(-rate * at) * (factor?.(at) ?? 1);
        memories.push({ decay: Math.exp(-rate), squared, rows, terms: moved(integrateSmooth(rule, kernel), 2) });
      };
      const exponential = (lag: number): number => Math.exp(-rate * lag);
      // From the step 2 + k back, the lag is (2 − x) + (at − 1) + (k + 1).
      remember(exponential, (at) => (timesLag ? at - 1 : 1));
      if (!timesLag) continue;
      remember((lag) => lag * exponential(lag));
      remember(exponential, undefined, true);
    }
  }
}

export function abelEquations(description: StabilityDescription, alpha: number, firstKind: boolean): EndlessEquations {
  const system = { equations: localEquations(description, firstKind), memories: [] };
  addPowerIntegral(system, description, { alpha });
  return system;
}
