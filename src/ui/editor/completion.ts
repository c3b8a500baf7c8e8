export interface Completion {
  name: string;
  /** How it is called: "besselj(n, x)". */
  usage: string;
}

const MOST_SHOWN = 6;
/** One letter is nearly always a whole name. */
const SHORTEST_PREFIX = 2;

/** The names that the word ending at the caret may become, and where that word starts. */
export function completionsAt(
  text: string,
  caret: number,
  vocabulary: readonly Completion[],
): { start: number; matches: Completion[] } {
  // A word that follows a backslash is TeX, and one that goes on after the caret is being edited, not begun.
  const word = /[\\\p{L}][\p{L}\d_]*$/u.exec(text.slice(Math.max(0, caret - 40), caret))?.[0] ?? "";
  const open = word.length >= SHORTEST_PREFIX && !/^[\p{L}\d_(]/u.test(text.slice(caret));
  const whole = vocabulary.some(({ name }) => name === word);
  const matches =
    open && !whole ? vocabulary.filter(({ name }) => name.toLowerCase().startsWith(word.toLowerCase())) : [];
  return { start: caret - word.length, matches: matches.slice(0, MOST_SHOWN) };
}
