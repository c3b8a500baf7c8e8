import { isLetter } from "../names.ts";
import { standardFunction } from "../standard-functions.ts";
import { isSign, isWord } from "./pieces.ts";
import { type Source, spanning } from "./source.ts";
import type { Token } from "./tokens.ts";

const signs = (at: Token, ...texts: string[]): Token[] =>
  texts.map((text) => ({ ...at, kind: "sign", text, style: undefined }));

/** For each opening brace, where it closes. */
function closingBraces(tokens: Token[]): Map<number, number> {
  const closing = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach((token, k) => {
    if (isSign(token, "{")) open.push(k);
    else if (isSign(token, "}") && open.length > 0) closing.set(open.pop() ?? 0, k);
  });
  return closing;
}

const TAKES_ARGUMENT = [
  "^",
  "_",
  "\\frac",
  "\\dv",
  "\\sqrt",
  "\\hat",
  "\\tilde",
  "\\bar",
  "\\dot",
  "\\ddot",
  "\\dddot",
  "√",
  "/",
];

/** Formula editors put braces round every symbol, as in {d}{t^2} and {y'}(t). Those say nothing, and hide what they hold. */
function withoutIdleBraces(tokens: Token[]): Token[] {
  const closing = closingBraces(tokens);
  const idle = new Set<number>();
  const secondArguments = new Set<number>();
  const holdsOneSymbol = (from: number, to: number): boolean => {
    const head = tokens[from];
    const isSymbol = head.kind === "word" ? isLetter(head.text.replace(/^d(?=.)/, "")) : isSign(head, "∫", "∂");
    let k = isSymbol ? from + 1 : from;
    while (k < to && isSign(tokens[k], "^", "_", "'"))
      k = isSign(tokens[k], "'") ? k + 1 : (closing.get(k + 1) ?? k + 1) + 1;
    return k === to && to > from && (to === from + 1 || isSign(head, "∫") || !isSign(tokens[to + 1], "^"));
  };
  for (const [open, close] of [...closing].sort(([a], [b]) => a - b)) {
    const before = tokens[open - 1];
    if (isSign(before, "\\frac", "\\dv", "]") || isWord(before, "binomial")) secondArguments.add(close + 1);
    const isCalled = before?.kind === "word" && standardFunction(before.text) !== undefined && before.style !== "greek";
    const isArgument =
      isCalled ||
      secondArguments.has(open) ||
      isSign(before, ...TAKES_ARGUMENT, "]") ||
      isSign(tokens[open - 2], "\\frac");
    const doubled = closing.get(open - 1) === close + 1;
    if (doubled || (!isArgument && holdsOneSymbol(open + 1, close))) idle.add(open).add(close);
  }
  return tokens.filter((_, k) => !idle.has(k));
}

/** What stands before, between and after the arguments of Mathematica's boxes, which its notebooks put on the clipboard. */
const BOXES = new Map(
  Object.entries({
    SubsuperscriptBox: ["", "_ {", "} ^ {", "}"],
    SuperscriptBox: ["", "^ {", "}"],
    SubscriptBox: ["", "_ {", "}"],
    Subscript: ["", "_ {", "}"],
    FractionBox: ["\\frac {", "} {", "}"],
    SqrtBox: ["\\sqrt {", "}"],
    Inactive: ["", ""],
  }),
);

function withoutBoxes(tokens: Token[]): Token[] {
  const open: (string[] | undefined)[] = [];
  const boxAt = (k: number): string[] | undefined =>
    isSign(tokens[k + 1], "[") ? BOXES.get(tokens[k]?.text) : undefined;
  return tokens.flatMap((token, k) => {
    if (boxAt(k)) return [];
    if (isSign(token, "(", "[", "{")) open.push(boxAt(k - 1)?.slice());
    const box = isSign(token, ")", "]", "}") ? open.pop() : open.at(-1);
    const part = isSign(token, "[", ",", "]") ? box?.shift() : undefined;
    return part === undefined ? token : signs(token, ...part.split(" ").filter(Boolean));
  });
}

