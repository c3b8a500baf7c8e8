const LOWER_CASE = "αβγδεζηθικλμνξπρστυφχψω";
const LOWER_CASE_NAMES =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega";
const CAPITALS = "ΓΔΘΛΞΠΣΥΦΨΩ";
const CAPITAL_NAMES = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";

const LETTER_NAMES = `${LOWER_CASE_NAMES} ${CAPITAL_NAMES}`.split(" ");
const NAME_OF_LETTER = new Map([...LOWER_CASE, ...CAPITALS].map((letter, k) => [letter, LETTER_NAMES[k]]));

export const GREEK_NAMES: ReadonlySet<string> = new Set(LETTER_NAMES);

/** The name of a Greek letter given as λ, lambda or varphi. */
export function greekName(spelling: string): string | undefined {
  const name = NAME_OF_LETTER.get(spelling) ?? spelling.replace(/^var/, "");
  return GREEK_NAMES.has(name) ? name : undefined;
}

/** One spelling for each name: λ and \lambda are lambda; τ₁, \tau_{1} and tau_1 are tau1. */
export function canonicalName(spelling: string): string {
  const plain = spelling
    .normalize("NFKC")
    .trim()
    .replace(/^\\\[(\w+)\]/, (_, name: string) => wolframLetter(name) ?? name)
    .replace(/^\\(hat|bar|tilde)\s*\{([^{}]+)\}/, "$2_$1")
    .replace(/\\(?:mathrm|mathit|text)\b|[\\{}$]/g, "")
    .replace(/\p{Script=Greek}|var[a-z]+/gu, (letter) => greekName(letter) ?? letter);
  return plain.replace(/^(\p{L}+)_(\d+)$/u, "$1$2");
}

/** The name of the letter that Mathematica writes as \[Lambda], \[CurlyPhi] or \[CapitalOmega]. */
export function wolframLetter(name: string): string | undefined {
  return greekName(name.startsWith("Capital") ? name.replace("Capital", "") : name.replace("Curly", "").toLowerCase());
}

export function isName(name: string): boolean {
  return /^\p{L}[\p{L}\d_]*$/u.test(name);
}

/** Whether the name is one Latin or Greek letter, perhaps numbered. */
export function isLetter(name: string): boolean {
  const stem = /^(\p{L}+)\d*$/u.exec(name)?.[1] ?? "";
  return stem.length === 1 || GREEK_NAMES.has(stem);
}

/** The first of the wished names that is free, or else the first with a number after it. */
export function freshName(wishes: readonly string[], taken: (name: string) => boolean): string {
  let name = wishes.find((wish) => !taken(wish));
  for (let k = 1; name === undefined; k++) if (!taken(wishes[0] + k)) name = wishes[0] + k;
  return name;
}

/** The y of y[1]. An auxiliary unknown has no name. */
export const wholeName = (entry: string | undefined): string | undefined => entry?.split("[")[0];
