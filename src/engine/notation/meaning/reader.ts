import { LIMITS } from "../../limits.ts";
import { TERM_ENDS } from "../spelling/integral-sign.ts";
import { endsOperand, isArguments, isSign, type Piece, type Row } from "../spelling/pieces.ts";
import { type Span, spanning } from "../spelling/source.ts";
import type { Syntax } from "../syntax.ts";
import { binary, conditional, negate } from "../tree.ts";
import { groupPowersFromLeft, isEntrywise, isExtremum, takeExtremum } from "./conventions.ts";
import { withConvolutions } from "./convolution.ts";
import { questionExponent, questionMinus, questionProduct } from "./doubts.ts";
import { readOperand } from "./operands.ts";
import { applyOperators, INFIX_OPERATORS, type Item, PREFIX_OPERATORS } from "./operators.ts";
import { isFunction, type Scope } from "./scope.ts";
import { withinLimits } from "./size.ts";

const MISPLACED = new Map([
  [".", "A dot belongs only in a number. Write * for a product."],
  ["=", "An equals sign does not belong here. To compare, write ==."],
  [",", "A comma does not belong here. Write decimals with a point."],
  ["_", "A subscript must follow a name."],
]);

const endsTerm = (piece: Piece | undefined): boolean => isSign(piece, ...TERM_ENDS, "==", "!=", "and", "or");

/** Gives one row of pieces its meaning. */
export class Reader {
  scope: Scope;
  private readonly row: Row;
  private index = 0;

  constructor(row: Row, scope: Scope) {
    this.row = [...row];
    this.scope = scope;
  }

  peek(ahead = 0): Piece | undefined {
    return this.row[this.index + ahead];
  }

  next(): Piece {
    const piece = this.peek();
    if (!piece) {
      const last = this.row[this.row.length - 1];
      throw this.scope.source.error(last, `Something is missing after ${this.scope.source.quote(last)}.`);
    }
    this.index++;
    return piece;
  }

  accept(sign: string): boolean {
    const found = isSign(this.peek(), sign);
    if (found) this.index++;
    return found;
  }

  /** Puts pieces in place of the one just read. */
  replace(pieces: Row): void {
    this.row.splice(--this.index, 1, ...pieces);
  }

  since(first: Span): Span {
    return spanning(first, this.row[this.index - 1]);
  }

  /** Reads another row. `at` is blamed if the row is empty. */
  read(row: Row, at: Span, scope: Scope = this.scope): Syntax {
    return readRow(row, scope, at);
  }

  within<Result>(scope: Scope, action: () => Result): Result {
    const outer = this.scope;
    if (scope.depth > 2 * LIMITS.nesting) throw scope.source.tooDeep(this.peek() ?? scope.source.whole);
    this.scope = { ...scope, depth: scope.depth + 1 };
    const result = action();
    this.scope = outer;
    return result;
  }

  operand(): Syntax {
    const first = this.peek() ?? this.next();
    if (first.kind === "sign" && first.text !== "'") throw this.misplaced(first);
    const node = this.within(this.scope, () => readOperand(this));
    return withinLimits({ ...node, position: first.position }, this.scope.source, first);
  }

  /** An operand with its sign and power. */
  factor(): Syntax {
    return this.within(this.scope, () => {
      if (this.accept("-")) return negate(this.factor());
      const base = this.operand();
      return this.accept("^") ? binary("^", base, this.factor()) : base;
    });
  }

  /** Takes the pieces up to the next sign that ends a term. */
  restOfTerm(): Row {
    const start = this.index;
    const endsHere = (): boolean => this.index > start && endsOperand(this.peek(-1)) && endsTerm(this.peek());
    while (this.peek() && !endsHere()) this.index++;
    return this.row.slice(start, this.index);
  }

  misplaced(piece: Piece): Error {
    const { source } = this.scope;
    const reason = piece.kind === "sign" ? MISPLACED.get(piece.text) : undefined;
    return source.error(piece, reason ?? `${source.quote(piece)} does not belong here.`);
  }

