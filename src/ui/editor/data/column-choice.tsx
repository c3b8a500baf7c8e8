import { type ReactNode, useState } from "react";
import type { Samples } from "../../../engine/format.ts";
import { useProblem, withoutUndefined } from "../../../store/study.ts";
import type { DataReading } from "../../../worker/jobs/data.ts";
import { Check } from "../../controls/check.tsx";
import { Notice } from "../../controls/notice.tsx";
import { NumberField } from "../../controls/number-field.tsx";
import { isMentioned, replaceableNames } from "../called-names.ts";
import { editText } from "../edit-text.ts";

/** About as many points as the sketch has pixels across. */
const SKETCH_POINTS = 120;

function Sketch({ samples: { at, values } }: { samples: Samples }): ReactNode {
  const stride = Math.ceil(at.length / SKETCH_POINTS);
  const [xs, ys] = [at, values].map((list) => {
    const kept = list.filter((_, index) => index % stride === 0);
    const [low, high] = [Math.min(...kept), Math.max(...kept)];
    return kept.map((value) => (high > low ? (value - low) / (high - low) : 0.5));
  });
  return (
    <svg className="sketch" viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
      <polyline points={xs.map((x, index) => `${x},${1 - ys[index]}`).join(" ")} />
    </svg>
  );
}

interface ColumnChoiceProps {
  data: DataReading;
  ready: boolean;
  onDone(): void;
}

/** Which function each column gives, and how much to smooth it. */
export function ColumnChoice({ data, ready, onDone }: ColumnChoiceProps): ReactNode {
  const problem = useProblem();
  const [names, setNames] = useState(data.functions.map(({ name = "" }) => name));
  const [ticked, setSmooth] = useState<boolean>();
  const smooth = ticked ?? data.functions.some(({ looksNoisy }, place) => looksNoisy && names[place]?.trim());
  const [takesSpan, setTakesSpan] = useState(false);
  const [noises, setNoises] = useState<Record<number, number | undefined>>({});

  const chosen = data.functions.flatMap(({ samples }, place) => {
    const name = names[place]?.trim();
    return samples && name
      ? [
          [
            name,
            withoutUndefined({ ...samples, noise: smooth ? (noises[place] ?? samples.noise) : undefined }),
          ] as const,
        ]
      : [];
  });
  const repeated = chosen.find(([name], place) => chosen.findIndex(([other]) => other === name) < place)?.[0];
  const unused = chosen.map(([name]) => name).filter((name) => !isMentioned(name, problem));
  const offered = replaceableNames(problem).filter((name) => !names.includes(name));
  const rename = (name: string): void => setNames(names.map((old) => (old.trim() === unused[0] ? name : old)));
  const [[variable, ends], ...others] = Object.entries(problem.domain);
  const points = chosen.at(0)?.[1].at;
  const span = points && [points[0], points[points.length - 1]];
  const newSpan = others.length === 0 && span?.some((end, k) => end !== Number(ends[k])) ? span : undefined;
  const awaited = (definition: string): boolean =>
    definition.trimEnd().endsWith("=") && chosen.some(([name]) => definition.startsWith(`${name}(`));
  const apply = (): void => {
    editText(
      {
        samples: { ...problem.samples, ...Object.fromEntries(chosen) },
        definitions: problem.definitions?.filter((text) => !awaited(text)),
        ...(takesSpan && newSpan && { domain: { [variable]: newSpan } }),
      },
      "samples",
    );
    onDone();
  };
  return (
    <>
      {data.lacking.length > 0 && chosen.length === 0 && (
        <Notice tone="warning">Which column gives {data.lacking.join(", and which ")}? Type the name beside it.</Notice>
      )}
      {data.functions.map(({ index, samples, fault, notes }, place) => (
        <div key={index} className="toolbar data-column">
          <label className="field">
            <span>“{data.columns[index]}” is the function</span>
            <input
              type="text"
              className="code"
              size={8}
              placeholder="not used"
              autoCapitalize="off"
              spellCheck={false}
              disabled={!samples}
              value={names[place] ?? ""}
              onChange={({ target }) => setNames(Object.assign([...names], { [place]: target.value }))}
            />
          </label>
          {samples ? <Sketch samples={samples} /> : <span className="mistake">{fault}</span>}
          {samples && smooth && (
            <NumberField
              label="Noise"
              min={0}
              value={noises[place]}
              placeholder={String(samples.noise)}
              onChange={(noise) => setNoises({ ...noises, [place]: noise })}
              onClear={() => setNoises({ ...noises, [place]: undefined })}
            />
          )}
          {notes.length > 0 && <p className="muted">{notes.join(" ")}</p>}
        </div>
      ))}
      {repeated && <p className="mistake">Two columns are both named {repeated}.</p>}
      {unused.length > 0 && (
        <Notice tone="warning">
          The problem does not use {unused.join(" or ")} yet. Write {unused[0]}(…) in it, or give the column the name of
          one of its functions.
        </Notice>
      )}
      <Check label="The data are noisy" checked={smooth} onChange={setSmooth} />
      <p className="muted">
        The solution then gets a band, and in the first kind is smoothed. The noise is a standard deviation, estimated
        unless you type it.
      </p>
      {newSpan && (
        <Check
          label={`Solve for ${variable} from ${newSpan[0]} to ${newSpan[1]}, as the data run`}
          checked={takesSpan}
          onChange={setTakesSpan}
        />
      )}
      <p className="toolbar data-buttons">
        <button
          type="button"
          className="primary"
          disabled={!ready || chosen.length === 0 || repeated !== undefined}
          onClick={apply}
        >
          Use the data
        </button>
        {unused.length > 0 &&
          offered.map((name) => (
            <button key={name} type="button" onClick={() => rename(name)}>
              Call {unused[0]} “{name}”
            </button>
          ))}
      </p>
    </>
  );
}
