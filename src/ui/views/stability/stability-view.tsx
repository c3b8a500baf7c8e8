import { type ReactNode, useMemo } from "react";
import { addMethod } from "../../../store/methods.ts";
import { Notice } from "../../controls/notice.tsx";
import { Select } from "../../controls/select.tsx";
import { Swatch } from "../../plot/swatch.tsx";
import { FirstKindPanel } from "./first-kind-panel.tsx";
import { MapPanel } from "./map-panel.tsx";
import { PeriodicityPanel } from "./periodicity-panel.tsx";
import { RegionPanel } from "./region-panel.tsx";
import { type StabilitySettings, testOf, useSettings } from "./settings.ts";
import { TestControls } from "./test-controls.tsx";
import { useFocus, useSubjects } from "./use-subjects.ts";
import "./stability.css";

const SHOWS: { value: StabilitySettings["show"]; label: string }[] = [
  { value: "regions", label: "test equation" },
  { value: "map", label: "parameter map" },
  { value: "periodicity", label: "periodicity" },
];

export function StabilityView(): ReactNode {
  const [settings, update] = useSettings();
  const { show, test: id, alpha, firstKindAlpha, delays } = settings;
  const test = useMemo(() => testOf({ test: id, alpha, firstKindAlpha, delays }), [id, alpha, firstKindAlpha, delays]);
  const { subjects, declined, upToDate } = useSubjects(show === "regions" ? { test } : { alpha: firstKindAlpha });
  const focus = useFocus(subjects, declined, settings);
  const chooser = <Select label="Show" value={show} options={SHOWS} onChange={(value) => update({ show: value })} />;
  if (show === "periodicity") return <PeriodicityPanel chooser={chooser} period={settings.period} update={update} />;

  const Panel = show === "map" ? MapPanel : id === "first-kind" ? FirstKindPanel : RegionPanel;
  return (
    <>
      <div className="toolbar">
        {chooser}
        {show === "regions" && <TestControls settings={settings} update={update} />}
      </div>
      {focus && <Panel key={id} {...{ subjects, focus, test, settings, update }} />}
      {!focus && upToDate && (
        <Notice action={{ label: "Add collocation", run: () => addMethod({ id: "collocation", points: "radau" }) }}>
          Stability is a property of a method with fixed steps, and none of those shown can be tested here.
        </Notice>
      )}
      {declined
        .filter(({ slot }) => show === "map" || slot !== focus?.slot)
        .map(({ slot, label, declined: reason }) => (
          <Notice key={slot}>
            <Swatch slot={slot} /> {label} is left out. {reason}
          </Notice>
        ))}
    </>
  );
}
