import { type ErrorKind, VolterraError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";

export interface Span {
  position: number;
  length: number;
}

export function spanning(first: Span, last: Span): Span {
  return { position: first.position, length: Math.max(1, last.position + last.length - first.position) };
}

/** Enough of the user's text to find the place again. */
const LONGEST_QUOTE = 48;

export type Program = "numpy" | "mpmath" | "sympy" | "mathematica" | "maple" | "matlab";

const MARKS: Record<Program, RegExp> = {
  numpy: /\b(?:np|numpy|jnp|scipy|special)\.|\bquad\(lambda/,
  mpmath: /\bmp(?:math)?\./,
  sympy: /\b(?:sy|sym|smp|sympy)\.|\b(?:Eq|Integral|Derivative)\(/,
  mathematica: /\b[A-Z][a-z]\w*\[/,
  maple: /= ?[-\w]+ ?\.\.(?!\.)/,
  matlab: /(?<!\d)\.[*/]|\.\^|@\(|\bsyms\b/,
};

/** The program that a text was written for, if it shows. */
export const programOf = (text: string): Program | undefined =>
  (Object.keys(MARKS) as Program[]).find((program) => MARKS[program].test(text));

/** The text of one field, and the way to say something about a place in it. */
export class Source {
  /** In TeX, letters side by side are separate names, and a script without braces is one character. */
  readonly isTex: boolean;
  /** Text copied from a typeset page may have lost its raised and lowered positions. */
  readonly isTypeset: boolean;

  constructor(
    readonly text: string,
    readonly field: string,
    private readonly notes: Set<string>,
  ) {
    if (text.length > LIMITS.textLength) {
      const message = `This text has ${text.length} characters, and the limit is ${LIMITS.textLength}.`;
      throw new VolterraError("limit", message, { field, position: LIMITS.textLength });
    }
    this.isTex = /\\[a-zA-Z,]|[\^_]\{|^\s*\$/.test(text);
    this.isTypeset = /[−∫√\u{1d400}-\u{1d7ff}]/u.test(text);
  }

  get whole(): Span {
    return { position: 0, length: this.text.length };
  }

  quote(first: Span, last: Span = first): string {
    const { position, length } = spanning(first, last);
    const text = this.text.slice(position, position + Math.min(length, LONGEST_QUOTE)).replace(/\s+/g, " ");
    return `"${text}${length > LONGEST_QUOTE ? "…" : ""}"`;
  }

  between(first: Span, second: Span): string {
    return this.text.slice(first.position + first.length, second.position);
  }

  error({ position, length }: Span, message: string, kind: ErrorKind = "input"): VolterraError {
    return new VolterraError(kind, message, { field: this.field, position, length });
  }

  tooDeep(at: Span): VolterraError {
    return this.error(at, `Brackets, calls and operators are nested more than ${LIMITS.nesting} deep.`, "limit");
  }

  /** Records which of two plausible readings was taken. */
  note(sentence: string): void {
    this.notes.add(sentence);
  }
}
