import type { ReactNode } from "react";
import type { Samples } from "../../engine/format.ts";
import { useProblem, useStudy, withoutUndefined } from "../../store/study.ts";
import { IconButton } from "../controls/icon-button.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { isMentioned } from "./called-names.ts";
import { Mistake } from "./mistake.tsx";
import { NameSymbol } from "./name-symbol.tsx";

/** Gives a function its measured values, or without them takes them away. */
export function setSamples(name: string, entry?: Samples, burst?: string): void {
  const { study, editProblem } = useStudy.getState();
  const samples = withoutUndefined({ ...study.problem.samples, [name]: entry && withoutUndefined(entry) }) as Record<
    string,
    Samples
  >;
  editProblem({ samples: Object.keys(samples).length > 0 ? samples : undefined }, burst);
}

export function SampleList(): ReactNode {
  const problem = useProblem();
  return (
    <>
      {Object.entries(problem.samples ?? {}).map(([name, entry]) => (
        <div key={name} className="entry samples">
          <span className="entry-head">
            data <NameSymbol name={name} />
          </span>
          <div className="toolbar">
            <span className="muted">
              {entry.at.length} values,{" "}
              {isMentioned(name, problem) ? "in place of any definition" : <strong>not used by the problem</strong>}
            </span>
            <NumberField
              label={`Noise in ${name}`}
              min={0}
              placeholder="none"
              value={entry.noise}
              onChange={(noise) => setSamples(name, { ...entry, noise }, `noise.${name}`)}
              onClear={() => setSamples(name, { ...entry, noise: undefined }, `noise.${name}`)}
            />
          </div>
          <IconButton icon="close" label={`Remove the data of ${name}`} onClick={() => setSamples(name)} />
        </div>
      ))}
      <Mistake part="samples" />
    </>
  );
}
