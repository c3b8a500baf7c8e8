import { GREEK_NAMES } from "./names.ts";
import { ARRAY_ARITY, type ArrayFunction, BUILT_IN_ARITY, type BuiltIn, type Operator, type Syntax } from "./syntax.ts";
import { binary, builtIn, conditional, isNumber, joined, negate, number, total } from "./tree.ts";

/** A function that some program or book has, written with the built-in ones. */
export interface StandardFunction {
  fewest: number;
  most: number;
  build: (...args: Syntax[]) => Syntax;
}

const ZERO = number(0);
const ONE = number(1);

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

const plus = (a: Syntax, b: Syntax): Syntax => binary("+", a, b);
const minus = (a: Syntax, b: Syntax): Syntax => binary("-", a, b);
const times = (a: Syntax, b: Syntax): Syntax => binary("*", a, b);
const over = (a: Syntax, b: Syntax): Syntax => binary("/", a, b);
const square = (x: Syntax): Syntax => binary("^", x, number(2));
const factorial = (x: Syntax): Syntax => builtIn("gamma", plus(x, ONE));
const choose = (n: Syntax, k: Syntax): Syntax => builtIn("combinations", n, k);
const ofTwo = (build: (a: Syntax, b: Syntax) => Syntax): StandardFunction => taking(2, 2, build);
const operator = (sign: Operator): StandardFunction => ofTwo((a, b) => binary(sign, a, b));
const ofMany = (join: (a: Syntax, b: Syntax) => Syntax): StandardFunction =>
  taking(2, Infinity, (...args) => joined(args, join));
const folded = (name: BuiltIn): StandardFunction => ofMany((a, b) => builtIn(name, a, b));
const ofArrays = (name: ArrayFunction): StandardFunction =>
  taking(ARRAY_ARITY[name], ARRAY_ARITY[name], (...args) => ({ type: "ofArrays", name, args }));

/** A rounding function that may be given a number of decimals. */
const rounding = (name: BuiltIn): StandardFunction =>
  taking(1, 2, (x, decimals?: Syntax) => {
    const unit = decimals && binary("^", number(10), decimals);
    return unit ? over(builtIn(name, times(x, unit)), unit) : builtIn(name, x);
  });

function step(x: Syntax, atZero?: Syntax): Syntax {
  const rest = atZero ? conditional(binary(">", x, ZERO), ONE, atZero) : ONE;
  return conditional(binary("<", x, ZERO), ZERO, rest);
}

export const exclusiveOr = (a: Syntax, b: Syntax): Syntax => binary("!=", binary("!=", a, ZERO), binary("!=", b, ZERO));

const mean = (...args: Syntax[]): Syntax => over(total(args), number(args.length));
const variance = (...args: Syntax[]): Syntax =>
  over(total(args.map((x) => square(minus(x, mean(...args))))), number(args.length - 1));

function median(...args: Syntax[]): Syntax {
  const sorted = args.reduce((list: Syntax[], x) => {
    const lower = list.map((entry) => builtIn("min", entry, x));
    return [...lower, x].map((entry, k) => (k === 0 ? entry : builtIn("max", list[k - 1], entry)));
  }, []);
  return mean(sorted[(args.length - 1) >> 1], sorted[args.length >> 1]);
}

/** The formulas of a median double with each argument. */
const MOST_SORTED = 7;

