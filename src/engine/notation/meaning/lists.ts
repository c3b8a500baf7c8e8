/** Vectors and matrices as they are written, and their entries. */
import {
  endsOperand,
  type Group,
  isSign,
  isWord,
  listIn,
  type Piece,
  type Row,
  splitRow,
  type Word,
} from "../spelling/pieces.ts";
import type { Span } from "../spelling/source.ts";
import type { Syntax } from "../syntax.ts";
import { dependsOn, descendants } from "../tree.ts";
import type { Reader } from "./reader.ts";
import { isFunction, isUsersName, type Scope } from "./scope.ts";

/** In MATLAB's [1 -2; a b], a space parts two entries unless an operator joins them. */
function spacedEntries(row: Row): Row[] {
  const entries: Row[] = [[]];
  row.forEach((piece, k) => {
    const starts = piece.kind !== "sign" || (isSign(piece, "+", "-") && !row[k + 1]?.spaced);
    if (piece.spaced && starts && endsOperand(row[k - 1])) entries.push([]);
    entries[entries.length - 1].push(piece);
  });
  return entries;
}

/** The entries of a bracket by rows, which semicolons part. */
function entriesOf({ items }: Group, { source, names }: Scope): Row[][] {
  const rows: Row[][] = [[]];
  for (const item of items) {
    const [first, ...rest] = splitRow(item, ";");
    rows[rows.length - 1].push(first);
    rows.push(...rest.map((entry) => [entry]));
  }
  const filled = rows.filter((row, k) => k === 0 || row.flat().length > 0);
  const isNumeric = items[0].every((piece) => piece.kind === "number" || isSign(piece, "-"));
  if (source.isTex || items.length > 1 || !(rows.length > 1 || isNumeric || names.program === "matlab")) return filled;
  return filled.map(([row]) => spacedEntries(row));
}

/** The transpose that the next two pieces mark, if they do: ^T, .T, MATLAB's .' or, with the conjugate, ^† and ^H. */
function transposeAhead(reader: Reader): "transpose" | "ctranspose" | undefined {
  const raised = reader.peek(1);
  const [mark, extra] = raised ? (listIn([raised])?.[0] ?? [raised]) : [];
  if (!isSign(reader.peek(), "^", ".") || extra) return undefined;
  const isLetter = (letter: string): boolean => isWord(mark, letter) && !isUsersName(reader.scope, letter);
  if (isSign(mark, "⊤") || isLetter("T") || (isSign(reader.peek(), ".") && isSign(mark, "'"))) return "transpose";
  return isSign(mark, "†") || isLetter("H") ? "ctranspose" : undefined;
}

const asRow = (list: Syntax): Syntax => ({ type: "ofArrays", name: "transpose", args: [list] });
const upright = (node: Syntax): Syntax =>
  node.type === "ofArrays" && node.name === "transpose" && node.args[0].type === "list" ? node.args[0] : node;

/**
 * The vector or matrix in a bracket that has just been read, if it holds one. A single column is a vector, and a single
 * row that is clearly meant as one, [1 2] or [[1, 2]], is a transposed vector.
 */
export function readList(reader: Reader, group: Group): Syntax | undefined {
  const { bracket, items } = group;
  if (bracket === "(" ? !transposeAhead(reader) : bracket === "{" && reader.scope.source.isTex) return undefined;
  const rows = entriesOf(group, reader.scope);
  if (rows.flat().length === 1) {
    const [inner, extra] = items[0];
    const isDoubled = inner?.kind === "group" && inner.bracket === bracket && bracket !== "(" && !extra;
    if (!isDoubled || inner.items.length < 2) return undefined;
    const only = reader.read(items[0], group);
    return only.type === "list" && only.items[0].type !== "list" ? asRow(only) : only;
  }
  const list = (entries: Row[]): Syntax => ({
    type: "list",
    items: entries.map((row) => upright(reader.read(row, group))),
  });
  if (rows.length === 1) return items.length === 1 ? asRow(list(rows[0])) : list(rows[0]);
  if (rows.every((row) => row.length === 1)) return list(rows.flat());
  return { type: "list", items: rows.map(list) };
}

