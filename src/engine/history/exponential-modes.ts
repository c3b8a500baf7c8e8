/**
 * A kernel lag^p · exp(−a lag) as a whole power of the lag times a sum of exponentials. The past of a convolution with it
 * is then a few numbers for each exponential, updated once a step, on any mesh.
 */
import { gamma } from "../numerics/special/gamma.ts";
import { asPower, coefficientOf, factorsOf, isCall } from "../problem/tree/algebra.ts";
import { asAffine } from "../problem/tree/differentiate.ts";
import { isConstant, isZero, LAG, type Node } from "../problem/tree/node.ts";

export interface PowerKernel {
  power: number;
  decay: number;
}

/** Each whole power of the lag adds a state to every mode. */
const HIGHEST_POWER = 3;
/** The trapezoidal rule in log(rate) errs by about exp(−π² / spacing), which is rounding. */
const SPACING = 0.25;
/** exp(−x) is rounding beyond this x, and 1 below the other. */
export const FADED = 38;
const STILL = 1e-17;

/** The kernel's power and decay, if it has that form. */
export function asPowerKernel(kernel: Node): PowerKernel | undefined {
  const found = { power: 0, decay: 0 };
  for (const factor of factorsOf(kernel)) {
    const [base, exponent] = asPower(factor);
    const line = isCall(factor, "exp") ? asAffine(factor.args[0], LAG) : undefined;
    if (base.id === LAG.id) found.power += exponent;
    else if (line && isConstant(line.slope) && isZero(line.rest)) found.decay -= line.slope.value;
    else return undefined;
  }
  return coefficientOf(kernel) === 1 && found.power > -1 && found.power <= HIGHEST_POWER ? found : undefined;
}

/** Writes ∫₀¹ exp(−z (1 − x)) Pₙ(2x − 1) dx for n below `size`. They obey μₙ₋₁ − μₙ₊₁ = (4n + 2) μₙ / z. */
export function legendreMoments(z: number, size: number, out: Float64Array, offset: number): void {
  const first = z === 0 ? 1 : -Math.expm1(-z) / z;
  const [x, inverse] = [Math.abs(z), 2 / z];
  out[offset] = first;
  if (x > size * size + FADED) {
    // Here the recurrence is stable upward.
    for (let n = 1, before = z > 0 ? first : -first; n < size; before = out[offset + n++ - 1])
      out[offset + n] = before - (2 * n - 1) * inverse * out[offset + n - 1];
    return;
  }
  // Elsewhere the ratios μₙ / μₙ₋₁ are a continued fraction, taken downward.
  for (let n = size + 4 + Math.ceil(Math.sqrt(FADED * x)), ratio = 0; n > 0; n--) {
    ratio = 1 / ((2 * n + 1) * inverse + ratio);
    if (n < size) out[offset + n] = ratio;
  }
  for (let n = 1; n < size; n++) out[offset + n] *= out[offset + n - 1];
}

/** kernel = lag^degree · Σ weights[k] exp(−rates[k] lag), for lags up to `longest`. Faster modes are added as they are needed. */
export class Modes {
  readonly degree: number;
  readonly rates: number[];
  readonly weights: number[];
  /** There is one mode, and the sum is exact. */
  readonly isExact: boolean;
  private readonly alpha: number;
  private readonly decay: number;
  private readonly longest: number;
  private node = 0;

  constructor({ power, decay }: PowerKernel, longest: number) {
    this.degree = Math.ceil(power) + 0;
    this.alpha = this.degree - power;
    this.decay = decay;
    this.longest = longest;
    this.isExact = this.alpha === 0;
    this.rates = [decay];
    this.weights = [Number(this.isExact)];
    if (this.isExact) return;
    // Modes that do not fade within the longest lag are one.
    while (this.modeAt(this.node - 1)[0] * longest > STILL) this.node--;
    for (let node = this.node - 1, weight = 1; weight > STILL * this.weights[0]; node--)
      this.weights[0] += weight = this.modeAt(node)[1];
  }

  /** The number of modes that have not faded at this lag. */
  countAt(lag: number): number {
    const { rates, decay } = this;
    if (this.isExact) return 1;
    while ((rates[rates.length - 1] - decay) * lag < FADED) {
      const [rate, weight] = this.modeAt(this.node++);
      rates.push(rate + decay);
      this.weights.push(weight);
    }
    let count = rates.length;
    while ((rates[count - 1] - decay) * lag >= FADED) count--;
    return count;
  }

  /** Γ(α) lag^(−α) = ∫ r^(α − 1) exp(−r lag) dr, with r = exp(u − exp(−u)) / longest, which needs few slow modes (McLean). */
  private modeAt(node: number): [rate: number, weight: number] {
    const u = node * SPACING;
    const logRate = u - Math.exp(-u) - Math.log(this.longest);
    return [Math.exp(logRate), (SPACING * (1 + Math.exp(-u)) * Math.exp(this.alpha * logRate)) / gamma(this.alpha)];
  }
}
