import {
  type Group,
  holdsBare,
  isArguments,
  isSign,
  listIn,
  nameIn,
  type Piece,
  type Word,
} from "../spelling/pieces.ts";
import { mayBeUnknown, mayBeUsers } from "../standard-functions.ts";
import { didYouMean } from "../suggest.ts";
import type { Syntax } from "../syntax.ts";
import { binary, isNumber, number, variable } from "../tree.ts";
import { vocabulary } from "../vocabulary.ts";
import { formOf } from "./calculus.ts";
import { checkOrder } from "./derivatives.ts";
import { indicesIn, readSubscripted } from "./lists.ts";
import type { Reader } from "./reader.ts";
import { splitWord, tailOf } from "./run-together.ts";
import { isFunction, isValue, type Scope, type Use } from "./scope.ts";
import { checkArity, customaryCall, functionNamed, readArguments, readStandardCall } from "./standard-calls.ts";

export const FUNCTION_NAMES = vocabulary.map(({ name }) => name);

const ROMAN_ORDERS = new Map(Object.entries({ ii: 2, iii: 3, iv: 4 }));

function record(scope: Scope, word: Word, more: Partial<Use> = {}): void {
  scope.uses?.push({
    name: word.text,
    source: scope.source,
    at: word,
    inIntegral: scope.inIntegral,
    stem: word.subscript?.stem,
    measures: scope.measures,
    ...more,
  });
}

function primesAhead(reader: Reader): number {
  let count = 0;
  while (isSign(reader.peek(count), "'")) count++;
  return count;
}

/** The n of y^{(n)}, and of y^(n)(t) outside TeX. */
function raisedOrder(reader: Reader): number | undefined {
  const raised = reader.peek(1);
  if (!isSign(reader.peek(), "^") || raised?.kind !== "group") return undefined;
  const inner =
    raised.bracket === "{" ? listIn(raised.items[0]) : isArguments(reader.peek(2)) ? raised.items : undefined;
  const [order, extra] = inner?.flat() ?? [];
  if (order?.kind === "word" && !extra) return ROMAN_ORDERS.get(order.text.toLowerCase());
  return order?.kind === "number" && !extra && /^\d+$/.test(order.text) ? Number(order.text) : undefined;
}

interface Application {
  order: number;
  power?: Syntax;
  args?: Syntax[];
}

/** What follows a function's name: primes or y^{(n)}, the power of y^2(s), and the arguments. */
function readApplication(reader: Reader, word: Word): Application {
  const { source, names } = reader.scope;
  let order = 0;
  while (reader.accept("'")) order++;
  const raised = raisedOrder(reader);
  if (raised !== undefined) {
    const [, exponent] = [reader.next(), reader.next()];
    if (isArguments(exponent)) source.note(`${source.quote(word, exponent)} was read as a derivative, not a power.`);
    order += raised;
  }
  checkOrder(order, reader.scope, word);
  const isUnknown = (name: string): boolean => name === word.text || names.unknowns.has(name);
  const takes = (group: Piece | undefined): group is Group => {
    if (!isArguments(group) || (!names.arrays?.bracketsCall && indicesIn(group, reader.scope))) return false;
    const isFactor = source.isTex && group.bracket === "[" && group.items.length === 1 && group.items[0].length > 1;
    if (!isFactor && (names.functions.has(word.text) || !holdsBare(group.items.flat(), isUnknown))) return true;
    source.note(`${source.quote(word, group)} was read as a product.`);
    return false;
  };
  let power: Syntax | undefined;
  if (isSign(reader.peek(), "^") && reader.peek(1)?.kind !== "sign" && takes(reader.peek(2))) {
    reader.next();
    power = reader.read([reader.next()], word);
    if (power.type === "negate" && isNumber(power.operand, 1))
      source.note(`${source.quote(reader.since(word))} was read as 1/${word.text}, not as the inverse function.`);
  }
  const group = reader.peek();
  if (!takes(group)) return { order };
  reader.next();
  // A condition may name its variable: y(t = 0).
  const items = group.items.map((item, k) =>
    isSign(item[1], "=") && nameIn([item[0]]) === names.variables[k] ? item.slice(2) : item,
  );
  return { order, power, args: readArguments(reader, { ...group, items }) };
}

