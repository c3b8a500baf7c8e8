/** Kernels that are sums of powers times exponentials and waves, whose transforms are known in the whole plane. */
import type { Complex } from "../../format.ts";
import { isWhole, toDigits } from "../../numerics/numbers.ts";
import { type End, SMOOTH_END } from "../../numerics/quadrature/ends.ts";
import { add, complex, exp, multiply, power, scale } from "../../numerics/special/elementary.ts";
import { gamma } from "../../numerics/special/gamma.ts";
import { asPower } from "../../problem/tree/algebra.ts";
import { LAG, type Node } from "../../problem/tree/node.ts";
import { type Abscissa, ENTIRE, type LagKernel, type TransformSingularity } from "./lag-kernel.ts";
import { CANCELLED } from "./linearisation.ts";

/** weight · x^power · exp(rate · x) */
interface Monomial {
  weight: Complex;
  power: number;
  rate: Complex;
}

/** A product that would multiply out to more terms than this is fitted instead. */
const MOST_TERMS = 4000;
const HIGHEST_POWER = 100;
/** Samples resolve a wave that turns by at most this many radians between them. */
const RESOLVED_TURN = 0.25;

const ZERO = complex(0);
const monomial = (weight: Complex, power = 0, rate = ZERO): Monomial => ({ weight, power, rate });
/** Sums of typed decimals miss each other by rounding. */
const tidy = (value: number): number => toDigits(value, 14) + 0;

function merged(terms: Monomial[]): Monomial[] {
  const groups = new Map<string, Monomial & { size: number }>();
  for (const term of terms) {
    const [exponent, rate] = [tidy(1 + term.power) - 1, complex(tidy(term.rate.re), tidy(term.rate.im))];
    const key = `${exponent} ${rate.re} ${rate.im}`;
    const { weight = ZERO, size = 0 } = groups.get(key) ?? {};
    const total = size + Math.hypot(term.weight.re, term.weight.im);
    groups.set(key, { weight: add(weight, term.weight), power: exponent, rate, size: total });
  }
  const kept = (part: number, size: number): number => (Math.abs(part) > CANCELLED * size ? part : 0);
  return [...groups.values()]
    .map(({ weight, size, ...rest }) => ({ ...rest, weight: complex(kept(weight.re, size), kept(weight.im, size)) }))
    .filter(({ weight }) => weight.re !== 0 || weight.im !== 0);
}

function product(factors: (Monomial[] | undefined)[]): Monomial[] | undefined {
  let all = [monomial(complex(1))];
  for (const factor of factors) {
    if (!factor || all.length * factor.length > MOST_TERMS) return undefined;
    all = merged(
      all.flatMap((a) =>
        factor.map((b) => monomial(multiply(a.weight, b.weight), a.power + b.power, add(a.rate, b.rate))),
      ),
    );
  }
  return all;
}

/** Each function as Σ weight · exp(factor · argument). */
const EXPONENTIALS: Record<string, [weight: Complex, factor: Complex][]> = {
  exp: [[complex(1), complex(1)]],
  cosh: [1, -1].map((sign) => [complex(0.5), complex(sign)]),
  sinh: [1, -1].map((sign) => [complex(sign / 2), complex(sign)]),
  cos: [1, -1].map((sign) => [complex(0.5), complex(0, sign)]),
  sin: [1, -1].map((sign) => [complex(0, -sign / 2), complex(0, sign)]),
};

function ofCall({ name, args }: Node): Monomial[] | undefined {
  if (name === "steadier") return expand(args[2]);
  if (name === "abs" && args[0].id === LAG.id) return expand(LAG);
  const line = name in EXPONENTIALS ? expand(args[0]) : undefined;
  if (!line?.every(({ power, rate }) => (power === 0 || power === 1) && rate.re === 0 && rate.im === 0))
    return undefined;
  const [rest, slope] = [0, 1].map((degree) => line.find(({ power }) => power === degree)?.weight.re ?? 0);
  return EXPONENTIALS[name].map(([weight, factor]) =>
    monomial(multiply(weight, exp(scale(factor, rest))), 0, scale(factor, slope)),
  );
}

function ofPower(node: Node): Monomial[] | undefined {
  const [base, exponent] = asPower(node);
  const terms = exponent === 1 || Math.abs(exponent) > HIGHEST_POWER ? undefined : expand(base);
  if (!terms) return undefined;
  if (Number.isInteger(exponent) && exponent > 0) return product(Array<Monomial[]>(exponent).fill(terms));
  if (terms.length !== 1 || !(terms[0].weight.re > 0) || terms[0].rate.im !== 0) return undefined;
  return [monomial(complex(terms[0].weight.re ** exponent), terms[0].power * exponent, scale(terms[0].rate, exponent))];
}

