import { unlessRefused } from "../errors.ts";
import type { ProblemInput } from "../format.ts";
import { inferProblem, withBlanksZeroed } from "./infer.ts";
import { canonicalName, freshName } from "./names.ts";
import { definitionToText, equationToText } from "./print-text.ts";
import { readExpression, readProblem } from "./read-problem.ts";
import { parseDefinitions } from "./spelling/definitions.ts";
import { Source } from "./spelling/source.ts";
import { asWritten, type DefinitionSyntax, type EquationSyntax, type ProblemSyntax, type Syntax } from "./syntax.ts";
import { binary, descendants, isNumber, mapChildren, negate, number, sameTree, variable } from "./tree.ts";

interface Term {
  sign: number;
  node: Syntax;
}

/** The function that stands for y, or for a definition that uses y, once the chosen solution is put in. */
const twinOf = (name: string): string => `${name}_exact`;

function termsOf(node: Syntax, sign: number): Term[] {
  if (node.type === "negate") return termsOf(node.operand, -sign);
  if (node.type !== "binary" || (node.operator !== "+" && node.operator !== "-"))
    return isNumber(node, 0) ? [] : [{ sign, node }];
  return [...termsOf(node.left, sign), ...termsOf(node.right, node.operator === "+" ? sign : -sign)];
}

const residualTerms = ({ left, right }: EquationSyntax): Term[] => [...termsOf(left, 1), ...termsOf(right, -1)];

function sumOf([first, ...rest]: Term[]): Syntax {
  if (!first) return number(0);
  return rest.reduce(
    (sum, { sign, node }) => binary(sign > 0 ? "+" : "-", sum, node),
    first.sign > 0 ? first.node : negate(first.node),
  );
}

const calledIn = (node: Syntax): string[] =>
  descendants(node).flatMap((part) => (part.type === "defined" || part.type === "unknown" ? part.name : []));

function withTwins(node: Syntax, twinned: ReadonlySet<string>): Syntax {
  const inner = mapChildren(node, (child) => withTwins(child, twinned));
  const isCall = inner.type === "unknown" || inner.type === "defined";
  return isCall && twinned.has(inner.name) ? { ...inner, type: "defined", name: twinOf(inner.name) } : inner;
}

/** The problem without what the choice will replace, and with 0 for whatever has been left blank. */
function skeleton(input: ProblemInput): ProblemInput {
  const bare = { ...input, exact: undefined, history: undefined, guess: undefined };
  const { missingConditions, missingDefinitions, variables } = inferProblem(input);
  const forcings = missingDefinitions.filter((stub) => stub.endsWith(`(${variables.join(", ")}) = `));
  return {
    ...bare,
    definitions: withBlanksZeroed([
      ...(input.definitions ?? []),
      ...(forcings.length <= input.equations.length ? forcings : []),
    ]),
    conditions: withBlanksZeroed([...(input.conditions ?? []), ...missingConditions]),
  };
}

/** The term of an equation that is a defined function of the variables, and is used nowhere else. */
function forcingIn(equation: EquationSyntax, syntax: ProblemSyntax, others: Syntax[]): Term | undefined {
  const point = syntax.variables.map(({ name }) => variable(name));
  const calls = others.flatMap(calledIn);
  return residualTerms(equation).findLast(({ node }) => {
    if (node.type !== "defined" || !sameTree(node, { ...node, order: 0, args: point })) return false;
    return (
      syntax.definitions.some(({ name }) => name === node.name) &&
      calls.filter((name) => name === node.name).length === 1
    );
  });
}

/** Adds a term to the user's own text where that reads as it should, and else writes the equation anew. */
function withTermAdded(
  text: string,
  wanted: EquationSyntax,
  term: string,
  reread: (text: string) => EquationSyntax,
  declared: string[],
): string {
  const appended = `${text.trimEnd()} + ${term}`;
  const read = unlessRefused(() => reread(appended));
  if (read && sameTree(read.left, wanted.left) && sameTree(read.right, wanted.right)) return appended;
  return equationToText(wanted, declared);
}