/** The point at which a function without arguments is taken. */
function impliedArguments(scope: Scope, word: Word, arity: number): Syntax[] {
  const { source, names, here, inIntegral } = scope;
  const defined = names.functions.get(word.text);
  const point = defined?.of ?? (here.length > 0 || inIntegral ? here : names.variables);
  const available = point.every((name) => scope.variables.includes(name));
  if (!scope.uses && (point.length !== arity || !available)) {
    throw source.error(
      word,
      `${word.text} is a function. Say where it is taken, as in ${word.text}(${arity === 1 ? "…" : "…, …"}).`,
    );
  }
  if (!defined?.of && (inIntegral || defined) && !scope.uses) {
    source.note(
      `A bare ${word.text} ${inIntegral ? "under the integral " : ""}was read as ${word.text}(${point.join(", ")}).`,
    );
  }
  return point.map(variable);
}

function usersFunction(reader: Reader, word: Word): Syntax {
  const { scope } = reader;
  const defined = scope.names.functions.get(word.text);
  if (!defined && scope.fixed)
    throw scope.source.error(word, `${scope.fixed} cannot depend on the unknown ${word.text}.`);
  const arity = defined?.arity ?? scope.names.variables.length;
  if (
    scope.names.arrays &&
    scope.names.program === "matlab" &&
    primesAhead(reader) === 1 &&
    isSign(reader.peek(1), "*")
  )
    scope.source.note(`The prime after ${word.text} was read as a derivative. For the transpose, write ^T.`);
  const { order, power, args = impliedArguments(scope, word, arity) } = readApplication(reader, word);
  checkArity(reader, word, args.length, arity);
  if (order > 0 && arity > 1) throw scope.source.error(word, "Partial derivatives are not supported.");
  const call: Syntax = { type: defined ? "defined" : "unknown", name: word.text, order, args, position: word.position };
  return power ? binary("^", call, power) : call;
}

function constantNamed(scope: Scope, word: Word): Syntax | undefined {
  const { text, style } = word;
  if (text === "e" || text === "i") return { type: "constant", name: text };
  if (/^(?:inf|infinity|infty|oo)$/i.test(text)) return { type: "constant", name: "Infinity" };
  if (text.toLowerCase() === "pi" && !(style === "greek" && text === "Pi")) return { type: "constant", name: "pi" };
  if ((text !== "E" && text !== "I") || (style !== "standard" && !scope.names.capitalConstants)) return undefined;
  if (scope.uses && style !== "standard") record(scope, word, { also: "customary" });
  else if (style !== "standard")
    scope.source.note(`${text} was read as ${text === "E" ? "Euler's number" : "the imaginary unit"}.`);
  return { type: "constant", name: text === "E" ? "e" : "i" };
}

function undefinedName(scope: Scope, word: Word): Error {
  const { source, names, variables } = scope;
  const name = word.text;
  if (names.variables.includes(name)) {
    const known = variables.length > 0 ? `Here the variables are ${variables.join(", ")}.` : "This must be a constant.";
    return source.error(word, `${name} cannot be used here. ${known}`);
  }
  const integrated = new RegExp(
    `d\\s*\\\\?${name.replace(/\P{L}/gu, ".")}\\b|[,{(]\\s*${name.replace(/\P{L}/gu, ".")}\\s*[,=]`,
    "u",
  );
  if (!scope.inIntegral && /int|∫/i.test(source.text) && integrated.test(source.text)) {
    return source.error(word, `${name} is the variable of an integral, and has no value outside it.`);
  }
  const known = [...variables, ...names.parameters, ...names.functions.keys(), ...names.unknowns, "pi", "e", "i"];
  return source.error(word, `${name} has no value. Add it to the parameters.${didYouMean(name, known)}`);
}

/** Whether a name without a meaning is used as a function. */
function isApplied(reader: Reader, word: Word): boolean {
  const [first, , third] = [reader.peek(), reader.peek(1), reader.peek(2)];
  const isPoint = (group?: Piece): boolean =>
    isArguments(group) && reader.scope.variables.includes(nameIn(group.items[0]) ?? "");
  if (isSign(first, "'") || raisedOrder(reader) !== undefined) return word.text !== "e" || isSign(first, "'");
  if (/^(?:inf|infinity|infty|oo)$/i.test(word.text)) return isPoint(first);
  const isCapitalPi = word.text === "Pi" && word.style === "greek";
  if (/^(?:e|i|pi)$/i.test(word.text) && !/^[EI]$/.test(word.text) && !isCapitalPi)
    return word.text.length === 1 && isPoint(first);
  // Mathematica calls with square brackets, and multiplies with a space.
  if (
    reader.scope.names.capitalConstants &&
    first?.spaced &&
    isArguments(first) &&
    first.bracket === "(" &&
    !isPoint(first)
  )
    return false;
  return isArguments(first) || (isSign(first, "^") && isPoint(third));
}

