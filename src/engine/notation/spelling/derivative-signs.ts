import { isLetter } from "../names.ts";
import type { DerivativeKind } from "../syntax.ts";
import type { Grammar } from "./grammar.ts";
import { groupAt, isSign, isWord, nameIn, numberAt, type Piece, type Row } from "./pieces.ts";

const ACCENTS = ["\\hat", "\\tilde", "\\bar"];

/** The marks that tell which fractional derivative a D is. */
const KINDS = new Map<string, DerivativeKind>([
  ...["C", "c", "*", "∗"].map((mark) => [mark, "caputo"] as const),
  ...["RL", "R", "L", "GL"].map((mark) => [mark, "riemannLiouville"] as const),
]);

const isD = (grammar: Grammar, ahead: number): boolean =>
  isWord(grammar.peek(ahead), "d") || isSign(grammar.peek(ahead), "∂");

/** Whether the token is a d and a letter in one word, as ds or dtau. */
function isJoinedDifferential(grammar: Grammar, ahead: number): boolean {
  const token = grammar.peek(ahead);
  return (
    token?.kind === "word" && token.text[0] === "d" && isLetter(token.text.slice(1)) && !grammar.isDeclared(token.text)
  );
}

function pastScript(grammar: Grammar, ahead: number, sign: string): number {
  return isSign(grammar.peek(ahead), sign) ? Math.max(grammar.pastGroup(ahead + 1), ahead + 2) : ahead;
}

/** How far ahead the token after a differential lies, if one starts at `ahead`. */
export function pastDifferential(grammar: Grammar, ahead: number): number | undefined {
  if (isJoinedDifferential(grammar, ahead)) return pastScript(grammar, ahead + 1, "_");
  if (!isD(grammar, ahead)) return undefined;
  if (isSign(grammar.peek(ahead + 1), ...ACCENTS))
    return pastScript(grammar, ahead + 1, grammar.peek(ahead + 1)?.text ?? "");
  return grammar.peek(ahead + 1)?.kind === "word" ? pastScript(grammar, ahead + 2, "_") : undefined;
}

export function skipD(grammar: Grammar): void {
  if (!isD(grammar, 0)) grammar.cut(1);
  grammar.next();
}

/** Reads a differential, and gives its variable. */
export function readDifferential(grammar: Grammar): string {
  skipD(grammar);
  if (isSign(grammar.peek(), ...ACCENTS)) return nameIn(grammar.pieces()) ?? "";
  const joined = /^(\p{L})d\p{L}/u.exec(grammar.peek()?.text ?? "");
  if (joined) grammar.cut(1);
  let name = grammar.word().text;

  while (grammar.accept("'")) name += "'";
  return name;
}

/** Where the numerator of dy/dt, d^2y(t)/dt^2 or d/dt ends, if the tokens have that form. */
function slashAhead(grammar: Grammar): number | undefined {
  let ahead = 1;
  if (isD(grammar, 0)) {
    ahead = pastScript(grammar, 1, "^");
    if (grammar.peek(ahead)?.kind === "word") ahead++;
  } else if (!isJoinedDifferential(grammar, 0)) return undefined;
  ahead = grammar.pastGroup(pastScript(grammar, ahead, "_"));
  return isSign(grammar.peek(ahead), "/") && pastDifferential(grammar, ahead + 1) ? ahead : undefined;
}

/** Whether \frac{dy}{dt} or (dy)/(dt) starts here. */
function isLeibnizFraction(grammar: Grammar): boolean {
  const stacked = isSign(grammar.peek(), "\\frac");
  const above = stacked ? 1 : 0;
  if (!isSign(grammar.peek(above), stacked ? "{" : "(")) return false;
  if (!isD(grammar, above + 1) && !isJoinedDifferential(grammar, above + 1)) return false;
  let below = grammar.pastGroup(above);
  if (!stacked && (!isSign(grammar.peek(below++), "/") || grammar.isDeclared("d"))) return false;
  const end = isSign(grammar.peek(below), "{", "(") ? pastDifferential(grammar, below + 1) : undefined;
  return end !== undefined && isSign(grammar.peek(pastScript(grammar, end, "^")), "}", ")");
}

const spelled = (row: Row): string => row.map((piece) => ("text" in piece ? piece.text : piece.kind)).join(" ");

/** In (dy/dt)(0) the brackets hold a point, but in (dy/dt)(1 + t) a factor. */
function withTarget(grammar: Grammar, operator: Piece, target: Row): Row {
  if (target.length === 0) return [operator];
  if (nameIn(target) !== undefined && isSign(grammar.peek(), "(")) {
    if (grammar.pastGroup(0) === 3) target.push(grammar.group());
    else grammar.source.note(`The bracket after ${grammar.source.quote(operator)} was read as a factor.`);
  }
  return [groupAt(operator, "{", [operator, groupAt(operator, "{", target)])];
}

function leibniz(grammar: Grammar, bracketed: boolean): Row {
  const first = grammar.peek() ?? grammar.next();
  grammar.accept("\\frac");
  grammar.accept("{", "(");
  skipD(grammar);
  const order = (): Row => (grammar.accept("^") ? grammar.argument() : [numberAt(first, 1)]);
  const above = order();
  const target = grammar.peek()?.kind === "word" ? [grammar.word()] : [];
  const rest = grammar.row((_, token) => !bracketed && isSign(token, "/"));
  grammar.next();
  grammar.accept("/");
  grammar.accept("{", "(");
  const variable = readDifferential(grammar);
  const below = order();
  if (bracketed) grammar.accept("}", ")");
  const at = grammar.since(first);
  if (spelled(above) !== spelled(below)) throw grammar.source.error(at, "The two orders of this derivative differ.");
  return withTarget(grammar, { ...at, kind: "derivative", variable, order: above }, [...target, ...rest]);
}

