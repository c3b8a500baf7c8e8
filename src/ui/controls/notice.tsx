import type { ReactNode } from "react";
import type { Message } from "../../store/display.ts";

interface NoticeProps extends Omit<Message, "text"> {
  children: ReactNode;
}

/** A remark set off by a rule in the margin, with a button if something can be done about it. */
export function Notice({ tone = "note", action, children }: NoticeProps): ReactNode {
  return (
    <div className={`notice notice-${tone}`} role={tone === "error" ? "alert" : "status"}>
      <div>{children}</div>
      {action && (
        <button type="button" onClick={() => action.run()}>
          {action.label}
        </button>
      )}
    </div>
  );
}
