import type { ButtonHTMLAttributes, ReactNode } from "react";

const PATHS = {
  close: "M5 5l10 10M15 5L5 15",
  copy: "M7.5 7.5h9v9h-9zM12.5 4.5v-1h-9v9h1",
  shown: "M2 10q8-10 16 0q-8 10-16 0zM8 10a2 2 0 1 0 4 0a2 2 0 1 0-4 0",
  hidden: "M2 10q8-10 16 0q-8 10-16 0zM4 16L16 4",
  undo: "M7 4L3.5 7.5L7 11M3.5 7.5H12a4.25 4.25 0 0 1 0 8.5H8",
  redo: "M13 4l3.5 3.5L13 11M16.5 7.5H8a4.25 4.25 0 0 0 0 8.5h4",
  theme: "M10 3a7 7 0 1 0 0 14a7 7 0 1 0 0-14v14M12 3.5v13M14 4.5v11",
};

interface IconButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  icon: keyof typeof PATHS;
  label: string;
}

export function IconButton({ icon, label, ...rest }: IconButtonProps): ReactNode {
  return (
    <button type="button" className="icon-button" aria-label={label} title={label} {...rest}>
      <svg viewBox="0 0 20 20" aria-hidden="true">
        <path d={PATHS[icon]} />
      </svg>
    </button>
  );
}
