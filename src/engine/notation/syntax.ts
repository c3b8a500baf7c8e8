/** The one tree that every spelling is read into. Each name in it is already known for what it is. */

export const BUILT_IN_ARITY = {
  exp: 1,
  log: 1,
  sqrt: 1,
  cbrt: 1,
  abs: 1,
  sign: 1,
  floor: 1,
  sin: 1,
  cos: 1,
  tan: 1,
  sec: 1,
  csc: 1,
  cot: 1,
  asin: 1,
  acos: 1,
  atan: 1,
  sinh: 1,
  cosh: 1,
  tanh: 1,
  asinh: 1,
  acosh: 1,
  atanh: 1,
  min: 2,
  max: 2,
  gamma: 1,
  beta: 2,
  erf: 1,
  erfc: 1,
  besselj: 2,
  besseli: 2,
  mittagLeffler: 3,
  re: 1,
  im: 1,
  conj: 1,
} as const;

export type BuiltIn = keyof typeof BUILT_IN_ARITY;
export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";
export type Operator = "+" | "-" | "*" | "/" | "^" | Comparison | "and" | "or";

/** The fractional kinds start at the domain's left end. */
export type DerivativeKind = "diff" | "caputo";

export type Syntax = (
  | { type: "number"; value: number }
  | { type: "constant"; name: "pi" | "e" | "i" }
  /** An independent variable, a variable of integration or a definition's argument. */
  | { type: "variable"; name: string }
  | { type: "parameter"; name: string }
  | { type: "builtIn"; name: BuiltIn; args: Syntax[] }
  /** A defined or sampled function, differentiated `order` times. */
  | { type: "defined"; name: string; order: number; args: Syntax[] }
  | { type: "unknown"; name: string; order: number; args: Syntax[] }
  /** Without a `variable`, the operand is a call, and the operator acts on its function before that is applied. */
  | { type: "derivative"; kind: DerivativeKind; operand: Syntax; order: Syntax; variable?: string }
  /** The operand where the variable has the value `point`. */
  | { type: "at"; operand: Syntax; variable: string; point: Syntax }
  | { type: "negate"; operand: Syntax }
  | { type: "binary"; operator: Operator; left: Syntax; right: Syntax }
  | { type: "conditional"; test: Syntax; then: Syntax; otherwise: Syntax }
  | { type: "integral"; integrand: Syntax; variable: string; from: Syntax; to: Syntax }
) & {
  /** The offset in the text that it was read from. */
  position?: number;
};

export type SyntaxOf<Type> = Extract<Syntax, { type: Type }>;

export interface EquationSyntax {
  left: Syntax;
  right: Syntax;
}

export interface DefinitionSyntax {
  name: string;
  args: string[];
  body: Syntax;
}

/** A whole problem as trees. It does not depend on the values of the parameters that are plain numbers. */
export interface ProblemSyntax {
  variables: { name: string; from: Syntax; to: Syntax }[];
  unknowns: string[];
  /** `key` is the name as the input spells it. `value` is absent for a plain number, which a slider may move. */
  parameters: { name: string; key: string; value?: Syntax }[];
  /** Free of cycles, and without those that samples replace. */
  definitions: DefinitionSyntax[];
  sampled: { name: string; key: string }[];
  equations: EquationSyntax[];
  conditions: EquationSyntax[];
  /** These three map an unknown to an expression in the independent variables. */
  history: Map<string, Syntax>;
  exact: Map<string, Syntax>;
  guess: Map<string, Syntax>;
  /** An expression in the variable "p". */
  transform?: Syntax;
  /** Sentences that say which reading was taken where two were plausible. */
  notes: string[];
}
