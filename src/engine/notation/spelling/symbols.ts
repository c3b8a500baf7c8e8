/** The many ways to write each sign. Keys are what the grammar sees; TeX commands stand with their backslash. */
const SPELLINGS: Record<string, string> = {
  "+": "+ ＋",
  "-": "- − – — ‐ ‑ ‒ ﹣ －",
  "*": "* .* · ⋅ ∙ • × ⊙ \\cdot \\times \\odot \\cdotp \\* \\[Times]",
  "∗": "∗ ⋆ ⊛ \\ast \\star \\circledast \\[Star]",
  mod: "% \\bmod",
  "∑": "∑ \\sum \\[Sum]",
  "∏": "∏ \\prod \\[Product]",
  "⊤": "⊤ \\top \\intercal",
  "†": "† \\dagger \\dag",
  "/": "/ ./ ÷ ⁄ ∕ \\div \\slash",
  "^": "^ ** .^ ˆ",
  "=": "= ＝ ≡ \\equiv",
  ":=": ":= ≔ \\coloneqq \\triangleq",
  "==": "== ⩵ \\[Equal]",
  "!=": "!= ~= <> ≠ \\ne \\neq \\[NotEqual]",
  "<": "< \\lt",
  ">": "> \\gt",
  "<=": "<= ≤ ⩽ ≦ \\le \\leq \\leqslant \\[LessEqual]",
  ">=": ">= ≥ ⩾ ≧ \\ge \\geq \\geqslant \\[GreaterEqual]",
  and: "&& ∧ \\land \\wedge",
  or: "∨ \\lor \\vee",
  not: "¬ ~ \\neg \\lnot",
  "'": "' ′ ’ ´ ʹ \\prime \\[Prime]",
  "->": "-> → ↦ \\to \\mapsto \\rightarrow \\[Rule]",
  "(": "( （ \\{ \\lbrace \\lparen",
  ")": ") ） \\} \\rbrace \\rparen",
  "[": "[ \\lbrack",
  "]": "] \\rbrack",
  "{": "〖",
  "}": "〗",
  "|": "| ∣ \\vert \\mid",
  "|(": "\\lvert",
  ")|": "\\rvert",
  "⌊": "⌊ \\lfloor",
  "⌋": "⌋ \\rfloor",
  "⌈": "⌈ \\lceil",
  "⌉": "⌉ \\rceil",
  "∫": "∫ \\int \\intop \\smallint \\[Integral]",
  "√": "√ \\surd",
  "∛": "∛",
  "∂": "∂ \\partial \\[PartialD]",
  "∈": "∈ ∊ \\in",
  "∀": "∀ \\forall",
  "\\frac": "\\frac \\dfrac \\tfrac \\cfrac \\nicefrac \\sfrac",
  "\\dv": "\\dv \\odv \\pdv",
  "\\hat": "\\hat \\widehat",
  "\\tilde": "\\tilde \\widetilde",
  "\\bar": "\\bar \\overline",
  "\\\\": "\\\\ \\cr \\newline",
  _: "_ \\_",
};
const SELF_SPELLED = ", ; : ? ! . .. @ $ & \\sqrt \\over \\dot \\ddot \\dddot";

export const SIGNS: ReadonlyMap<string, string> = new Map([
  ...Object.entries(SPELLINGS).flatMap(([sign, all]) => all.split(" ").map((one) => [one, sign] as const)),
  ...SELF_SPELLED.split(" ").map((sign) => [sign, sign] as const),
]);

/** Signs that stand for several. */
export const LIGATURES: ReadonlyMap<string, string[]> = new Map([
  ["″", ["'", "'"]],
  ["”", ["'", "'"]],
  ['"', ["'", "'"]],
  ["‴", ["'", "'", "'"]],
]);

const commands = (names: string): ReadonlySet<string> => new Set(names.split(" ").map((name) => `\\${name}`));

/** Names that mean the standard thing, whatever the user has named. */
export const STANDARD_NAMES: ReadonlyMap<string, string> = new Map([
  ...["%e", "ⅇ", "ℯ", "\\[ExponentialE]"].map((one) => [one, "e"] as const),
  ...["%i", "ⅈ", "\\imath", "\\[ImaginaryI]"].map((one) => [one, "i"] as const),
  ...["ⅆ", "\\dd", "\\d", "\\dif", "\\diff", "\\ud", "\\rd", "\\[DifferentialD]"].map((one) => [one, "d"] as const),
  ...["∞", "\\infty", "\\[Infinity]"].map((one) => [one, "Infinity"] as const),
  ["\\binom", "binomial"],
  ["%pi", "pi"],
  ["ℜ", "re"],
  ["ℑ", "im"],
]);

/** Commands that change only how a formula looks. */
export const LAYOUT = commands(
  ", ; : ! > ( ) [ ] quad qquad enspace thinspace medspace thickspace space displaystyle textstyle scriptstyle " +
    "limits nolimits nonumber notag hfill strut mathstrut allowbreak [InvisibleTimes]",
);
/** Commands that are passed over with their argument. */
export const ASIDES = commands("label tag hspace vspace mspace phantom vphantom hphantom color");
export const UPRIGHT_FONTS = commands("rm mathrm operatorname text textrm textnormal textup mbox hbox mathop");
export const OTHER_FONTS = commands(
  "it bf cal mathit textit mathbf boldsymbol bm mathsf mathbb mathcal mathscr mathtt vec pmb boxed ensuremath",
);
export const BRACKET_SIZES = commands(
  "left right mleft mright middle big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr",
);

/** What a program prints before its input, and MATLAB's declaration of symbols. */
export const PROMPT =
  /\s*(?:>{1,3}|\(%[io]\d+\)|(?:In|Out) ?\[\d+\](?::=|[:=])|sage:|julia>)?(?: *syms [^;\n]*[;\n])?/y;

/** The libraries whose functions are written as np.exp or scipy.special.gamma. */
export const MODULE_PREFIX =
  /(?:(?:np|numpy|jnp|math|Math|cmath|sp|sy|sym|smp|sympy|scipy|special|integrate|linalg|mp|mpmath)\.)+(?=[A-Za-z])/y;

export const SUPERSCRIPTS =
  /[⁰¹²³⁴-⁾ⁱⁿʰʲʳʷʸˡˢˣᴬ-ᵡᶜᶠᶻᶿᐟ][⁰¹²³⁴-⁾ⁱⁿʰʲʳʷʸˡˢˣᴬ-ᵡᶜᶠᶻᶿᐟ]*(?:[/⁄.·](?=[⁰¹²³⁴-⁹])[⁰¹²³⁴-⁾]+)?/y;
export const SUBSCRIPTS = /[₀-₎ₐ-ₜᵢ-ᵪⱼ]+/y;
