import { useState } from "react";

/**
 * Keeps text as it was typed ("0.", "1/3") for as long as the value that it gave is still the current one. `written`
 * is the current value as text, and `type` takes the typed text with what `written` will be afterwards.
 */
export function useDraft(written: string): { text: string; type(text: string, becomes: string): void; drop(): void } {
  const [draft, setDraft] = useState<{ text: string; becomes: string }>();
  if (draft && draft.becomes !== written) setDraft(undefined);
  return {
    text: draft?.becomes === written ? draft.text : written,
    type: (text, becomes) => setDraft({ text, becomes }),
    drop: () => setDraft(undefined),
  };
}
