import type { ReactNode } from "react";

export function ShareDialog({ onClose }: { onClose: () => void }): ReactNode {
  return <button onClick={onClose}>Close</button>;
}