/** Looks at the tokens from one place on, and gives those to put for the first few. */
type Rule = (tokens: Token[], at: number, source: Source) => { count: number; put: Token[] } | undefined;

const spells = (tokens: Token[], at: number, ...texts: (string | RegExp)[]): boolean =>
  texts.every((text, k) =>
    typeof text === "string" ? tokens[at + k]?.text === text : text.test(tokens[at + k]?.text ?? ""),
  );

/** No end of an interval is longer. The bound keeps a text full of ∈ from being searched again and again. */
const LONGEST_INTERVAL = 60;

/** t ∈ [a, b) is a ≤ t < b. Its brackets need not match, so they cannot wait for the grammar. */
const interval: Rule = (tokens, at) => {
  if (tokens[at].kind !== "word" || !spells(tokens, at + 1, "∈", /^[[(\]]$/)) return undefined;
  const rest = tokens.slice(at + 3, at + LONGEST_INTERVAL);
  const comma = rest.findIndex((token) => isSign(token, ","));
  let depth = 0;
  const end = rest.findIndex((token, k) => {
    if (k > comma && isSign(token, "(", ")")) depth += token.text === "(" ? 1 : -1;
    return k > comma && (depth < 0 || isSign(token, "]", "["));
  });
  if (comma < 1 || end < comma + 2) return undefined;
  const [name, , opening] = tokens.slice(at);
  const lower = [...rest.slice(0, comma), ...signs(opening, opening.text === "[" ? "<=" : "<")];
  const upper = [...signs(rest[end], rest[end].text === "]" ? "<=" : "<"), ...rest.slice(comma + 1, end)];
  const put = [...lower, name, ...upper];
  put[0] = { ...put[0], position: name.position, spaced: name.spaced };
  put[put.length - 1] = { ...put[put.length - 1], position: rest[end].position, length: rest[end].length };
  return { count: end + 4, put };
};

/** y^{\prime\prime} is y'', and t^{\prime 2} is t'^{2}. */
const raisedPrimes: Rule = (tokens, at) => {
  if (!isSign(tokens[at], "^")) return undefined;
  const start = at + (isSign(tokens[at + 1], "{") ? 2 : 1);
  let end = start;
  while (isSign(tokens[end], "'")) end++;
  if (end === start) return undefined;
  const primes = tokens.slice(start, end);
  if (start === at + 1) return { count: end - at, put: primes };
  return isSign(tokens[end], "}")
    ? { count: end - at + 1, put: primes }
    : { count: end - at, put: [...primes, ...tokens.slice(at, start)] };
};

/** How many tokens from here on make a + or a − that is raised, or lowered, with nothing that it is the sign of. */
function loneSign(tokens: Token[], at: number, script: RegExp, { isTex }: Source): number {
  if (spells(tokens, at, script, "{", /^[-+]$/, "}")) return 4;
  if (!spells(tokens, at, script, /^[-+]$/)) return 0;
  const after: Token | undefined = tokens[at + 2];
  const isEnd = !after || (after.kind === "sign" && /^(?:[-+*/^,;=)\]}]|\\\\)$/.test(after.text));
  if (isEnd || tokens[at].text === "_") return 2;
  // In e^+ t, 10^+ n and (x)^+2 the sign is the exponent's.
  const isPower = isWord(tokens[at - 1], "e") || tokens[at - 1].kind === "number" || after.kind === "number";
  return tokens[at + 1].text === "+" && !isPower && (after.spaced || isTex) ? 2 : 0;
}

/** (x)^+ and (x)_+ are the positive part. */
const positivePart: Rule = (tokens, at, source) => {
  const count = isSign(tokens[at], ")", "]") ? loneSign(tokens, at + 1, /^[\^_]$/, source) : 0;
  if (count === 0) return undefined;
  const mark = { ...tokens[at + 1], ...spanning(tokens[at + 1], tokens[at + count]) };
  if (tokens.slice(at, at + count + 1).some((token) => isSign(token, "-")))
    throw source.error(mark, "Books differ on the sign of a negative part. Write max(-x, 0) or min(x, 0).");
  return { count: count + 1, put: [tokens[at], ...signs(mark, "⁺")] };
};

