/** Butcher tableaus: the named ones, those of collocation, and the order of any. */
import { interpolatoryWeights } from "../../numerics/basis.ts";
import { dot } from "../../numerics/linear.ts";
import { memoize } from "../../numerics/memoize.ts";
import type { Tableau } from "../../numerics/rules.ts";

export const TABLEAUS = {
  euler: { c: [0], a: [[]], b: [1] },
  explicit3: { c: [0, 2 / 3, 2 / 3], a: [[], [2 / 3], [5 / 12, 1 / 4]], b: [1 / 4, -1 / 4, 1] },
  rk4: { c: [0, 1 / 2, 1 / 2, 1], a: [[], [1 / 2], [0, 1 / 2], [0, 0, 1]], b: [1 / 6, 1 / 3, 1 / 3, 1 / 6] },
} satisfies Record<string, Tableau>;

export const collocationTableau = memoize(64, (points: readonly number[]): Tableau => ({
  c: [...points],
  a: points.map((c) => [...interpolatoryWeights(points, c)]),
  b: [...interpolatoryWeights(points)],
}));

/** An order condition may miss by this share, which admits coefficients typed to ten digits. */
const CONDITION_SLACK = 1e-7;
/** The conditions triple with each order, and a higher order than this cannot be seen above rounding. */
const HIGHEST_ORDER = 10;

/** A rooted tree, with Butcher's density γ and its weight at each stage. */
interface Tree {
  order: number;
  density: number;
  weights: readonly number[];
}

/** Each way to hang branches, from the `first` on, with this many vertices in all, on a root. */
function* treesOf(branches: Tree[], first: number, vertices: number, root: Tree): Generator<Tree> {
  if (vertices === 0) return yield { ...root, density: root.density * root.order };
  for (let k = first; k < branches.length && branches[k].order <= vertices; k++) {
    const { order, density, weights } = branches[k];
    yield* treesOf(branches, k, vertices - order, {
      order: root.order + order,
      density: root.density * density,
      weights: root.weights.map((weight, i) => weight * weights[i]),
    });
  }
}

/** The order for ordinary differential equations, which a method of Pouzet's type keeps. */
export function tableauOrder({ c, a, b }: Tableau): number {
  const root: Tree = { order: 1, density: 1, weights: c.map(() => 1) };
  // Where the rows do not sum to c, time is a leaf of its own kind.
  const hasRowSums = a.every((row, i) => Math.abs(dot(row, root.weights) - c[i]) <= CONDITION_SLACK);
  const branches: Tree[] = hasRowSums ? [] : [{ ...root, weights: c }];
  for (let order = 1; order <= HIGHEST_ORDER; order++) {
    const trees = [...treesOf(branches, 0, order - 1, root)];
    if (!trees.every(({ density, weights }) => Math.abs(density * dot(b, weights) - 1) <= CONDITION_SLACK)) {
      return order - 1;
    }
    for (const tree of trees) branches.push({ ...tree, weights: a.map((row) => dot(row, tree.weights)) });
  }
  return HIGHEST_ORDER;
}
