import type { ReactElement } from "react";
import { LIMITS } from "../../../engine/limits.ts";
import { useProblem } from "../../../store/study.ts";
import { Check } from "../../controls/check.tsx";
import { NumberField } from "../../controls/number-field.tsx";
import { Select } from "../../controls/select.tsx";
import { NormSelect, UnknownSelect } from "../common/choosers.tsx";
import { PointFields } from "../common/point-fields.tsx";
import { type ConvergenceSettings, NORMS, parameterChoice, sweepable } from "./settings.ts";

interface Props {
  settings: ConvergenceSettings;
  update(change: Partial<ConvergenceSettings>): void;
}

function ParameterFields({ settings, update }: Props): ReactElement {
  const problem = useProblem();
  const { name, range } = parameterChoice(problem, settings)!;
  return (
    <>
      <Select
        label="Parameter"
        hideLabel
        options={sweepable(problem)}
        value={name}
        onChange={(parameter) => update({ parameter, range: undefined })}
      />
      <NumberField
        label="from"
        value={range[0]}
        onChange={(from) => update({ parameter: name, range: [from, range[1]] })}
      />
      <NumberField label="to" value={range[1]} onChange={(to) => update({ parameter: name, range: [range[0], to] })} />
    </>
  );
}

export function ConvergenceControls({ settings, update }: Props): ReactElement {
  const hasParameter = sweepable(useProblem()).length > 0;
  const against = settings.against === "parameter" && !hasParameter ? "steps" : settings.against;
  return (
    <div className="toolbar view-toolbar">
      <NormSelect norms={NORMS} value={settings.measure} onChange={(measure) => update({ measure })} />
      {settings.measure === "at" && (
        <>
          <PointFields lead="" point={settings.point} onChange={(point) => update({ point })} />
          <Check label="Relative" checked={settings.relative} onChange={(relative) => update({ relative })} />
        </>
      )}
      <UnknownSelect value={settings.unknown} onChange={(unknown) => update({ unknown })} />
      <Select<ConvergenceSettings["against"]>
        label="Against"
        options={[
          "steps",
          { value: "width", label: "the step h" },
          { value: "stages", label: "stages or degree" },
          "tolerance",
          { value: "parameter", label: "a parameter", disabled: !hasParameter },
        ]}
        value={against}
        onChange={(value) => update({ against: value })}
      />
      {against === "parameter" && <ParameterFields settings={settings} update={update} />}
      {(against === "steps" || against === "width") && (
        <NumberField
          label="Most steps"
          value={settings.finest || undefined}
          min={1}
          max={LIMITS.steps}
          integer
          placeholder="auto"
          onChange={(finest) => update({ finest })}
          onClear={() => update({ finest: 0 })}
        />
      )}
    </div>
  );
}
