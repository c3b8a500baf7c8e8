/** D(p) = det Σ weight · p^order · exp(−p delay) · K̂(p) */
import type { Complex } from "../../format.ts";
import { ComplexMatrix } from "../../numerics/complex-matrix.ts";
import { LruCache } from "../../numerics/memoize.ts";
import { complex } from "../../numerics/special/elementary.ts";
import {
  type RateFunction,
  distinctPoints,
  logDeterminant,
  rememberingLine,
  rightmostOf,
  ripplesOf,
  UNSEEN_GROWTH,
} from "./rate-function.ts";
import type { LagKernel } from "./lag-kernel.ts";
import type { Coupling, Linearisation } from "./linearisation.ts";
import { Mode } from "./modes.ts";

/** A row has no zero where its highest derivative is this many times the rest. */
const DOMINANT = 2;
/** Orders that differ by very little never dominate each other. Rates this far beyond the domain's are not sought. */
const FARTHEST = 1e30;
/** D has become a power of p once its exponent changes by less than this from one widening to the next. */
const STEADY_EXPONENT = 0.05;
const WIDENING = 4;
const MOST_WIDENINGS = 8;

const recentTransforms = new LruCache<(p: Complex) => Complex>(256);

function transformOf(kernel: LagKernel, line: number): (p: Complex) => Complex {
  const compute = (p: Complex): Complex => kernel.transform(p);
  return kernel instanceof Mode
    ? compute
    : recentTransforms.get(`${kernel.key} ${line}`, () => rememberingLine(compute, line));
}

/** The distance from 0 beyond which a row's highest derivative outweighs its other terms. */
function dominance(row: Coupling[], re: number, least: number, most: number): number {
  const local = row.filter(({ kernel, delay }) => !kernel && delay === 0);
  const top = Math.max(...local.map(({ order }) => order));
  if (row.some(({ order }) => order > top)) return least;
  const leading = Math.min(...local.filter(({ order }) => order === top).map(({ weight }) => Math.abs(weight)));
  const lesser = row.filter(({ kernel, order }) => kernel || order < top);
  const rest = (radius: number): number =>
    lesser.reduce((sum, { weight, order, delay, kernel }) => {
      const magnified = Math.exp(Math.max(0, -re) * (delay + (kernel?.memory ?? 0)));
      return sum + Math.abs(weight) * radius ** (order - top) * magnified * (kernel?.bound(radius) ?? 1);
    }, 0);
  let radius = least;
  while (radius < most && DOMINANT * rest(radius) > leading) radius *= 2;
  return radius;
}

export function equationCharacteristic({ size, couplings, length, precision }: Linearisation): RateFunction {
  const slowest = UNSEEN_GROWTH / length;
  const kernels = [...new Map(couplings.flatMap(({ kernel }) => (kernel ? [[kernel.key, kernel]] : []))).values()];
  const transforms = couplings.map(({ kernel }) => kernel && transformOf(kernel, slowest));
  const matrix = new ComplexMatrix(size);

  function log(p: Complex, change?: string): Complex {
    matrix.clear();
    for (let k = 0; k < couplings.length; k++) {
      const { row, component, order, delay, weight, kernel } = couplings[k];
      const transform = transforms[k]?.(p);
      let re = weight * (transform ? transform.re + (change === "shaken" ? kernel!.doubt(p.re) : 0) : 1);
      let im = transform ? weight * transform.im : 0;
      for (let n = delay > 0 ? -1 : 0; n < order; n++) {
        const size = n < 0 ? Math.exp(-p.re * delay) : 1;
        const a = n < 0 ? size * Math.cos(p.im * delay) : p.re;
        const b = n < 0 ? -size * Math.sin(p.im * delay) : p.im;
        const next = re * a - im * b;
        im = re * b + im * a;
        re = next;
      }
      matrix.re[row * size + component] += re;
      matrix.im[row * size + component] += im;
    }
    return logDeterminant(matrix, change === "bordered");
  }

  function reach(re: number): number {
    const scale = Math.max(1 / length, Math.abs(re), ...kernels.map(({ frequency }) => frequency));
    let radius = 2 ** Math.ceil(Math.log2(2 * scale));
    for (let row = 0; row < size; row++) {
      const terms = couplings.filter((coupling) => coupling.row === row);
      radius = dominance(terms, re, radius, FARTHEST / length);
    }
    const isPlain = size === 1 && couplings.some(({ kernel, delay }) => !kernel && delay === 0);
    if (isPlain) return radius;
    // No row tells where the roots of a system end, nor those of an equation of the first kind.
    const sizeAt = (k: number): number => log(complex(radius * WIDENING ** k)).re / Math.log(WIDENING);
    let widenings = 0;
    while (widenings < MOST_WIDENINGS) {
      const [a, b, c, d] = [0, 1, 2, 3].map((k) => sizeAt(widenings + k));
      if (!(Math.abs(c - 2 * b + a) > STEADY_EXPONENT * size || Math.abs(d - 2 * c + b) > STEADY_EXPONENT * size))
        break;
      widenings++;
    }
    return radius * WIDENING ** widenings;
  }

  return {
    log,
    reach,
    ...ripplesOf(couplings),
    abscissa: rightmostOf(kernels.map(({ abscissa }) => abscissa)),
    singularities: distinctPoints(kernels.flatMap(({ singularity }) => singularity ?? [])),
    slowest,
    precision: kernels.some((kernel) => kernel.doubt(0) > 0) ? precision : undefined,
  };
}
