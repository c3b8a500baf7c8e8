import { type ReactNode, useMemo } from "react";
import type { Complex, StabilityTest } from "../../../engine/format.ts";
import { addMethod } from "../../../store/methods.ts";
import { Notice } from "../../controls/notice.tsx";
import { Select } from "../../controls/select.tsx";
import { ChartPanel, LeftOut } from "./chart-panel.tsx";
import { FirstKindPanel } from "./first-kind-panel.tsx";
import { MapPanel } from "./map-panel.tsx";
import { PeriodicityPanel } from "./periodicity-panel.tsx";
import { RegionPanel } from "./region-panel.tsx";
import { type ModeProps, SHOWS, useSettings } from "./settings.ts";
import { TestControls } from "./test-controls.tsx";
import { useFocus, useSubjects } from "./use-subjects.ts";
import "./stability.css";

const MODES = Object.entries(SHOWS).map(([value, label]) => ({ value: value as keyof typeof SHOWS, label }));

function MethodPanels({ chooser, settings, update, diagonal }: ModeProps & { diagonal?: Complex[] }): ReactNode {
  const { show, test: id, alpha, firstKindAlpha, delays } = settings;
  const test = useMemo((): StabilityTest => {
    if (id === "abel") return { id, alpha };
    if (id === "first-kind") return { id, alpha: firstKindAlpha };
    return id === "two-delay" ? { id, delays } : { id };
  }, [id, alpha, firstKindAlpha, delays]);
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
      <LeftOut methods={declined.filter(({ slot }) => show === "map" || slot !== focus?.slot)} />
    </>
  );
}

export function StabilityView(): ReactNode {
  const [settings, update] = useSettings();
  const { show } = settings;
  const chooser = <Select label="Show" value={show} options={MODES} onChange={(value) => update({ show: value })} />;
  if (show === "periodicity") return <PeriodicityPanel {...{ chooser, settings, update }} />;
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
