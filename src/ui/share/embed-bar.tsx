import type { ReactNode } from "react";
import { addressOf } from "../../store/link.ts";
import { snapshotOf } from "../../store/sequence.ts";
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
