import { useStudy } from "../../store/study.ts";

export function undoByKeys(event: KeyboardEvent): void {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
  // Text typed in a dialog is not yet in the study, so it keeps the browser's own undo.
  if (event.target instanceof Element && event.target.closest("dialog")) return;
  event.preventDefault();
  const { undo, redo } = useStudy.getState();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}
