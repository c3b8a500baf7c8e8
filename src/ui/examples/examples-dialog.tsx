import type { ReactNode } from "react";
import { Dialog } from "../controls/dialog.tsx";

export function ExamplesDialog({ onClose }: { onClose(): void }): ReactNode {
  return (
    <Dialog title="Examples" onClose={onClose} wide>
      {null}
    </Dialog>
  );
}
