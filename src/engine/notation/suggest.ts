/** Insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** Past one slip in three letters, a suggestion is more often noise than help. */
const LETTERS_PER_SLIP = 3;
/** Nobody mistypes a longer name, and comparing two costs the product of their lengths. */
const LONGEST_NAME = 64;

/** The known name that `name` is most likely a slip for, if any is near. */
export function suggest(name: string, known: readonly string[]): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const typed = name.toLowerCase();
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    if (candidate === name || candidate.length > LONGEST_NAME) continue;
    const lower = candidate.toLowerCase();
    const distance = editDistance(typed, lower);
    const shorter = Math.min(typed.length, lower.length);
    const abbreviates = shorter >= LETTERS_PER_SLIP && (lower.startsWith(typed) || typed.startsWith(lower));
    const near = abbreviates || distance <= Math.max(typed.length, lower.length) / LETTERS_PER_SLIP;
    // Of two names equally far, the one that starts alike is the likelier.
    const score = abbreviates ? distance - 0.5 : distance;
    if (near && score < least) [best, least] = [candidate, score];
  }
  return best;
}

/** The sentence that offers the nearest name, with a leading space, or nothing. */
export function didYouMean(name: string, known: readonly string[]): string {
  const nearest = suggest(name, known);
  return nearest === undefined ? "" : ` Did you mean ${nearest}?`;
}

/** For keys and ids: the sentence that offers the nearest in quotes, with a leading space, or else `otherwise`. */
export function didYouMeanKey(key: string, known: readonly string[], otherwise = ""): string {
  const nearest = suggest(key, known);
  return nearest === undefined ? otherwise : ` Did you mean "${nearest}"?`;
}
