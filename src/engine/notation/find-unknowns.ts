import { readRow } from "./meaning/reader.ts";
import { type Names, topScope, type Use } from "./meaning/scope.ts";
import type { Attempt, ParsedProblem } from "./parse-problem.ts";
import { nameIn } from "./spelling/pieces.ts";
import { mayBeUnknown, mayBeUsers, standardFunction } from "./standard-functions.ts";
import type { DefinitionSyntax, Syntax } from "./syntax.ts";
import { descendants } from "./tree.ts";

export interface Survey {
  /** Every occurrence of a name without a meaning, those of the left sides first. */
  uses: Use[];
  sides: Syntax[];
  definitions: DefinitionSyntax[];
}

/** Reads the equations and definitions, letting names without a meaning pass. It leaves no notes. */
export function survey(problem: ParsedProblem, names: Names, attempt: Attempt = (step) => step()): Survey {
  const uses: Use[] = [];
  const notes = [...problem.notes];
  const sides = (["left", "right"] as const).flatMap((side) =>
    problem.equations.flatMap((equality) =>
      attempt(() => [readRow(equality[side], topScope(equality.source, names, names.variables, { uses }))]),
    ),
  );
  const definitions = problem.definitions.flatMap(({ name, body, source, args }) =>
    attempt(() => [{ name: name.text, args, body: readRow(body, topScope(source, names, args, { uses })) }]),
  );
  problem.notes.clear();
  for (const note of notes) problem.notes.add(note);
  return { uses, sides, definitions };
}

function byName(uses: Use[]): Map<string, Use[]> {
  const groups = new Map<string, Use[]>();
  for (const use of uses) {
    if (!groups.has(use.name)) groups.set(use.name, []);
    groups.get(use.name)?.push(use);
  }
  return groups;
}

/** Gives the uses of ty(t) to y, where t is a factor. */
function mergeTails(candidates: Map<string, Use[]>, wanted: number): void {
  for (const [name, uses] of [...candidates]) {
    const tail = uses[0].tail?.name;
    if (tail === undefined || !uses.every((use) => use.tail || !use.args)) continue;
    const spellsProduct = uses.every((use) => use.tail?.factorsKnown && (use.source.isTex || use.inIntegral));
    if (!spellsProduct && !(candidates.has(tail) && candidates.size > wanted)) continue;
    candidates.set(tail, [...(candidates.get(tail) ?? []), ...uses]);
    candidates.delete(name);
  }
}

/** How much the uses of a name look like those of an unknown, rather than of a kernel or forcing. */
function likeness(uses: Use[], problem: ParsedProblem): number {
  const applied = uses.filter((use) => use.args && use.source.field.startsWith("equations"));
  const atVariables = applied.filter((use) => use.args?.every((arg) => arg.type === "variable"));
  const signs = [
    [8, applied.length > 0 && applied.every((use) => use.args?.length === problem.names.variables.length)],
    [4, uses.some((use) => use.differentiated) || problem.mentioned.includes(uses[0].name)],
    [3, atVariables.some((use) => use.inIntegral)],
    [1, applied.some((use) => use.inIntegral)],
    [2, atVariables.some((use) => !use.inIntegral)],
    [3, /^(?:[yux]|phi)$/.test(uses[0].name)],
    [-4, uses.some((use) => use.measures) && applied.some((use) => !use.inIntegral)],
    [-16, applied.every((use) => use.also === "customary")],
  ] as const;
  return signs.reduce((sum, [weight, holds]) => sum + (holds ? weight : 0), 0);
}

/** The names with which the equations start. */
const solvedForIn = ({ equations }: ParsedProblem): string[] =>
  equations.flatMap(({ left }) => nameIn(left.slice(0, 1)) ?? []);