function expand(node: Node): Monomial[] | undefined {
  if (node.type === "constant") return [monomial(complex(node.value))];
  if (node.id === LAG.id) return [monomial(complex(1), 1)];
  if (node.type === "product") return product([[monomial(complex(node.value))], ...node.args.map(expand)]);
  if (node.type === "power") return ofPower(node);
  if (node.type === "call") return ofCall(node);
  if (node.type === "choice" && node.args[0].id === LAG.id && node.name !== "==") return expand(node.args[1]);
  const terms = node.type === "sum" ? node.args.map(expand) : [undefined];
  return terms.every((term) => term !== undefined) ? merged(terms.flat()) : undefined;
}

/** x^power · exp(growth · x) · cos(wave · x), or the same with the sine. */
export class Mode implements LagKernel {
  readonly key: string;
  readonly start: End;
  readonly breaks = [];
  readonly width = Infinity;
  readonly end = Infinity;
  readonly frequency: number;
  readonly memory = 0;
  readonly abscissa: Abscissa;
  readonly singularity: TransformSingularity;
  private readonly factorial: number;

  constructor(
    readonly power: number,
    readonly growth: number,
    readonly wave = 0,
    readonly isSine = false,
  ) {
    const isPole = Number.isInteger(power);
    this.key = `${power} ${growth} ${wave} ${isSine}`;
    this.start = { ...SMOOTH_END, power: isPole ? 0 : power, layer: 1 / Math.abs(growth) };
    this.frequency = Math.hypot(growth, wave);
    this.abscissa = isPole ? ENTIRE : { at: growth, kind: "branch" };
    this.singularity = { re: growth, im: wave, order: isPole ? power + 1 : 0 };
    this.factorial = gamma(power + 1);
  }

  value(x: number, power = 0): number {
    const turn = this.wave === 0 ? 1 : this.isSine ? Math.sin(this.wave * x) : Math.cos(this.wave * x);
    const left = isWhole(this.power - power) ? Math.round(this.power - power) : this.power - power;
    return (left === 0 ? 1 : x ** left) * (this.growth === 0 ? 1 : Math.exp(this.growth * x)) * turn;
  }

  transform({ re, im }: Complex): Complex {
    const above = this.ofExponential(re - this.growth, im - this.wave);
    if (this.wave === 0) return above;
    const below = this.ofExponential(re - this.growth, im + this.wave);
    return this.isSine
      ? complex((above.im - below.im) / 2, (below.re - above.re) / 2)
      : complex((above.re + below.re) / 2, (above.im + below.im) / 2);
  }

  bound(radius: number): number {
    return this.factorial * radius ** (-1 - this.power);
  }

  stride(): number {
    return Infinity;
  }

  smoothBeyond(spacing: number): number {
    return this.wave * spacing > RESOLVED_TURN ? Infinity : 0;
  }

  mass(time: number): number {
    if (this.growth < 0) return this.transform(ZERO).re;
    return this.frequency === 0 ? time ** (this.power + 1) / (this.power + 1) : time;
  }

  doubt(): number {
    return 0;
  }

  private ofExponential(re: number, im: number): Complex {
    if (this.power !== 0) return scale(power(complex(re, im), -1 - this.power), this.factorial);
    const square = re * re + im * im;
    return complex(re / square, -im / square);
  }
}

/** A tree in the lag as a combination of modes, if it is one. */
export function asModes(tree: Node): { weight: number; kernel: Mode }[] | undefined {
  const terms = product([expand(tree)]);
  const isIntegrable = ({ power, weight }: Monomial): boolean =>
    power > -1 && power <= HIGHEST_POWER && Number.isFinite(weight.re + weight.im);
  if (!terms?.every(isIntegrable)) return undefined;
  return terms
    .flatMap(({ weight, power, rate: { re, im } }) => {
      if (im <= 0) return im === 0 ? [{ weight: weight.re, kernel: new Mode(power, re) }] : [];
      return [
        { weight: 2 * weight.re, kernel: new Mode(power, re, im) },
        { weight: -2 * weight.im, kernel: new Mode(power, re, im, true) },
      ];
    })
    .filter(({ weight }) => weight !== 0);
}
