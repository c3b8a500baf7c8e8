/** One number among a method's options. The page imports this too, so it needs no solver. */
import type { MethodInput } from "../../format.ts";

export interface OptionParameter {
  /** "theta", or "points.0" for an entry of a list. */
  key: string;
  label: string;
  option: string;
  /** For an entry of a list: its place, and the list as it now stands, which the method may know only by a name. */
  entry?: { index: number; list: number[] };
  value: number;
  /** A range worth exploring. */
  range: [number, number];
  integer: boolean;
}

/** The key that stands for the exponent of the first-kind test, which is no option of the method. */
export const ALPHA_KEY = "kernel.alpha";

export function withParameter(
  method: MethodInput,
  { key, option, entry, integer }: Omit<OptionParameter, "value" | "label">,
  to: number,
): MethodInput {
  if (key === ALPHA_KEY) return method;
  const value = integer ? Math.round(to) : to;
  if (!entry) return { ...method, [option]: value };
  const given = method[option];
  const list = Array.isArray(given) && entry.index < given.length ? given : entry.list;
  return { ...method, [option]: list.with(entry.index, value) };
}
