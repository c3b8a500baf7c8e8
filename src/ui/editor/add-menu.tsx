import { type ReactNode, useRef, useState } from "react";

export function AddMenu({ entries }: { entries: { label: string; run(): void }[] }): ReactNode {
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    setOpen(false);
    opener.current?.focus();
  };
  return (
    <div
      className="add-menu"
      onKeyDown={({ key }) => key === "Escape" && close()}
      onBlur={({ currentTarget, relatedTarget }) => !currentTarget.contains(relatedTarget) && setOpen(false)}
    >
      <button
        ref={opener}
        type="button"
        className="link"
        aria-expanded={open}
        onClick={() => (open ? close() : setOpen(true))}
      >
        + Add to the problem
      </button>
      {open && (
        // Safari does not focus a clicked button, so the menu would close before the click arrived.
        <ul onMouseDown={(event) => event.preventDefault()}>
          {entries.map(({ label, run }) => (
            <li key={label}>
              <button
                type="button"
                className="quiet"
                onClick={() => {
                  close();
                  run();
                }}
              >
                {label}
              </button>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
