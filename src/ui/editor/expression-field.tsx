import { type ReactNode, use, useRef } from "react";
import { MISTAKE_ID } from "./mistake.tsx";
import { useCompletion } from "./use-completion.tsx";
import { MistakeContext } from "./use-reading.ts";

interface ExpressionFieldProps {
  label: string;
  /** Its path in the problem, as errors name it. */
  field?: string;
  text: string;
  /** How many characters of the problem's text come before those shown. */
  offset?: number;
  placeholder?: string;
  autoFocus?: boolean;
  /** `pasted` is the text that came in at once, and is empty for a keystroke. */
  onChange(text: string, pasted: string): void;
}

/** A copy of the text that lies behind the field. It gives the field its height, and carries the mark. */
function Backdrop({ text, start, length }: { text: string; start?: number; length: number }): ReactNode {
  const padded = `${text} `;
  const from = Math.min(start ?? 0, text.length);
  return (
    <div aria-hidden="true">
      {start === undefined ? (
        padded
      ) : (
        <>
          {padded.slice(0, from)}
          <mark>{padded.slice(from, from + length)}</mark>
          {padded.slice(from + length)}
        </>
      )}
    </div>
  );
}

/** A field for mathematics: it grows with its text, completes names, and marks a mistake where it stands. */
export function ExpressionField({
  label,
  field,
  text,
  offset = 0,
  placeholder,
  autoFocus,
  onChange,
}: ExpressionFieldProps): ReactNode {
  const input = useRef<HTMLTextAreaElement>(null);
  const completion = useCompletion(input, text, (next) => onChange(next, ""));
  const mistake = use(MistakeContext);
  const wrong = field !== undefined && mistake?.field === field;
  const start = wrong && mistake.position !== undefined ? Math.max(0, mistake.position - offset) : undefined;
  return (
    <div className="expression code">
      <Backdrop text={text} start={start} length={mistake?.length || 1} />
      <textarea
        ref={input}
        rows={1}
        value={text}
        placeholder={placeholder}
        autoFocus={autoFocus}
        data-autofocus={autoFocus || undefined}
        spellCheck={false}
        autoCapitalize="off"
        autoCorrect="off"
        autoComplete="off"
        aria-label={label}
        aria-invalid={wrong}
        aria-describedby={wrong ? MISTAKE_ID : undefined}
        {...completion.attributes}
        onChange={({ target, nativeEvent }) => {
          const { inputType, data } = nativeEvent as InputEvent;
          const typed = inputType === "insertText" && data?.length === 1;
          onChange(target.value, data && data.length > 1 && inputType !== "insertCompositionText" ? data : "");
          completion.offer(typed || inputType === "insertCompositionText" ? target.selectionStart : undefined);
        }}
        onKeyDown={(event) => {
          const completed = completion.handle(event);
          if (completed || event.key === "Enter") event.preventDefault();
          if (!completed && event.key === "Enter") event.currentTarget.form?.requestSubmit();
        }}
        onMouseDown={() => completion.offer()}
        onBlur={() => completion.offer()}
      />
      {completion.list}
    </div>
  );
}
