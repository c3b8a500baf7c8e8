import type { DerivativeKind } from "../syntax.ts";
import type { Span } from "./source.ts";
import type { Token } from "./tokens.ts";

/** What the grammar makes of any spelling: rows of operands and signs, whose names have no meaning yet. */
export type Piece = Span & { spaced: boolean } & (
    | { kind: "number"; text: string }
    | { kind: "word"; text: string; style?: Token["style"]; subscript?: { stem: string; items: Row[] } }
    | { kind: "sign"; text: string }
    /** Braces only group, so what they hold is never the argument of a user's function. */
    | { kind: "group"; bracket: "(" | "[" | "{"; items: Row[] }
    /** Text from a PDF does not tell which limit is the lower: `unordered`. `against` is the F(s) of dF(s). */
    | { kind: "integral"; integrand: Row; variable: string; from: Row; to: Row; unordered: boolean; against?: Row }
    /** An operator such as d/dt, which acts on the factor after it. */
    | { kind: "derivative"; variable?: string; order: Row; operator?: DerivativeKind; from?: Row }
    /** The sign of a sum or product, which acts on the rest of its term. */
    | { kind: "series"; operator: "+" | "*"; variable: string; from: Row; to: Row }
    | { kind: "cases"; rows: { value: Row; test?: Row }[] }
  );

export type Row = Piece[];
export type Word = Extract<Piece, { kind: "word" }>;
export type Group = Extract<Piece, { kind: "group" }>;
type Place = Span & { spaced: boolean };

const place = ({ position, length, spaced }: Place): Place => ({ position, length, spaced });

export const signAt = (at: Place, text: string): Piece => ({ ...place(at), kind: "sign", text });
export const numberAt = (at: Place, value: number): Piece => ({ ...place(at), kind: "number", text: String(value) });

export function groupAt(at: Place, bracket: Group["bracket"], ...items: Row[]): Group {
  return { ...place(at), kind: "group", bracket, items };
}

/** A call of a standard function, for a sign such as √ or |x|. */
export function callAt(at: Place, name: string, ...args: Row[]): Row {
  return [
    { ...place(at), kind: "word", text: name, style: "standard" },
    groupAt({ ...at, spaced: false }, "(", ...args),
  ];
}

export function isSign(piece: Piece | Token | undefined, ...texts: string[]): boolean {
  return piece?.kind === "sign" && texts.includes(piece.text);
}

export function isWord(piece: Piece | Token | undefined, ...texts: string[]): boolean {
  return piece?.kind === "word" && texts.includes(piece.text);
}

export function isArguments(piece: Piece | undefined): piece is Group & { bracket: "(" | "[" } {
  return piece?.kind === "group" && piece.bracket !== "{";
}

/** Whether an operand may end with this piece, so that an operator may follow. */
export const endsOperand = (piece: Piece | undefined): boolean =>
  piece !== undefined && (piece.kind !== "sign" || isSign(piece, "'", "!", "⁺"));

export function splitRow(row: Row, ...signs: string[]): Row[] {
  const parts: Row[] = [[]];
  for (const piece of row) {
    if (isSign(piece, ...signs)) parts.push([]);
    else parts[parts.length - 1].push(piece);
  }
  return parts;
}

/** The items of a row that is one bracketed list, such as {s, 0, t}. */
export function listIn(row: Row | undefined): Row[] | undefined {
  return row?.length === 1 && row[0].kind === "group" ? row[0].items : undefined;
}

/** The name in a row that holds nothing else. It may carry primes, or the underscore of Mathematica's t_. */
export function nameIn(row: Row | undefined): string | undefined {
  const [first, ...rest] = row ?? [];
  if (first?.kind !== "word" || !rest.every((piece) => isSign(piece, "'", "_"))) return undefined;
  return first.text + "'".repeat(rest.filter((piece) => isSign(piece, "'")).length);
}

/** Whether the row holds the function without arguments, as the bracket of y(1 - y) does. */
export function holdsBare(row: Row, isMeant: (name: string) => boolean): boolean {
  return row.some((piece, k) => {
    if (piece.kind === "group") return piece.items.some((item) => holdsBare(item, isMeant));
    if (piece.kind !== "word" || !isMeant(piece.text)) return false;
    let next = k + 1;
    while (isSign(row[next], "'")) next++;
    return !isArguments(row[isSign(row[next], "^") ? next + 2 : next]);
  });
}

/** The row and all the rows within it. */
export function rowsIn(row: Row): Row[] {
  const inner = row.flatMap((piece) => {
    if (piece.kind === "integral") return [piece.integrand, piece.from, piece.to, piece.against ?? []];
    if (piece.kind === "cases") return piece.rows.flatMap(({ value, test = [] }) => [value, test]);
    return piece.kind === "group" ? piece.items : [];
  });
  return [row, ...inner.flatMap(rowsIn)];
}
