import { isArguments, isSign, isWord, listIn, nameIn, type Row, splitRow, type Word } from "./pieces.ts";
import type { Source } from "./source.ts";
import { EQUALS, type IsDeclared, rowsOf, sides } from "./statements.ts";

export interface DefinitionText {
  source: Source;
  name: Word;
  /** Absent in "g = 1 + t". */
  args?: string[];
  body: Row;
}

/** The arguments and body of @(s) …, lambda s: …, s -> …, Lambda(s, …) or Function[s, …]. */
export function anonymousFunction(row: Row): { args: Row[]; body: Row } | undefined {
  const [first, second] = row;
  if (isSign(first, "@") && isArguments(second)) return { args: second.items, body: row.slice(2) };
  if (
    row.length === 2 &&
    isWord(first, "Lambda", "Function", "lambda") &&
    isArguments(second) &&
    second.items.length === 2
  ) {
    return { args: listIn(second.items[0]) ?? [second.items[0]], body: second.items[1] };
  }
  if (isWord(first, "unapply") && isArguments(second)) return { args: second.items.slice(1), body: second.items[0] };
  if (isWord(first, "proc") && isArguments(second) && isWord(row.at(-2), "end"))
    return { args: second.items, body: row.slice(2, -2) };
  if (isSign(second, "->")) return { args: listIn([first]) ?? [[first]], body: row.slice(2) };
  const colon = row.findIndex((piece) => isSign(piece, ":"));
  if (!isWord(first, "lambda") || colon < 0 || row.slice(0, colon).some((piece) => isSign(piece, "?")))
    return undefined;
  return { args: splitRow(row.slice(1, colon), ","), body: row.slice(colon + 1) };
}

function definition(source: Source, whole: Row): DefinitionText {
  const python = isWord(whole[0], "def") && isWord(whole[4], "return");
  const at = whole.findIndex((piece) => isSign(piece, ...EQUALS));
  const [left, right] = python
    ? [whole.slice(1, 3), whole.slice(5)]
    : at < 0
      ? sides(source, whole)
      : [whole.slice(0, at), whole.slice(at + 1)];
  const [name, list, extra] = left;
  if (name?.kind !== "word" || extra || (list && !isArguments(list))) {
    throw source.error(
      left[0] ?? source.whole,
      "A definition starts with a name and its arguments, as in K(t,s) = t - s.",
    );
  }
  const { args, body } = isArguments(list)
    ? { args: list.items, body: right }
    : (anonymousFunction(right) ?? { body: right });
  if (body.length === 0) throw source.error(name, `The definition of ${name.text} is empty.`);
  const names = args?.map((arg, k) => {
    const argument = nameIn(arg);
    if (argument !== undefined && args.findIndex((other) => nameIn(other) === argument) === k) return argument;
    throw source.error(arg[0] ?? name, `The arguments of ${name.text} must be different plain names, as in K(t,s).`);
  });
  return { source, name, args: names, body };
}

export function parseDefinitions(source: Source, isDeclared: IsDeclared): DefinitionText[] {
  return rowsOf(source, isDeclared, "a definition, such as g(t) = 1").map((row) => definition(source, row));
}
