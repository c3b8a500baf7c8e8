import type { KeyboardEvent, ReactNode } from "react";
import { useStudy } from "../../store/study.ts";
import { showView, useCurrentView, VIEW_NAMES, type ViewName } from "../../store/view-settings.ts";
import { AfterEditor } from "../app/after-editor.tsx";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { VIEWS } from "./registry.ts";

const LOADING = <p className="view-loading">Loading…</p>;

function moveByKey(event: KeyboardEvent, current: ViewName): void {
  const here = VIEW_NAMES.indexOf(current);
  const target = { ArrowLeft: here - 1, ArrowRight: (here + 1) % VIEW_NAMES.length, Home: 0, End: -1 }[event.key];
  if (target === undefined) return;
  event.preventDefault();
  event.stopPropagation();
  const name = VIEW_NAMES.at(target)!;
  showView(name);
  document.getElementById(`tab-${name}`)?.focus();
}

function ViewBoundary({ children }: { children: ReactNode }): ReactNode {
  const study = useStudy((state) => state.study);
  return (
    <ErrorBoundary name="This view" resetKey={study} loading={LOADING}>
      <AfterEditor waiting={LOADING}>{children}</AfterEditor>
    </ErrorBoundary>
  );
}

export function ViewTabs(): ReactNode {
  const current = useCurrentView();
  const { View } = VIEWS[current];
  return (
    <>
      <div className="tabs" role="tablist" aria-label="Views" onKeyDown={(event) => moveByKey(event, current)}>
        {VIEW_NAMES.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            type="button"
            role="tab"
            aria-selected={name === current}
            aria-controls="view-panel"
            tabIndex={name === current ? 0 : -1}
            onClick={() => showView(name)}
          >
            {VIEWS[name].title}
          </button>
        ))}
      </div>
      <div id="view-panel" className="view-panel" role="tabpanel" aria-labelledby={`tab-${current}`} tabIndex={0}>
        <ViewBoundary key={current}>
          <View />
        </ViewBoundary>
      </div>
    </>
  );
}
