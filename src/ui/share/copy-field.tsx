import { useId, useRef, useState, type ReactNode } from "react";
import "./share.css";

interface CopyFieldProps {
  label: string;
  text: string;
  rows?: number;
  /** More buttons, beside Copy. */
  children?: ReactNode;
}

/** Text to take away. Where the clipboard is refused, the text is left selected for the keyboard. */
export function CopyField({ label, text, rows = 1, children }: CopyFieldProps): ReactNode {
  const id = useId();
  const field = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState<{ text: string; message: string }>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, message: "Copied" });
    } catch {
      field.current?.select();
      setOutcome({ text, message: "Selected: copy it with Ctrl+C or ⌘C" });
    }
  }

  return (
    <div className="copy-field">
      <div className="copy-field-head">
        <label htmlFor={id}>{label}</label>
        <span role="status">{outcome?.text === text && outcome.message}</span>
        {children}
        <button type="button" aria-label={`Copy: ${label}`} onClick={copy}>
          Copy
        </button>
      </div>
      <textarea
        id={id}
        ref={field}
        readOnly
        wrap="off"
        rows={rows}
        value={text}
        onFocus={(event) => event.target.select()}
      />
    </div>
  );
}
