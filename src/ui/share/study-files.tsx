import { type ReactNode, useRef, useState } from "react";
import { VolterraError } from "../../engine/errors.ts";
import { readStudyFile } from "../../engine/files/study-file.ts";
import { checkFileSize } from "../../engine/files/text.ts";
import { checkSnapshot } from "../../store/snapshot.ts";
import { useStudy } from "../../store/study.ts";
import { resume } from "../../store/work.ts";
import { Notice } from "../controls/notice.tsx";
import { downloadText } from "../export/download.ts";

function saveFile(): void {
  downloadText("volterra-study.json", `${JSON.stringify(useStudy.getState().study, null, 2)}\n`, "application/json");
}

export function StudyFiles({ onOpened }: { onOpened(): void }): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const [failure, setFailure] = useState<string>();

  async function openFile(file: File): Promise<void> {
    try {
      checkFileSize(file.size);
      const bytes = new Uint8Array(await file.arrayBuffer());
      resume(checkSnapshot({ study: readStudyFile(bytes) }));
      onOpened();
    } catch (error) {
      const cause = error instanceof VolterraError ? error.message : "The browser could not read it.";
      setFailure(`${file.name} could not be opened. ${cause}`);
    }
  }

  return (
    <section className="sheet-section">
      <h3 className="section-title">File</h3>
      <div className="toolbar">
        <button type="button" onClick={saveFile}>
          Save to a file
        </button>
        <button type="button" onClick={() => chooser.current?.click()}>
          Open a file…
        </button>
        <input
          ref={chooser}
          hidden
          type="file"
          accept=".json,application/json"
          onChange={({ target }) => {
            if (target.files?.[0]) void openFile(target.files[0]);
            // Otherwise choosing the same file again, once mended, would do nothing.
            target.value = "";
          }}
        />
      </div>
      {failure && <Notice tone="error">{failure}</Notice>}
    </section>
  );
}
