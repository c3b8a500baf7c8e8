import { isArguments, isSign, isWord, nameIn, type Piece, type Word } from "../spelling/pieces.ts";
import { standardFunction } from "../standard-functions.ts";
import type { Reader } from "./reader.ts";
import { isUsersName, isValue } from "./scope.ts";

/** A γ is never the gamma function, but a δ may be Dirac's. */
const hidesFunction = ({ text, style }: Word): boolean =>
  standardFunction(text)?.fewest === 1 && (style !== "greek" || text === "delta" || text === "Gamma");

const isEuler = (reader: Reader, piece: Piece | undefined): boolean =>
  isWord(piece, "e") && !isUsersName(reader.scope, "e");

function lostPower(reader: Reader, first: Piece, last: Piece): Error {
  const { source } = reader.scope;
  return source.error(
    last,
    `Is there an exponent in ${source.quote(first, last)}? Write it as ^(…). If not, add * or spaces.`,
  );
}

function checkTrailingNumber(reader: Reader, before: Piece, piece: Piece): void {
  const { source } = reader.scope;
  if (before.kind === "number" && !(piece.spaced && isSign(reader.peek(-2), "^"))) {
    throw source.error(piece, `An operator is missing between the numbers ${source.quote(before, piece)}.`);
  }
  if (!source.isTex && (!piece.spaced || source.isTypeset)) throw lostPower(reader, before, piece);
}

/** Two operands side by side are a product, unless the text may have lost a power or a fraction bar, or is an index. */
export function questionProduct(reader: Reader, before: Piece, piece: Piece): void {
  const { source, names, variables } = reader.scope;
  const quoted = (): string => source.quote(before, piece);
  if (piece.kind === "number") checkTrailingNumber(reader, before, piece);
  const joined = !piece.spaced && !isSign(reader.peek(-2), "^");
  if (joined && isArguments(piece) && before.kind === "word" && names.parameters.has(before.text)) {
    if (variables.includes(nameIn(piece.items[0]) ?? "") || hidesFunction(before))
      source.note(`${quoted()} was read as a product, since ${before.text} is a parameter.`);
  }
  if (before.kind === "number" && /^\d+$/.test(before.text) && !isSign(reader.peek(-2), "^", "/")) {
    if (/^"\\[dt]?frac\s*(?:\{\d+\}|\d)(?:\{\d+\}|\d)"$/.test(source.quote(piece)))
      source.note(`${quoted()} was read as a product, not as a mixed number.`);
  }
  if (!source.isTypeset && /\n|\\\\/.test(source.between(before, piece)) && reader.scope.depth === 0)
    source.note(`Across the line break, ${quoted()} was read as a product.`);
  if (source.isTex) return;
  if (joined && piece.kind === "group" && piece.bracket === "[" && /^"\[\d+\]"$/.test(source.quote(piece))) {
    throw source.error(piece, `Indexing, as in ${quoted()}, needs a vector or a matrix.`);
  }
  if (joined && isEuler(reader, before) && piece.kind === "word") throw lostPower(reader, before, piece);
  if (!source.isTypeset || piece.kind === "integral") return;
  if (source.between(before, piece).includes("\n")) {
    throw source.error(piece, `Is ${quoted()} a fraction or a product? Write / or * in place of the line break.`);
  }
  const mayBePower = before.kind === "group" && piece.kind === "word" && names.parameters.has(piece.text) && joined;
  if (mayBePower || isEuler(reader, before)) source.note(`${quoted()} was read as a product. Write ^ for a power.`);
}

/** Copied from a PDF, e^{-t} and (t - s)^{-1/2} come as e−t and (t − s)−1/2. The reader stands at the minus. */
export function questionMinus(reader: Reader): void {
  const { source } = reader.scope;
  const [before, minus, after] = [-1, 0, 1].map((ahead) => reader.peek(ahead));
  if (!source.isTypeset || source.isTex || !before || !minus || !after) return;
  const isSetOff = minus.spaced || after.spaced;
  if (isEuler(reader, before) && !isSign(reader.peek(-2), "^")) {
    if (!isSetOff && after.kind !== "number") throw lostPower(reader, before, after);
    source.note(`${source.quote(before, after)} was read as a difference. Write ^ for a power.`);
  }
  const isConstant =
    after.kind === "number" || (after.kind === "word" && reader.scope.names.parameters.has(after.text));
  if (isSetOff || !isConstant || before.kind === "number") return;
  if (isArguments(before) && !isFunctionCall(reader) && reader.scope.inIntegral) throw lostPower(reader, before, after);
  if (source.text.includes(" − ") && reader.scope.depth === 0) {
    source.note(`${source.quote(before, after)} was read as a difference. Write ^ for a power.`);
  }
}

function isFunctionCall(reader: Reader): boolean {
  const head = reader.peek(-2);
  return isSign(head, "'", "^") || (head?.kind === "word" && !isValue(reader.scope, head.text));
}

/** An exponent without brackets ends at once, though its writer may have meant more. The reader stands at the ^. */
export function questionExponent(reader: Reader): void {
  const { source } = reader.scope;
  const signed = isSign(reader.peek(1), "-", "+");
  const [base, exponent, after, last] = [-1, ...[1, 2, 3].map((k) => (signed ? k + 1 : k))].map((k) => reader.peek(k));
  if (source.isTex && exponent?.kind === "number" && /^\d\d/.test(exponent.text)) {
    source.note(`The exponent ${source.quote(exponent)} has no braces, and was read as one number.`);
  }
  if (!base || !exponent || !after || after.spaced || exponent.kind === "group") return;
  const isE = isEuler(reader, base);
  const isOne = exponent.kind === "number" && exponent.text === "1";
  const divided = isSign(after, "/") && last?.kind === "number" && (signed || isOne);
  const multiplied = (isE || signed) && after.kind === "word" && isValue(reader.scope, after.text);
  const bracketed = isE && isArguments(after) && (exponent.kind !== "word" || isValue(reader.scope, exponent.text));
  if (!divided && !multiplied && !bracketed) return;
  const whole = source.quote(base, divided ? last : after);
  const raised = source.quote(reader.peek(1) ?? exponent, exponent);
  source.note(`In ${whole}, only ${raised} was read as the exponent. Put a longer exponent in brackets.`);
}
