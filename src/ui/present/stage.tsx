import type { ReactNode } from "react";
import { useStudy } from "../../store/study.ts";
import { ParameterSliders } from "../editor/parameter-sliders.tsx";
import { TypesetProblem } from "../editor/typeset-problem.tsx";
import { StepsSlider } from "../methods/steps-slider.tsx";
import { useStatuses } from "../methods/use-statuses.ts";
import "./stage.css";

interface StageProps {
  /** Stands in for the steps slider. */
  mesh?: ReactNode;
  /** Buttons. */
  children: ReactNode;
}

/** The equation and its sliders, above a plot that has the page to itself. */
export function Stage({ mesh, children }: StageProps): ReactNode {
  const methods = useStudy((state) => state.study.methods);
  const statuses = useStatuses(methods).map(({ data }) => data);
  return (
    <div className="stage">
      <h1 className="visually-hidden">Volterra Explorer</h1>
      <TypesetProblem />
      <div className="stage-controls">
        <div className="stage-sliders">
          <ParameterSliders />
          {mesh ?? <StepsSlider methods={methods} statuses={statuses} />}
        </div>
        <div className="stage-buttons">{children}</div>
      </div>
    </div>
  );
}
