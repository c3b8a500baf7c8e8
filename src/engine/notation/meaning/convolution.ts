/** The star of a convolution, which the same sign in a PDF or in TeX may also be a product's. */
import { LIMITS } from "../../limits.ts";
import { spanning } from "../spelling/source.ts";
import type { Syntax } from "../syntax.ts";
import { binary, dependsOn, descendants } from "../tree.ts";
import { applyOperators, type Item } from "./operators.ts";
import type { Scope } from "./scope.ts";

const WITHIN_TERM = ["*", ".*", "∗", "/", "^", ""];

const isStar = (item: Item): boolean => "operator" in item && item.operator === "∗";

const holdsUnknown = (node: Syntax, { names }: Scope): boolean =>
  descendants(node).some(
    (part) => part.type === "unknown" || (part.type === "defined" && names.dependent?.has(part.name)),
  );

/** The unknown goes last, where it is taken at the variable of integration. */
export function convolved(factors: Syntax[], variable: string, scope: Scope): Syntax {
  const isOrdered = holdsUnknown(factors[factors.length - 1], scope) || !holdsUnknown(factors[0], scope);
  return (isOrdered ? factors : factors.toReversed()).reduceRight((density, kernel) => ({
    type: "convolution",
    kernel,
    density,
    variable,
  }));
}

/** A term with stars, as one operand. A star binds more loosely than a product. */
function starred(term: Item[], scope: Scope): Item {
  const { source, here, variables, indices, inIntegral } = scope;
  const parts: Item[][] = [[]];
  for (const item of term) {
    if (isStar(item)) parts.push([]);
    else parts[parts.length - 1].push(item);
  }
  const at = spanning(term[0].at, term[term.length - 1].at);
  if (parts.length > LIMITS.nesting) throw source.tooDeep(at);
  const factors = parts.map((part) => applyOperators(part, source));
  const varying = factors.filter((factor) => dependsOn(factor, here[0]));
  const others = variables.filter((name) => name !== here[0] && !indices.includes(name));
  const isAlone = here.length === 1 && !factors.some((factor) => others.some((name) => dependsOn(factor, name)));
  const multiplied = (all: Syntax[]): Syntax => all.reduce((left, right) => binary("*", left, right));
  if (!isAlone || inIntegral || varying.length < 2 || !varying.some((factor) => holdsUnknown(factor, scope))) {
    if (!factors.every((factor) => factor.type === "number"))
      source.note(`The star in ${source.quote(at)} was read as a product. Write conv(k, y) for a convolution.`);
    return { at, operand: multiplied(factors) };
  }
  const sides = parts
    .filter((_, k) => varying.includes(factors[k]))
    .map((part) => source.quote(part[0].at, part[part.length - 1].at));
  source.note(`The star was read as the convolution of ${sides.join(" and ")}, an integral from the left end.`);
  const constants = factors.filter((factor) => !varying.includes(factor));
  return { at, operand: multiplied([...constants, convolved(varying, here[0], scope)]) };
}

export function withConvolutions(items: Item[], scope: Scope): Item[] {
  if (!items.some(isStar)) return items;
  const terms: Item[][] = [[]];
  items.forEach((item, k) => {
    const isSigned = k > 0 && "operator" in items[k - 1] && terms[terms.length - 1].length > 0;
    if ("operand" in item || WITHIN_TERM.includes(item.operator) || isSigned) terms[terms.length - 1].push(item);
    else terms.push([item], []);
  });
  return terms.flatMap((term) => (term.some(isStar) ? starred(term, scope) : term));
}
