/** Chooses where the pieces of a smoothing spline meet: as few places as the noise allows, where they are needed. */
import { fitSpline } from "./spline.ts";

/** A piece must lower the sum of squares by this many variances. Twice Akaike's price, as derivatives suffer more. */
const PRICE_OF_A_PIECE = 4;
/** The share of the pieces that one round splits. */
const SPLIT_SHARE = 0.2;
/** Rounds without gain after which a fit that explains the data is kept. */
const PATIENCE = 3;
/** A piece's residuals are summed in this many runs, in which a misfit adds up and noise does not. */
const RUNS = 6;

interface Piece {
  first: number;
  last: number;
}

const piecesOf = (joints: readonly number[], count: number): Piece[] =>
  [0, ...joints].map((first, k) => ({ first, last: joints[k] ?? count - 1 }));

/** The sample nearest to a piece's middle at which a joint keeps the fit well posed, if there is one. */
function middle({ first, last }: Piece, count: number, degree: number): number[] {
  const margin = (degree + 1) / 2;
  const index = Math.min(Math.max((first + last) >> 1, margin), count - 1 - margin);
  return count > degree + 1 && index > first && index < last ? [index] : [];
}

const withJoints = (joints: readonly number[], more: number[]): number[] => [...joints, ...more].sort((a, b) => a - b);

/** The joints with every piece split in two. */
export const halved = (joints: readonly number[], count: number, degree: number): number[] =>
  withJoints(
    joints,
    piecesOf(joints, count).flatMap((piece) => middle(piece, count, degree)),
  );

function misfit({ first, last }: Piece, residuals: readonly number[]): number {
  const length = Math.ceil((last - first + 1) / RUNS);
  let total = 0;
  for (let start = first; start <= last; start += length) {
    const end = Math.min(last + 1, start + length);
    let sum = 0;
    for (let k = start; k < end; k++) sum += residuals[k];
    total += (sum * sum) / (end - start) - 1;
  }
  return total;
}

export function smoothingJoints(
  at: readonly number[],
  values: readonly number[],
  degree: number,
  noise: number,
): number[] {
  const count = at.length;
  let joints: number[] = [];
  let best = { joints, cost: Infinity, explains: false };
  for (let idle = 0; idle < PATIENCE || !best.explains; idle++) {
    const spline = fitSpline(at, values, degree, joints);
    const residuals = at.map((x, k) => (values[k] - spline.value(x, 0)) / noise);
    const squares = residuals.reduce((sum, residual) => sum + residual * residual, 0);
    const cost = squares + PRICE_OF_A_PIECE * joints.length;
    if (cost < best.cost) {
      best = { joints, cost, explains: squares < 2 * count };
      idle = -1;
    }
    const worst = piecesOf(joints, count)
      .flatMap((piece) => middle(piece, count, degree).map((index) => ({ index, misfit: misfit(piece, residuals) })))
      .sort((a, b) => b.misfit - a.misfit)
      .slice(0, Math.ceil(SPLIT_SHARE * (joints.length + 1)));
    if (worst.length === 0) break;
    joints = withJoints(
      joints,
      worst.map(({ index }) => index),
    );
  }
  return best.joints;
}