  expression(): Syntax {
    const items: Item[] = [];
    let slash: number | undefined;
    let inModulus = false;
    for (let piece = this.peek(); piece; piece = this.peek()) {
      const follows = items.length > 0 && "operand" in items[items.length - 1];
      if (follows && this.scope.names.arrays && isSign(piece, "@", ".")) {
        items.push({ at: this.next(), operator: "*" });
        continue;
      }
      if (follows && isExtremum(piece, this.row, this.scope)) {
        takeExtremum(this, items);
        continue;
      }
      if (isSign(piece, ...(follows ? INFIX_OPERATORS : PREFIX_OPERATORS)) && piece.kind === "sign") {
        if (piece.text === "-" && follows) questionMinus(this);
        if (piece.text === "^") {
          questionExponent(this);
          groupPowersFromLeft(items, piece, this.scope);
        } else if (follows) [slash, inModulus] = [piece.text === "/" ? this.index : undefined, piece.text === "mod"];
        const entrywise = isEntrywise(piece, this.scope);
        items.push({ at: this.next(), operator: piece.text === "*" && entrywise ? ".*" : piece.text, entrywise });
        continue;
      }
      if (follows) {
        const operator = this.impliedProduct(piece, slash, inModulus);
        if (operator === "*") [slash, inModulus] = [undefined, false];
        items.push({ at: piece, operator });
      }
      const operand = this.operand();
      items.push({ at: this.since(piece), operand });
    }
    if ("operator" in items[items.length - 1]) this.next();
    return applyOperators(withConvolutions(items, this.scope), this.scope.source);
  }

  /** The operator between two operands that stand side by side. `slash` is where an open denominator began. */
  private impliedProduct(piece: Piece, slash: number | undefined, inModulus: boolean): "*" | "" {
    const { source } = this.scope;
    const before = this.row[this.index - 1];
    if (piece.kind === "sign") throw this.misplaced(piece);
    questionProduct(this, before, piece);
    const isIntegral =
      piece.kind === "integral" ||
      piece.kind === "series" ||
      (piece.kind === "word" && /^n?int(?:egra|$)/i.test(piece.text));
    const isCall = piece.kind === "word" && isFunction(this.scope, piece.text);
    if (inModulus && !isIntegral && !isCall && !(piece.kind === "word" && piece.spaced && isArguments(this.peek(1)))) {
      if (piece.spaced)
        source.note(`${source.quote(piece)} was read as part of the modulus. Brackets would settle it.`);
      return "";
    }
    if (slash === undefined || isIntegral) return "*";
    const numerator = this.row[slash - 1];
    const isRatio =
      numerator.kind === "number" &&
      !isSign(this.row[slash - 2], "^") &&
      before.kind === "number" &&
      this.index === slash + 2;
    const below = !piece.spaced && !isRatio && !isCall;
    const where = below ? "was read as part of the denominator" : "was read as a factor of the whole fraction";
    source.note(`In ${source.quote(numerator, piece)}, ${source.quote(piece)} ${where}. Brackets would settle it.`);
    return below ? "" : "*";
  }
}

/** Python's "a if c else b", and "if c then a else b" of Maxima and Maple. */
function readKeywordConditional(row: Row, scope: Scope, at: number): Syntax {
  const find = (...signs: string[]): number => row.findIndex((piece, k) => k > at && isSign(piece, ...signs));
  const [then, otherwise] = [find("then"), find("else", "elseif")];
  if (otherwise < 0 || (at === 0) !== then > 0 || then > otherwise) {
    throw scope.source.error(row[at], 'Write "a if c else b", or "if c then a else b".');
  }
  if (scope.depth > LIMITS.nesting) throw scope.source.tooDeep(row[at]);
  const part = (from: number, to?: number): Syntax =>
    readRow(row.slice(from, to), { ...scope, depth: scope.depth + 1 }, row[at]);
  const rest = part(isSign(row[otherwise], "else") ? otherwise + 1 : otherwise);
  if (at === 0) return conditional(part(1, then), part(then + 1, otherwise), rest);
  return conditional(part(at + 1, otherwise), part(0, at), rest);
}

/** The tree of a row. `at` is blamed if the row is empty. */
export function readRow(row: Row, scope: Scope, at: Span = scope.source.whole): Syntax {
  if (row.length === 0) throw scope.source.error(at, `Something is missing in ${scope.source.quote(at)}.`);
  const [first, second] = row;
  const keyword = row.findIndex((piece) => isSign(piece, "if", "elseif"));
  const isCall = keyword === 0 && first.kind === "sign" && isArguments(second) && second.items.length > 1;
  if (isCall) return readRow([{ ...first, kind: "word", text: "If" }, ...row.slice(1)], scope, at);
  const node = keyword < 0 ? new Reader(row, scope).expression() : readKeywordConditional(row, scope, keyword);
  return withinLimits(node, scope.source, first);
}