const isPointAlone = ({ items }: Group, scope: Scope): boolean =>
  items.length === scope.names.variables.length &&
  items
    .flat()
    .every(
      (piece) =>
        piece.kind === "number" ||
        isSign(piece, "+", "-", "*", "/") ||
        (piece.kind === "word" && isValue(scope, piece.text)),
    );

function undefinedCall(reader: Reader, word: Word, isOperator = false): Syntax {
  const { scope } = reader;
  const { order, power, args } = readApplication(reader, word);
  const customary = args && order === 0 ? customaryCall(reader, word, args) : undefined;
  if (scope.uses) {
    const implied = order > 0 ? scope.here.map(variable) : undefined;
    const also = customary || isOperator ? "customary" : undefined;
    record(scope, word, { args: args ?? implied, differentiated: order > 0, also, tail: tailOf(scope, word) });
    return { type: "unknown", name: word.text, order, args: args ?? scope.here.map(variable) };
  }
  if (!customary) {
    const nearest = didYouMean(word.text, [
      ...scope.names.unknowns,
      ...scope.names.functions.keys(),
      ...FUNCTION_NAMES,
    ]);
    throw scope.source.error(word, `The function ${word.text} is not defined.${nearest}`);
  }
  if (customary.meaning) scope.source.note(`${scope.source.quote(word)} was read as ${customary.meaning}.`);
  return power ? binary("^", customary.node, power) : customary.node;
}

/** A name of the user's that is a number. A variable of integration may carry primes: t'. */
function usersValue(reader: Reader, word: Word): Syntax | undefined {
  const { variables, names, source } = reader.scope;
  for (let count = Math.min(primesAhead(reader), variables.length); count >= 0; count--) {
    const name = word.text + "'".repeat(count);
    if (!variables.includes(name)) continue;
    for (let k = 0; k < count; k++) reader.next();
    if (isSign(reader.peek(), "'")) throw source.error(word, `${name}' is not the variable of any integral here.`);
    return variable(name);
  }
  return names.parameters.has(word.text) ? { type: "parameter", name: word.text } : undefined;
}

/** Gives a name its meaning, and reads what belongs to it. The user's names come first. */
export function readWord(reader: Reader, word: Word): Syntax {
  const { scope } = reader;
  const [after, isStandard] = [reader.peek(), word.style === "standard" && word.text !== "d"];
  const value = isStandard ? undefined : usersValue(reader, word);
  if (value) return value;
  if (!isStandard && isFunction(scope, word.text)) return usersFunction(reader, word);
  const entry = readSubscripted(reader, word);
  if (entry) return entry;
  const form = isArguments(after) ? formOf(word, after, scope) : undefined;
  if (form && isArguments(after)) {
    // With nothing but a point in its bracket, an operator's name may yet be that of an unknown.
    if (scope.uses && !isStandard && isPointAlone(after, scope)) return undefinedCall(reader, word, true);
    reader.next();
    return form(reader, word, after);
  }
  const standard = functionNamed(reader, word);
  const isPrimed = (): boolean => !!scope.uses?.some((use) => use.name === word.text && use.differentiated);
  const isOperand = !!scope.uses && !after && mayBeUnknown(word.text);
  const isBareLetter =
    standard && !isStandard && (mayBeUsers(word.text) || isPrimed() || isOperand) && after?.kind !== "group";
  if (standard && !isBareLetter && !isSign(after, "'")) {
    if (!isStandard && isArguments(after) && after.items.length === Math.max(1, scope.names.variables.length))
      record(scope, word, { args: [number(0)], also: "standard" });
    return readStandardCall(reader, word, standard);
  }
  const applied = !isStandard && isApplied(reader, word);
  const constant = applied ? undefined : constantNamed(scope, word);
  if (constant && !isStandard && /^[pP]i$/.test(word.text) && isArguments(after))
    record(scope, word, { args: [number(0)], also: "standard" });
  if (constant) return constant;
  if (isStandard) throw scope.source.error(word, `${scope.source.quote(word)} is not a function that is known here.`);
  const parts = splitWord(scope, word, after);
  if (parts) {
    reader.replace(parts);
    return reader.operand();
  }
  if (applied) return undefinedCall(reader, word);
  if (!scope.uses) throw undefinedName(scope, word);
  record(scope, word);
  return { type: "parameter", name: word.text };
}