/** The side from which a point is approached, as in y(0^+), y(0+) and t^{-}, makes no difference here. */
const oneSided: Rule = (tokens, at, source) => {
  if (tokens[at].kind === "sign") return undefined;
  const raised = loneSign(tokens, at + 1, /^\^$/, source);
  const count = raised && raised + 1;
  if (count > 0 && tokens[at].text !== "0" && !isSign(tokens[at - 1], "{", "^")) {
    const quoted = source.quote(tokens[at], tokens[at + count - 1]);
    source.note(`${quoted} was read as ${source.quote(tokens[at])}. For a positive part, write max(x, 0).`);
  }
  if (count > 0) return { count, put: [tokens[at]] };
  return spells(tokens, at, "0", "+", /^[)\]}]$/) ? { count: 2, put: [tokens[at]] } : undefined;
};

/** y'_1 is y_1'. */
const primeBeforeSubscript: Rule = (tokens, at) => {
  const count = [1, 2, 3].find((primes) => spells(tokens, at, ...Array<string>(primes).fill("'"), "_"));
  if (count === undefined) return undefined;
  const end = at + count + (spells(tokens, at + count + 1, "{", /./, "}") ? 4 : 2);
  return { count: end - at, put: [...tokens.slice(at + count, end), ...tokens.slice(at, at + count)] };
};

/** Maple's y[1](t) and Mathematica's y[1][t] are y_1(t). */
const indexedName: Rule = (tokens, at) => {
  const [name, opening, index] = [tokens[at], tokens[at + 1], tokens[at + 2]];
  if (
    name.kind !== "word" ||
    !isLetter(name.text) ||
    !spells(tokens, at + 1, "[", /^\d+$/, "]", /^[(['"]$/) ||
    tokens[at + 4].spaced
  )
    return undefined;
  return { count: 4, put: [name, ...signs(opening, "_"), index] };
};

/** Maple's (D@@2) is Mathematica's Derivative[2]. */
const repeatedD: Rule = (tokens, at) => {
  if (!spells(tokens, at, "(", "D", "@", "@", /^\d+$/, ")")) return undefined;
  const [opening, letter, , , order, closing] = tokens.slice(at, at + 6);
  return { count: 6, put: [{ ...letter, text: "Derivative" }, ...signs(opening, "["), order, ...signs(closing, "]")] };
};

/** In {}^CD, only the C is raised. */
const caputoMark: Rule = (tokens, at) => {
  const word = tokens[at + 1];
  if (!isSign(tokens[at], "^") || !isWord(word, "CD", "cD")) return undefined;
  return {
    count: 2,
    put: [
      tokens[at],
      { ...word, text: "C", length: 1 },
      { ...word, text: "D", position: word.position + 1, length: 1 },
    ],
  };
};

const RULES = [
  interval,
  raisedPrimes,
  positivePart,
  oneSided,
  primeBeforeSubscript,
  indexedName,
  repeatedD,
  caputoMark,
];

/** Brings idioms of one program or another into the shapes that the grammar reads. */
export function tidy(source: Source, raw: Token[]): Token[] {
  const tokens = source.isTex ? withoutIdleBraces(raw.filter((token) => !isSign(token, "$"))) : withoutBoxes(raw);
  const isDictionary = isSign(tokens[0], "{") && !tokens.some((token) => isSign(token, "?", "=", "=="));
  const tidied: Token[] = [];
  for (let at = 0; at < tokens.length;) {
    const same = isDictionary && isSign(tokens[at], ":") ? signs(tokens[at], "=") : [tokens[at]];
    const { count, put } = RULES.reduce<ReturnType<Rule>>(
      (found, rule) => found ?? rule(tokens, at, source),
      undefined,
    ) ?? {
      count: 1,
      put: same,
    };
    tidied.push(...put);
    at += count;
  }
  return tidied;
}