/** Names that are unknowns only because the equations would have too few: a bare y, or beta(t). */
function reserves(groups: Map<string, Use[]>, problem: ParsedProblem): string[] {
  const conditioned = problem.conditions.map(({ left }) => nameIn(left.slice(0, 1)));
  const solvedFor = problem.equations.map(({ left }) => nameIn(left));
  const leftmost = solvedForIn(problem);
  const isBare = (name: string): boolean => groups.get(name)?.every((use) => !use.args) ?? false;
  const names = [...groups.keys()];
  const isAllBuiltIn = [...groups.values()].flat().every((use) => use.also === "standard");
  return [
    ...names.filter((name) => problem.mentioned.includes(name) || conditioned.includes(name)),
    ...names.filter((name) => leftmost.includes(name) && mayBeUsers(name) && !isBare(name)),
    ...names.filter((name) =>
      isBare(name) ? solvedFor.includes(name) : !problem.names.arrays && (mayBeUsers(name) || name.length <= 2),
    ),
    ...names.filter(
      (name) => isBare(name) && groups.get(name)?.some((use) => use.inIntegral) && /^[yufvw]$|^p[hs]i$/.test(name),
    ),
    ...names.filter((name) => leftmost.includes(name) && groups.get(name)?.some((use) => use.args && use.inIntegral)),
    ...names.filter((name) => isAllBuiltIn && mayBeUnknown(name) && groups.get(name)?.some((use) => use.inIntegral)),
  ].filter((name) => name !== "ln");
}

/** Gives the uses of y_1 to y, where that is a function too. */
function ofWholeVectors(uses: Use[], { mentioned, conditions }: ParsedProblem): Use[] {
  const conditioned = conditions.map(({ left }) => nameIn(left.slice(0, 1)));
  const whole = new Set([...mentioned, ...conditioned, ...uses.flatMap((use) => (use.args ? use.name : []))]);
  return uses.map((use) => (use.stem !== undefined && whole.has(use.stem) ? { ...use, name: use.stem } : use));
}

/** A left side such as [u(t), v(t)] stands for an equation for each entry. */
function rowsOf(left: Syntax | undefined): number {
  const lists = (left ? descendants(left) : []).filter((node) => node.type === "list");
  return lists.find((list) => descendants(list).some(({ type }) => type === "unknown"))?.items.length ?? 1;
}

interface Unknowns {
  unknowns: string[];
  /** A use of each applied name beyond one for each equation. */
  surplus: Use[];
}

/** Decides which names are the unknowns. */
export function chooseUnknowns(problem: ParsedProblem, found: Survey): Unknowns {
  const given = [...problem.names.unknowns];
  const uses = problem.names.arrays ? ofWholeVectors(found.uses, problem) : found.uses;
  const rows = problem.equations.map((_, k) => rowsOf(found.sides[k]));
  const wanted = Math.max(0, rows.reduce((all, count) => all + count, 0) - given.length);
  const groups = byName(uses);
  const candidates = new Map([...groups].filter(([, all]) => all.some((use) => use.args && use.also !== "standard")));
  mergeTails(candidates, wanted);
  const ranked = [...candidates]
    .map(([name, all]) => ({ name, all, score: likeness(all, problem) }))
    .sort((a, b) => b.score - a.score);
  const likely = ranked.filter(({ score }) => score > 0).map(({ name }) => name);
  const inOrder = [
    // In δ(t) = ∫ K(t, s) δ(s) ds, K is what has yet to be defined.
    ...solvedForIn(problem).filter(
      (name) => mayBeUsers(name) && groups.get(name)?.some((use) => use.args && use.inIntegral),
    ),
    ...likely,
    ...reserves(groups, problem),
    ...ranked.filter(({ all }) => all.some((use) => use.source.field.startsWith("equations"))).map(({ name }) => name),
  ];
  const chosen = new Set([...new Set(inOrder)].slice(0, wanted));
  for (const name of chosen) {
    if (standardFunction(name) || /^(?:e|i|[pP]i)$/.test(name))
      problem.notes.add(`${name} was read as an unknown, not as the built-in ${name}.`);
  }
  const surplus = ranked
    .filter(({ name, all }) => !chosen.has(name) && all.some((use) => use.args && !use.also))
    .flatMap(({ all }) => all.find((use) => use.args) ?? []);
  const appearing = [
    ...new Set([...uses.flatMap((use) => (chosen.has(use.name) ? use.name : (use.tail?.name ?? [])))]),
  ];
  return { unknowns: [...given, ...appearing.filter((name) => chosen.has(name))], surplus };
}
