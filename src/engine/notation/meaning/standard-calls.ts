import { type Group, isArguments, isSign, listIn, type Piece, type Row, type Word } from "../spelling/pieces.ts";
import { type StandardFunction, standardFunction } from "../standard-functions.ts";
import type { BuiltIn, Syntax } from "../syntax.ts";
import { binary, builtIn, dependsOn, isNumber, negate, number } from "../tree.ts";
import { conventionalCall } from "./conventions.ts";
import type { Reader } from "./reader.ts";
import { isFunction, isUsersName, isValue } from "./scope.ts";

const plural = (count: number): string => `${count} argument${count === 1 ? "" : "s"}`;

export function checkArity(reader: Reader, word: Word, given: number, fewest: number, most = fewest): void {
  if (reader.scope.uses || (given >= fewest && given <= most)) return;
  const wanted =
    fewest === most ? plural(most) : given < fewest ? `at least ${plural(fewest)}` : `at most ${plural(most)}`;
  const { source } = reader.scope;
  const at = reader.since(word);
  const comma = given > most && /\d,\d/.test(source.quote(at)) ? " Write decimals with a point." : "";
  throw source.error(at, `${word.text} takes ${wanted}, but has ${given} here.${comma}`);
}

export function readArguments(reader: Reader, group: Group): Syntax[] {
  return group.items.map((item) => reader.read(item, group));
}

/** A function by a name that no user's name hides, or that has none of the user's meanings. */
export function functionNamed(reader: Reader, word: Word): StandardFunction | undefined {
  if (word.style !== "standard" && isUsersName(reader.scope, word.text)) return undefined;
  if (word.style === "greek" && !["Gamma", "delta", "zeta"].includes(word.text)) return undefined;
  const { subscript } = word;
  const logarithm = standardFunction("log");
  if (subscript?.stem === "log" && logarithm) {
    return { fewest: 1, most: 1, build: (x) => logarithm.build(x, reader.read(subscript.items[0], word)) };
  }
  const bessel = word.style === "standard" ? /^([ijky])([01])$/.exec(word.text) : null;
  if (bessel)
    return { fewest: 1, most: 1, build: (x) => builtIn(`bessel${bessel[1]}` as BuiltIn, number(+bessel[2]), x) };
  // Without its library, kv(t) is a product, and only kv(n, x) a Bessel function.
  const after = reader.peek() === word ? reader.peek(1) : reader.peek();
  const isProduct =
    !word.style && /^(?:[ky][vn]|ei)$/.test(word.text) && !(isArguments(after) && after.items.length > 1);
  if (word.text === "Delta" || isProduct) return undefined;
  return standardFunction(word.style === "upright" && word.text === "B" ? "beta" : word.text);
}

/** What books mean by J_0(x), I_1(x), E_{a,b}(x) and B(a, b), and SymPy by S(1), where the user has not named them. */
export function customaryCall(
  reader: Reader,
  word: Word,
  args: Syntax[],
): { node: Syntax; meaning?: string } | undefined {
  const constant = args.every((arg) => !dependsOn(arg));
  if (word.text === "B" && args.length === 2 && constant)
    return { node: builtIn("beta", ...args), meaning: "the beta function" };
  if (args.length !== 1) return undefined;
  if (word.text === "S" && args[0].type === "number" && reader.scope.names.capitalConstants) return { node: args[0] };
  const { stem = "", items = [] } = word.subscript ?? {};
  const isIndex = (piece: Piece): boolean =>
    piece.kind !== "word" || piece.style === "greek" || isValue(reader.scope, piece.text);
  if (!items.every((item) => item.every(isIndex))) return undefined;
  const indices = (): Syntax[] => items.map((item) => reader.read(item, word));
  // An italic K_1 is more often a kernel that is yet to be defined.
  if (/^[JI]$/.test(stem) || (/^[YK]$/.test(stem) && word.style === "upright")) {
    if (items.length !== 1) return undefined;
    const meaning = stem === "J" || stem === "Y" ? "a Bessel function" : "a modified Bessel function";
    return { node: builtIn(`bessel${stem.toLowerCase()}` as BuiltIn, ...indices(), args[0]), meaning };
  }
  // E_1 and E_2 are exponential integrals.
  if (stem !== "E" || items.length > 2 || (items.length === 1 && /^E\d+$/.test(word.text))) return undefined;
  const [a, b = number(1)] = indices();
  return { node: builtIn("mittagLeffler", a, b, args[0]), meaning: "the Mittag-Leffler function" };
}

