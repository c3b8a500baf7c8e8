/** Finds the shapes of the unknowns with which all sizes match, and gives the problem in single numbers. */
import { VolterraError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import type { ProblemSyntax, Syntax, SyntaxOf } from "../syntax.ts";
import { descendants, variable } from "../tree.ts";
import { EntryWriter } from "./entries.ts";
import { entriesOf, filled, Mismatch, scalar, type Shape } from "./tensors.ts";

type Shapes = ReadonlyMap<string, Shape>;

/** Each failure suggests a few shapes for a few unknowns, so a problem that has any needs far fewer trials. */
const MOST_TRIALS = 300;
const PER_UNKNOWN = ["history", "exact", "guess"] as const;

function treesOf(problem: ProblemSyntax): Syntax[] {
  const { parameters, definitions, equations, conditions, variables, transform } = problem;
  return [
    ...parameters.flatMap(({ value }) => value ?? []),
    ...definitions.map(({ body }) => body),
    ...[...equations, ...conditions].flatMap(({ left, right }) => [left, right]),
    ...PER_UNKNOWN.flatMap((key) => [...problem[key].values()]),
    ...variables.flatMap(({ from, to }) => [from, to]),
    ...(transform ? [transform] : []),
  ];
}

/** The shapes that the problem's own lists and indices suggest: vectors first. */
function candidatesIn(nodes: Syntax[]): Shape[] {
  const shapes = nodes.flatMap((node): Shape[] => {
    const size = node.type === "ofArrays" && node.name === "identity" ? node.args[0] : undefined;
    if (size?.type === "number") return [[size.value], [size.value, size.value]];
    if (node.type !== "list") return [];
    const [{ length }, [first]] = [node.items, node.items];
    return first.type === "list" ? [[length], [length, first.items.length]] : [[length]];
  });
  const fitting = shapes.filter((shape) => shape.every((size) => Number.isInteger(size) && size > 1));
  return [...new Map(fitting.map((shape) => [shape.join(), shape])).values()].sort((a, b) => a.length - b.length);
}

function writtenOut(problem: ProblemSyntax, shapes: Shapes, writer: EntryWriter): ProblemSyntax {
  const namesOf = (name: string): string[] =>
    (entriesOf(filled(shapes.get(name) ?? [], (place) => variable(name + place))) as SyntaxOf<"variable">[]).map(
      (entry) => entry.name,
    );
  const parameters = problem.parameters.flatMap((parameter) => writer.parameter(parameter));
  const [history, exact, guess] = PER_UNKNOWN.map((key) => {
    const given = [...problem[key]].flatMap(([name, right]) => {
      const left: Syntax = { type: "unknown", name, order: 0, args: [] };
      const rows = writer.equations({ left, right, field: `${key}.${name}` });
      return namesOf(name).map((entry, k) => [entry, rows[k].right] as const);
    });
    return new Map(given);
  });
  const [conditions, equations] = [problem.conditions, problem.equations].map((list) =>
    list.flatMap((equation) => writer.equations(equation)),
  );
  const variables = problem.variables.map(({ name, ...ends }) => {
    const [from, to] = [ends.from, ends.to].map((end) => scalar(writer.write(end, `domain.${name}`), "An end"));
    return { name, from, to };
  });
  const transform = problem.transform && scalar(writer.write(problem.transform, "transform"), "The transform");
  const unknowns = problem.unknowns.flatMap(namesOf);
  const { definitions } = writer;
  const parts = { variables, unknowns, parameters, definitions, equations, conditions, history, exact, guess };
  return { ...problem, ...parts, transform, notes: [...problem.notes, ...writer.notes], written: problem };
}

function checkSize(problem: ProblemSyntax): ProblemSyntax {
  if (problem.unknowns.length > LIMITS.unknowns) {
    const message = `With each entry counted there are ${problem.unknowns.length} unknowns, and the limit is ${LIMITS.unknowns}.`;
    throw new VolterraError("limit", message, { field: "equations" });
  }
  return problem;
}

/** Unknowns are numbers until a mismatch involves them. The mistake reported is that of the trial that got furthest. */
export function withoutArrays(problem: ProblemSyntax): ProblemSyntax {
  const nodes = treesOf(problem).flatMap(descendants);
  const isArray = (node: Syntax): boolean =>
    ["list", "index", "ofArrays"].includes(node.type) || (node.type === "binary" && node.operator === ".*");
  if (!nodes.some(isArray)) return problem;
  const candidates = candidatesIn(nodes);
  const trials: Shapes[] = [new Map()];
  let best: { progress: number; outcome: ProblemSyntax | VolterraError } | undefined;
  for (let count = 0; count < MOST_TRIALS && trials.length > 0; count++) {
    const shapes = trials.pop()!;
    const writer = new EntryWriter(problem, shapes);
    let outcome: ProblemSyntax | VolterraError;
    try {
      outcome = checkSize(writtenOut(problem, shapes, writer));
      if (outcome.unknowns.length === outcome.equations.length) return outcome;
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      outcome = new VolterraError("input", error.message, { field: writer.field, position: writer.failed?.position });
    }
    if (!best || writer.progress > best.progress) best = { progress: writer.progress, outcome };
    const involved = writer.failed ? descendants(writer.failed) : nodes;
    const isDirect = !involved.some(({ type }) => type === "defined");
    const suspects = problem.unknowns.filter(
      (name) =>
        !shapes.has(name) && (!isDirect || involved.some((node) => node.type === "unknown" && node.name === name)),
    );
    trials.push(
      ...suspects.flatMap((name) => candidates.map((shape) => new Map([...shapes, [name, shape]]))).reverse(),
    );
  }
  if (best!.outcome instanceof VolterraError) throw best!.outcome;
  return best!.outcome;
}

/** A formula that is one number, in a problem that has been written out. */
export function asNumber(node: Syntax, problem: ProblemSyntax, field: string): Syntax {
  try {
    return scalar(new EntryWriter(problem, new Map()).write(node, field), "This");
  } catch (error) {
    throw error instanceof Mismatch ? new VolterraError("input", error.message, { field }) : error;
  }
}
