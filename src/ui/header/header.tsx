import type { ReactNode } from "react";
import { type DialogName, useDisplay } from "../../store/display.ts";
import { useStudy } from "../../store/study.ts";
import { IconButton } from "../controls/icon-button.tsx";
import { DIALOGS } from "./dialogs.tsx";
import "./header.css";

function Entry({ name }: { name: DialogName }): ReactNode {
  return (
    <button
      type="button"
      className="quiet"
      aria-haspopup="dialog"
      onClick={() => useDisplay.getState().showDialog(name)}
    >
      {DIALOGS[name].title}
    </button>
  );
}

export function Header(): ReactNode {
  const otherTheme = useDisplay((state) => (state.theme === "dark" ? "light" : "dark"));
  const canUndo = useStudy((state) => state.past.length > 0);
  const canRedo = useStudy((state) => state.future.length > 0);
  return (
    <header className="header">
      <h1>Volterra Explorer</h1>
      <nav aria-label="Main">
        <Entry name="examples" />
        <Entry name="papers" />
        <Entry name="lessons" />
        <span className="header-gap" />
        <Entry name="share" />
        <Entry name="export" />
        <button type="button" className="quiet" onClick={() => useDisplay.getState().setPresenting(true)}>
          Present
        </button>
      </nav>
      <div className="header-tools">
        <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={() => useStudy.getState().undo()} />
        <IconButton icon="redo" label="Redo" disabled={!canRedo} onClick={() => useStudy.getState().redo()} />
        <IconButton
          icon="theme"
          label={`Use the ${otherTheme} theme`}
          onClick={() => useDisplay.getState().setTheme(otherTheme)}
        />
      </div>
    </header>
  );
}
