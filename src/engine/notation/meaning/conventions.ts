/** Where programs give one spelling different meanings, the text's own program decides, and a note says so. */
import { isSign, type Piece, type Row, rowsIn, type Word } from "../spelling/pieces.ts";
import { type Program, programOf, type Span, spanning } from "../spelling/source.ts";
import { standardFunction } from "../standard-functions.ts";
import type { Syntax } from "../syntax.ts";
import { binary, builtIn, dependsOn, number } from "../tree.ts";
import { applyOperators, type Item } from "./operators.ts";
import type { Reader } from "./reader.ts";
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

/** Whether this ∧ or ∨ stands among numbers, as in the kernel t ∧ s, and not among conditions. */
export const isExtremum = (sign: Piece, row: Row, { source }: Scope): boolean =>
  isSign(sign, "and", "or") &&
  /∧|∨|wedge|vee/.test(source.quote(sign)) &&
  !rowsIn(row).some((inner) => inner.some((piece) => isSign(piece, "<", "<=", ">", ">=", "==", "!=")));

/** Reads that sign, and makes one operand of the factors on its two sides. */
export function takeExtremum(reader: Reader, items: Item[]): void {
  const { source } = reader.scope;
  const name = isSign(reader.next(), "and") ? "min" : "max";
  const left = items.splice(items.findLastIndex((item) => "operator" in item && item.operator !== "^") + 1);
  const operand = builtIn(name, applyOperators(left, source), reader.factor());
  const at = reader.since(left[0].at);
  source.note(`${source.quote(at)} was read as the ${name}imum.`);
  items.push({ at, operand: withinLimits(operand, source, at) });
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

/** Mathematica rounds to a multiple of the second argument, where the others take it for a number of decimals. */
const toMultiple =
  (name: "round" | "floor" | "ceil"): Convention =>
  ([x, unit, extra], program) =>
    program === "mathematica" && unit && !extra
      ? [binary("*", unit, builtIn(name, binary("/", x, unit))), "rounding to a multiple, as in Mathematica"]
      : undefined;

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
    round: toMultiple("round"),
    floor: toMultiple("floor"),
    ceiling: toMultiple("ceil"),
    std: (args, program) =>
      program === "numpy" && args.length > 1
        ? [
            binary(
              "*",
              builtIn("sqrt", binary("/", number(args.length - 1), number(args.length))),
              standardFunction("std")!.build(...args),
            ),
            "the deviation that divides by n, as in NumPy",
          ]
        : undefined,
    square: ([x, extra], program) =>
      program === "matlab" && !extra
        ? [binary("^", x, number(2)), "x². For MATLAB's square wave, write sign(sin(x))"]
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
