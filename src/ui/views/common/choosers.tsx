import type { ReactNode } from "react";
import type { Norm } from "../../../engine/format.ts";
import { Select } from "../../controls/select.tsx";
import { useReading } from "../../editor/use-reading.ts";
import type { Answer } from "./use-answers.ts";

export const NORM_NAMES: Record<Norm, string> = {
  nodes: "at the nodes",
  sup: "everywhere",
  l2: "in the L² norm",
  collocation: "at the collocation points",
  at: "at a point",
};

interface Chooser<Value> {
  value: Value;
  onChange(value: Value): void;
}

export function NormSelect({ norms, ...chooser }: Chooser<Norm> & { norms: readonly Norm[] }): ReactNode {
  return <Select label="Error" options={norms.map((value) => ({ value, label: NORM_NAMES[value] }))} {...chooser} />;
}

/** Shown only for a system. */
export function UnknownSelect({ value, onChange }: Chooser<string>): ReactNode {
  const unknowns = useReading().data?.unknowns ?? [];
  if (unknowns.length < 2) return null;
  const chosen = unknowns.includes(value) ? value : unknowns[0];
  return <Select label="Unknown" options={unknowns} value={chosen} onChange={onChange} />;
}

/** A heat map has room for one method: the chosen one, or else the last, which was added last. */
export const mapped = <Data,>(answers: Answer<Data>[], slot: number | undefined): Answer<Data> =>
  answers.find((answer) => answer.slot === slot) ?? answers[answers.length - 1];

interface MapChooser {
  answers: Answer<{ label: string }>[];
  value?: number;
  onChange(slot: number): void;
}

export function MapSelect({ answers, value, onChange }: MapChooser): ReactNode {
  const options = answers.map(({ slot, data }) => ({ value: slot, label: data.label }));
  return <Select<number> label="Map of" options={options} value={mapped(answers, value).slot} onChange={onChange} />;
}
