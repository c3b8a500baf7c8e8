import { type ReactNode, useMemo } from "react";
import { equationIsStable } from "../../../engine/analysis/stability/test-equation.ts";
import { NumberField } from "../../controls/number-field.tsx";
import { significant } from "../../plot/numbers.ts";
import { Plot } from "../../plot/plot.tsx";
import { Swatch } from "../../plot/swatch.tsx";
import { rootsFigure } from "./roots-figure.ts";
import { RootsTable } from "./roots-table.tsx";
import { FARTHEST, TESTS } from "./settings.ts";
import { TrialPlot } from "./trial-plot.tsx";
import { useRoots } from "./use-roots.ts";
import type { PanelProps } from "./use-subjects.ts";

export const INFINITE_MEMORY =
  "The memory is infinite, so there is no matrix: only modes that grow are shown. Without any, errors decay like a power of t, and the radius is 1.";

/** The eigenvalues at the chosen point, and the methods' runs there. */
export function ChosenPoint({ subjects, test: kind, settings: { point } }: PanelProps): ReactNode {
  const test = useMemo(() => ({ ...kind, z: point }), [kind, point]);
  const { roots, upToDate } = useRoots(subjects, test);
  const figure = useMemo(() => rootsFigure(roots), [roots]);
  const twoSided = roots.filter(({ growth }) => growth.ahead > 0);
  return (
    <>
      <div className="stability-roots">
        <ul aria-label="Radius at the chosen point">
          {roots.map(({ slot, label, growth: { radius, stable } }) => (
            <li key={slot}>
              <Swatch slot={slot} /> <span className="visually-hidden">{label}: </span>
              {significant(radius, 4)}
              <br />
              {stable ? "stable" : "unstable"}
            </li>
          ))}
          <li className="muted">equation {equationIsStable(test, point[0], point[1]) ? "stable" : "unstable"}</li>
        </ul>
        <Plot name="Eigenvalues against the unit circle" figure={figure} small />
      </div>
      <TrialPlot subjects={subjects} test={test} roots={upToDate ? roots : undefined} />
      {roots.some(({ growth }) => growth.infiniteMemory) && <p className="muted">{INFINITE_MEMORY}</p>}
      {twoSided.map(({ slot, label, growth: { ahead } }) => (
        <p key={slot} className="muted">
          {label} solves for all steps together. It is stable with exactly {ahead} of its roots outside the circle.
        </p>
      ))}
      <RootsTable name="Eigenvalues" methods={roots} />
    </>
  );
}

export function ChosenPointFields({ test, settings: { point }, update }: PanelProps): ReactNode {
  return (
    <div className="stability-pair" role="group" aria-label="Chosen point">
      {TESTS[test.id].axes.map((label, axis) => (
        <NumberField
          key={axis}
          label={label}
          value={point[axis]}
          min={-FARTHEST}
          max={FARTHEST}
          onChange={(value) => update({ point: (point.length > 0 ? point : [0, 0]).with(axis, value) })}
        />
      ))}
    </div>
  );
}
