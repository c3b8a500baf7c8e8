import { type ReactNode, useEffect, useState } from "react";
import { Notice } from "../controls/notice.tsx";

interface ExportRowProps {
  name: string;
  /** For each format, what makes it, given a file name without its ending. */
  formats: Record<string, (fileName: string, signal: AbortSignal) => Promise<void>>;
}

/** Something to export, with a button for each format. */
export function ExportRow({ name, formats }: ExportRowProps): ReactNode {
  const [working, setWorking] = useState<AbortController>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => () => working?.abort(), [working]);

  async function run(format: string): Promise<void> {
    if (working) return;
    const controller = new AbortController();
    setWorking(controller);
    setFailure(undefined);
    try {
      await formats[format](`volterra-${name.toLowerCase().replace(/\W+/g, "-")}`, controller.signal);
    } catch (error) {
      if (!controller.signal.aborted) setFailure(`The ${format} could not be made. ${(error as Error).message}`);
    }
    setWorking(undefined);
  }

  return (
    <>
      <div className="export-row">
        <span>{name}</span>
        <i className="muted" role="status">
          {working && "Working…"}
        </i>
        {working && (
          <button type="button" className="link" onClick={() => working.abort()}>
            Cancel
          </button>
        )}
        {Object.keys(formats).map((format) => (
          <button key={format} type="button" aria-label={`${name} as ${format}`} onClick={() => run(format)}>
            {format}
          </button>
        ))}
      </div>
      {failure && <Notice tone="error">{failure}</Notice>}
    </>
  );
}
