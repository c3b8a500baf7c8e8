import { GREEK_NAMES, isLetter } from "../names.ts";
import { isArguments, isSign, type Piece, type Row, signAt, type Word } from "../spelling/pieces.ts";
import { isFunction, isUsersName, isValue, type Scope, type Use } from "./scope.ts";

/** Words are cut into at most this many names: no product in a book runs more together. */
const MOST_PARTS = 5;
const LONGEST_WORD = 24;
const ELEMENTARY = /^(?:(?:arc)?(?:sin|cos|tan)h?|exp|ln|log|sqrt)$/;

function cuts(
  text: string,
  fits: (part: string, before: string[], last: boolean) => boolean,
  before: string[] = [],
): string[] | undefined {
  if (text === "") return before;
  if (before.length === MOST_PARTS) return undefined;
  for (let length = text.length; length > 0; length--) {
    const part = text.slice(0, length);
    const found = fits(part, before, length === text.length) && cuts(text.slice(length), fits, [...before, part]);
    if (found) return found;
  }
  return undefined;
}

const canBeCut = ({ text, style }: Word): boolean =>
  !style && text.length <= LONGEST_WORD && !isLetter(text) && !GREEK_NAMES.has(text.split("_")[0]);

/** The names that run together in a word without a meaning of its own: ty(s), xe^x, e^{-st}, sint. */
export function splitWord(scope: Scope, word: Word, after: Piece | undefined): Row | undefined {
  if (!canBeCut(word)) return undefined;
  const { isTex } = scope.source;
  const [, order, name] = /^D([1-4]?)(.+)$/.exec(word.text) ?? [];
  if (scope.names.unknowns.has(name) && !isUsersName(scope, "D")) {
    return [{ ...word, text: name }, ...Array.from({ length: Number(order || 1) }, () => signAt(word, "'"))];
  }
  const applied = (isArguments(after) && !after.spaced) || isSign(after, "'");
  const known = (part: string, before: string[], last: boolean): boolean => {
    if (isFunction(scope, part)) return last || isTex;
    if (ELEMENTARY.test(part)) return true;
    // Until the unknowns are settled, an applied word may be one, even if it spells a product.
    if (last && applied && (!isTex || before.some((name) => ELEMENTARY.test(name)))) return false;
    if (/^\d+$/.test(part)) return ELEMENTARY.test(before.at(-1) ?? "");
    if (part === "e") return last && isSign(after, "^");
    return isValue(scope, part) || part === "pi" || (part === "i" && (isTex || before.length === 0));
  };
  // A name that is still without a value is told by itself: the k of e^{-kt}.
  const guessed = (part: string, before: string[], last: boolean): boolean =>
    known(part, before, last) || (/^[a-zA-Z]\d*$/.test(part) && !(last && applied));
  let parts = cuts(word.text, known);
  if (!parts && word.text.replace(/\d/g, "").length <= (isTex ? 3 : 2)) {
    parts = cuts(word.text, guessed);
    const anchors = (part: string): boolean =>
      scope.variables.includes(part) || scope.names.unknowns.has(part) || (isTex && part === "e");
    if (!parts?.some(anchors) || parts[0] === "d") return undefined;
  }
  if (!parts || parts.length < 2) return undefined;
  if (!isTex && !scope.uses) scope.source.note(`${scope.source.quote(word)} was read as ${parts.join(" ")}.`);
  let offset = 0;
  return parts.map((text, k): Piece => {
    const position = word.position + Math.min(offset, word.length - 1);
    offset += text.length;
    return {
      kind: /^\d/.test(text) ? "number" : "word",
      text,
      position,
      length: text.length,
      spaced: k === 0 && word.spaced,
    };
  });
}

/** The last letter of an applied word, which may be the function while the letters before it are factors. */
export function tailOf(scope: Scope, word: Word): Use["tail"] {
  const [, head, name] = /^(.+?)([a-zA-Z]\d*)$/.exec(word.text) ?? [];
  if (!canBeCut(word) || !name || isUsersName(scope, name)) return undefined;
  const factorsKnown = cuts(head, (part) => isValue(scope, part) || (part === "i" && scope.source.isTex)) !== undefined;
  return factorsKnown || head.length === 1 ? { name, factorsKnown } : undefined;
}
