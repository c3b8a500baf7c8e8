import type { ReactNode } from "react";
import { useStudy } from "../../store/study.ts";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { Editor } from "../editor/editor.tsx";
import { MethodList } from "../methods/method-list.tsx";

export function StudyPane(): ReactNode {
  const { problem, methods } = useStudy((state) => state.study);
  const opened = useStudy((state) => state.opened);
  return (
    <div className="study-pane">
      <ErrorBoundary name="The editor" resetKey={problem}>
        <Editor />
      </ErrorBoundary>
      <ErrorBoundary name="The list of methods" resetKey={methods}>
        <MethodList key={opened} />
      </ErrorBoundary>
    </div>
  );
}
