import { type ReactNode, useLayoutEffect } from "react";
import { useDisplay } from "../../store/display.ts";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { lazyNamed } from "../controls/lazy-named.ts";
import { OpenDialog } from "../header/dialogs.tsx";
import { Header } from "../header/header.tsx";
import { ViewTabs } from "../views/tabs.tsx";
import { Notices } from "./notices.tsx";
import { StudyPane } from "./study-pane.tsx";
import { useUndoKeys } from "./use-undo-keys.ts";
import "./app.css";

const EmbedBar = lazyNamed("EmbedBar", () => import("../share/embed-bar.tsx"));
const LessonBar = lazyNamed("LessonBar", () => import("../lessons/lesson-bar.tsx"));
const PresentBar = lazyNamed("PresentBar", () => import("../present/present-bar.tsx"));

export function App(): ReactNode {
  const theme = useDisplay((state) => state.theme);
  const presenting = useDisplay((state) => state.presenting);
  const embed = useDisplay((state) => state.embed);
  const full = !presenting && !embed;
  useUndoKeys();
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
    document.documentElement.dataset.mode = presenting ? "present" : embed ? "embed" : "edit";
  }, [theme, presenting, embed]);
  return (
    <div className="app">
      {full && <Header />}
      <OpenDialog />
      <main className="panes">
        {full && <StudyPane />}
        <section className="view-pane" aria-label="Results">
          <ErrorBoundary name="The presentation">{presenting ? <PresentBar /> : embed && <EmbedBar />}</ErrorBoundary>
          <ErrorBoundary name="The lesson">
            <LessonBar />
          </ErrorBoundary>
          <ViewTabs />
        </section>
      </main>
      <Notices />
    </div>
  );
}
