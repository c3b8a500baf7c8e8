import type { ReactNode } from "react";
import { TexLines } from "../controls/tex.tsx";
import { useReading } from "./use-reading.ts";
import "./editor.css";

/** The equations as they were understood, with their definitions and conditions beneath. */
export function TypesetProblem(): ReactNode {
  const { data, error } = useReading();
  return (
    <div
      className={error ? "typeset-problem outdated" : "typeset-problem"}
      role="group"
      aria-label="The problem as it was read"
    >
      <TexLines lines={data?.equations} />
      <div className="typeset-details">
        <TexLines lines={data?.details.map((tex) => `\\textstyle ${tex}`)} />
      </div>
    </div>
  );
}
