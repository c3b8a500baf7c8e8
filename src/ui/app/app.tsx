import { type ReactNode, useLayoutEffect } from "react";
import { useDisplay } from "../../store/display.ts";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { lazyNamed } from "../controls/lazy-named.ts";
import { useKeyDown } from "../controls/use-keys.ts";
import { ParameterSliders } from "../editor/parameter-sliders.tsx";
import { TypesetProblem } from "../editor/typeset-problem.tsx";
import { OpenDialog } from "../header/dialogs.tsx";
import { Header } from "../header/header.tsx";
import { ViewTabs } from "../views/tabs.tsx";
import { AfterEditor } from "./after-editor.tsx";
import { Notices } from "./notices.tsx";
import { StudyPane } from "./study-pane.tsx";
import { undoByKeys } from "./undo-keys.ts";
import { useNarrow } from "./use-narrow.ts";
import "./app.css";

const EmbedBar = lazyNamed("EmbedBar", () => import("../share/embed-bar.tsx"));
const LessonBar = lazyNamed("LessonBar", () => import("../lessons/lesson-bar.tsx"));
const PresentBar = lazyNamed("PresentBar", () => import("../present/present-bar.tsx"));

/** On a phone the fields come after the plot, so the equation and its sliders stand above it, where both can be seen. */
function PhoneHead(): ReactNode {
  return (
    <div className="phone-head">
      <ErrorBoundary name="The equation">
        <TypesetProblem />
        <ParameterSliders />
      </ErrorBoundary>
      <button
        type="button"
        className="link"
        onClick={() => document.querySelector(".study-pane")?.scrollIntoView({ behavior: "smooth" })}
      >
        Edit the equation and methods ↓
      </button>
    </div>
  );
}

export function App(): ReactNode {
  const theme = useDisplay((state) => state.theme);
  const presenting = useDisplay((state) => state.presenting);
  const embed = useDisplay((state) => state.embed);
  const full = !presenting && !embed;
  const narrow = useNarrow();
  useKeyDown(undoByKeys);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
    document.documentElement.dataset.mode = presenting ? "present" : embed ? "embed" : "edit";
  }, [theme, presenting, embed]);
  return (
    <div className="app">
      {full && <Header />}
      <OpenDialog />
      <main className="panes">
        {full && !narrow && <StudyPane />}
        <section className="view-pane" aria-label="Results">
          <ErrorBoundary name="The presentation">{presenting ? <PresentBar /> : embed && <EmbedBar />}</ErrorBoundary>
          <ErrorBoundary name="The lesson">
            <AfterEditor>
              <LessonBar />
            </AfterEditor>
          </ErrorBoundary>
          {full && narrow && <PhoneHead />}
          <ViewTabs />
        </section>
        {full && narrow && <StudyPane />}
      </main>
      <Notices />
    </div>
  );
}
