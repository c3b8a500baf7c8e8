import type { ReactNode } from "react";
import { Dialog } from "../controls/dialog.tsx";

export function LessonsDialog({ onClose }: { onClose(): void }): ReactNode {
  return (
    <Dialog title="Lessons" onClose={onClose} wide>
      {null}
    </Dialog>
  );
}
