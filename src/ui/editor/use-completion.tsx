import {
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
  type TextareaHTMLAttributes,
  useId,
  useState,
} from "react";
import { flushSync } from "react-dom";
import { useProblem } from "../../store/study.ts";
import { useJob } from "../jobs/use-job.ts";
import { type Completion, completionsAt } from "./completion.ts";

interface Completer {
  list: ReactNode;
  attributes: TextareaHTMLAttributes<HTMLTextAreaElement>;
  /** Offers completions at the caret, or with no caret closes the list. */
  offer(caret?: number): void;
  /** Returns whether the list used the key. */
  handle(event: KeyboardEvent): boolean;
}

export function useCompletion(
  input: RefObject<HTMLTextAreaElement | null>,
  text: string,
  onChange: (text: string) => void,
): Completer {
  const id = useId();
  const [caret, setCaret] = useState<number>();
  const [chosen, setChosen] = useState(0);
  const builtIn = useJob("listVocabulary", null, { urgent: true }).data ?? [];
  const own = Object.keys(useProblem().parameters ?? {}).map((name) => ({ name, usage: name }));
  const { start, matches } = completionsAt(text, caret ?? 0, [
    ...builtIn,
    ...own.filter(({ name }) => !builtIn.some((word) => word.name === name)),
  ]);

  const offer = (place?: number): void => {
    setCaret(place);
    setChosen(0);
  };
  const accept = ({ name, usage }: Completion): void => {
    const inserted = usage === name ? name : `${name}(`;
    flushSync(() => {
      onChange(text.slice(0, start) + inserted + text.slice(caret));
      offer();
    });
    input.current?.setSelectionRange(start + inserted.length, start + inserted.length);
  };
  const handle = ({ key, shiftKey }: KeyboardEvent): boolean => {
    if (matches.length === 0) return false;
    if (key === "ArrowDown") setChosen((chosen + 1) % matches.length);
    else if (key === "ArrowUp") setChosen((chosen + matches.length - 1) % matches.length);
    else if (key === "Enter" || (key === "Tab" && !shiftKey)) accept(matches[chosen] ?? matches[0]);
    else {
      offer();
      return key === "Escape";
    }
    return true;
  };
  const open = matches.length > 0;
  const list = open && (
    <ul
      id={id}
      className="completions code"
      role="listbox"
      aria-label="Completions"
      onMouseDown={(event) => event.preventDefault()}
    >
      {matches.map((match, index) => (
        <li
          key={match.name}
          id={`${id}-${index}`}
          role="option"
          aria-selected={index === chosen}
          onClick={() => accept(match)}
        >
          {match.usage}
        </li>
      ))}
    </ul>
  );
  const attributes = {
    "aria-autocomplete": "list" as const,
    ...(open && { "aria-controls": id, "aria-activedescendant": `${id}-${chosen}` }),
  };
  return { list, attributes, offer, handle };
}