/** Keeps the user's other definitions as they were written, and where they stood. */
function withDefinitions(
  texts: string[],
  fresh: DefinitionSyntax[],
  syntax: ProblemSyntax,
  declared: string[],
): string[] {
  const pending = new Map(fresh.map((definition) => [definition.name, definition]));
  const kept = texts.flatMap((text) => {
    const names = parseDefinitions(new Source(text, "definitions", new Set()), (name) => declared.includes(name)).map(
      ({ name }) => name.text,
    );
    if (!names.some((name) => pending.has(name))) return text;
    return names.flatMap((name) => {
      const definition = pending.get(name) ?? syntax.definitions.find((other) => other.name === name);
      pending.delete(name);
      return definition ? definitionToText(definition, declared) : [];
    });
  });
  return [...kept, ...[...pending.values()].map((definition) => definitionToText(definition, declared))];
}

function conditionMetBy(condition: EquationSyntax, twinned: ReadonlySet<string>): EquationSyntax {
  const left = sumOf(residualTerms(condition).filter(({ node }) => calledIn(node).some((name) => twinned.has(name))));
  return { left, right: withTwins(left, twinned) };
}

/**
 * Makes the given functions the problem's exact solution. Each equation's forcing function is defined anew, or one is
 * added, and the conditions and history are made to fit. A mistake in a solution is reported in the field "exact.y".
 */
export function chooseSolution(input: ProblemInput, solutions: Record<string, string>): ProblemInput {
  const base = skeleton(input);
  const syntax = asWritten(readProblem(base));
  const typed = new Map(Object.entries(solutions).map(([key, text]) => [canonicalName(key), text]));
  const args = syntax.variables.map(({ name }) => name);
  const exact = Object.fromEntries(syntax.unknowns.map((name) => [name, typed.get(name) ?? ""]));
  const fresh = syntax.unknowns.map((name) => ({
    name: twinOf(name),
    args,
    body: readExpression(exact[name], syntax, `exact.${name}`),
  }));
  const sides = syntax.equations.flatMap(({ left, right }) => [left, right]);
  const everything = [...sides, ...[...syntax.definitions, ...fresh].map(({ body }) => body)];

  const twinned = new Set(syntax.unknowns);
  for (const definition of syntax.definitions) {
    if (!calledIn(definition.body).some((name) => twinned.has(name))) continue;
    twinned.add(definition.name);
    fresh.push({ ...definition, name: twinOf(definition.name), body: withTwins(definition.body, twinned) });
  }
  const named = [syntax.variables, syntax.parameters, syntax.definitions, syntax.sampled].flat();
  const declared = [...named.map(({ name }) => name), ...syntax.unknowns];
  const oneToOne =
    syntax.equations.length === input.equations.length && syntax.conditions.length === base.conditions?.length;
  const texts = oneToOne ? input.equations : syntax.equations.map((equation) => equationToText(equation, declared));

  const equations = syntax.equations.map((equation, k) => {
    const existing = forcingIn(equation, syntax, everything);
    const reusable =
      existing?.node.type === "defined" && !twinned.has(existing.node.name) ? existing.node.name : undefined;
    const name =
      reusable ?? freshName(texts.length > 1 ? [`g${k + 1}`] : ["g", "f"], (wish) => declared.includes(wish));
    const [forcing, sign] = reusable && existing ? [existing.node, -existing.sign] : [undefined, 1];
    const terms = residualTerms(equation).flatMap((term) =>
      term.node === forcing ? [] : { ...term, sign: sign * term.sign },
    );
    fresh.unshift({ name, args, body: withTwins(sumOf(terms), twinned) });
    if (reusable) return texts[k];
    declared.push(name);
    const wanted = {
      ...equation,
      right: binary("+", equation.right, { type: "defined", name, order: 0, args: args.map(variable) }),
    };
    const term = `${name}(${args.join(", ")})`;
    const definitions = [...(base.definitions ?? []), `${term} = 0`];
    const reread = (text: string): EquationSyntax =>
      asWritten(readProblem({ ...base, equations: texts.with(k, text), definitions })).equations[k];
    return withTermAdded(texts[k], wanted, term, reread, declared);
  });

  const delayed = inferProblem(base).needsHistory;
  const chosen: ProblemInput = {
    ...input,
    equations,
    definitions: withDefinitions(base.definitions ?? [], fresh, syntax, declared),
    exact,
  };
  if (syntax.conditions.length > 0) {
    chosen.conditions = syntax.conditions.map((condition) =>
      equationToText(conditionMetBy(condition, twinned), declared),
    );
  }
  if (delayed.length > 0 || Object.keys(input.history ?? {}).length > 0) chosen.history = { ...exact };
  if (Object.keys(input.guess ?? {}).length > 0) chosen.guess = { ...exact };
  return chosen;
}
