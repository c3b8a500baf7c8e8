import type { ReactNode } from "react";

export function ExportDialog({ onClose }: { onClose: () => void }): ReactNode {
  return <button onClick={onClose}>Close</button>;
}
