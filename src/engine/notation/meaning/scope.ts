import type { Program, Source, Span } from "../spelling/source.ts";
import type { Syntax } from "../syntax.ts";

/** What a problem's names stand for. */
export interface Names {
  variables: string[];
  parameters: ReadonlySet<string>;
  /** `of` holds the variables that a definition without arguments is a function of. */
  functions: ReadonlyMap<string, { arity: number; of?: string[] }>;
  unknowns: ReadonlySet<string>;
  /** The first variable's interval. */
  interval?: { from: Syntax; to: Syntax };
  /** Whether the problem comes from a program in which E is Euler's number and I the imaginary unit. */
  capitalConstants: boolean;
  program?: Program;
  /** Where some text holds a vector or a matrix: the parameters that are one, and whether y[1] is y at 1. */
  arrays?: { parameters: ReadonlySet<string>; bracketsCall: boolean };
  /** The definitions that use an unknown. */
  dependent?: ReadonlySet<string>;
}

/** One occurrence of a name that has no meaning yet. */
export interface Use {
  name: string;
  source: Source;
  at: Span;
  /** Absent where the name stands bare. */
  args?: Syntax[];
  differentiated?: boolean;
  inIntegral: boolean;
  /** "standard": it is a built-in function too. "customary": books use it for one, as J_0. */
  also?: "standard" | "customary";
  /** It is the F of a differential dF(s). */
  measures?: boolean;
  /** The y of y_1, which may be a vector. */
  stem?: string;
  /** The name without its first letters, where those may be factors: the y of ty(t). */
  tail?: { name: string; factorsKnown: boolean };
}

export interface Scope {
  source: Source;
  names: Names;
  /** The variables that may be used here. */
  variables: readonly string[];
  /** Where a bare y is taken. */
  here: readonly string[];
  inIntegral: boolean;
  /** Those of the variables that count the terms of a sum. */
  indices: readonly string[];
  /** What this text is, where that rules out the unknowns: "A parameter". */
  fixed?: string;
  /** While the unknowns are being sought, names without a meaning are gathered here and not refused. */
  uses?: Use[];
  /** This is the F(s) of a differential dF(s). */
  measures?: boolean;
  depth: number;
}

export function topScope(source: Source, names: Names, variables: readonly string[], more: Partial<Scope> = {}): Scope {
  return { source, names, variables, here: variables, inIntegral: false, indices: [], depth: 0, ...more };
}

export function withIntegrationVariable(scope: Scope, name: string): Scope {
  const here = scope.names.variables.length > 1 ? [] : [name];
  return { ...scope, variables: [...scope.variables, name], here, inIntegral: true };
}

export const isValue = (scope: Scope, name: string): boolean =>
  scope.variables.includes(name) || scope.names.parameters.has(name);

export const isFunction = ({ names }: Scope, name: string): boolean =>
  names.functions.has(name) || names.unknowns.has(name);

export const isUsersName = (scope: Scope, name: string): boolean => isValue(scope, name) || isFunction(scope, name);
