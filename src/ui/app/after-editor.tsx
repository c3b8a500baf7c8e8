import { type ReactNode, useState } from "react";
import { useReading } from "../editor/use-reading.ts";

/** Holds back a part of the page until the problem has been read once, so that its code does not delay the editor's. */
export function AfterEditor({ waiting, children }: { waiting?: ReactNode; children: ReactNode }): ReactNode {
  const { running } = useReading();
  const [read, setRead] = useState(false);
  if (!running && !read) setRead(true);
  return read ? children : waiting;
}
