import { expect } from "vitest";
import { VolterraError } from "../../src/engine/errors.ts";
import type { ProblemInput } from "../../src/engine/format.ts";
import { definitionToTex, equationToTex } from "../../src/engine/notation/print-tex.ts";
import type { EquationSyntax, ProblemSyntax, Syntax } from "../../src/engine/notation/syntax.ts";
import { children } from "../../src/engine/notation/tree.ts";

export function problemOf(equation: string, more: Partial<ProblemInput> = {}): ProblemInput {
  return { equations: [equation], domain: { t: [0, 1] }, ...more };
}

export function refusalOf(action: () => unknown): VolterraError {
  try {
    action();
  } catch (error) {
    if (error instanceof VolterraError) return error;
    throw error;
  }
  throw new Error("Nothing was refused.");
}

/** A number between 0.3 and 0.9 that stands for a name. */
function weightOf(name: string): number {
  return (
    0.3 + (0.6 * [...name].reduce((hash, letter) => (hash * 131 + letter.charCodeAt(0) * 7919) % 10007, 1)) / 10007
  );
}

const OPERATIONS: Record<string, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  and: (a, b) => a !== 0 && b !== 0,
  or: (a, b) => a !== 0 || b !== 0,
};

/**
 * The value of a tree when each name is some arbitrary number or function, and an integral is a sum of two values.
 * Two trees have the same fingerprints when they differ only by the laws of arithmetic.
 */
export function fingerprint(node: Syntax, at: Record<string, number>): number {
  if (node.type === "number") return node.value;
  if (node.type === "variable") return at[node.name];
  if (node.type === "constant") return { pi: Math.PI, e: Math.E, i: weightOf("imaginary"), Infinity: 9 }[node.name];
  if (node.type === "parameter") return weightOf(node.name);
  if (node.type === "integral") {
    const [from, to] = [fingerprint(node.from, at), fingerprint(node.to, at)];
    const sample = (share: number): number =>
      fingerprint(node.integrand, { ...at, [node.variable]: from + share * (to - from) });
    return (to - from) * (sample(0.2) + sample(0.8));
  }
  if (node.type === "series" || node.type === "at") {
    const [body, ...ends] = children(node);
    const parts = ends.map((end) => fingerprint(body, { ...at, [node.variable]: fingerprint(end, at) }));
    return parts[0] + 2 * (parts[1] ?? 0);
  }
  const values = children(node).map((child) => fingerprint(child, at));
  if (node.type === "negate") return -values[0];
  if (node.type === "binary") return Number(OPERATIONS[node.operator](values[0], values[1]));
  if (node.type === "conditional") return values[0] ? values[1] : values[2];
  if (node.type === "builtIn" && node.name in Math) return Math[node.name as "max"](...values);
  const label = `${node.type} ${"name" in node ? node.name : "kind" in node ? node.kind : ""} ${"order" in node && typeof node.order === "number" ? node.order : ""}`;
  return 2 + Math.sin(Math.asinh(values.reduce((sum, value, k) => sum + value * weightOf(label + k), weightOf(label))));
}

const TIMES = [0.23, 0.61, 1.4];

export function expectSameTree(actual: Syntax, expected: Syntax, variables: string[]): void {
  for (const time of TIMES) {
    const at = Object.fromEntries(variables.map((name, k) => [name, time + k / 7]));
    const [found, wanted] = [fingerprint(actual, at), fingerprint(expected, at)];
    if (Number.isFinite(wanted)) expect(Math.abs(found - wanted)).toBeLessThan(1e-9 * (1 + Math.abs(wanted)));
    else expect(Number.isFinite(found)).toBe(false);
  }
}

export function expectSameProblem(actual: ProblemSyntax, expected: ProblemSyntax): void {
  const variables = expected.variables.map(({ name }) => name);
  const sides = (equations: EquationSyntax[]): Syntax[] => equations.flatMap(({ left, right }) => [left, right]);
  const [found, wanted] = [actual, expected].map((syntax) => sides([...syntax.equations, ...syntax.conditions]));
  expect(actual.unknowns.toSorted()).toEqual(expected.unknowns.toSorted());
  expect([found.length, actual.definitions.length]).toEqual([wanted.length, expected.definitions.length]);
  found.forEach((side, k) => expectSameTree(side, wanted[k], variables));
  actual.definitions.forEach(({ name, args, body }, k) => {
    expect([name, args]).toEqual([expected.definitions[k].name, expected.definitions[k].args]);
    expectSameTree(body, expected.definitions[k].body, args);
  });
}

/** The equations, conditions and definitions, one to a line, as a paper would set them. */
export function problemToTex({ equations, conditions, definitions }: ProblemSyntax): string {
  const lines = [
    ...[...equations, ...conditions].map((line) => equationToTex(line)),
    ...definitions.map(definitionToTex),
  ];
  if (lines.length === 1) return lines[0];
  return `\\begin{aligned}\n${lines.map((line) => line.replace(" = ", " &= ")).join(" \\\\\n")}\n\\end{aligned}`;
}