/** \dv{y}{t}, \dv[2]{y}{t} and \dv{t} of TeX's physics package. */
function physicsDerivative(grammar: Grammar): Row {
  const first = grammar.next();
  const order = isSign(grammar.peek(), "[") ? grammar.group().items[0] : [numberAt(first, 1)];
  const one = grammar.argument();
  const [target, below] = isSign(grammar.peek(), "{") ? [one, grammar.argument()] : [[], one];
  const variable = nameIn(below);
  if (variable === undefined) throw grammar.source.error(first, "Write this derivative as \\dv{y}{t}.");
  return withTarget(grammar, { ...grammar.since(first), kind: "derivative", variable, order }, target);
}

function pastScripts(grammar: Grammar, ahead: number): number {
  return pastScript(grammar, pastScript(grammar, pastScript(grammar, ahead, "_"), "^"), "_");
}

/** Whether the group that opens at `ahead` has another bracket in it. */
function holdsCall(grammar: Grammar, ahead: number): boolean {
  const length = Math.max(0, grammar.pastGroup(ahead) - ahead - 1);
  return Array.from({ length }, (_, k) => grammar.peek(ahead + 1 + k)).some((token) => isSign(token, "(", "["));
}

/** Whether D^α, {}^C_0 D_t^α, D_t, ∂_t or the fractional integral I^α starts here. */
function isOperatorD(grammar: Grammar): boolean {
  if (isSign(grammar.peek(), "∂")) return isSign(grammar.peek(1), "_", "^");
  const pastEmpty = (ahead: number): number =>
    isSign(grammar.peek(ahead), "{") && isSign(grammar.peek(ahead + 1), "}") ? ahead + 2 : ahead;
  const before = grammar.peek(-1);
  const startsOperand =
    pastEmpty(0) > 0 || !before || (before.kind === "sign" && !isSign(before, ")", "]", "}", "'", "|", "∫"));
  const marked = [1, 2].some((ahead) => isWord(grammar.peek(ahead), "C", "RL")) && isSign(grammar.peek(), "^");
  const letter = startsOperand || marked ? pastScripts(grammar, pastEmpty(pastScripts(grammar, pastEmpty(0)))) : 0;
  if (!isWord(grammar.peek(letter), "D", "I", "J")) return false;
  if (letter > 0) return startsOperand || !grammar.isDeclared("C");
  const end = pastScripts(grammar, 1);
  const raised = end > pastScript(grammar, 1, "_") || (end > 1 && isWord(grammar.peek(2), "t", "x"));
  const [name, target] = [grammar.peek()?.text ?? "", grammar.peek(end)];
  const acts = target?.kind === "word" || isSign(target, "[", "(", "∫", "\\frac", "\\sqrt");
  const index = isSign(grammar.peek(1), "_") ? grammar.peek(isSign(grammar.peek(2), "{") ? 3 : 2)?.text : "";
  const isUsers = [name, `${name}${index}`, `${name}_${index}`].some(grammar.isDeclared);
  // J_0^2(t) is the square of a Bessel function, and I_t no operator.
  const isPoint = isSign(target, "(") && !holdsCall(grammar, end);
  const isPower = name !== "D" && (isPoint || end === pastScript(grammar, 1, "_"));
  return raised && acts && !isUsers && !isPower;
}

function operatorD(grammar: Grammar): Row {
  const first = grammar.peek() ?? grammar.next();
  const operator: Piece = { ...first, kind: "derivative", order: [numberAt(first, 1)] };
  for (let seen = false; !seen || isSign(grammar.peek(), "_", "^");) {
    const token = grammar.next();
    if (isSign(token, "{", "}")) continue;
    if (!isSign(token, "_", "^")) {
      seen = true;
      if (isWord(token, "I", "J")) operator.operator = "fractionalIntegral";
      continue;
    }
    const script = grammar.argument();
    const marks = script.filter((piece) => KINDS.has("text" in piece ? piece.text : ""));
    const rest = script.filter((piece) => !marks.includes(piece) && !isSign(piece, "+"));
    if (token.text === "^" && seen) operator.order = script;
    else if (token.text === "^" && rest.length > 0) {
      const message = "Of the fractional derivatives, only Caputo's and Riemann and Liouville's are supported.";
      throw grammar.source.error(grammar.since(first), message);
    } else {
      for (const mark of marks) operator.operator ??= KINDS.get("text" in mark ? mark.text : "");
      if (seen && nameIn(rest) !== undefined && !script.some((piece) => isSign(piece, "+")))
        operator.variable = nameIn(rest);
      else if (rest.length > 0) operator.from = rest;
    }
  }
  const at = grammar.since(first);
  if (operator.operator === "fractionalIntegral" && /^\d+$/.test(spelled(operator.order)))
    grammar.source.note(`${grammar.source.quote(at)} was read as a repeated integral, not a power.`);
  return [{ ...operator, ...at }];
}

/** Reads a derivative in the notation of Leibniz or as an operator D, if one starts here. */
export function readDerivative(grammar: Grammar): Row | undefined {
  if (isLeibnizFraction(grammar)) return leibniz(grammar, true);
  if (slashAhead(grammar) !== undefined) return leibniz(grammar, false);
  if (isSign(grammar.peek(), "\\dv")) return physicsDerivative(grammar);
  return isOperatorD(grammar) ? operatorD(grammar) : undefined;
}
