import type { ReactNode } from "react";
import { useStudy } from "../../store/study.ts";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { lazyNamed } from "../controls/lazy-named.ts";
import { Editor } from "../editor/editor.tsx";
import { AfterEditor } from "./after-editor.tsx";

const MethodList = lazyNamed("MethodList", () => import("../methods/method-list.tsx"));

export function StudyPane(): ReactNode {
  const { problem, methods } = useStudy((state) => state.study);
  const opened = useStudy((state) => state.opened);
  return (
    <div className="study-pane">
      <ErrorBoundary name="The editor" resetKey={problem}>
        <Editor />
      </ErrorBoundary>
      <ErrorBoundary name="The list of methods" resetKey={methods}>
        <AfterEditor>
          <MethodList key={opened} />
        </AfterEditor>
      </ErrorBoundary>
    </div>
  );
}
