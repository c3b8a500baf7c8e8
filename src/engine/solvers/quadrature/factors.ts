/** Integrands as sums of (a factor free of the unknowns) × (the rest), for rules that integrate that factor exactly. */
import { Term, type TermTrees } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { byUnknowns, sum, times } from "../../problem/tree/algebra.ts";
import { hasUnknown, type Node, ONE } from "../../problem/tree/node.ts";

/** A part of the problem's term `index`. */
export interface FactoredPart {
  index: number;
  term: Term;
}

/** A term like another, with some of its trees replaced. */
export const variantOf = ({ source, channels, length }: Problem, term: Term, trees: Partial<TermTrees>): Term =>
  new Term({ ...term.trees, ...trees }, { compiler: source.compiler, channels, length });

function split(node: Node): { known: Node; rest: Node }[] {
  if (!hasUnknown(node)) return [{ known: node, rest: ONE }];
  if (node.type === "sum") return node.args.flatMap(split);
  const [known, rest] = byUnknowns(node);
  if (rest.type !== "sum") return [{ known, rest }];
  return split(rest).map((part) => ({ known: times(known, part.known), rest: part.rest }));
}

/** Each part's kernel holds all that is free of the unknowns, so a linear part's density is just one of them. */
export function factored(problem: Problem): FactoredPart[] {
  return problem.terms.flatMap((term, index) => {
    const { kernel, density } = term.trees;
    const groups = new Map<number, { known: Node[]; rest: Node }>();
    for (const { known, rest } of split(density)) {
      groups.set(rest.id, { known: [...(groups.get(rest.id)?.known ?? []), known], rest });
    }
    return [...groups.values()].map(({ known, rest }) => ({
      index,
      term:
        rest.id === density.id ? term : variantOf(problem, term, { kernel: times(kernel, sum(known)), density: rest }),
    }));
  });
}
