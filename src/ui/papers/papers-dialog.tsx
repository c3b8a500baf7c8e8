import type { ReactNode } from "react";
import { Dialog } from "../controls/dialog.tsx";

export function PapersDialog({ onClose }: { onClose(): void }): ReactNode {
  return (
    <Dialog title="Papers" onClose={onClose} wide>
      {null}
    </Dialog>
  );
}