/** Each key lists the names of one function, in lower case and without underscores. */
const DERIVED: Record<string, StandardFunction> = {
  "log ln": taking(1, 2, logarithm),
  log1p: taking(1, 2, (x, base?: Syntax) =>
    base ? over(builtIn("log1p", x), builtIn("log", base)) : builtIn("log1p", x),
  ),
  "pow power dotpow": operator("^"),
  square: unary(square),
  cube: unary((x) => binary("^", x, number(3))),
  "nthroot root surd": taking(1, 2, (x, index = number(2)) => root(x, index)),
  "rational divide dotdivide": operator("/"),
  add: ofMany(plus),
  subtract: operator("-"),
  multiply: ofMany(times),
  dotmultiply: operator(".*"),
  unaryminus: unary(negate),
  "unaryplus matrix vector array asarray": unary((x) => x),
  hypot: folded("hypot"),
  "min minimum fmin": folded("min"),
  "max maximum fmax": folded("max"),
  floor: rounding("floor"),
  "ceil ceiling": rounding("ceil"),
  round: rounding("round"),
  "fix trunc integerpart": rounding("fix"),
  "rem fmod": ofTwo((x, period) => minus(x, times(period, builtIn("fix", over(x, period))))),
  factorial: unary(factorial),
  permutations: taking(1, 2, (n, k?: Syntax) => (k ? times(choose(n, k), factorial(k)) : factorial(n))),
  combinationswithrep: ofTwo((n, k) => choose(minus(plus(n, k), ONE), k)),
  composition: ofTwo((n, k) => choose(minus(n, ONE), minus(k, ONE))),
  catalan: unary((n) => over(choose(times(number(2), n), n), plus(n, ONE))),
  gcd: folded("gcd"),
  lcm: ofMany((a, b) => over(builtIn("abs", times(a, b)), builtIn("max", builtIn("gcd", a, b), ONE))),
  bitnot: unary((n) => minus(negate(n), ONE)),
  leftshift: ofTwo((n, by) => times(n, binary("^", number(2), by))),
  rightarithshift: ofTwo((n, by) => builtIn("floor", over(n, binary("^", number(2), by)))),
  sum: taking(1, Infinity, (...args) => (args.length > 1 ? total(args) : ofArrays("sum").build(...args))),
  prod: ofMany(times),
  mean: taking(2, Infinity, mean),
  variance: taking(2, Infinity, variance),
  std: taking(2, Infinity, (...args) => builtIn("sqrt", variance(...args))),
  median: taking(2, MOST_SORTED, median),
  mad: taking(2, MOST_SORTED, (...args) => median(...args.map((x) => builtIn("abs", minus(x, median(...args)))))),
  sech: reciprocal("cosh"),
  csch: reciprocal("sinh"),
  coth: reciprocal("tanh"),
  "asec arcsec": ofReciprocal("acos"),
  "acsc arccsc": ofReciprocal("asin"),
  heaviside: taking(1, 2, step),
  "heavisidetheta unitstep": taking(1, Infinity, (...args) =>
    joined(
      args.map((x) => step(x)),
      times,
    ),
  ),
  uppergamma: ofTwo((a, x) => times(builtIn("gamma", a), builtIn("gammaincc", a, x))),
  lowergamma: ofTwo((a, x) => times(builtIn("gamma", a), builtIn("gammainc", a, x))),
  equal: operator("=="),
  unequal: operator("!="),
  smaller: operator("<"),
  smallereq: operator("<="),
  larger: operator(">"),
  largereq: operator(">="),
  and: ofMany((a, b) => binary("and", a, b)),
  or: ofMany((a, b) => binary("or", a, b)),
  xor: ofTwo(exclusiveOr),
  compare: ofTwo((a, b) => builtIn("sign", minus(a, b))),
  ispositive: unary((x) => binary(">", x, ZERO)),
  isnegative: unary((x) => binary("<", x, ZERO)),
  iszero: unary((x) => binary("==", x, ZERO)),
  isinteger: unary((x) => binary("==", x, builtIn("floor", x))),
  boole: unary((test) => conditional(test, ONE, ZERO)),
  "where ifelse": taking(3, 3, conditional),
  oneslike: unary(() => ONE),
  zeroslike: unary(() => ZERO),
  "mittagleffler mittaglefflere": taking(2, 3, (a, b, x?: Syntax) =>
    x ? builtIn("mittagLeffler", a, b, x) : builtIn("mittagLeffler", a, ONE, b),
  ),
  transpose: ofArrays("transpose"),
  "ctranspose conjugatetranspose": ofArrays("ctranspose"),
  "inv inverse": ofArrays("inv"),
  det: ofArrays("det"),
  norm: ofArrays("norm"),
  trace: ofArrays("trace"),
  "diag diagonalmatrix": ofArrays("diag"),
  "identity eye identitymatrix": ofArrays("identity"),
  dot: ofArrays("dot"),
  matmul: ofArrays("matmul"),
  outer: ofArrays("outer"),
  cross: ofArrays("cross"),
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
  arg: "angle argument",
  log10: "lg",
  atan2: "arctan2",
  acot: "arccot",
  acoth: "arccoth arcoth",
  asech: "arcsech arsech",
  acsch: "arccsch arcsch",
  delta: "dirac diracdelta",
  lgamma: "gammaln loggamma lngamma",
  gammaincc: "gammaregularized",
  combinations: "binomial nchoosek comb",
  expint: "exp1",
  expn: "expintegrale",
  expi: "ei expintegralei",
  bessely: "yv yn",
  besselk: "kv kn",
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

/** Functions whose names are words or letters that people also give to their own quantities. */
const EVERYDAY =
  /^(?:mean|median|variance|std|mad|norm|sum|prod|add|cube|round|fix|rem|arg|angle|argument|trace|det|inv|inverse|outer|diag|eye|dot|cross|comb|trunc|vector|matrix|array|identity|composition|compare)$/i;

export const mayBeUsers = (name: string): boolean => GREEK_NAMES.has(name) || EVERYDAY.test(name);

const ELEMENTARY = /^(?:(?:a|ar|arc)?(?:sin|cos|tan|cot|sec|csc)h?|exp|ln|log\d*|sqrt|abs|sign|min|max|pi)$/i;

/** Any but an elementary function may be the name of an unknown, in equations that would otherwise have none. */
export const mayBeUnknown = (name: string): boolean => !ELEMENTARY.test(name);
