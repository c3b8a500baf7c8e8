/** Where programs give one spelling different meanings, the text's own program decides, and a note says so. */
import type { Piece, Word } from "../spelling/pieces.ts";
import { type Program, programOf, type Span, spanning } from "../spelling/source.ts";
import { standardFunction } from "../standard-functions.ts";
import type { Syntax } from "../syntax.ts";
import { binary, builtIn, dependsOn, number } from "../tree.ts";
import { applyOperators, type Item } from "./operators.ts";
import type { Scope } from "./scope.ts";
import { withinLimits } from "./size.ts";

const PI: Syntax = { type: "constant", name: "pi" };

function programAt(at: Span, { source, names }: Scope): Program | undefined {
  return programOf(source.quote(at)) ?? programOf(source.text) ?? names.program;
}

/** MATLAB takes a^b^c as (a^b)^c. Called at the second sign, this makes one operand of the first power. */
export function groupPowersFromLeft(items: Item[], sign: Piece, scope: Scope): void {
  let before = items.length - 2;
  const operatorAt = (k: number): string => (items[k] && "operator" in items[k] ? items[k].operator : "");
  while (["+", "-"].includes(operatorAt(before))) before--;
  if (operatorAt(before) !== "^" || programAt(sign, scope) !== "matlab") return;
  const power = items.splice(before - 1);
  const at = spanning(power[0].at, power[power.length - 1].at);
  scope.source.note(`${scope.source.quote(at)} was taken before the next power, as in MATLAB.`);
  items.push({ at, operand: withinLimits(applyOperators(power, scope.source), scope.source, at) });
}

/** In NumPy and Mathematica, as with MATLAB's .* and .^, products and powers are taken entry by entry. */
export function isEntrywise(sign: Piece, scope: Scope): boolean {
  if (!scope.names.arrays) return false;
  const program = programAt(sign, scope);
  return /\.[*^]|⊙|odot/.test(scope.source.quote(sign)) || program === "numpy" || program === "mathematica";
}

type Convention = (args: Syntax[], program: Program | undefined, word: Word) => [Syntax, meaning?: string] | undefined;

const upperGamma = (args: Syntax[]): [Syntax, string] => [
  standardFunction("uppergamma")!.build(...args),
  "the upper incomplete gamma function, not regularised",
];

const inverseCotangent: Convention = ([x, extra], program) =>
  program === "maple" && !extra
    ? [binary("-", binary("/", PI, number(2)), builtIn("atan", x)), "π/2 − atan(x), as in Maple"]
    : undefined;

const angle: Convention = (args) => (args.length === 2 ? [builtIn("atan2", ...args)] : undefined);
const ofOrder: Convention = (args) => (args.length === 2 ? [builtIn("expn", ...args)] : undefined);

const CONVENTIONS = new Map<string, Convention>(
  Object.entries({
    sinc: ([x, extra], program) => {
      if (extra) return undefined;
      if (program !== "numpy" && program !== "matlab") return [builtIn("sinc", x), "sin(x)/x"];
      return [builtIn("sinc", binary("*", PI, x)), "sin(πx)/(πx), as in NumPy and MATLAB"];
    },
    gammainc: (args, program) => {
      if (args.length !== 2) return undefined;
      if (program === "mpmath") return upperGamma(args);
      const meaning = "the lower incomplete gamma function, regularised, with its order";
      if (program !== "matlab") return [builtIn("gammainc", ...args), `${meaning} first`];
      return [builtIn("gammainc", ...args.toReversed()), `${meaning} last, as in MATLAB`];
    },
    gamma: (args, _, { text }) => (args.length === 2 && text !== "gamma" ? upperGamma(args) : undefined),
    heaviside: ([x, extra], program) => {
      if (extra || (program !== "matlab" && program !== "sympy") || dependsOn(x)) return undefined;
      return [standardFunction("heaviside")!.build(x, number(0.5)), "1/2 at 0, as in MATLAB and SymPy"];
    },
    jn: (args, program) => {
      if (args.length !== 2 || program !== "sympy") return undefined;
      const [order, x] = args;
      const size = builtIn("sqrt", binary("/", PI, binary("*", number(2), x)));
      const bessel = builtIn("besselj", binary("+", order, number(0.5)), x);
      return [binary("*", size, bessel), "the spherical Bessel function, as in SymPy"];
    },
    zeta: (args) => (args.length === 1 ? [builtIn("zeta", ...args), "Riemann's zeta function"] : undefined),
    dot: (args, program) =>
      args.length === 2 && (program === "numpy" || program === "sympy" || program === "mathematica")
        ? [{ type: "ofArrays", name: "matmul", args }]
        : undefined,
    acot: inverseCotangent,
    arccot: inverseCotangent,
    arctan: angle,
    expint: ofOrder,
    ei: ofOrder,
  } satisfies Record<string, Convention>),
);

/** The call as its program means it, where programs differ. */
export function conventionalCall(word: Word, args: Syntax[], scope: Scope): Syntax | undefined {
  const [call, meaning] = CONVENTIONS.get(word.text.toLowerCase())?.(args, programAt(word, scope), word) ?? [];
  if (meaning) scope.source.note(`${scope.source.quote(word)} was read as ${meaning}.`);
  return call;
}
