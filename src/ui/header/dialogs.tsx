import type { ComponentType, ReactNode } from "react";
import { type DialogName, useDisplay } from "../../store/display.ts";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { lazyNamed } from "../controls/lazy-named.ts";

export const DIALOGS: Record<DialogName, { title: string; Content: ComponentType<{ onClose(): void }> }> = {
  examples: {
    title: "Examples",
    Content: lazyNamed("ExamplesDialog", () => import("../examples/examples-dialog.tsx")),
  },
  papers: { title: "Papers", Content: lazyNamed("PapersDialog", () => import("../papers/papers-dialog.tsx")) },
  lessons: { title: "Lessons", Content: lazyNamed("LessonsDialog", () => import("../lessons/lessons-dialog.tsx")) },
  share: { title: "Share", Content: lazyNamed("ShareDialog", () => import("../share/share-dialog.tsx")) },
  export: { title: "Export", Content: lazyNamed("ExportDialog", () => import("../export/export-dialog.tsx")) },
};

const close = (): void => useDisplay.getState().showDialog();

export function OpenDialog(): ReactNode {
  const name = useDisplay((state) => state.dialog);
  if (!name) return null;
  const { title, Content } = DIALOGS[name];
  return (
    <ErrorBoundary key={name} name={`“${title}”`}>
      <Content onClose={close} />
    </ErrorBoundary>
  );
}
