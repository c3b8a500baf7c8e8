import { type ReactNode, useMemo } from "react";
import type { Complex } from "../../../engine/format.ts";
import { addMethod } from "../../../store/methods.ts";
import { Notice } from "../../controls/notice.tsx";
import { Select } from "../../controls/select.tsx";
import { Swatch } from "../../plot/swatch.tsx";
import { ChartPanel } from "./chart-panel.tsx";
import { FirstKindPanel } from "./first-kind-panel.tsx";
import { MapPanel } from "./map-panel.tsx";
import { PeriodicityPanel } from "./periodicity-panel.tsx";
import { RegionPanel } from "./region-panel.tsx";
import { type ModeProps, type StabilitySettings, testOf, useSettings } from "./settings.ts";
import { TestControls } from "./test-controls.tsx";
import { useFocus, useSubjects } from "./use-subjects.ts";
import "./stability.css";

const SHOWS: { value: StabilitySettings["show"]; label: string }[] = [
  { value: "equation", label: "your equation" },
  { value: "regions", label: "test equation" },
  { value: "map", label: "parameter map" },
  { value: "periodicity", label: "periodicity" },
];

function MethodPanels({ chooser, settings, update, diagonal }: ModeProps & { diagonal?: Complex[] }): ReactNode {
  const { show, test: id, alpha, firstKindAlpha, delays } = settings;
  const test = useMemo(() => testOf({ test: id, alpha, firstKindAlpha, delays }), [id, alpha, firstKindAlpha, delays]);
  const { subjects, declined, upToDate } = useSubjects(show === "map" ? { alpha: firstKindAlpha } : { test });
  const focus = useFocus(subjects, declined, settings);
  const Panel = show === "map" ? MapPanel : id === "first-kind" ? FirstKindPanel : RegionPanel;
  return (
    <>
      {chooser && (
        <div className="toolbar">
          {chooser}
          {show === "regions" && <TestControls settings={settings} update={update} />}
        </div>
      )}
      {focus && <Panel key={id} {...{ subjects, focus, test, settings, update, diagonal }} />}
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

export function StabilityView(): ReactNode {
  const [settings, update] = useSettings();
  const { show } = settings;
  const chooser = <Select label="Show" value={show} options={SHOWS} onChange={(value) => update({ show: value })} />;
  if (show === "periodicity") return <PeriodicityPanel chooser={chooser} period={settings.period} update={update} />;
  if (show !== "equation") return <MethodPanels {...{ chooser, settings, update }} />;
  return (
    <ChartPanel
      {...{ chooser, settings, update }}
      instead={(diagonal) => (
        <MethodPanels settings={{ ...settings, test: "basic" }} update={update} diagonal={diagonal} />
      )}
    />
  );
}