/** Whether the next piece could go on with the argument of a function that has no brackets. */
function continuesArgument(reader: Reader, argument: Syntax): boolean {
  const piece = reader.peek();
  if (!piece || (piece.kind !== "word" && piece.kind !== "group")) return false;
  if (piece.kind === "word") {
    const isExponential = piece.text === "e" && isSign(reader.peek(1), "^");
    const isApplied = isArguments(reader.peek(1)) && !isValue(reader.scope, piece.text) && piece.style !== "greek";
    if (isExponential || isApplied || functionNamed(reader, piece) || isFunction(reader.scope, piece.text))
      return false;
  }
  return !dependsOn(argument) || (piece.kind === "word" && !piece.spaced);
}

/** The argument of sin 2t or \cos\omega t: constants up to the first variable, and what is joined to it. */
function bareArgument(reader: Reader, word: Word): Syntax {
  const { source } = reader.scope;
  const first = reader.peek() ?? reader.next();
  const isRoot = word.text === "sqrt" || word.text === "cbrt";
  const isBraced = first.kind === "group" && source.text[first.position] === "{";
  let argument = isBraced ? reader.operand() : reader.factor();
  const oscillates = /^(?:sin|cos|tan|exp)/i.test(word.text);
  let doubtful = false;
  while (!isRoot && !isBraced && (oscillates || !reader.peek()?.spaced) && continuesArgument(reader, argument)) {
    doubtful ||= !oscillates || dependsOn(argument) || reader.peek()?.kind === "group";
    argument = binary("*", argument, reader.factor());
  }
  const [taken, after] = [source.quote(reader.since(first)), reader.peek()];
  const beyond = reader.peek(1);
  if (isRoot && !isBraced && isSign(after, "+", "-") && beyond?.kind === "word" && isValue(reader.scope, beyond.text)) {
    if (reader.scope.inIntegral || first.spaced) {
      throw source.error(word, `How far does the root in ${source.quote(word, beyond)} reach? Write it with brackets.`);
    }
    doubtful = true;
  }
  const runsOn = after?.kind === "word" ? isValue(reader.scope, after.text) : isSign(after, "/") || isArguments(after);
  if (!isBraced && (doubtful || runsOn))
    source.note(`The argument of ${word.text} was read as ${taken}. Brackets would settle it.`);
  return argument;
}

function argumentRows(word: Word, group: Group): Row[] {
  // Mathematica puts the base of a logarithm first, and x before y in an angle.
  if (group.bracket === "[" && /^(?:Log|ArcTan)$/.test(word.text)) return group.items.toReversed();
  return (
    (/^(?:min|max|mean|median|std|variance|mad|hypot|prod)/i.test(word.text) &&
      group.items.length === 1 &&
      listIn(group.items[0])) ||
    group.items
  );
}

/** Reads the rest of a call of a standard function: its power, as in sin^2 t, and its arguments. */
export function readStandardCall(reader: Reader, word: Word, named: StandardFunction): Syntax {
  const { source } = reader.scope;
  let [entry, power] = [
    named,
    reader.accept("^") ? (reader.accept("-") ? negate(reader.operand()) : reader.operand()) : undefined,
  ];
  if (power?.type === "negate" && isNumber(power.operand, 1)) {
    const inverse = standardFunction(`arc${word.text}`);
    if (inverse) {
      source.note(`${source.quote(reader.since(word))} was read as the inverse function.`);
      [entry, power] = [inverse, undefined];
    }
  }
  const group = reader.peek();
  let args: Syntax[];
  if (group?.kind === "group" && (group.bracket !== "{" || group.items.length > 1)) {
    reader.next();
    args = readArguments(reader, { ...group, items: argumentRows(word, group) });
    // Maple's log[b](x).
    const second = reader.peek();
    if (word.text === "log" && group.bracket === "[" && !source.isTex && isArguments(second)) {
      reader.next();
      args = [...readArguments(reader, second), ...args];
    }
  } else if (!group || (group.kind === "sign" && !(source.isTex && isSign(group, "-")))) {
    throw source.error(word, `${word.text} is a function, and needs an argument: ${word.text}(t).`);
  } else args = [bareArgument(reader, word)];
  const conventional = entry === named ? conventionalCall(word, args, reader.scope) : undefined;
  if (!conventional) checkArity(reader, word, args.length, entry.fewest, entry.most);
  const call =
    conventional ?? (args.length >= entry.fewest && args.length <= entry.most ? entry.build(...args) : args[0]);
  return power ? binary("^", call, power) : call;
}
