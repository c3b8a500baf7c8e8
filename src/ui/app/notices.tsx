import type { ReactNode } from "react";
import { useDisplay } from "../../store/display.ts";
import { IconButton } from "../controls/icon-button.tsx";
import { Notice } from "../controls/notice.tsx";

export function Notices(): ReactNode {
  const notices = useDisplay((state) => state.notices);
  const dismiss = useDisplay((state) => state.dismiss);
  return (
    <div className="notices">
      {notices.map(({ text, tone, action }) => (
        <div key={text} className="notices-entry">
          <Notice tone={tone} action={action}>
            {text}
          </Notice>
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(text)} />
        </div>
      ))}
    </div>
  );
}
