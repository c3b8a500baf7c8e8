import type { ReactElement, ReactNode } from "react";
import type { SolutionViewData } from "../../../engine/analysis/display/solution-view-data.ts";
import { LIMITS } from "../../../engine/limits.ts";
import { useProblem } from "../../../store/study.ts";
import { Check } from "../../controls/check.tsx";
import { Select } from "../../controls/select.tsx";
import { useReading } from "../../editor/use-reading.ts";
import { MapSelect } from "../common/choosers.tsx";
import { type Point, PointFields } from "../common/point-fields.tsx";
import type { Answer } from "../common/use-answers.ts";
import { type Choice, fitted, isPath, showsFor } from "./curves.ts";
import type { ShownMesh } from "./solution-figure.ts";

export interface SolutionSettings extends Choice {
  mesh: ShownMesh;
  /** In the unknowns. While it is present, it is plotted in their place. */
  expression?: string;
  /** Left alone, step sizes are shown for a method that is studied for them, and not for `automatic`. */
  stepSizes?: boolean;
  point: Point;
  /** The slot of the method that a heat map shows. */
  map?: number;
}

interface Props {
  answers: Answer<SolutionViewData>[];
  settings: SolutionSettings;
  update(change: Partial<SolutionSettings>): void;
}

function CurveChoosers({ answers, settings, update }: Props): ReactElement {
  const [{ data }] = answers;
  const { unknowns } = data;
  const { show, unknown, against } = fitted(data, settings);
  const shows = showsFor(data);
  const all = isPath(show) || data.map ? [] : [{ value: "", label: "all" }];
  return (
    <>
      {data.map && <MapSelect answers={answers} value={settings.map} onChange={(map) => update({ map })} />}
      {shows.length > 1 && (
        <Select label="Show" options={shows} value={show} onChange={(value) => update({ show: value })} />
      )}
      {unknowns.length > 1 && (
        <Select
          label={show === "phase" ? "Across" : "Unknown"}
          options={[...all, ...unknowns]}
          value={unknown}
          onChange={(value) => update({ unknown: value })}
        />
      )}
      {show === "phase" && unknowns.length > 2 && (
        <Select
          label="Up"
          options={unknowns.filter((name) => name !== unknown)}
          value={against}
          onChange={(value) => update({ against: value })}
        />
      )}
    </>
  );
}

const SUBJECTS = [
  { value: "unknowns", label: "the solution" },
  { value: "expression", label: "an expression…" },
];

function ExpressionChooser({ settings: { expression }, update }: Props): ReactNode {
  const variables = Object.keys(useProblem().domain);
  const first = useReading().data?.unknowns[0] ?? "y";
  if (variables.length > 1) return null;
  return (
    <>
      <Select
        label="Plot"
        options={SUBJECTS}
        value={expression === undefined ? "unknowns" : "expression"}
        onChange={(subject) =>
          update({ expression: subject === "expression" ? `${first}'(${variables[0]})` : undefined })
        }
      />
      {expression !== undefined && (
        <input
          type="text"
          className="code"
          aria-label="Expression to plot"
          spellCheck={false}
          autoCapitalize="off"
          maxLength={LIMITS.textLength}
          value={expression}
          onChange={({ target }) => update({ expression: target.value })}
        />
      )}
    </>
  );
}

export function SolutionControls({ children, ...props }: Props & { children: ReactNode }): ReactElement {
  const { answers, settings, update } = props;
  const hasMesh = !answers.some(({ data }) => data.fits) || answers.some(({ data }) => data.steps && !data.fits);
  return (
    <div className="toolbar view-toolbar">
      <ExpressionChooser {...props} />
      {answers.length > 0 && <CurveChoosers {...props} />}
      <PointFields lead="Value at" point={settings.point} onChange={(point) => update({ point })} />
      {hasMesh && (
        <Check
          label="Mesh"
          checked={
            settings.mesh === "studied"
              ? answers.some(({ data }) => data.steps && !data.line?.hasOwnMesh)
              : settings.mesh
          }
          onChange={(mesh) => update({ mesh })}
        />
      )}
      {answers.some(({ data }) => data.line?.stepSizes) && (
        <Check
          label="Step sizes"
          checked={settings.stepSizes ?? false}
          onChange={(stepSizes) => update({ stepSizes })}
        />
      )}
      {children}
    </div>
  );
}
