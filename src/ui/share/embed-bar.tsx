import type { ReactNode } from "react";
import { snapshotOf } from "../../store/lesson.ts";
import { addressOf } from "../../store/link.ts";
import { useStudy } from "../../store/study.ts";
import { Stage } from "../present/stage.tsx";

function openWholePage(): void {
  window.open(addressOf(snapshotOf(useStudy.getState().study)), "_blank", "noopener");
}

export function EmbedBar(): ReactNode {
  return (
    <Stage>
      <button type="button" className="link" onClick={openWholePage}>
        Open in Volterra Explorer
      </button>
    </Stage>
  );
}
