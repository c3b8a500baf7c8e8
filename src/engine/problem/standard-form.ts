/** The textbook view of a problem, where it has one: a(t) y(t) = g(t) + ∫₀ᵗ k(t, s, y(s)) ds, component by component. */
import { integralSlot } from "./normal/equations.ts";
import type { Problem } from "./problem.ts";
import { divide, multiply, negate, sum } from "./tree/algebra.ts";
import type { Rows } from "./tree/compile.ts";
import { differentiate } from "./tree/differentiate.ts";
import type { Helper } from "./tree/emit.ts";
import { contains, hasUnknown, isZero, LAG, type Node, ONE, S, T, unknown, ZERO } from "./tree/node.ts";
import { withUnknownsAt } from "./tree/rewrite.ts";

export class StandardForm {
  readonly size: number;
  /** By component. `leading` is 1 for the second kind and 0 for the first; the integrands use S, LAG and y(S). */
  readonly trees: {
    leading: Node[];
    forcing: Node[];
    integrands: Node[];
    /** For each of the problem's terms: its factor, a function of t, in each component. */
    outside: Node[][];
  };
  /** Functions of t, with their limits where a formula is 0/0. */
  readonly leading: Helper[];
  readonly forcing: Helper[];
  /** With x = [t, s, lag, …y]: writes each k, then ∂k/∂y by rows. For a linear equation that is the kernel K. */
  readonly linearised: Rows;
  /** The same without the derivatives. */
  readonly integrand: Rows;

  constructor({ source }: Problem, trees: StandardForm["trees"]) {
    const y = trees.forcing.map((_, component) => unknown(component, 0, [S]));
    const partials = trees.integrands.flatMap((integrand) => y.map((value) => differentiate(integrand, value)));
    this.size = y.length;
    this.trees = trees;
    this.leading = trees.leading.map((tree) => source.limiting(tree));
    this.forcing = trees.forcing.map((tree) => source.limiting(tree));
    this.linearised = source.compiler.rows([...trees.integrands, ...partials], [T, S, LAG, ...y]);
    this.integrand = source.compiler.rows(trees.integrands, [T, S, LAG, ...y]);
  }
}

/** Solves the rows for y(t) by elimination on trees. Each row is [coefficients of y, right sides]. */
function eliminate(rows: Node[][]): boolean {
  for (let k = 0; k < rows.length; k++) {
    const candidates = rows.slice(k).filter((row) => !isZero(row[k]));
    const pivot = candidates.find((row) => row[k].type === "constant") ?? candidates[0];
    if (!pivot) return false;
    rows.splice(k, 0, ...rows.splice(rows.indexOf(pivot), 1));
    rows.forEach((row, i) => {
      if (i === k || isZero(row[k])) return;
      const ratio = negate(divide(row[k], pivot[k]));
      rows[i] = row.map((entry, j) => (j === k ? ZERO : sum([entry, multiply([ratio, pivot[j]])])));
    });
  }
  return true;
}

/** Why the unknowns do not stand just at t, and at s in integrals from the left end to t, in equations of one kind. */
export function whyNotPlainVolterra({ equations, terms, traits }: Problem): string | undefined {
  if (traits.fredholm) return "It takes no Fredholm term.";
  if (!terms.every((term) => term.isVolterra)) return "It takes only integrals from the left end up to the variable.";
  if (equations.probes.some(({ time }) => time)) return "It takes no delayed values of the unknown.";
  if (terms.some(({ probes }) => probes.some(({ time }) => time))) {
    return "Under the integral it takes the unknown only at the variable of integration.";
  }
  if (traits.kind === "mixed") return "It takes no system that mixes equations of the first and second kind.";
  return undefined;
}

function build(problem: Problem): StandardForm | string {
  const { equations, terms, traits } = problem;
  const size = equations.count;
  if (problem.channels.highestOrder > 0) return "It takes no derivatives of the unknown.";
  const beyond = whyNotPlainVolterra(problem);
  if (beyond) return beyond;
  const y = equations.trees.map((_, component) => unknown(component, 0, [T]));
  const rows = equations.trees.map((tree) => {
    const weights = terms.map((_, k) => negate(differentiate(tree, integralSlot(k))));
    const integrand = sum(terms.map(({ trees }, k) => multiply([weights[k], trees.kernel, trees.density])));
    const forcing = negate(withUnknownsAt(tree, ZERO));
    const coefficients = y.map((value) => differentiate(tree, value));
    const isSwitched = contains(tree, (node) => node.type === "choice" && hasUnknown(node.args[0]));
    return isSwitched || [...weights, ...coefficients].some(hasUnknown)
      ? undefined
      : [...coefficients, forcing, integrand, ...weights];
  });
  if (!rows.every((row) => row !== undefined)) return "It needs the unknown to stand linearly outside the integral.";
  if (traits.kind !== "first" && !eliminate(rows))
    return "The equations cannot be solved for the unknowns outside the integrals.";
  const divisor = (k: number): Node => (traits.kind === "second" ? rows[k][k] : ONE);
  const column = (pick: (k: number) => number): Node[] => rows.map((row, k) => divide(row[pick(k)], divisor(k)));
  return new StandardForm(problem, {
    leading: column((k) => k),
    forcing: column(() => size),
    integrands: column(() => size + 1),
    outside: terms.map((_, term) => column(() => size + 2 + term)),
  });
}

const forms = new WeakMap<Problem, StandardForm | string>();

/** The form, or a sentence for a method's `whyNotApplicable` that says why the problem has none. */
export function standardForm(problem: Problem): StandardForm | string {
  if (!forms.has(problem)) forms.set(problem, build(problem));
  return forms.get(problem)!;
}
