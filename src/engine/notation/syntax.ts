/** The one tree that every spelling is read into. Each name in it is already known for what it is. */

/** math.js's functions of whole numbers, which the editor does not offer. */
export const WHOLE_NUMBER_ARITY = {
  gcd: 2,
  invmod: 2,
  isPrime: 1,
  bernoulli: 1,
  bellNumbers: 1,
  stirlingS2: 2,
  bitAnd: 2,
  bitOr: 2,
  bitXor: 2,
  rightLogShift: 2,
} as const;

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
  arg: 1,
  expm1: 1,
  log1p: 1,
  log10: 1,
  log2: 1,
  hypot: 2,
  atan2: 2,
  ceil: 1,
  round: 1,
  fix: 1,
  mod: 2,
  acot: 1,
  acoth: 1,
  asech: 1,
  acsch: 1,
  sinc: 1,
  delta: 1,
  lgamma: 1,
  digamma: 1,
  gammainc: 2,
  gammaincc: 2,
  combinations: 2,
  zeta: 1,
  erfcx: 1,
  erfi: 1,
  expint: 1,
  expn: 2,
  expi: 1,
  bessely: 2,
  besselk: 2,
  ...WHOLE_NUMBER_ARITY,
} as const;

export type BuiltIn = keyof typeof BUILT_IN_ARITY;
export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";
/** Between two vectors "*" is the dot product, and ".*" multiplies entry by entry. */
export type Operator = "+" | "-" | "*" | ".*" | "/" | "^" | Comparison | "and" | "or";

/** The fractional kinds start at the domain's left end. */
export type DerivativeKind = "diff" | "caputo" | "riemannLiouville" | "fractionalIntegral";
export const ARRAY_ARITY = {
  transpose: 1,
  ctranspose: 1,
  inv: 1,
  det: 1,
  norm: 1,
  sum: 1,
  trace: 1,
  diag: 1,
  identity: 1,
  dot: 2,
  matmul: 2,
  outer: 2,
  cross: 2,
} as const;
export type ArrayFunction = keyof typeof ARRAY_ARITY;

export type Syntax = (
  | { type: "number"; value: number }
  | { type: "constant"; name: "pi" | "e" | "i" | "Infinity" }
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
  /** A power that is `entrywise` raises each entry of a matrix, and not the matrix. */
  | { type: "binary"; operator: Operator; left: Syntax; right: Syntax; entrywise?: true }
  | { type: "conditional"; test: Syntax; then: Syntax; otherwise: Syntax }
  /** A Stieltjes integral's integrand is a product, whose second factor is the derivative of the F of dF. */
  | { type: "integral"; integrand: Syntax; variable: string; from: Syntax; to: Syntax; stieltjes?: true }
  /** The integral of kernel(variable − s) density(s), from the domain's left end. */
  | { type: "convolution"; kernel: Syntax; density: Syntax; variable: string }
  | { type: "series"; operator: "+" | "*"; term: Syntax; variable: string; from: Syntax; to: Syntax }
  /** A vector, or a matrix as the list of its rows. */
  | { type: "list"; items: Syntax[] }
  /** An entry, counted from 1. */
  | { type: "index"; operand: Syntax; indices: Syntax[] }
  | { type: "ofArrays"; name: ArrayFunction; args: Syntax[] }
) & {
  /** The offset in the text that it was read from. */
  position?: number;
};

export type SyntaxOf<Type> = Extract<Syntax, { type: Type }>;

export interface EquationSyntax {
  left: Syntax;
  right: Syntax;
  /** The field that it was read from, such as "equations[0]". */
  field?: string;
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
  /** Where vectors and matrices have been written out entry by entry: the problem before that. */
  written?: ProblemSyntax;
}

export const asWritten = (syntax: ProblemSyntax): ProblemSyntax => syntax.written ?? syntax;