const isCounting = (row: Row, { indices, names }: Scope): boolean =>
  row.every((piece) =>
    piece.kind === "word"
      ? indices.includes(piece.text) || names.parameters.has(piece.text)
      : piece.kind === "sign" || (piece.kind === "number" && /^\d+$/.test(piece.text)),
  );

/** The indices in [1, 2] or Mathematica's [[1, 2]], if the piece is such a bracket. */
export function indicesIn(piece: Piece | undefined, scope: Scope, bracket = "["): Row[] | undefined {
  if (!scope.names.arrays || piece?.kind !== "group" || piece.bracket !== bracket || piece.spaced) return undefined;
  const doubled = piece.items.length === 1 && listIn(piece.items[0]);
  const items = doubled || piece.items;
  return items.every((item) => isCounting(item, scope)) ? items : undefined;
}

export function indexed(reader: Reader, operand: Syntax, indices: Row[], at: Span): Syntax {
  const { source, names } = reader.scope;
  if (names.program === "numpy" || names.program === "sympy")
    source.note("Entries are counted from 1 here, and not from 0 as in Python.");
  return { type: "index", operand, indices: indices.map((row) => reader.read(row, at)), position: at.position };
}

/** A written list, or a formula in vectors and matrices that has no derivative to take. */
const isConstantArray = (node: Syntax, { names }: Scope): boolean =>
  upright(node).type === "list" ||
  (!dependsOn(node) &&
    descendants(node).some(
      (part) => part.type === "list" || (part.type === "parameter" && names.arrays?.parameters.has(part.name)),
    ));

/** Reads the index or the mark of a transpose after an operand, if there is one. */
export function readArrayMark(reader: Reader, operand: Syntax): Syntax | undefined {
  const { scope } = reader;
  if (!scope.names.arrays || operand.type === "number") return undefined;
  const isArray = operand.type === "parameter" && scope.names.arrays.parameters.has(operand.name);
  // As in math.js and MATLAB, a prime conjugates too.
  if (isSign(reader.peek(), "'") && isConstantArray(operand, scope)) {
    reader.next();
    return { type: "ofArrays", name: "ctranspose", args: [operand] };
  }
  if (isSign(reader.peek(), "'") && (operand.type === "unknown" || operand.type === "defined"))
    scope.source.note(`The prime after ${operand.name}(…) was read as a derivative. For the transpose, write ^T.`);
  const name = transposeAhead(reader);
  if (name) {
    reader.next();
    reader.next();
    return { type: "ofArrays", name, args: [operand] };
  }
  const rounded = isArray ? indicesIn(reader.peek(), scope, "(") : undefined;
  const indices = rounded ?? indicesIn(reader.peek(), scope);
  if (!indices) return undefined;
  const at = reader.next();
  if (rounded) scope.source.note(`${scope.source.quote(at)} after a vector or matrix was read as an index.`);
  return indexed(reader, operand, indices, at);
}

/** y_1(t) of a vector y, and the g_k in a sum, which is an entry of g or one of g1, g2, …. */
export function readSubscripted(reader: Reader, word: Word): Syntax | undefined {
  const { scope } = reader;
  const { stem = "", items = [] } = word.subscript ?? {};
  const counts = items.flat().some((piece) => isWord(piece, ...scope.indices));
  if (!stem || !items.every((item) => isCounting(item, scope))) return undefined;
  if (isFunction(scope, stem) ? scope.names.arrays : scope.names.arrays?.parameters.has(stem)) {
    reader.replace([{ ...word, text: stem, subscript: undefined }]);
    return indexed(reader, reader.operand(), items, word);
  }
  if (!counts || isUsersName(scope, stem)) return undefined;
  const members: string[] = [];
  while (isFunction(scope, stem + (members.length + 1))) members.push(stem + (members.length + 1));
  if (members.length === 0) return indexed(reader, { type: "parameter", name: stem }, items, word);
  reader.replace([{ ...word, text: members[0], subscript: undefined }]);
  const call = reader.operand();
  if (call.type !== "defined" && call.type !== "unknown")
    throw scope.source.error(word, `Write the power of ${scope.source.quote(word)} after its bracket.`);
  const calls = members.map((name): Syntax => ({
    ...call,
    name,
    type: scope.names.unknowns.has(name) ? "unknown" : "defined",
  }));
  return indexed(reader, { type: "list", items: calls }, items, word);
}
