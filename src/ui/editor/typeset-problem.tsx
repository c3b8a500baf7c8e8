import type { ReactNode } from "react";
import { Tex } from "../controls/tex.tsx";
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
      {data?.equations.map((tex, index) => (
        <Tex key={index} tex={tex} display />
      ))}
      <div className="typeset-details">
        {data?.details.map((tex, index) => (
          <Tex key={index} tex={`\\textstyle ${tex}`} display />
        ))}
      </div>
    </div>
  );
}
