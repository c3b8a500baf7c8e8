import type { Grammar } from "./grammar.ts";
import { callAt, groupAt, isSign, isWord, nameIn, type Piece, type Row, signAt, splitRow } from "./pieces.ts";
import type { Token } from "./tokens.ts";

const DOTS = ["\\dot", "\\ddot", "\\dddot"];

function oneArgument(grammar: Grammar): Row {
  if (grammar.peek()?.kind === "number") grammar.cut(1);
  return grammar.argument();
}

function fraction(grammar: Grammar): Row {
  const command = grammar.next();
  const [above, below] = [oneArgument(grammar), oneArgument(grammar)];
  const at = grammar.since(command);
  return [groupAt(at, "{", [groupAt(at, "{", above), signAt(at, "/"), groupAt(at, "{", below)])];
}

function root(grammar: Grammar): Row {
  const command = grammar.next();
  const index = isSign(grammar.peek(), "[") ? grammar.group().items : [];
  const radicand = grammar.argument();
  return callAt(grammar.since(command), index.length > 0 ? "nthroot" : "sqrt", radicand, ...index);
}

/** A dot is a derivative, and a bar over more than a name is a conjugate. Other accents make new names. */
function accent(grammar: Grammar): Row {
  const command = grammar.next();
  const under = grammar.argument();
  const [first, ...rest] = under;
  if (command.text === "\\bar" && nameIn(under) === undefined) return callAt(grammar.since(command), "conj", under);
  if (first?.kind !== "word" || (rest.length > 0 && (rest.length > 1 || rest[0].kind !== "group"))) {
    throw grammar.source.error(grammar.since(command), "An accent must stand on one name.");
  }
  const order = DOTS.indexOf(command.text) + 1;
  const text = order > 0 ? first.text : `${first.text}_${command.text.slice(1)}`;
  const word = grammar.word({ ...first, ...grammar.since(command), text });
  return [word, ...Array.from({ length: order }, () => signAt(command, "'")), ...rest];
}

function caseOf(grammar: Grammar, at: Token, line: Row): { value: Row; test?: Row } {
  const isLink = (piece: Piece): boolean => isSign(piece, "&", "if", ",") || isWord(piece, "for", "when", "if");
  const isRest = (piece: Piece): boolean => isSign(piece, "else") || isWord(piece, "otherwise", "elsewhere", "True");
  const row = isSign(line[0], "&") ? line.slice(1) : line;
  const end = row.findIndex((piece) => isLink(piece) || isRest(piece));
  if (end < 0) throw grammar.source.error(row[0] ?? at, "Each case needs a value, then & and its condition.");
  const test = row.slice(end).filter((piece) => !isLink(piece) && !isSign(piece, ".", ";"));
  return { value: row.slice(0, end), test: test.some(isRest) ? undefined : test };
}

function cases(grammar: Grammar): Row {
  const begin = grammar.next();
  const body = grammar.row();
  while (isSign(grammar.peek(), ",")) body.push(signAt(grammar.next(), ","), ...grammar.row());
  if (!grammar.accept("\\end")) throw grammar.source.error(begin, "These cases have no \\end.");
  const lines = splitRow(body, "\\\\").filter((line) => line.length > 0);
  return [{ ...grammar.since(begin), kind: "cases", rows: lines.map((line) => caseOf(grammar, begin, line)) }];
}

/** The bar of "at t = 0" becomes the call .subs(t = 0). */
function evaluationBar(grammar: Grammar): Row {
  const bar = grammar.next();
  grammar.next();
  const point = grammar.argument();
  return [signAt(bar, "."), ...callAt(grammar.since(bar), "subs", point)];
}

/** Reads a construct of typeset mathematics, if one starts here. */
export function readTexForm(grammar: Grammar): Row | undefined {
  const token = grammar.peek();
  if (isWord(token, "binomial") && isSign(grammar.peek(1), "{"))
    return callAt(grammar.next(), "binomial", oneArgument(grammar), oneArgument(grammar));
  if (token?.kind !== "sign") return undefined;
  if (isSign(token, ...DOTS, "\\hat", "\\tilde", "\\bar")) return accent(grammar);
  if (isSign(token, "|", ")|") && isSign(grammar.peek(1), "_")) return evaluationBar(grammar);
  switch (token.text) {
    case "\\frac":
      return fraction(grammar);
    case "\\sqrt":
      return root(grammar);
    case "√":
    case "∛":
      return callAt(grammar.next(), token.text === "√" ? "sqrt" : "cbrt").slice(0, 1);
    case "\\begin":
      return cases(grammar);

    default:
      return undefined;
  }
}
