import { BUILT_IN_ARITY, type BuiltIn, type Syntax } from "./syntax.ts";
import { binary, builtIn, conditional, isNumber, negate, number } from "./tree.ts";

/** A function that some program or book has, written with the built-in ones. */
export interface StandardFunction {
  fewest: number;
  most: number;
  build: (...args: Syntax[]) => Syntax;
}

const ZERO = number(0);
const ONE = number(1);
const PI: Syntax = { type: "constant", name: "pi" };

const taking = (fewest: number, most: number, build: StandardFunction["build"]): StandardFunction => ({
  fewest,
  most,
  build,
});
const unary = (build: (x: Syntax) => Syntax): StandardFunction => taking(1, 1, build);
const reciprocal = (name: BuiltIn): StandardFunction => unary((x) => binary("/", ONE, builtIn(name, x)));
const ofReciprocal = (name: BuiltIn): StandardFunction => unary((x) => builtIn(name, binary("/", ONE, x)));

function logarithm(x: Syntax, base?: Syntax): Syntax {
  return base ? binary("/", builtIn("log", x), builtIn("log", base)) : builtIn("log", x);
}

/** The real root, so an odd root of a negative number is negative. */
function root(x: Syntax, index: Syntax): Syntax {
  if (isNumber(index, 2) || isNumber(index, 3)) return builtIn(isNumber(index, 2) ? "sqrt" : "cbrt", x);
  const power = (base: Syntax): Syntax => binary("^", base, binary("/", ONE, index));
  const odd = index.type === "number" && index.value % 2 === 1;
  return odd ? binary("*", builtIn("sign", x), power(builtIn("abs", x))) : power(x);
}

function extreme(name: "min" | "max", args: Syntax[]): Syntax {
  const half = Math.ceil(args.length / 2);
  return args.length === 1
    ? args[0]
    : builtIn(name, extreme(name, args.slice(0, half)), extreme(name, args.slice(half)));
}

function angle(y: Syntax, x: Syntax): Syntax {
  const slope = builtIn("atan", binary("/", y, x));
  const turned = binary("+", slope, conditional(binary("<", y, ZERO), negate(PI), PI));
  return conditional(binary("<", x, ZERO), turned, slope);
}

const square = (x: Syntax): Syntax => binary("^", x, number(2));
const floor = (x: Syntax): Syntax => builtIn("floor", x);

/** Each key lists the names of one function, in lower case and without underscores. */
const DERIVED: Record<string, StandardFunction> = {
  "log ln": taking(1, 2, logarithm),
  "log10 lg": unary((x) => logarithm(x, number(10))),
  log2: unary((x) => logarithm(x, number(2))),
  log1p: unary((x) => logarithm(binary("+", ONE, x))),
  expm1: unary((x) => binary("-", builtIn("exp", x), ONE)),
  "pow power": taking(2, 2, (base, exponent) => binary("^", base, exponent)),
  square: unary(square),
  "nthroot root surd": taking(2, 2, root),
  rational: taking(2, 2, (above, below) => binary("/", above, below)),
  hypot: taking(2, 2, (x, y) => builtIn("sqrt", binary("+", square(x), square(y)))),
  "min minimum fmin": taking(2, Infinity, (...args) => extreme("min", args)),
  "max maximum fmax": taking(2, Infinity, (...args) => extreme("max", args)),
  "ceil ceiling": unary((x) => negate(floor(negate(x)))),
  mod: taking(2, 2, (x, period) => binary("-", x, binary("*", period, floor(binary("/", x, period))))),
  factorial: unary((x) => builtIn("gamma", binary("+", x, ONE))),
  sech: reciprocal("cosh"),
  csch: reciprocal("sinh"),
  coth: reciprocal("tanh"),
  "asec arcsec": ofReciprocal("acos"),
  "acsc arccsc": ofReciprocal("asin"),
  "atan2 arctan2": taking(2, 2, angle),
  "heaviside heavisidetheta unitstep": taking(1, 2, (x) => conditional(binary("<", x, ZERO), ZERO, ONE)),
  boole: unary((test) => conditional(test, ONE, ZERO)),
  "where ifelse": taking(3, 3, conditional),
  oneslike: unary(() => ONE),
  zeroslike: unary(() => ZERO),
  "mittagleffler mittaglefflere": taking(2, 3, (a, b, x?: Syntax) =>
    x ? builtIn("mittagLeffler", a, b, x) : builtIn("mittagLeffler", a, ONE, b),
  ),
};

const OTHER_NAMES: Partial<Record<BuiltIn, string>> = {
  cbrt: "cuberoot",
  abs: "fabs absolute realabs",
  sign: "sgn signum",
  csc: "cosec",
  asin: "arcsin",
  acos: "arccos",
  atan: "arctan arctg",
  asinh: "arcsinh arsinh",
  acosh: "arccosh arcosh",
  atanh: "arctanh artanh",
  besselj: "jv jn",
  besseli: "iv",
  re: "real realpart",
  im: "imag imagpart",
  conj: "conjugate",
};

const FUNCTIONS = new Map<string, StandardFunction>();
for (const name of Object.keys(BUILT_IN_ARITY) as BuiltIn[]) {
  const entry = taking(BUILT_IN_ARITY[name], BUILT_IN_ARITY[name], (...args) => builtIn(name, ...args));
  for (const alias of [name.toLowerCase(), ...(OTHER_NAMES[name]?.split(" ") ?? [])]) FUNCTIONS.set(alias, entry);
}
for (const [names, entry] of Object.entries(DERIVED)) for (const name of names.split(" ")) FUNCTIONS.set(name, entry);

/** The function of this name in any program, whatever its letter case. */
export function standardFunction(name: string): StandardFunction | undefined {
  return FUNCTIONS.get(name.toLowerCase().replaceAll("_", ""));
}
