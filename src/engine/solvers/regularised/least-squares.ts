/** Least squares by orthogonal transformations. Normal equations would lose precise data to rounding. */
import { checkDeadline } from "../../numerics/deadline.ts";
import { fastDot } from "../../numerics/linear.ts";

/** The problem of least |Ax − b|², kept as |Rx − z|² + `rest` with a triangular R, however many rows A has. */
export class LeastSquares {
  readonly size: number;
  /** R is lower triangular, as the rows of a Volterra equation end in zeros that then cost nothing. */
  readonly rows: Float64Array[];
  readonly right: Float64Array;
  rest = 0;
  /** The number of rows that it has taken in. */
  count = 0;

  /** It begins as the least (ridge · |x|)². */
  constructor(size: number, ridge = 0) {
    this.size = size;
    this.rows = Array.from({ length: size }, (_, k) => new Float64Array(size).fill(ridge, k, k + 1));
    this.right = new Float64Array(size);
  }

  /** Takes in the equation row · x = value by Givens rotations, and uses up the row. */
  add(row: Float64Array, value: number): void {
    for (let k = this.size - 1; k >= 0; k--) {
      const kept = this.rows[k];
      const length = Math.sqrt(kept[k] * kept[k] + row[k] * row[k]);
      if (row[k] === 0 || length === 0) continue;
      const cos = kept[k] / length;
      const sin = row[k] / length;
      for (let j = 0; j <= k; j++) {
        const entry = kept[j];
        kept[j] = cos * entry + sin * row[j];
        row[j] = cos * row[j] - sin * entry;
      }
      const entry = this.right[k];
      this.right[k] = cos * entry + sin * value;
      value = cos * value - sin * entry;
    }
    this.rest += value * value;
    this.count++;
    checkDeadline();
  }

  /** Overwrites x with R⁻¹x. */
  solve(x: Float64Array): Float64Array {
    const first = Math.max(0, x.findIndex(Boolean));
    for (let k = first; k < this.size; k++) {
      x[k] = (x[k] - fastDot(this.rows[k], x, first, first, k - first)) / this.rows[k][k];
    }
    return x;
  }

  squares(x: Float64Array): number {
    return this.rows.reduce((sum, row, k) => sum + (fastDot(row, x, 0, 0, k + 1) - this.right[k]) ** 2, this.rest);
  }
}

/** Turns v, from an index on, into the u of a reflection I − uuᵀ that maps it to its first axis. Returns its image there. */
function reflector(v: Float64Array, from: number): number {
  const norm = Math.sqrt(fastDot(v, v, from, from, v.length - from));
  const image = v[from] > 0 ? -norm : norm;
  const scale = 1 / Math.sqrt(norm * (norm + Math.abs(v[from])));
  v[from] -= image;
  for (let j = from; j < v.length; j++) v[j] = scale < Infinity ? v[j] * scale : 0;
  return image;
}

function addMultiple(target: Float64Array, factor: number, v: Float64Array, from: number): void {
  for (let j = from; j < v.length; j++) target[j] += factor * v[j];
}

/** For B square: the least |Bx − z|² + w|x|², and log det(I + BᵀB/w). */
export type RidgeProfile = (weight: number) => { squares: number; logDeterminant: number };

/** Reduces B to two diagonals, after which each weight costs one pass over them. It uses up the rows. */
export function ridgeProfile(rows: Float64Array[], right: Float64Array): RidgeProfile {
  const n = rows.length;
  const z = right.slice();
  const [diagonal, above, column, sums] = [n, n, n, n].map((length) => new Float64Array(length));
  for (let k = 0; k < n; k++) {
    for (let i = k; i < n; i++) column[i] = rows[i][k];
    diagonal[k] = reflector(column, k);
    addMultiple(z, -fastDot(column, z, k, k, n - k), column, k);
    checkDeadline();
    if (k === n - 1) break;
    sums.fill(0);
    for (let i = k; i < n; i++) addMultiple(sums, column[i], rows[i], k + 1);
    addMultiple(rows[k], -column[k], sums, k + 1);
    above[k] = reflector(rows[k], k + 1);
    for (let i = k + 1; i < n; i++) {
      addMultiple(rows[i], -column[i], sums, k + 1);
      addMultiple(rows[i], -fastDot(rows[i], rows[k], k + 1, k + 1, n - k - 1), rows[k], k + 1);
    }
  }
  return (weight) => {
    // The penalty's rows are rotated away in turn. Each leaves an entry in the next column, which joins the next row.
    let [squares, logDeterminant, spill, spillRight] = [0, 0, 0, 0];
    for (let k = 0; k < n; k++) {
      const penalty = Math.sqrt(weight + spill * spill);
      const penaltyRight = (spill * spillRight) / penalty;
      squares += (spillRight * spillRight * weight) / (penalty * penalty);
      const pivot = Math.sqrt(diagonal[k] ** 2 + penalty * penalty);
      logDeterminant += Math.log((pivot * pivot) / weight);
      spill = (-penalty * above[k]) / pivot;
      spillRight = (diagonal[k] * penaltyRight - penalty * z[k]) / pivot;
    }
    return { squares: squares + spillRight * spillRight, logDeterminant };
  };
}
