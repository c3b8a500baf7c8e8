/** Brackets that hold at most so many characters of TeX fit on a phone's line. */
const SHORT_BRACKETS = /\([^()]{1,24}\)/g;

/** Tall brackets that follow another factor. KaTeX cannot break inside them. */
const TALL_FACTOR = /([})]|\\,) ?(?=\\left\()/g;

/** KaTeX may break a line after any plus or minus, even that of (t − s). This moves such breaks to between factors. */
export const withBracketsUnbroken = (tex: string): string =>
  tex
    .replace(SHORT_BRACKETS, (brackets) => brackets.replace(/ [+-] /g, "$&\\nobreak "))
    .replace(TALL_FACTOR, "$&\\allowbreak ");
